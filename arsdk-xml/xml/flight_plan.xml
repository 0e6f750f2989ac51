<?xml version="1.0" encoding="UTF-8"?>
<feature name="flight_plan" id="167">
  Additions to `common.Mavlink`: starting a plan partway through, and learning how far an interrupted one got.
  <enums>
    <enum name="indicator">
      What can keep a flight plan from starting. Other features number these alike, so some values never apply here.
      <value name="drone_gps">No satellite fix.</value>
      <value name="drone_magneto">The compass is uncalibrated or unreliable.</value>
      <value name="drone_geofence">Outside the geofence; unused here.</value>
      <value name="drone_min_altitude">Too near the ground; unused here.</value>
      <value name="drone_max_altitude">Higher than the ceiling; unused here.</value>
      <value name="drone_flying">Not airborne; unused here.</value>
      <value name="target_position_accuracy">A tracked target is poorly located; unused here.</value>
      <value name="target_image_detection">The camera cannot pick out a target; unused here.</value>
      <value name="drone_target_distance_min">A target is too near; unused here.</value>
      <value name="drone_target_distance_max">A target is too distant; unused here.</value>
      <value name="target_horiz_speed">A target travels too fast; unused here.</value>
      <value name="target_vert_speed">A target climbs or sinks too fast; unused here.</value>
      <value name="target_altitude_accuracy">A target's height is poorly known; unused here.</value>
      <value name="drone_battery">Too little charge.</value>
      <value name="drone_state">The drone's present state forbids it.</value>
      <value name="drone_battery_too_hot">The battery is overheating.</value>
    </enum>
    <enum name="mavlink_type">
      The dialects in which a plan can be written.
      <value name="flightPlan">Parrot's original reading of the MAVLink items.</value>
      <value name="mapMyHouse">A plan made by the MapMyHouse app.</value>
      <value name="flightPlanV2">The later reading, closer to standard MAVLink.</value>
    </enum>
    <enum name="supported_capabilities">
      The optional commands that a drone may have.
      <value name="start_at">It takes `start_at`.</value>
      <value name="start_at_v2">It takes `start_at_v2`.</value>
    </enum>
  </enums>
  <msgs>
    <evt name="info" id="1">
      <comment desc="Why a plan could not start now. Sent on connecting and on change." support="091a"/>
      <arg name="missing_inputs" type="bitfield:u32:indicator">
        Every obstacle present; a start is possible only when there is none.
      </arg>
    </evt>
    <evt name="waypoint_skipped" id="2">
      <comment
        desc="Says that the drone gave up on a waypoint that it could not get to, and carried on with the plan."
        support="091a"/>
      <arg name="item" type="u32">The waypoint's position among all the file's items.</arg>
    </evt>
    <cmd name="start_at" id="3">
      <comment
        desc="Flies an uploaded plan from a chosen item on, as when resuming from `recovery_info`. Success means
          that it has begun; on a refusal, `common.MavlinkState.MavlinkFilePlayingStateChanged` says `stopped`."
        support="091a"/>
      <expectations>
        <immediate>
          #0-12-0(state: playing, type: this.type)
        </immediate>
      </expectations>
      <arg name="flightplan_id" type="string">The id that the plan's upload returned.</arg>
      <arg name="custom_id" type="string">
        A name of your own for events to call the plan by; leave it empty to keep its id.
      </arg>
      <arg name="type" type="enum:mavlink_type">The dialect of the file.</arg>
      <arg name="item" type="u32">The first item to carry out, counting from 0.</arg>
    </cmd>
    <evt name="capabilities" id="4">
      <comment desc="Which ways of starting partway through this drone has; sent only on connecting." support="091a"/>
      <arg name="supported_capabilities" type="bitfield:u16:supported_capabilities">
        The commands that it understands.
      </arg>
    </evt>
    <evt name="recovery_info" id="5">
      <comment
        desc="How far the latest plan got, so that `start_at` can resume it. Sent on connecting, when a plan stops,
          and after `clear_recovery_info`."
        support="091a"/>
      <arg name="flightplan_id" type="string">The id that the plan's upload returned.</arg>
      <arg name="custom_id" type="string">The name that it was started under.</arg>
      <arg name="item" type="u32">The last item that was carried out.</arg>
      <arg name="running_time" type="u32">How long the plan has been running, if it still is.</arg>
      <arg name="resource_id" type="string">The first file of the plan's latest photo or recording.</arg>
    </evt>
    <cmd name="clear_recovery_info" id="6">
      <comment
        desc="Has the drone forget how far the latest plan got; `recovery_info` comes back blank."
        support="091a"/>
      <expectations>
        <immediate>
          #167-5(flightplan_id: , custom_id: , item: 0)
        </immediate>
      </expectations>
    </cmd>
    <cmd name="start_at_v2" id="7">
      <comment desc="As `start_at`, and also decides what happens to the plan if the link drops." support="091a"/>
      <expectations>
        <immediate>
          #0-12-0(state: playing, type: this.type)
        </immediate>
      </expectations>
      <arg name="flightplan_id" type="string">The id that the plan's upload returned.</arg>
      <arg name="custom_id" type="string">
        A name of your own for events to call the plan by; leave it empty to keep its id.
      </arg>
      <arg name="type" type="enum:mavlink_type">The dialect of the file.</arg>
      <arg name="item" type="u32">The first item to carry out, counting from 0.</arg>
      <arg name="continue_on_disconnect" type="u8">1 flies on without a link; 0 returns home.</arg>
    </cmd>
    <cmd name="pre_config" id="9">
      <comment desc="Has the drone get ready for a flight plan that is about to be started." support="091a"/>
    </cmd>
    <evt name="supported_feature" id="10">
      <comment
        desc="Whether this drone can fly plans at all, as opposed to right now; sent on connecting."
        support="091f:8.4.0;0920:8.4.0;0924:8.4.0;0925:8.4.0"/>
      <arg name="value" type="u8">1 when it can, else 0.</arg>
    </evt>
  </msgs>
</feature>
