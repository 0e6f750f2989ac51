<?xml version="1.0" encoding="UTF-8"?>
<feature name="controller_info" id="140">
  <enums>
    <enum name="source">
      <value name="main"/>
      <value name="auxiliary"/>
    </enum>
    <enum name="supported_command">
      <value name="gps"/>
      <value name="gps_v2"/>
      <value name="barometer_v2"/>
    </enum>
    <enum name="available_data">
      <value name="amsl_altitude"/>
      <value name="wgs84_altitude"/>
      <value name="altitude_accuracy"/>
      <value name="north_velocity"/>
      <value name="east_velocity"/>
      <value name="up_velocity"/>
      <value name="velocity_accuracy"/>
      <value name="number_of_satellites"/>
    </enum>
    <enum name="barometer_available_data">
      <value name="pressure"/>
      <value name="temperature"/>
    </enum>
  </enums>
  <msgs>
    <cmd name="gps" id="1" buffer="NON_ACK">
      <comment support="090c:4.0.0;0914;0919;091a;091b;091e"/>
      <arg name="latitude" type="double"/>
      <arg name="longitude" type="double"/>
      <arg name="altitude" type="float"/>
      <arg name="horizontal_accuracy" type="float"/>
      <arg name="vertical_accuracy" type="float"/>
      <arg name="north_speed" type="float"/>
      <arg name="east_speed" type="float"/>
      <arg name="down_speed" type="float"/>
      <arg name="timestamp" type="double"/>
    </cmd>
    <cmd name="barometer" id="2" buffer="NON_ACK">
      <comment support="090c:4.0.0;0914;0919;091a;091b;091e"/>
      <arg name="pressure" type="float"/>
      <arg name="timestamp" type="double"/>
    </cmd>
    <evt name="validity_from_drone" id="3" buffer="NON_ACK">
      <comment support="0914:1.7.0;0919:1.7.0;091a;091b;091e"/>
      <arg name="is_valid" type="u8"/>
    </evt>
    <evt name="capabilities" id="4">
      <comment support="0914;0919;091a;091b;091e"/>
      <arg name="supported_command" type="bitfield:u8:supported_command"/>
    </evt>
    <cmd name="gps_v2_available_data" id="5">
      <comment support="0914;0919;091a;091b;091e"/>
      <arg name="source" type="enum:source"/>
      <arg name="available_data" type="bitfield:u16:available_data"/>
    </cmd>
    <cmd name="gps_v2" id="6" buffer="NON_ACK">
      <comment support="0914;0919;091a;091b;091e"/>
      <arg name="source" type="enum:source"/>
      <arg name="latitude" type="double"/>
      <arg name="longitude" type="double"/>
      <arg name="amsl_altitude" type="float"/>
      <arg name="wgs84_altitude" type="float"/>
      <arg name="latitude_accuracy" type="float"/>
      <arg name="longitude_accuracy" type="float"/>
      <arg name="altitude_accuracy" type="float"/>
      <arg name="north_velocity" type="float"/>
      <arg name="east_velocity" type="float"/>
      <arg name="up_velocity" type="float"/>
      <arg name="velocity_accuracy" type="float"/>
      <arg name="number_of_satellites" type="u8"/>
      <arg name="timestamp" type="u64"/>
    </cmd>
    <cmd name="magneto_temperature" id="7" buffer="NON_ACK">
      <comment support="0x091a"/>
      <arg name="temp" type="float"/>
    </cmd>
    <cmd name="barometer_v2_available_data" id="8">
      <comment support="0x091a"/>
      <arg name="source" type="enum:source"/>
      <arg name="available_data" type="bitfield:u16:barometer_available_data"/>
    </cmd>
    <cmd name="barometer_v2" id="9" buffer="NON_ACK">
      <comment support="0x091a"/>
      <arg name="source" type="enum:source"/>
      <arg name="pressure" type="float"/>
      <arg name="temperature" type="float"/>
      <arg name="timestamp" type="u64"/>
    </cmd>
  </msgs>
</feature>
