<?xml version="1.0" encoding="UTF-8"?>
<feature name="auto_look_at" id="163">
  <enums>
    <enum name="mode">
      <value name="none"/>
      <value name="target"/>
      <value name="pilot"/>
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
    <enum name="behavior">
      <value name="idle"/>
      <value name="look_at"/>
    </enum>
  </enums>
  <msgs>
    <evt name="info" id="1" type="MAP_ITEM:mode">
      <comment support="091a"/>
      <arg name="mode" type="enum:mode"/>
      <arg name="missing_inputs" type="bitfield:u32:indicator"/>
      <arg name="improvements" type="bitfield:u32:indicator"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <cmd name="start" id="2">
      <comment support="091a"/>
      <expectations>
        <immediate>
          #163-4(mode: this.mode, behavior: look_at)
        </immediate>
      </expectations>
      <arg name="mode" type="enum:mode"/>
    </cmd>
    <cmd name="stop" id="3">
      <comment support="091a"/>
      <expectations>
        <immediate>
          #163-4(mode: none, behavior: idle)
        </immediate>
      </expectations>
    </cmd>
    <evt name="state" id="4">
      <comment support="091a"/>
      <arg name="mode" type="enum:mode"/>
      <arg name="behavior" type="enum:behavior"/>
    </evt>
  </msgs>
</feature>
