<?xml version="1.0" encoding="UTF-8"?>
<feature name="move" id="170">
  <enums>
    <enum name="orientation_mode">
      <value name="none"/>
      <value name="to_target"/>
      <value name="heading_start"/>
      <value name="heading_during"/>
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
    <cmd name="extended_move_to" id="1">
      <comment support="0914:1.7.0;0919:1.7.0"/>
      <expectations>
        <immediate>
          #1-4-12(latitude: this.latitude, longitude: this.longitude, altitude: this.altitude, orientation_mode: this.orientation_mode, status: RUNNING)
        </immediate>
      </expectations>
      <arg name="latitude" type="double"/>
      <arg name="longitude" type="double"/>
      <arg name="altitude" type="double"/>
      <arg name="orientation_mode" type="enum:orientation_mode"/>
      <arg name="heading" type="float"/>
      <arg name="max_horizontal_speed" type="float"/>
      <arg name="max_vertical_speed" type="float"/>
      <arg name="max_yaw_rotation_speed" type="float"/>
    </cmd>
    <cmd name="extended_move_by" id="2">
      <comment support="0914:1.7.0;0919:1.7.0"/>
      <expectations>
        <immediate>
          #1-34-0
        </immediate>
      </expectations>
      <arg name="d_x" type="float"/>
      <arg name="d_y" type="float"/>
      <arg name="d_z" type="float"/>
      <arg name="d_psi" type="float"/>
      <arg name="max_horizontal_speed" type="float"/>
      <arg name="max_vertical_speed" type="float"/>
      <arg name="max_yaw_rotation_speed" type="float"/>
    </cmd>
    <evt name="info" id="3">
      <comment support="091a"/>
      <arg name="missing_inputs" type="bitfield:u32:indicator"/>
    </evt>
  </msgs>
</feature>
