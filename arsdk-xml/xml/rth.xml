<?xml version="1.0" encoding="UTF-8"?>
<feature name="rth" id="146">
  <enums>
    <enum name="home_type">
      <value name="none"/>
      <value name="takeoff"/>
      <value name="followee"/>
      <value name="custom"/>
      <value name="pilot"/>
    </enum>
    <enum name="state">
      <value name="available"/>
      <value name="in_progress"/>
      <value name="unavailable"/>
      <value name="pending"/>
    </enum>
    <enum name="state_reason">
      <value name="user_request"/>
      <value name="connection_lost"/>
      <value name="low_battery"/>
      <value name="finished"/>
      <value name="stopped"/>
      <value name="disabled"/>
      <value name="enabled"/>
      <value name="flightplan"/>
      <value name="blocked"/>
      <value name="icing"/>
      <value name="battery_lost_comm"/>
      <value name="motor_down"/>
      <value name="battery_too_hot"/>
    </enum>
    <enum name="home_reachability">
      <value name="unknown"/>
      <value name="reachable"/>
      <value name="critical"/>
      <value name="not_reachable"/>
    </enum>
    <enum name="auto_trigger_reason">
      <value name="none"/>
      <value name="battery_critical_soon"/>
      <value name="motor_down"/>
    </enum>
    <enum name="auto_trigger_mode">
      <value name="off"/>
      <value name="on"/>
    </enum>
    <enum name="ending_behavior">
      <value name="landing"/>
      <value name="hovering"/>
    </enum>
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
    </enum>
  </enums>
  <msgs>
    <evt name="home_type_capabilities" id="1">
      <comment support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <arg name="values" type="bitfield:u32:home_type"/>
    </evt>
    <evt name="home_type" id="2">
      <comment support="0914;0919;091b:1.3.0"/>
      <arg name="type" type="enum:home_type"/>
    </evt>
    <evt name="preferred_home_type" id="3">
      <comment support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <arg name="type" type="enum:home_type"/>
    </evt>
    <cmd name="set_preferred_home_type" id="4">
      <comment support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <expectations>
        <immediate>
          #146-3(type: this.type)
        </immediate>
      </expectations>
      <arg name="type" type="enum:home_type"/>
    </cmd>
    <evt name="takeoff_location" id="5">
      <comment support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <arg name="latitude" type="double"/>
      <arg name="longitude" type="double"/>
      <arg name="altitude" type="float"/>
      <arg name="fixed_before_takeoff" type="u8"/>
    </evt>
    <cmd name="set_custom_location" id="6">
      <comment support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <expectations>
        <immediate>
          #146-2(type: custom)
          #146-7(latitude: this.latitude, longitude: this.longitude, altitude: this.altitude)
        </immediate>
      </expectations>
      <arg name="latitude" type="double"/>
      <arg name="longitude" type="double"/>
      <arg name="altitude" type="float"/>
    </cmd>
    <evt name="custom_location" id="7">
      <comment support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <arg name="latitude" type="double"/>
      <arg name="longitude" type="double"/>
      <arg name="altitude" type="float"/>
    </evt>
    <evt name="followee_location" id="8">
      <comment support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <arg name="latitude" type="double"/>
      <arg name="longitude" type="double"/>
      <arg name="altitude" type="float"/>
    </evt>
    <cmd name="set_delay" id="9">
      <comment support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <expectations>
        <immediate>
          #146-10(delay: this.delay)
        </immediate>
      </expectations>
      <arg name="delay" type="u16"/>
    </cmd>
    <evt name="delay" id="10">
      <comment support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <arg name="delay" type="u16"/>
      <arg name="min" type="u16"/>
      <arg name="max" type="u16"/>
    </evt>
    <cmd name="return_to_home" id="11">
      <comment support="0914;0919;091b:1.3.0"/>
      <expectations>
        <immediate>
          #146-13(state: in_progress, reason: user_request)
          |#146-13(state: pending, reason: user_request)
        </immediate>
      </expectations>
    </cmd>
    <cmd name="abort" id="12">
      <comment support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <expectations>
        <immediate>
          #146-13(state: available, reason: stopped)
        </immediate>
      </expectations>
    </cmd>
    <evt name="state" id="13">
      <comment support="0914;0919;091b:1.3.0"/>
      <arg name="state" type="enum:state"/>
      <arg name="reason" type="enum:state_reason"/>
    </evt>
    <evt name="home_reachability" id="14">
      <comment support="0914;0919"/>
      <arg name="status" type="enum:home_reachability"/>
    </evt>
    <evt name="rth_auto_trigger" id="15">
      <comment support="0914;0919"/>
      <arg name="reason" type="enum:auto_trigger_reason"/>
      <arg name="delay" type="u32"/>
    </evt>
    <cmd name="cancel_auto_trigger" id="16">
      <comment support="0914;0919"/>
      <expectations>
        <immediate>
          #146-15(reason: none)
        </immediate>
      </expectations>
    </cmd>
    <cmd name="set_min_altitude" id="17">
      <comment support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <expectations>
        <immediate>
          #146-18(current: this.altitude)
        </immediate>
      </expectations>
      <arg name="altitude" type="float"/>
    </cmd>
    <evt name="min_altitude" id="18">
      <comment support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <arg name="current" type="float"/>
      <arg name="min" type="float"/>
      <arg name="max" type="float"/>
    </evt>
    <cmd name="set_auto_trigger_mode" id="19">
      <comment support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <expectations>
        <immediate>
          #146-20(mode: this.mode)
        </immediate>
      </expectations>
      <arg name="mode" type="enum:auto_trigger_mode"/>
    </cmd>
    <evt name="auto_trigger_mode" id="20">
      <comment support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <arg name="mode" type="enum:auto_trigger_mode"/>
    </evt>
    <cmd name="set_ending_behavior" id="21">
      <comment support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <expectations>
        <immediate>
          #146-22(ending_behavior: this.ending_behavior)
        </immediate>
      </expectations>
      <arg name="ending_behavior" type="enum:ending_behavior"/>
    </cmd>
    <evt name="ending_behavior" id="22">
      <comment support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <arg name="ending_behavior" type="enum:ending_behavior"/>
    </evt>
    <cmd name="set_ending_hovering_altitude" id="23">
      <comment support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <expectations>
        <immediate>
          #146-24(current: this.altitude)
        </immediate>
      </expectations>
      <arg name="altitude" type="float"/>
    </cmd>
    <evt name="ending_hovering_altitude" id="24">
      <comment support="0914:1.7.0;0919:1.7.0;091b:1.3.0"/>
      <arg name="current" type="float"/>
      <arg name="min" type="float"/>
      <arg name="max" type="float"/>
    </evt>
    <evt name="info" id="25">
      <comment support="091a"/>
      <arg name="missing_inputs" type="bitfield:u32:indicator"/>
    </evt>
    <evt name="pilot_location" id="26">
      <comment support="091f;0920;0924;0925"/>
      <arg name="latitude" type="double"/>
      <arg name="longitude" type="double"/>
      <arg name="altitude" type="float"/>
    </evt>
    <evt name="home_location" id="27">
      <comment support="091f:8.3.0;0920:8.3.0;0924:8.3.0;0925:8.3.0;"/>
      <arg name="latitude" type="double"/>
      <arg name="longitude" type="double"/>
      <arg name="altitude" type="float"/>
    </evt>
  </msgs>
</feature>
