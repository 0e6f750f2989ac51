<?xml version="1.0" encoding="UTF-8"?>
<feature name="poi" id="168">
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
    </enum>
  </enums>
  <msgs>
    <evt name="info" id="1">
      <comment support="091a"/>
      <arg name="missing_inputs" type="bitfield:u32:indicator"/>
    </evt>
  </msgs>
</feature>
