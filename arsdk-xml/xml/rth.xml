<?xml version="1.0" encoding="UTF-8"?>
<feature name="rth" id="146">
  Returning home: starting and stopping it, where home is, when the drone goes unasked, and what it does on arrival.
  <enums>
    <enum name="home_type">
      The places that a return can lead to.
      <value name="none">Nowhere, as when there is no GPS fix.</value>
      <value name="takeoff">Where the latest manual take-off happened.</value>
      <value name="followee">Where the followed target is.</value>
      <value name="custom">The point given with `set_custom_location`.</value>
      <value name="pilot">Where the pilot stands.</value>
    </enum>
    <enum name="state">
      Whether a return is possible or under way.
      <value name="available">None is under way, and one could start.</value>
      <value name="in_progress">The drone is on its way home.</value>
      <value name="unavailable">None can start now.</value>
      <value name="pending">One was asked for, and starts as soon as it can.</value>
    </enum>
    <enum name="state_reason">
      Why a return began or ended, or became possible or impossible.
      <value name="user_request">Begun on command.</value>
      <value name="connection_lost">Begun because the link dropped.</value>
      <value name="low_battery">Begun because the charge ran low.</value>
      <value name="finished">Ended on reaching home.</value>
      <value name="stopped">Abandoned before reaching home.</value>
      <value name="disabled">The drone can no longer return.</value>
      <value name="enabled">The drone has become able to return.</value>
      <value name="flightplan">Begun as part of a flight plan.</value>
      <value name="blocked">Ended short of home, with no way through.</value>
      <value name="icing">Begun because of ice on the propellers.</value>
      <value name="battery_lost_comm">Begun because the battery stopped answering.</value>
      <value name="motor_down">Begun because a motor failed.</value>
      <value name="battery_too_hot">Begun because the battery is overheating.</value>
    </enum>
    <enum name="home_reachability">
      The drone's verdict on whether it can still get home.
      <value name="unknown">It cannot tell.</value>
      <value name="reachable">It can.</value>
      <value name="critical">Only by leaving now, or by carrying on with a return under way.</value>
      <value name="not_reachable">It cannot.</value>
    </enum>
    <enum name="auto_trigger_reason">
      Why the drone is about to return unasked.
      <value name="none">It is not.</value>
      <value name="battery_critical_soon">The charge is nearly exhausted.</value>
      <value name="motor_down">A motor has failed.</value>
    </enum>
    <enum name="auto_trigger_mode">
      Whether the drone may begin a return by itself.
      <value name="off">Never.</value>
      <value name="on">When it sees the need.</value>
    </enum>
    <enum name="ending_behavior">
      What the drone does once it is over home.
      <value name="landing">It touches down.</value>
      <value name="hovering">It waits in the air, at `ending_hovering_altitude`.</value>
    </enum>
    <enum name="indicator">
      What can keep a return from starting. Other features number these alike, so some values never apply here.
      <value name="drone_gps">No satellite fix.</value>
      <value name="drone_magneto">The compass is uncalibrated or unreliable.</value>
      <value name="drone_geofence">Outside the geofence; unused here.</value>
      <value name="drone_min_altitude">Too near the ground; unused here.</value>
      <value name="drone_max_altitude">Higher than the ceiling; unused here.</value>
      <value name="drone_flying">Not airborne.</value>
      <value name="target_position_accuracy">A tracked target is poorly located; unused here.</value>
      <value name="target_image_detection">The camera cannot pick out a target; unused here.</value>
      <value name="drone_target_distance_min">A target is too near; unused here.</value>
      <value name="drone_target_distance_max">A target is too distant; unused here.</value>
      <value name="target_horiz_speed">A target travels too fast; unused here.</value>
      <value name="target_vert_speed">A target climbs or sinks too fast; unused here.</value>
      <value name="target_altitude_accuracy">A target's height is poorly known; unused here.</value>
      <value name="drone_battery">Too little charge.</value>
      <value name="drone_state">The drone's present state forbids it.</value>
    </enum>
  </enums>
  <msgs>
    <evt name="home_type_capabilities" id="1">
      <comment
        desc="The kinds of home that this model knows; sent only on connecting."
        support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <arg name="values" type="bitfield:u32:home_type">Those that `set_preferred_home_type` can ask for.</arg>
    </evt>
    <evt name="home_type" id="2">
      <comment
        desc="Where a return would really lead: the preferred home when possible, and `takeoff` by default. It reads
          `none` for as long as the GPS fix is lost. Sent on change, and when the drone declines a new home."
        support="0914;0919;091b:1.3.0"/>
      <arg name="type" type="enum:home_type">
        The drone's choice; the matching `_location` event has the coordinates.
      </arg>
    </evt>
    <evt name="preferred_home_type" id="3">
      <comment
        desc="Echoes `set_preferred_home_type`. What the drone will really do is in `home_type`."
        support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <arg name="type" type="enum:home_type">The place preferred.</arg>
    </evt>
    <cmd name="set_preferred_home_type" id="4">
      <comment
        desc="Says where a return should lead whenever that is possible. Success means only that the wish is noted;
          `home_type` tells whether it is met."
        support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <expectations>
        <immediate>
          #146-3(type: this.type)
        </immediate>
      </expectations>
      <arg name="type" type="enum:home_type">The place preferred.</arg>
    </cmd>
    <evt name="takeoff_location" id="5">
      <comment
        desc="The coordinates of the `takeoff` home, sent once the drone has them."
        support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <arg name="latitude" type="double">North is positive.</arg>
      <arg name="longitude" type="double">East is positive.</arg>
      <arg name="altitude" type="float">Height over the take-off point.</arg>
      <arg name="fixed_before_takeoff" type="u8">
        1 for the true take-off point. 0 when the first fix came in flight, so that home is wherever the drone then was.
      </arg>
    </evt>
    <cmd name="set_custom_location" id="6">
      <comment
        desc="Names a point of your own as home. It is adopted only if the preferred home type allows it, the drone
          knows where it is, and the point lies within the maximum distance setting of the drone; otherwise
          `home_type` stays as it was and the command times out."
        support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <expectations>
        <immediate>
          #146-2(type: custom)
          #146-7(latitude: this.latitude, longitude: this.longitude, altitude: this.altitude)
        </immediate>
      </expectations>
      <arg name="latitude" type="double">North is positive.</arg>
      <arg name="longitude" type="double">East is positive.</arg>
      <arg name="altitude" type="float">Height over the take-off point.</arg>
    </cmd>
    <evt name="custom_location" id="7">
      <comment
        desc="The coordinates of the `custom` home; answers `set_custom_location`."
        support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <arg name="latitude" type="double">North is positive.</arg>
      <arg name="longitude" type="double">East is positive.</arg>
      <arg name="altitude" type="float">Height over the take-off point.</arg>
    </evt>
    <evt name="followee_location" id="8">
      <comment
        desc="The coordinates of the `followee` home, sent periodically while the drone follows or watches a target
          whose GPS position it is given."
        support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <arg name="latitude" type="double">North is positive.</arg>
      <arg name="longitude" type="double">East is positive.</arg>
      <arg name="altitude" type="float">Height over the take-off point.</arg>
    </evt>
    <cmd name="set_delay" id="9">
      <comment
        desc="Sets how long a drone that has lost its link waits before flying home."
        support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <expectations>
        <immediate>
          #146-10(delay: this.delay)
        </immediate>
      </expectations>
      <arg name="delay" type="u16">The wait, within the range in the `delay` event.</arg>
    </cmd>
    <evt name="delay" id="10">
      <comment
        desc="How long the drone will wait without a link before flying home, and the range that `set_delay`
          accepts."
        support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <arg name="delay" type="u16">The value in force.</arg>
      <arg name="min" type="u16">The least that can be set.</arg>
      <arg name="max" type="u16">The most that can be set.</arg>
    </evt>
    <cmd name="return_to_home" id="11">
      <comment
        desc="Sends the drone to the home that `home_type` names, where it lands or hovers as `ending_behavior`
          says. The return stays `pending` until the drone hovers with the `PCMD` flag at 0. Success means that it is
          accepted; arrival is a `state` with the reason `finished`."
        support="0914;0919;091b:1.3.0"/>
      <expectations>
        <immediate>
          #146-13(state: in_progress, reason: user_request)
          |#146-13(state: pending, reason: user_request)
        </immediate>
      </expectations>
    </cmd>
    <cmd name="abort" id="12">
      <comment
        desc="Breaks off a return under way; `state` goes back to `available` with the reason `stopped`."
        support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <expectations>
        <immediate>
          #146-13(state: available, reason: stopped)
        </immediate>
      </expectations>
    </cmd>
    <evt name="state" id="13">
      <comment
        desc="Whether a return is possible or under way, including one that the drone began by itself. One needs a
          GPS fix and a calibrated compass. Sent on connecting and on change."
        support="0914;0919;091b:1.3.0"/>
      <arg name="state" type="enum:state">Where the return stands.</arg>
      <arg name="reason" type="enum:state_reason">What brought this state about.</arg>
    </evt>
    <evt name="home_reachability" id="14">
      <comment
        desc="Whether the drone can still get home from where it is; sent when the verdict changes."
        support="0914;0919"/>
      <arg name="status" type="enum:home_reachability">The verdict.</arg>
    </evt>
    <evt name="rth_auto_trigger" id="15">
      <comment
        desc="Counts down to a return that the drone will begin by itself, unless you send `cancel_auto_trigger`.
          Sent on change, and once a second during the countdown."
        support="0914;0919"/>
      <arg name="reason" type="enum:auto_trigger_reason">Why it is going to return.</arg>
      <arg name="delay" type="u32">Time left before it leaves; disregard it under `none`.</arg>
    </evt>
    <cmd name="cancel_auto_trigger" id="16">
      <comment
        desc="Calls off the countdown in `rth_auto_trigger`, if there is one. For a return that has already begun,
          use `abort`."
        support="0914;0919"/>
      <expectations>
        <immediate>
          #146-15(reason: none)
        </immediate>
      </expectations>
    </cmd>
    <cmd name="set_min_altitude" id="17">
      <comment
        desc="Sets the height that a low drone climbs to before flying home; a higher one keeps its own. Choose one
          that clears every obstacle on the way."
        support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <expectations>
        <immediate>
          #146-18(current: this.altitude)
        </immediate>
      </expectations>
      <arg name="altitude" type="float">Height over the take-off point, within the range in `min_altitude`.</arg>
    </cmd>
    <evt name="min_altitude" id="18">
      <comment
        desc="The least height over the take-off point at which the drone flies home, and the range that
          `set_min_altitude` accepts."
        support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <arg name="current" type="float">The value in force.</arg>
      <arg name="min" type="float">The least that can be set.</arg>
      <arg name="max" type="float">The most that can be set.</arg>
    </evt>
    <cmd name="set_auto_trigger_mode" id="19">
      <comment
        desc="Allows or forbids the returns that the drone begins by itself."
        support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <expectations>
        <immediate>
          #146-20(mode: this.mode)
        </immediate>
      </expectations>
      <arg name="mode" type="enum:auto_trigger_mode">Whether it may return unasked.</arg>
    </cmd>
    <evt name="auto_trigger_mode" id="20">
      <comment
        desc="Whether the drone may begin a return by itself. Sent on connecting and on change."
        support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <arg name="mode" type="enum:auto_trigger_mode">The choice in force.</arg>
    </evt>
    <cmd name="set_ending_behavior" id="21">
      <comment
        desc="Chooses whether a return finishes on the ground or in the air. A drone that declines repeats its old
          choice, and the command times out."
        support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <expectations>
        <immediate>
          #146-22(ending_behavior: this.ending_behavior)
        </immediate>
      </expectations>
      <arg name="ending_behavior" type="enum:ending_behavior">What to do over home.</arg>
    </cmd>
    <evt name="ending_behavior" id="22">
      <comment
        desc="Whether a return will finish on the ground or in the air. Sent on change, and when the drone declines
          a new choice."
        support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <arg name="ending_behavior" type="enum:ending_behavior">The choice in force.</arg>
    </evt>
    <cmd name="set_ending_hovering_altitude" id="23">
      <comment
        desc="Sets how high the drone waits over home when a return ends in `hovering`."
        support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <expectations>
        <immediate>
          #146-24(current: this.altitude)
        </immediate>
      </expectations>
      <arg name="altitude" type="float">Height over the ground there, not over the take-off point.</arg>
    </cmd>
    <evt name="ending_hovering_altitude" id="24">
      <comment
        desc="How high over the ground the drone waits when a return ends in `hovering`, and the range that can be
          set. Sent on connecting and on change."
        support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <arg name="current" type="float">The value in force.</arg>
      <arg name="min" type="float">The least that can be set.</arg>
      <arg name="max" type="float">The most that can be set.</arg>
    </evt>
    <evt name="info" id="25">
      <comment desc="Why a return could not start now. Sent on connecting and on change." support="091a"/>
      <arg name="missing_inputs" type="bitfield:u32:indicator">
        Every obstacle present; a start is possible only when there is none.
      </arg>
    </evt>
    <evt name="pilot_location" id="26">
      <comment
        desc="The coordinates that the drone takes for the `pilot` home. Sent on connecting and after
          `return_to_home`."
        support="091f;0920;0924;0925"/>
      <arg name="latitude" type="double">North is positive.</arg>
      <arg name="longitude" type="double">East is positive.</arg>
      <arg name="altitude" type="float">Height over the take-off point.</arg>
    </evt>
    <evt name="home_location" id="27">
      <comment
        desc="Where a return would lead now, whatever the kind of home. Sent on connecting and on change."
        support="091f:8.3.0;0920:8.3.0;0924:8.3.0;0925:8.3.0;"/>
      <arg name="latitude" type="double">North is positive.</arg>
      <arg name="longitude" type="double">East is positive.</arg>
      <arg name="altitude" type="float">Height over the take-off point.</arg>
    </evt>
  </msgs>
</feature>
