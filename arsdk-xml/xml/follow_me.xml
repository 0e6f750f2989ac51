<?xml version="1.0" encoding="UTF-8"?>
<feature name="follow_me" id="134">
  Flies after a moving target, or just keeps it in view, from its GPS position or from detections in the video.
  <enums>
    <enum name="mode">
      How the drone keeps station on its target.
      <value name="none">It does not.</value>
      <value name="look_at">It only turns to watch.</value>
      <value name="geographic">At a fixed distance and compass bearing.</value>
      <value name="relative">At a fixed bearing from the target's direction of travel.</value>
      <value name="leash">Trailing, as though towed on a line.</value>
    </enum>
    <enum name="behavior">
      What the drone is really doing, which may be less than the mode asks.
      <value name="idle">Disregarding the target, since a requirement is unmet.</value>
      <value name="follow">Flying after the target.</value>
      <value name="look_at">Watching the target from where it is.</value>
    </enum>
    <enum name="input">
      The conditions on which following depends. In a bitfield, a name that is present is SATISFIED.
      <value name="drone_calibrated">No calibration is outstanding.</value>
      <value name="drone_gps_good_accuracy">The drone has a precise fix.</value>
      <value name="target_gps_good_accuracy">A precise fix of the target is coming in.</value>
      <value name="target_barometer_ok">Air pressure readings of the target are coming in.</value>
      <value name="drone_far_enough">There is room enough between drone and target.</value>
      <value name="drone_high_enough">There is room enough below the drone.</value>
      <value name="image_detection">The video is helping to locate the target.</value>
      <value name="target_good_speed">The target is not moving too fast.</value>
      <value name="drone_close_enough">The target is within range.</value>
    </enum>
    <enum name="geo_rel_configure_param">
      The arguments of the three `configure_` commands that can be named in `use_default`.
      <value name="distance">Leave `distance` to the drone.</value>
      <value name="elevation">Leave `elevation` to the drone.</value>
      <value name="azimuth">Leave `azimuth` to the drone.</value>
    </enum>
    <enum name="animation">
      The figures of the deprecated `start_..._anim` commands; `animation.type` replaces them.
      <value name="none">Nothing is playing.</value>
      <value name="helicoid">A climbing orbit.</value>
      <value name="swing">An arc straight over the target.</value>
      <value name="boomerang">Away and back again.</value>
      <value name="candle">A run at the target, then a climb.</value>
      <value name="dolly_slide">A straight pass.</value>
    </enum>
    <enum name="helicoid_configure_param">
      The arguments of `start_helicoid_anim` that can be named in `use_default`.
      <value name="speed">Leave `speed` to the drone.</value>
      <value name="revolution_nb">Leave the number of turns to the drone.</value>
      <value name="vertical_distance">Leave `vertical_distance` to the drone.</value>
    </enum>
    <enum name="swing_configure_param">
      The arguments of `start_swing_anim` that can be named in `use_default`.
      <value name="speed">Leave `speed` to the drone.</value>
      <value name="vertical_distance">Leave `vertical_distance` to the drone.</value>
    </enum>
    <enum name="boomerang_configure_param">
      The arguments of `start_boomerang_anim` that can be named in `use_default`.
      <value name="speed">Leave `speed` to the drone.</value>
      <value name="distance">Leave `distance` to the drone.</value>
    </enum>
    <enum name="candle_configure_param">
      The arguments of `start_candle_anim` that can be named in `use_default`.
      <value name="speed">Leave `speed` to the drone.</value>
      <value name="vertical_distance">Leave `vertical_distance` to the drone.</value>
    </enum>
    <enum name="dolly_slide_configure_param">
      The arguments of `start_dolly_slide_anim` that can be named in `use_default`.
      <value name="speed">Leave `speed` to the drone.</value>
      <value name="angle">Leave `angle` to the drone.</value>
      <value name="horizontal_distance">Leave `horizontal_distance` to the drone.</value>
    </enum>
    <enum name="image_detection_status">
      What the drone makes of the detections sent to it.
      <value name="none">It has none.</value>
      <value name="ok">It trusts them.</value>
      <value name="lost">
        They have lost the target or disagree with GPS. Only selecting the target afresh clears this.
      </value>
    </enum>
  </enums>
  <msgs>
    <cmd name="start" id="1">
      <comment
        desc="Begins following or watching the target, with default settings, in place of any mode under way. Check
          `behavior` in `state`: the drone may be only watching."
        support="090c:4.0.0;0914;0919"/>
      <expectations>
        <immediate>
          #134-3(mode: this.mode, behavior: look_at)
          |#134-3(mode: this.mode, behavior: follow)
        </immediate>
      </expectations>
      <arg name="mode" type="enum:mode">How to keep station; `mode_info` tells which are possible.</arg>
    </cmd>
    <cmd name="stop" id="2">
      <comment desc="Lets go of the target; `state` then reports the mode `none`." support="090c:4.0.0;0914;0919"/>
      <expectations>
        <immediate>
          #134-3(mode: none)
        </immediate>
      </expectations>
    </cmd>
    <evt name="state" id="3">
      <comment
        desc="The mode asked for, and what the drone is doing about it; sent on change."
        support="090c:4.0.0;0914;0919"/>
      <arg name="mode" type="enum:mode">What was last given to `start`, or `none`.</arg>
      <arg name="behavior" type="enum:behavior">Whether the drone is following, only watching or neither.</arg>
      <arg name="animation" type="enum:animation">The figure being flown. Deprecated: see `animation.state`.</arg>
      <arg name="animation_available" type="bitfield:u16:animation">
        The figures that could start. Deprecated: see `animation.availability`.
      </arg>
    </evt>
    <evt name="mode_info" id="4" type="MAP_ITEM:mode">
      <comment
        desc="What blocks or weakens a mode; one item for each, sent on change. Beware: both bitfields list what is
          fine, so the problems are the names that are absent."
        support="090c:4.0.0;0914;0919"/>
      <arg name="mode" type="enum:mode">The mode that this item is about.</arg>
      <arg name="missing_requirements" type="bitfield:u16:input">
        Despite its name, the conditions that are met. Any that is absent blocks the mode outright.
      </arg>
      <arg name="improvements" type="bitfield:u16:input">
        The conditions that leave nothing to improve. While one is absent, the mode runs in a reduced form.
      </arg>
    </evt>
    <cmd name="configure_geographic" id="6">
      <comment
        desc="Moves the drone to a new station for `geographic` following. It applies only while `behavior` in
          `state` is `follow`."
        support="090c:4.0.0"/>
      <expectations>
        <immediate>
          #134-7(use_default: this.use_default)
        </immediate>
      </expectations>
      <arg name="use_default" type="bitfield:u8:geo_rel_configure_param">
        Names the arguments to leave to the drone, which ignores the values sent for them.
      </arg>
      <arg name="distance" type="float">How far the drone keeps from the target.</arg>
      <arg name="elevation" type="float">How steeply above the target the drone sits, as seen from the target.</arg>
      <arg name="azimuth" type="float">Bearing of the drone as seen from the target, counted from north.</arg>
    </cmd>
    <evt name="geographic_config" id="7">
      <comment
        desc="The drone's station for `geographic` following; sent after `start` and `configure_geographic`, and
          meaningful only while `behavior` in `state` is `follow`."
        support="090c:4.0.0"/>
      <arg name="use_default" type="bitfield:u8:geo_rel_configure_param">
        The arguments left to the drone. Each of those holds what is measured at present.
      </arg>
      <arg name="distance" type="float">How far the drone keeps from the target.</arg>
      <arg name="elevation" type="float">How steeply above the target the drone sits, as seen from the target.</arg>
      <arg name="azimuth" type="float">Bearing of the drone as seen from the target, counted from north.</arg>
    </evt>
    <cmd name="configure_relative" id="8">
      <comment
        desc="Moves the drone to a new station for `relative` following. It applies only while `behavior` in `state`
          is `follow`."
        support="090c:4.0.0"/>
      <expectations>
        <immediate>
          #134-9(use_default: this.use_default, distance: this.distance, elevation: this.elevation, azimuth: this.azimuth)
        </immediate>
      </expectations>
      <arg name="use_default" type="bitfield:u8:geo_rel_configure_param">
        Names the arguments to leave to the drone, which ignores the values sent for them.
      </arg>
      <arg name="distance" type="float">How far the drone keeps from the target.</arg>
      <arg name="elevation" type="float">How steeply above the target the drone sits, as seen from the target.</arg>
      <arg name="azimuth" type="float">
        Bearing of the drone as seen from the target. The protocol counts it from north here, but from the target's
        direction of travel in `relative_config`.
      </arg>
    </cmd>
    <evt name="relative_config" id="9">
      <comment
        desc="The drone's station for `relative` following; sent after `start` and `configure_relative`, and
          meaningful only while `behavior` in `state` is `follow`."
        support="090c:4.0.0"/>
      <arg name="use_default" type="bitfield:u8:geo_rel_configure_param">
        The arguments left to the drone. Each of those holds what is measured at present.
      </arg>
      <arg name="distance" type="float">How far the drone keeps from the target.</arg>
      <arg name="elevation" type="float">How steeply above the target the drone sits, as seen from the target.</arg>
      <arg name="azimuth" type="float">
        Bearing of the drone as seen from the target, counted from the target's direction of travel.
      </arg>
    </evt>
    <evt name="target_trajectory" id="10" buffer="NON_ACK">
      <comment
        desc="Where the drone believes its target to be, and how it is moving; sent at intervals while a mode is on,
          unacknowledged."
        support="090c:4.0.0;0914;0919"/>
      <arg name="latitude" type="double">Estimated position; north is positive.</arg>
      <arg name="longitude" type="double">Estimated position; east is positive.</arg>
      <arg name="altitude" type="float">Estimated height above the sea, not above take-off.</arg>
      <arg name="north_speed" type="float">Positive northwards, negative southwards.</arg>
      <arg name="east_speed" type="float">Positive eastwards, negative westwards.</arg>
      <arg name="down_speed" type="float">Positive when sinking, negative when climbing.</arg>
    </evt>
    <cmd name="stop_animation" id="11" deprecated="true">
      <comment
        desc="Breaks off a figure begun by a `start_..._anim` command. Use `animation.cancel` instead."
        support="090c:4.0.0"/>
      <expectations>
        <immediate>
          #134-3
        </immediate>
      </expectations>
    </cmd>
    <cmd name="start_helicoid_anim" id="12" deprecated="true">
      <comment
        desc="Climbs while orbiting the target at a constant distance. Use `animation.start_spiral` instead."
        support="090c:4.0.0"/>
      <expectations>
        <immediate>
          #134-3
        </immediate>
      </expectations>
      <arg name="use_default" type="bitfield:u8:helicoid_configure_param">
        Names the arguments to leave to the drone, which ignores the values sent for them.
      </arg>
      <arg name="speed" type="float">How fast the drone flies the figure.</arg>
      <arg name="revolution_number" type="float">
        How many times to go round, fractions allowed; negative never stops.
      </arg>
      <arg name="vertical_distance" type="float">Height gained during the figure.</arg>
    </cmd>
    <evt name="helicoid_anim_config" id="13" deprecated="true">
      <comment
        desc="The values with which `start_helicoid_anim` is being flown; meaningful only while `state` names that
          animation. Use `animation.spiral_state` instead."
        support="090c:4.0.0"/>
      <arg name="use_default" type="bitfield:u8:helicoid_configure_param">
        The arguments whose values the drone chose itself.
      </arg>
      <arg name="speed" type="float">How fast the drone flies the figure.</arg>
      <arg name="revolution_nb" type="float">How many times to go round, fractions allowed; negative never stops.</arg>
      <arg name="vertical_distance" type="float">Height gained during the figure.</arg>
    </evt>
    <cmd name="start_swing_anim" id="14" deprecated="true">
      <comment
        desc="Arcs over the target, filming it from straight above on the way. Use `animation.start_parabola`
          instead."
        support="090c:4.0.0"/>
      <expectations>
        <immediate>
          #134-3
        </immediate>
      </expectations>
      <arg name="use_default" type="bitfield:u8:swing_configure_param">
        Names the arguments to leave to the drone, which ignores the values sent for them.
      </arg>
      <arg name="speed" type="float">How fast the drone flies the figure.</arg>
      <arg name="vertical_distance" type="float">Height of the arc.</arg>
    </cmd>
    <evt name="swing_anim_config" id="15" deprecated="true">
      <comment
        desc="The values with which `start_swing_anim` is being flown; meaningful only while `state` names that
          animation. Use `animation.parabola_state` instead."
        support="090c:4.0.0"/>
      <arg name="use_default" type="bitfield:u8:swing_configure_param">
        The arguments whose values the drone chose itself.
      </arg>
      <arg name="speed" type="float">How fast the drone flies the figure.</arg>
      <arg name="vertical_distance" type="float">Height of the arc.</arg>
    </evt>
    <cmd name="start_boomerang_anim" id="16" deprecated="true">
      <comment
        desc="Draws away from the target and comes back, holding it in the same place in the picture. Use
          `animation.start_dronie` with `once_then_mirrored` instead."
        support="090c:4.0.0"/>
      <expectations>
        <immediate>
          #134-3
        </immediate>
      </expectations>
      <arg name="use_default" type="bitfield:u8:boomerang_configure_param">
        Names the arguments to leave to the drone, which ignores the values sent for them.
      </arg>
      <arg name="speed" type="float">How fast the drone flies the figure.</arg>
      <arg name="distance" type="float">How far the drone goes before turning back.</arg>
    </cmd>
    <evt name="boomerang_anim_config" id="17" deprecated="true">
      <comment
        desc="The values with which `start_boomerang_anim` is being flown; meaningful only while `state` names that
          animation. Use `animation.dronie_state` instead."
        support="090c:4.0.0"/>
      <arg name="use_default" type="bitfield:u8:boomerang_configure_param">
        The arguments whose values the drone chose itself.
      </arg>
      <arg name="speed" type="float">How fast the drone flies the figure.</arg>
      <arg name="distance" type="float">How far the drone goes before turning back.</arg>
    </evt>
    <cmd name="start_candle_anim" id="18" deprecated="true">
      <comment
        desc="Closes in on the target, then climbs straight up. Use `animation.start_candle` instead."
        support="090c:4.0.0"/>
      <expectations>
        <immediate>
          #134-3
        </immediate>
      </expectations>
      <arg name="use_default" type="bitfield:u8:candle_configure_param">
        Names the arguments to leave to the drone, which ignores the values sent for them.
      </arg>
      <arg name="speed" type="float">How fast the drone flies the figure.</arg>
      <arg name="vertical_distance" type="float">Height gained during the figure.</arg>
    </cmd>
    <evt name="candle_anim_config" id="19" deprecated="true">
      <comment
        desc="The values with which `start_candle_anim` is being flown; meaningful only while `state` names that
          animation. Use `animation.candle_state` instead."
        support="090c:4.0.0"/>
      <arg name="use_default" type="bitfield:u8:candle_configure_param">
        The arguments whose values the drone chose itself.
      </arg>
      <arg name="speed" type="float">How fast the drone flies the figure.</arg>
      <arg name="vertical_distance" type="float">Height gained during the figure.</arg>
    </evt>
    <cmd name="start_dolly_slide_anim" id="20" deprecated="true">
      <comment
        desc="Draws level with the target and passes it in a straight line. Use `animation.start_dolly_slide`
          instead."
        support="090c:4.0.0"/>
      <expectations>
        <immediate>
          #134-3
        </immediate>
      </expectations>
      <arg name="use_default" type="bitfield:u8:dolly_slide_configure_param">
        Names the arguments to leave to the drone, which ignores the values sent for them.
      </arg>
      <arg name="speed" type="float">How fast the drone flies the figure.</arg>
      <arg name="angle" type="float">
        The angle, seen from the person followed, between the drone and the place where it will finish.
      </arg>
      <arg name="horizontal_distance" type="float">Ground covered by the pass.</arg>
    </cmd>
    <evt name="dolly_slide_anim_config" id="21" deprecated="true">
      <comment
        desc="The values with which `start_dolly_slide_anim` is being flown; meaningful only while `state` names
          that animation. Use `animation.dolly_slide_state` instead."
        support="090c:4.0.0"/>
      <arg name="use_default" type="bitfield:u8:dolly_slide_configure_param">
        The arguments whose values the drone chose itself.
      </arg>
      <arg name="speed" type="float">How fast the drone flies the figure.</arg>
      <arg name="angle" type="float">
        The angle, seen from the person followed, between the drone and the place where it will finish.
      </arg>
      <arg name="horizontal_distance" type="float">Ground covered by the pass.</arg>
    </evt>
    <cmd name="target_framing_position" id="22">
      <comment
        desc="Chooses where in the picture the target is held; 50 and 50 centre it."
        support="090c:4.0.0;0914;0919"/>
      <expectations>
        <immediate>
          #134-23(horizontal: this.horizontal, vertical: this.vertical)
        </immediate>
      </expectations>
      <arg name="horizontal" type="i8">0 is the left edge and 100 the right.</arg>
      <arg name="vertical" type="i8">0 is the BOTTOM edge and 100 the top.</arg>
    </cmd>
    <evt name="target_framing_position_changed" id="23">
      <comment
        desc="Where in the picture the drone tries to hold the target; answers `target_framing_position`."
        support="090c:4.0.0;0914;0919"/>
      <arg name="horizontal" type="i8">0 is the left edge and 100 the right.</arg>
      <arg name="vertical" type="i8">0 is the BOTTOM edge and 100 the top.</arg>
    </evt>
    <cmd name="target_image_detection" id="24" buffer="NON_ACK">
      <comment
        desc="Tells the drone where your own vision code sees the target, so that it can aim at it. It is not
          acknowledged."
        support="090c:4.0.0;0914;0919"/>
      <expectations>
        <immediate>
          #134-25
        </immediate>
      </expectations>
      <arg name="target_azimuth" type="float">
        Bearing from the drone to the target, counted from north and not from the camera.
      </arg>
      <arg name="target_elevation" type="float">Angle between the horizon and the line from drone to target.</arg>
      <arg name="change_of_scale" type="float">
        How fast the gap to the target is changing, in proportion to that gap.
      </arg>
      <arg name="confidence_index" type="u8">How sure the detector is: 0 not at all, 255 fully.</arg>
      <arg name="is_new_selection" type="u8">1 for a freshly chosen target, 0 for the same one as before.</arg>
      <arg name="timestamp" type="u64">When the analysed frame was captured.</arg>
    </cmd>
    <evt name="target_image_detection_state" id="25">
      <comment
        desc="The drone's verdict on `target_image_detection`; sent when a detection looks doubtful."
        support="090c:4.0.0;0914;0919"/>
      <arg name="state" type="enum:image_detection_status">Whether the detections are trusted.</arg>
    </evt>
    <cmd name="set_target_is_controller" id="26">
      <comment
        desc="Makes the controller the thing to follow. The drone then locates it from the `controller_info.gps` and
          `controller_info.barometer` that you send."
        support="0914;0919"/>
      <expectations>
        <immediate>
          #134-27(state: this.target_is_controller)
        </immediate>
      </expectations>
      <arg name="target_is_controller" type="u8">1 to take those readings as the target's, 0 not to.</arg>
    </cmd>
    <evt name="target_is_controller" id="27">
      <comment
        desc="Whether the controller's own readings are taken as the target's; sent on connecting and after
          `set_target_is_controller`."
        support="0914;0919"/>
      <arg name="state" type="u8">1 if they are, 0 if not.</arg>
    </evt>
    <cmd name="configure_leash" id="28">
      <comment
        desc="Moves the drone to a new station for `leash` following. It applies only while `behavior` in `state` is
          `follow`."/>
      <expectations>
        <immediate>
          #134-29(use_default: this.use_default, distance: this.distance, elevation: this.elevation, azimuth: this.azimuth)
        </immediate>
      </expectations>
      <arg name="use_default" type="bitfield:u8:geo_rel_configure_param">
        Names the arguments to leave to the drone, which ignores the values sent for them.
      </arg>
      <arg name="distance" type="float">How far the drone keeps from the target.</arg>
      <arg name="elevation" type="float">How steeply above the target the drone sits, as seen from the target.</arg>
      <arg name="azimuth" type="float">
        Bearing of the drone as seen from the target. The protocol counts it from north here, but from the target's
        direction of travel in `leash_config`.
      </arg>
    </cmd>
    <evt name="leash_config" id="29">
      <comment
        desc="The drone's station for `leash` following; sent after `start` and `configure_leash`, and meaningful
          only while `behavior` in `state` is `follow`."/>
      <arg name="use_default" type="bitfield:u8:geo_rel_configure_param">
        The arguments left to the drone. Each of those holds what is measured at present.
      </arg>
      <arg name="distance" type="float">How far the drone keeps from the target.</arg>
      <arg name="elevation" type="float">How steeply above the target the drone sits, as seen from the target.</arg>
      <arg name="azimuth" type="float">
        Bearing of the drone as seen from the target, counted from the target's direction of travel.
      </arg>
    </evt>
  </msgs>
</feature>
