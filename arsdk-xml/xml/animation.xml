<?xml version="1.0" encoding="UTF-8"?>
<feature name="animation" id="144">
  Ready-made camera moves that the drone flies by itself: flips, reveals, orbits and panoramas.
  <enums>
    <enum name="type">
      The figures that a drone may be able to fly.
      <value name="none">Nothing is playing.</value>
      <value name="flip">A somersault.</value>
      <value name="horizontal_panorama">A turn on the spot.</value>
      <value name="dronie">A slanting retreat from the subject.</value>
      <value name="horizontal_reveal">Forward flight as the camera rises from the ground to the horizon.</value>
      <value name="vertical_reveal">A climb as the camera rises to the horizon, then a turn on the spot.</value>
      <value name="spiral">An orbit of the target.</value>
      <value name="parabola">An arc over the target to its far side.</value>
      <value name="candle">A level run at the target, then a climb.</value>
      <value name="dolly_slide">A level, straight tracking shot.</value>
      <value name="vertigo">A dolly zoom: backing off while zooming in.</value>
      <value name="twist_up">A slowly spinning climb.</value>
      <value name="position_twist_up">A slowly spinning climb that begins over the target.</value>
      <value name="horizontal_180_photo_panorama">Stills across a half turn, to be stitched.</value>
      <value name="vertical_180_photo_panorama">Stills across a half circle of camera tilt, to be stitched.</value>
      <value name="spherical_photo_panorama">Stills in every direction, to be stitched.</value>
      <value name="super_wide_photo_panorama">A grid of stills, to be stitched into one wide view.</value>
    </enum>
    <enum name="state">
      The phase that one animation is in.
      <value name="idle">Not playing.</value>
      <value name="running">Being flown now.</value>
      <value name="canceling">Told to stop, but not yet stopped.</value>
    </enum>
    <enum name="play_mode">
      Whether a figure is followed by its mirror image.
      <value name="normal">One pass only.</value>
      <value name="once_then_mirrored">One pass, then its mirror image.</value>
    </enum>
    <enum name="flip_type">
      Which way the drone somersaults.
      <value name="front">Forwards.</value>
      <value name="back">Backwards.</value>
      <value name="left">Sideways, raising the left side.</value>
      <value name="right">Sideways, raising the right side.</value>
    </enum>
    <enum name="horizontal_panorama_config_param">
      The arguments of `start_horizontal_panorama` that can be named in `provided_params`.
      <value name="rotation_angle">Use the given `rotation_angle`, not the drone's default.</value>
      <value name="rotation_speed">Use the given `rotation_speed`, not the drone's default.</value>
    </enum>
    <enum name="dronie_config_param">
      The arguments of `start_dronie` that can be named in `provided_params`.
      <value name="speed">Use the given `speed`, not the drone's default.</value>
      <value name="distance">Use the given `distance`, not the drone's default.</value>
      <value name="play_mode">Use the given `play_mode`, not the drone's default.</value>
    </enum>
    <enum name="horizontal_reveal_config_param">
      The arguments of `start_horizontal_reveal` that can be named in `provided_params`.
      <value name="speed">Use the given `speed`, not the drone's default.</value>
      <value name="distance">Use the given `distance`, not the drone's default.</value>
      <value name="play_mode">Use the given `play_mode`, not the drone's default.</value>
    </enum>
    <enum name="vertical_reveal_config_param">
      The arguments of `start_vertical_reveal` that can be named in `provided_params`.
      <value name="speed">Use the given `speed`, not the drone's default.</value>
      <value name="vertical_distance">Use the given `vertical_distance`, not the drone's default.</value>
      <value name="rotation_angle">Use the given `rotation_angle`, not the drone's default.</value>
      <value name="rotation_speed">Use the given `rotation_speed`, not the drone's default.</value>
      <value name="play_mode">Use the given `play_mode`, not the drone's default.</value>
    </enum>
    <enum name="spiral_config_param">
      The arguments of `start_spiral` that can be named in `provided_params`.
      <value name="speed">Use the given `speed`, not the drone's default.</value>
      <value name="radius_variation">Use the given `radius_variation`, not the drone's default.</value>
      <value name="vertical_distance">Use the given `vertical_distance`, not the drone's default.</value>
      <value name="revolution_nb">Use the given `revolution_nb`, not the drone's default.</value>
      <value name="play_mode">Use the given `play_mode`, not the drone's default.</value>
    </enum>
    <enum name="parabola_config_param">
      The arguments of `start_parabola` that can be named in `provided_params`.
      <value name="speed">Use the given `speed`, not the drone's default.</value>
      <value name="vertical_distance">Use the given `vertical_distance`, not the drone's default.</value>
      <value name="play_mode">Use the given `play_mode`, not the drone's default.</value>
    </enum>
    <enum name="candle_config_param">
      The arguments of `start_candle` that can be named in `provided_params`.
      <value name="speed">Use the given `speed`, not the drone's default.</value>
      <value name="vertical_distance">Use the given `vertical_distance`, not the drone's default.</value>
      <value name="play_mode">Use the given `play_mode`, not the drone's default.</value>
    </enum>
    <enum name="dolly_slide_config_param">
      The arguments of `start_dolly_slide` that can be named in `provided_params`.
      <value name="speed">Use the given `speed`, not the drone's default.</value>
      <value name="angle">Use the given `angle`, not the drone's default.</value>
      <value name="horizontal_distance">Use the given `horizontal_distance`, not the drone's default.</value>
      <value name="play_mode">Use the given `play_mode`, not the drone's default.</value>
    </enum>
    <enum name="vertigo_config_param">
      The arguments of `start_vertigo` that can be named in `provided_params`.
      <value name="duration">Use the given `duration`, not the drone's default.</value>
      <value name="max_zoom_level">Use the given `max_zoom_level`, not the drone's default.</value>
      <value name="finish_action">Use the given `finish_action`, not the drone's default.</value>
      <value name="play_mode">Use the given `play_mode`, not the drone's default.</value>
    </enum>
    <enum name="twist_up_config_param">
      The arguments of `start_twist_up` and `start_position_twist_up` that can be named in `provided_params`.
      <value name="speed">Use the given `speed`, not the drone's default.</value>
      <value name="vertical_distance">Use the given `vertical_distance`, not the drone's default.</value>
      <value name="rotation_angle">Use the given `rotation_angle`, not the drone's default.</value>
      <value name="rotation_speed">Use the given `rotation_speed`, not the drone's default.</value>
      <value name="play_mode">Use the given `play_mode`, not the drone's default.</value>
    </enum>
    <enum name="vertigo_finish_action">
      What becomes of the zoom once a vertigo is over.
      <value name="none">It is left alone.</value>
      <value name="unzoom">It returns to 1x.</value>
    </enum>
    <enum name="indicator">
      Things that keep an animation from starting. In a bitfield, a name that is present is a problem.
      <value name="drone_gps">The drone lacks a GPS fix.</value>
      <value name="drone_magneto">The magnetometer needs calibrating.</value>
      <value name="drone_geofence">The drone has left the geofenced area.</value>
      <value name="drone_min_altitude">The drone is too near the ground.</value>
      <value name="drone_max_altitude">The drone is higher than its ceiling.</value>
      <value name="drone_flying">The drone is NOT airborne, despite the name.</value>
      <value name="target_position_accuracy">The target cannot be located precisely enough.</value>
      <value name="target_image_detection">The target is not being picked out in the video.</value>
      <value name="drone_target_distance_min">More room is needed between drone and target.</value>
      <value name="drone_target_distance_max">The target is out of range.</value>
      <value name="target_horiz_speed">The target moves too fast over the ground.</value>
      <value name="target_vert_speed">The target climbs or sinks too fast.</value>
      <value name="target_altitude_accuracy">The target's height is too uncertain.</value>
      <value name="drone_battery">Too little charge is left.</value>
      <value name="drone_state">The drone's present state rules it out.</value>
    </enum>
    <enum name="mode">
      The ways of piloting under which animations may be offered.
      <value name="follow_me">While following a target.</value>
      <value name="manual">While flown with the sticks.</value>
      <value name="poi">While facing a point of interest.</value>
      <value name="look_at">While keeping a target in view.</value>
      <value name="flight_plan">While flying a flight plan.</value>
    </enum>
  </enums>
  <msgs>
    <evt name="availability" id="1">
      <comment
        desc="Which animations could be started right now; sent whenever that changes. `info` says why one cannot."
        support="0901:4.3.0;090c:4.3.0;0914:0.8.1"/>
      <arg name="values" type="bitfield:u32:type">Those that are ready to start.</arg>
    </evt>
    <evt name="state" id="2">
      <comment
        desc="Which animation is playing, of whatever kind, and how far it has got; sent on change."
        support="0901:4.3.0;090c:4.3.0;0914:0.8.1"/>
      <arg name="type" type="enum:type">The one playing or winding down, else `none`.</arg>
      <arg name="percent" type="u8">Share completed, 0 to 100; meaningless when `type` is `none`.</arg>
    </evt>
    <cmd name="cancel" id="3">
      <comment
        desc="Breaks off whatever animation is playing. It passes through `canceling` first, and is over only once
          `state` reports the type `none`."
        support="0901:4.3.0;090c:4.3.0;090e:1.6.0;0914:0.8.1"/>
      <expectations>
        <immediate>
          #144-2
        </immediate>
      </expectations>
    </cmd>
    <cmd name="start_flip" id="4">
      <comment
        desc="Somersaults in mid-air. Replaces any animation under way."
        support="0901:4.3.0;090c:4.3.0;090e:1.6.0"/>
      <expectations>
        <immediate>
          #144-5(type: this.type, state: running)
          #144-2(type: flip)
        </immediate>
      </expectations>
      <arg name="type" type="enum:flip_type">Which way the drone goes over.</arg>
    </cmd>
    <evt name="flip_state" id="5">
      <comment
        desc="Sent as `start_flip` takes effect and at each later change of phase. While `state` is `idle`, the
          other arguments mean nothing."
        support="0901:4.3.0;090c:4.3.0"/>
      <arg name="state" type="enum:state">Whether this animation is playing, winding down or neither.</arg>
      <arg name="type" type="enum:flip_type">Which way the drone goes over.</arg>
    </evt>
    <cmd name="start_horizontal_panorama" id="6">
      <comment
        desc="Turns on the spot to sweep the camera across the scene. Replaces any animation under way. Stick input
          has no effect while it plays."
        support="0901:4.3.0;090c:4.3.0;090e:1.6.0;0914:0.8.1"/>
      <expectations>
        <immediate>
          #144-7(state: running)
          #144-2(type: horizontal_panorama)
        </immediate>
      </expectations>
      <arg name="provided_params" type="bitfield:u8:horizontal_panorama_config_param">
        Names the arguments that count. For any left out, the drone uses its own default and ignores the value sent.
      </arg>
      <arg name="rotation_angle" type="float">
        How far the drone turns on the spot: clockwise if positive, the other way if negative.
      </arg>
      <arg name="rotation_speed" type="float">How fast it turns.</arg>
    </cmd>
    <evt name="horizontal_panorama_state" id="7">
      <comment
        desc="Sent as `start_horizontal_panorama` takes effect and at each later change of phase. While `state` is
          `idle`, the other arguments mean nothing."
        support="0901:4.3.0;090c:4.3.0;0914:0.8.1"/>
      <arg name="state" type="enum:state">Whether this animation is playing, winding down or neither.</arg>
      <arg name="rotation_angle" type="float">
        How far the drone turns on the spot: clockwise if positive, the other way if negative.
      </arg>
      <arg name="rotation_speed" type="float">How fast it turns.</arg>
    </evt>
    <cmd name="start_dronie" id="8">
      <comment
        desc="Backs away from the subject along a slope that the drone works out. Replaces any animation under way.
          Stick input has no effect while it plays."
        support="0901:4.3.0;090c:4.3.0;090e:1.6.0;0914:0.8.1"/>
      <expectations>
        <immediate>
          #144-9(state: running)
          #144-2(type: dronie)
        </immediate>
      </expectations>
      <arg name="provided_params" type="bitfield:u8:dronie_config_param">
        Names the arguments that count. For any left out, the drone uses its own default and ignores the value sent.
      </arg>
      <arg name="speed" type="float">How fast the drone flies the figure.</arg>
      <arg name="distance" type="float">Length of the path, measured along the slope and not over the ground.</arg>
      <arg name="play_mode" type="enum:play_mode">Whether a mirrored pass follows the first.</arg>
    </cmd>
    <evt name="dronie_state" id="9">
      <comment
        desc="Sent as `start_dronie` takes effect and at each later change of phase. While `state` is `idle`, the
          other arguments mean nothing."
        support="0901:4.3.0;090c:4.3.0;0914:0.8.1"/>
      <arg name="state" type="enum:state">Whether this animation is playing, winding down or neither.</arg>
      <arg name="speed" type="float">How fast the drone flies the figure.</arg>
      <arg name="distance" type="float">Length of the path, measured along the slope and not over the ground.</arg>
      <arg name="play_mode" type="enum:play_mode">Whether a mirrored pass follows the first.</arg>
    </evt>
    <cmd name="start_horizontal_reveal" id="10">
      <comment
        desc="Flies forward as the camera, aimed down at first, tilts slowly up to level. Replaces any animation
          under way. Stick input has no effect while it plays."
        support="0901:4.3.0;090c:4.3.0;090e:1.6.0;0914:0.8.1"/>
      <expectations>
        <immediate>
          #144-11(state: running)
          #144-2(type: horizontal_reveal)
        </immediate>
      </expectations>
      <arg name="provided_params" type="bitfield:u8:horizontal_reveal_config_param">
        Names the arguments that count. For any left out, the drone uses its own default and ignores the value sent.
      </arg>
      <arg name="speed" type="float">How fast the drone flies the figure.</arg>
      <arg name="distance" type="float">How far forward the drone goes.</arg>
      <arg name="play_mode" type="enum:play_mode">Whether a mirrored pass follows the first.</arg>
    </cmd>
    <evt name="horizontal_reveal_state" id="11">
      <comment
        desc="Sent as `start_horizontal_reveal` takes effect and at each later change of phase. While `state` is
          `idle`, the other arguments mean nothing."
        support="0901:4.3.0;090c:4.3.0;0914:0.8.1"/>
      <arg name="state" type="enum:state">Whether this animation is playing, winding down or neither.</arg>
      <arg name="speed" type="float">How fast the drone flies the figure.</arg>
      <arg name="distance" type="float">How far forward the drone goes.</arg>
      <arg name="play_mode" type="enum:play_mode">Whether a mirrored pass follows the first.</arg>
    </evt>
    <cmd name="start_vertical_reveal" id="12">
      <comment
        desc="Climbs as the camera, aimed down at first, tilts slowly up to level, then turns on the spot at the
          top. Replaces any animation under way. Stick input has no effect while it plays."
        support="0901:4.3.0;090c:4.3.0;090e:1.6.0;0914:0.8.1"/>
      <expectations>
        <immediate>
          #144-13(state: running)
          #144-2(type: vertical_reveal)
        </immediate>
      </expectations>
      <arg name="provided_params" type="bitfield:u8:vertical_reveal_config_param">
        Names the arguments that count. For any left out, the drone uses its own default and ignores the value sent.
      </arg>
      <arg name="speed" type="float">How fast the drone flies the figure.</arg>
      <arg name="vertical_distance" type="float">Height gained during the figure.</arg>
      <arg name="rotation_angle" type="float">
        How far the drone turns on the spot: clockwise if positive, the other way if negative.
      </arg>
      <arg name="rotation_speed" type="float">How fast it turns.</arg>
      <arg name="play_mode" type="enum:play_mode">Whether a mirrored pass follows the first.</arg>
    </cmd>
    <evt name="vertical_reveal_state" id="13">
      <comment
        desc="Sent as `start_vertical_reveal` takes effect and at each later change of phase. While `state` is
          `idle`, the other arguments mean nothing."
        support="0901:4.3.0;090c:4.3.0;0914:0.8.1"/>
      <arg name="state" type="enum:state">Whether this animation is playing, winding down or neither.</arg>
      <arg name="speed" type="float">How fast the drone flies the figure.</arg>
      <arg name="vertical_distance" type="float">Height gained during the figure.</arg>
      <arg name="rotation_angle" type="float">
        How far the drone turns on the spot: clockwise if positive, the other way if negative.
      </arg>
      <arg name="rotation_speed" type="float">How fast it turns.</arg>
      <arg name="play_mode" type="enum:play_mode">Whether a mirrored pass follows the first.</arg>
    </evt>
    <cmd name="start_spiral" id="14">
      <comment
        desc="Orbits the target, changing height and radius on the way if asked. Replaces any animation under way.
          Stick input has no effect while it plays."
        support="0901:4.3.0;090c:4.3.0;090e:1.6.0;0914:0.8.1"/>
      <expectations>
        <immediate>
          #144-15(state: running)
          #144-2(type: spiral)
        </immediate>
      </expectations>
      <arg name="provided_params" type="bitfield:u8:spiral_config_param">
        Names the arguments that count. For any left out, the drone uses its own default and ignores the value sent.
      </arg>
      <arg name="speed" type="float">How fast the drone flies the figure.</arg>
      <arg name="radius_variation" type="float">
        How the radius at the end compares with that at the start: 1 keeps it, 2 doubles it and -2 halves it.
      </arg>
      <arg name="vertical_distance" type="float">Height gained over the whole orbit; negative descends.</arg>
      <arg name="revolution_nb" type="float">
        How many times to go round, fractions allowed: clockwise if positive, the other way if negative.
      </arg>
      <arg name="play_mode" type="enum:play_mode">Whether a mirrored pass follows the first.</arg>
    </cmd>
    <evt name="spiral_state" id="15">
      <comment
        desc="Sent as `start_spiral` takes effect and at each later change of phase. While `state` is `idle`, the
          other arguments mean nothing."
        support="0901:4.3.0;090c:4.3.0;0914:0.8.1"/>
      <arg name="state" type="enum:state">Whether this animation is playing, winding down or neither.</arg>
      <arg name="speed" type="float">How fast the drone flies the figure.</arg>
      <arg name="radius_variation" type="float">
        How the radius at the end compares with that at the start: 1 keeps it, 2 doubles it and -2 halves it.
      </arg>
      <arg name="vertical_distance" type="float">Height gained over the whole orbit; negative descends.</arg>
      <arg name="revolution_nb" type="float">
        How many times to go round, fractions allowed: clockwise if positive, the other way if negative.
      </arg>
      <arg name="play_mode" type="enum:play_mode">Whether a mirrored pass follows the first.</arg>
    </evt>
    <cmd name="start_parabola" id="16">
      <comment
        desc="Arcs over the target to finish on its far side. Replaces any animation under way. Stick input has no
          effect while it plays."
        support="0901:4.3.0;090c:4.3.0;090e:1.6.0;0914:0.8.1"/>
      <expectations>
        <immediate>
          #144-17(state: running)
          #144-2(type: parabola)
        </immediate>
      </expectations>
      <arg name="provided_params" type="bitfield:u8:parabola_config_param">
        Names the arguments that count. For any left out, the drone uses its own default and ignores the value sent.
      </arg>
      <arg name="speed" type="float">How fast the drone flies the figure.</arg>
      <arg name="vertical_distance" type="float">Height of the arc.</arg>
      <arg name="play_mode" type="enum:play_mode">Whether a mirrored pass follows the first.</arg>
    </cmd>
    <evt name="parabola_state" id="17">
      <comment
        desc="Sent as `start_parabola` takes effect and at each later change of phase. While `state` is `idle`, the
          other arguments mean nothing."
        support="0901:4.3.0;090c:4.3.0;0914:0.8.1"/>
      <arg name="state" type="enum:state">Whether this animation is playing, winding down or neither.</arg>
      <arg name="speed" type="float">How fast the drone flies the figure.</arg>
      <arg name="vertical_distance" type="float">Height of the arc.</arg>
      <arg name="play_mode" type="enum:play_mode">Whether a mirrored pass follows the first.</arg>
    </evt>
    <cmd name="start_candle" id="18">
      <comment
        desc="Runs level towards the target, then climbs. Replaces any animation under way. Stick input has no
          effect while it plays."
        support="0901:4.3.0;090c:4.3.0;090e:1.6.0;0914:0.8.1"/>
      <expectations>
        <immediate>
          #144-19(state: running)
          #144-2(type: candle)
        </immediate>
      </expectations>
      <arg name="provided_params" type="bitfield:u8:candle_config_param">
        Names the arguments that count. For any left out, the drone uses its own default and ignores the value sent.
      </arg>
      <arg name="speed" type="float">How fast the drone flies the figure.</arg>
      <arg name="vertical_distance" type="float">Height gained during the figure.</arg>
      <arg name="play_mode" type="enum:play_mode">Whether a mirrored pass follows the first.</arg>
    </cmd>
    <evt name="candle_state" id="19">
      <comment
        desc="Sent as `start_candle` takes effect and at each later change of phase. While `state` is `idle`, the
          other arguments mean nothing."
        support="0901:4.3.0;090c:4.3.0;0914:0.8.1"/>
      <arg name="state" type="enum:state">Whether this animation is playing, winding down or neither.</arg>
      <arg name="speed" type="float">How fast the drone flies the figure.</arg>
      <arg name="vertical_distance" type="float">Height gained during the figure.</arg>
      <arg name="play_mode" type="enum:play_mode">Whether a mirrored pass follows the first.</arg>
    </evt>
    <cmd name="start_dolly_slide" id="20">
      <comment
        desc="Flies a level tracking shot. Replaces any animation under way. Stick input has no effect while it
          plays."
        support="0901:4.3.0;090c:4.3.0;090e:1.6.0;0914:0.8.1"/>
      <expectations>
        <immediate>
          #144-21(state: running)
          #144-2(type: dolly_slide)
        </immediate>
      </expectations>
      <arg name="provided_params" type="bitfield:u8:dolly_slide_config_param">
        Names the arguments that count. For any left out, the drone uses its own default and ignores the value sent.
      </arg>
      <arg name="speed" type="float">How fast the drone flies the figure.</arg>
      <arg name="angle" type="float">
        The angle, seen from the target, between the drone and the place where it will finish.
      </arg>
      <arg name="horizontal_distance" type="float">Ground covered by the shot.</arg>
      <arg name="play_mode" type="enum:play_mode">Whether a mirrored pass follows the first.</arg>
    </cmd>
    <evt name="dolly_slide_state" id="21">
      <comment
        desc="Sent as `start_dolly_slide` takes effect and at each later change of phase. While `state` is `idle`,
          the other arguments mean nothing."
        support="0901:4.3.0;090c:4.3.0;0914:0.8.1"/>
      <arg name="state" type="enum:state">Whether this animation is playing, winding down or neither.</arg>
      <arg name="speed" type="float">How fast the drone flies the figure.</arg>
      <arg name="angle" type="float">
        The angle, seen from the target, between the drone and the place where it will finish.
      </arg>
      <arg name="horizontal_distance" type="float">Ground covered by the shot.</arg>
      <arg name="play_mode" type="enum:play_mode">Whether a mirrored pass follows the first.</arg>
    </evt>
    <cmd name="start_vertigo" id="22">
      <comment
        desc="Shoots a dolly zoom: the drone backs off as the camera zooms in. Replaces any animation under way.
          Stick input has no effect while it plays."
        support="0914:0.9.0"/>
      <expectations>
        <immediate>
          #144-23(state: running)
          #144-2(type: vertigo)
        </immediate>
      </expectations>
      <arg name="provided_params" type="bitfield:u8:vertigo_config_param">
        Names the arguments that count. For any left out, the drone uses its own default and ignores the value sent.
      </arg>
      <arg name="duration" type="float">How long the shot lasts.</arg>
      <arg name="max_zoom_level" type="float">The furthest that the camera zooms in, where 1 is no zoom.</arg>
      <arg name="finish_action" type="enum:vertigo_finish_action">Whether to zoom back out afterwards.</arg>
      <arg name="play_mode" type="enum:play_mode">Whether a mirrored pass follows the first.</arg>
    </cmd>
    <evt name="vertigo_state" id="23">
      <comment
        desc="Sent as `start_vertigo` takes effect and at each later change of phase. While `state` is `idle`, the
          other arguments mean nothing."
        support="0914:0.9.0"/>
      <arg name="state" type="enum:state">Whether this animation is playing, winding down or neither.</arg>
      <arg name="duration" type="float">How long the shot lasts.</arg>
      <arg name="max_zoom_level" type="float">The furthest that the camera zooms in, where 1 is no zoom.</arg>
      <arg name="finish_action" type="enum:vertigo_finish_action">Whether to zoom back out afterwards.</arg>
      <arg name="play_mode" type="enum:play_mode">Whether a mirrored pass follows the first.</arg>
    </evt>
    <cmd name="start_twist_up" id="24">
      <comment
        desc="Climbs in a slow spin with the camera aimed down, and tilts it up to level at the top. Replaces any
          animation under way. Stick input has no effect while it plays."
        support="0914:1.2.0"/>
      <expectations>
        <immediate>
          #144-25(state: running)
          #144-2(type: twist_up)
        </immediate>
      </expectations>
      <arg name="provided_params" type="bitfield:u8:twist_up_config_param">
        Names the arguments that count. For any left out, the drone uses its own default and ignores the value sent.
      </arg>
      <arg name="speed" type="float">How fast the drone flies the figure.</arg>
      <arg name="vertical_distance" type="float">Height gained during the figure.</arg>
      <arg name="rotation_angle" type="float">
        How far the drone turns on the spot: clockwise if positive, the other way if negative.
      </arg>
      <arg name="rotation_speed" type="float">How fast it turns.</arg>
      <arg name="play_mode" type="enum:play_mode">Whether a mirrored pass follows the first.</arg>
    </cmd>
    <evt name="twist_up_state" id="25">
      <comment
        desc="Sent as `start_twist_up` takes effect and at each later change of phase. While `state` is `idle`, the
          other arguments mean nothing."
        support="0914:1.2.0"/>
      <arg name="state" type="enum:state">Whether this animation is playing, winding down or neither.</arg>
      <arg name="speed" type="float">How fast the drone flies the figure.</arg>
      <arg name="vertical_distance" type="float">Height gained during the figure.</arg>
      <arg name="rotation_angle" type="float">
        How far the drone turns on the spot: clockwise if positive, the other way if negative.
      </arg>
      <arg name="rotation_speed" type="float">How fast it turns.</arg>
      <arg name="play_mode" type="enum:play_mode">Whether a mirrored pass follows the first.</arg>
    </evt>
    <cmd name="start_position_twist_up" id="26">
      <comment
        desc="Flies to a spot over the target, which it must have, then climbs in a slow spin. Replaces any
          animation under way. Stick input has no effect while it plays."
        support="0914:1.2.0"/>
      <expectations>
        <immediate>
          #144-27(state: running)
          #144-2(type: position_twist_up)
        </immediate>
      </expectations>
      <arg name="provided_params" type="bitfield:u8:twist_up_config_param">
        Names the arguments that count. For any left out, the drone uses its own default and ignores the value sent.
      </arg>
      <arg name="speed" type="float">How fast the drone flies the figure.</arg>
      <arg name="vertical_distance" type="float">Height gained during the figure.</arg>
      <arg name="rotation_angle" type="float">
        How far the drone turns on the spot: clockwise if positive, the other way if negative.
      </arg>
      <arg name="rotation_speed" type="float">How fast it turns.</arg>
      <arg name="play_mode" type="enum:play_mode">Whether a mirrored pass follows the first.</arg>
    </cmd>
    <evt name="position_twist_up_state" id="27">
      <comment
        desc="Sent as `start_position_twist_up` takes effect and at each later change of phase. While `state` is
          `idle`, the other arguments mean nothing."
        support="0914:1.2.0"/>
      <arg name="state" type="enum:state">Whether this animation is playing, winding down or neither.</arg>
      <arg name="speed" type="float">How fast the drone flies the figure.</arg>
      <arg name="vertical_distance" type="float">Height gained during the figure.</arg>
      <arg name="rotation_angle" type="float">
        How far the drone turns on the spot: clockwise if positive, the other way if negative.
      </arg>
      <arg name="rotation_speed" type="float">How fast it turns.</arg>
      <arg name="play_mode" type="enum:play_mode">Whether a mirrored pass follows the first.</arg>
    </evt>
    <cmd name="start_horizontal_180_photo_panorama" id="28">
      <comment
        desc="Shoots stills through a half turn on the spot, and stores them, unstitched, as one media. Replaces any
          animation under way."
        support="0914:1.2.0"/>
      <expectations>
        <immediate>
          #144-29(state: running)
          #144-2(type: horizontal_180_photo_panorama)
        </immediate>
      </expectations>
    </cmd>
    <evt name="horizontal_180_photo_panorama_state" id="29">
      <comment
        desc="Sent as `start_horizontal_180_photo_panorama` takes effect and at each later change of phase."
        support="0914:1.2.0"/>
      <arg name="state" type="enum:state">Whether this animation is playing, winding down or neither.</arg>
    </evt>
    <cmd name="start_vertical_180_photo_panorama" id="30">
      <comment
        desc="Shoots stills as the camera tilts through a half circle, and stores them, unstitched, as one media.
          Replaces any animation under way."
        support="0914:1.2.0"/>
      <expectations>
        <immediate>
          #144-31(state: running)
          #144-2(type: vertical_180_photo_panorama)
        </immediate>
      </expectations>
    </cmd>
    <evt name="vertical_180_photo_panorama_state" id="31">
      <comment
        desc="Sent as `start_vertical_180_photo_panorama` takes effect and at each later change of phase."
        support="0914:1.2.0"/>
      <arg name="state" type="enum:state">Whether this animation is playing, winding down or neither.</arg>
    </evt>
    <cmd name="start_spherical_photo_panorama" id="32">
      <comment
        desc="Makes a full turn in steps, shooting a column of stills at each, and stores them, unstitched, as one
          media. Replaces any animation under way."
        support="0914:1.2.0"/>
      <expectations>
        <immediate>
          #144-33(state: running)
          #144-2(type: spherical_photo_panorama)
        </immediate>
      </expectations>
    </cmd>
    <evt name="spherical_photo_panorama_state" id="33">
      <comment
        desc="Sent as `start_spherical_photo_panorama` takes effect and at each later change of phase."
        support="0914:1.2.0"/>
      <arg name="state" type="enum:state">Whether this animation is playing, winding down or neither.</arg>
    </evt>
    <evt name="capabilities" id="34" type="MAP_ITEM:mode">
      <comment
        desc="The animations that this drone offers under one way of piloting; one item for each, sent on
          connecting."
        support="091a"/>
      <arg name="mode" type="enum:mode">The way of piloting that this item is about.</arg>
      <arg name="type" type="bitfield:u32:type">
        The animations on offer under it, whether or not they can start now.
      </arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <evt name="info" id="35" type="MAP_ITEM:type">
      <comment
        desc="Why an animation cannot start; one item for each, sent on connecting and on change."
        support="091a"/>
      <arg name="type" type="enum:type">The animation that this item is about.</arg>
      <arg name="missing_inputs" type="bitfield:u32:indicator">
        What stands in the way. Any one entry blocks the start; empty means ready.
      </arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <evt name="super_wide_photo_panorama_state" id="36">
      <comment
        desc="Sent as `start_super_wide_photo_panorama` takes effect and at each later change of phase."
        support="091a"/>
      <arg name="state" type="enum:state">Whether this animation is playing, winding down or neither.</arg>
    </evt>
    <cmd name="start_super_wide_photo_panorama" id="37">
      <comment
        desc="Shoots a grid of stills in several rows and columns, and stores them, unstitched, as one media.
          Replaces any animation under way."
        support="091a"/>
      <expectations>
        <immediate>
          #144-36(state: running)
          #144-2(type: super_wide_photo_panorama)
        </immediate>
      </expectations>
    </cmd>
  </msgs>
</feature>
