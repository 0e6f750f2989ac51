<?xml version="1.0" encoding="UTF-8"?>
<feature name="flight_plan" id="167">
  <enums>
    <enum name="indicator">
      <value name="drone_gps"/>
      <value name="drone_magneto"/>
      <value name="drone_geofence"/>
      <value name="drone_min_altitude"/>
      <value name="drone_max_altitude"/>
      <value name="drone_flying"/>
      <value name="target_position_accuracy"/>
      <value name="target_image_detection"/>
      <value name="drone_target_distance_min"/>
      <value name="drone_target_distance_max"/>
      <value name="target_horiz_speed"/>
      <value name="target_vert_speed"/>
      <value name="target_altitude_accuracy"/>
      <value name="drone_battery"/>
      <value name="drone_state"/>
      <value name="drone_battery_too_hot"/>
    </enum>
    <enum name="mavlink_type">
      <value name="flightPlan"/>
      <value name="mapMyHouse"/>
      <value name="flightPlanV2"/>
    </enum>
    <enum name="supported_capabilities">
      <value name="start_at"/>
      <value name="start_at_v2"/>
    </enum>
  </enums>
  <msgs>
    <evt name="info" id="1">
      <comment support="091a"/>
      <arg name="missing_inputs" type="bitfield:u32:indicator"/>
    </evt>
    <evt name="waypoint_skipped" id="2">
      <comment support="091a"/>
      <arg name="item" type="u32"/>
    </evt>
    <cmd name="start_at" id="3">
      <comment support="091a"/>
      <expectations>
        <immediate>
          #0-12-0(state: playing, type: this.type)
        </immediate>
      </expectations>
      <arg name="flightplan_id" type="string"/>
      <arg name="custom_id" type="string"/>
      <arg name="type" type="enum:mavlink_type"/>
      <arg name="item" type="u32"/>
    </cmd>
    <evt name="capabilities" id="4">
      <comment support="091a"/>
      <arg name="supported_capabilities" type="bitfield:u16:supported_capabilities"/>
    </evt>
    <evt name="recovery_info" id="5">
      <comment support="091a"/>
      <arg name="flightplan_id" type="string"/>
      <arg name="custom_id" type="string"/>
      <arg name="item" type="u32"/>
      <arg name="running_time" type="u32"/>
      <arg name="resource_id" type="string"/>
    </evt>
    <cmd name="clear_recovery_info" id="6">
      <comment support="091a"/>
      <expectations>
        <immediate>
          #167-5(flightplan_id: , custom_id: , item: 0)
        </immediate>
      </expectations>
    </cmd>
    <cmd name="start_at_v2" id="7">
      <comment support="091a"/>
      <expectations>
        <immediate>
          #0-12-0(state: playing, type: this.type)
        </immediate>
      </expectations>
      <arg name="flightplan_id" type="string"/>
      <arg name="custom_id" type="string"/>
      <arg name="type" type="enum:mavlink_type"/>
      <arg name="item" type="u32"/>
      <arg name="continue_on_disconnect" type="u8"/>
    </cmd>
    <cmd name="pre_config" id="9">
      <comment support="091a"/>
    </cmd>
    <evt name="supported_feature" id="10">
      <comment support="091f:8.4.0;0920:8.4.0;0924:8.4.0;0925:8.4.0"/>
      <arg name="value" type="u8"/>
    </evt>
  </msgs>
</feature>
