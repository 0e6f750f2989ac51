<?xml version="1.0" encoding="UTF-8"?>
<feature name="drone_manager" id="137">
  <enums>
    <enum name="security">
      <value name="none"/>
      <value name="wpa2"/>
    </enum>
    <enum name="connection_state">
      <value name="idle"/>
      <value name="searching"/>
      <value name="connecting"/>
      <value name="connected"/>
      <value name="disconnecting"/>
    </enum>
    <enum name="visible_state">
      <value name="wifi_visible"/>
      <value name="cellular_online"/>
    </enum>
  </enums>
  <msgs>
    <cmd name="discover_drones" id="1">
      <comment support="090f;0913;0915;0918"/>
      <expectations>
        <immediate>
          #137-2
        </immediate>
      </expectations>
    </cmd>
    <evt name="drone_list_item" id="2" type="MAP_ITEM:serial">
      <comment support="090f;0913;0915;0918"/>
      <arg name="serial" type="string"/>
      <arg name="model" type="u16"/>
      <arg name="name" type="string"/>
      <arg name="connection_order" type="u8"/>
      <arg name="active" type="u8"/>
      <arg name="visible" type="bitfield:u8:visible_state"/>
      <arg name="security" type="enum:security"/>
      <arg name="has_saved_key" type="u8"/>
      <arg name="rssi" type="i8"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <cmd name="connect" id="3">
      <comment support="090f;0913;0915;0918"/>
      <expectations>
        <immediate>
          #137-5
        </immediate>
      </expectations>
      <arg name="serial" type="string"/>
      <arg name="key" type="string"/>
    </cmd>
    <cmd name="forget" id="4">
      <comment support="090f;0913;0915;0918"/>
      <expectations>
        <immediate>
          #137-8(serial: this.serial)
        </immediate>
      </expectations>
      <arg name="serial" type="string"/>
    </cmd>
    <evt name="connection_state" id="5">
      <comment support="090f;0913;0915;0918"/>
      <arg name="state" type="enum:connection_state"/>
      <arg name="serial" type="string"/>
      <arg name="model" type="u16"/>
      <arg name="name" type="string"/>
    </evt>
    <evt name="authentication_failed" id="6">
      <comment support="090f;0913;0915;0918"/>
      <arg name="serial" type="string"/>
      <arg name="model" type="u16"/>
      <arg name="name" type="string"/>
    </evt>
    <evt name="connection_refused" id="7">
      <comment support="090f;0913;0915;0918"/>
      <arg name="serial" type="string"/>
      <arg name="model" type="u16"/>
      <arg name="name" type="string"/>
    </evt>
    <evt name="known_drone_item" id="8" type="MAP_ITEM:serial">
      <comment support="090f:1.0.3;0913;0915;0918"/>
      <arg name="serial" type="string"/>
      <arg name="model" type="u16"/>
      <arg name="name" type="string"/>
      <arg name="security" type="enum:security"/>
      <arg name="has_saved_key" type="u8"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
  </msgs>
</feature>
