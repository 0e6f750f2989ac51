<?xml version="1.0" encoding="UTF-8"?>
<feature name="battery" id="149">
  <enums>
    <enum name="alert">
      <value name="power_level"/>
      <value name="too_hot"/>
      <value name="too_cold"/>
      <value name="gauge_too_old"/>
      <value name="authentication_failure"/>
      <value name="lost_comm"/>
    </enum>
    <enum name="alert_level">
      <value name="none"/>
      <value name="warning"/>
      <value name="critical"/>
    </enum>
  </enums>
  <msgs>
    <evt name="alert" id="1" type="MAP_ITEM:alert">
      <comment support="0914;091a"/>
      <arg name="alert" type="enum:alert"/>
      <arg name="level" type="enum:alert_level"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <evt name="health" id="2">
      <comment support="0914;0919;091a"/>
      <arg name="state_of_health" type="u8"/>
    </evt>
    <evt name="voltage" id="3" buffer="NON_ACK">
      <comment support="0914:1.6.2;0919:1.6.2;091a"/>
      <arg name="voltage" type="u16"/>
    </evt>
    <evt name="cycle_count" id="4">
      <comment support="0914;0919;091a"/>
      <arg name="count" type="u32"/>
    </evt>
    <evt name="serial" id="5" deprecated="true">
      <comment support="0914;0919;091a"/>
      <arg name="serial" type="string"/>
    </evt>
    <evt name="description" id="6">
      <comment support="091a"/>
      <arg name="serial" type="string"/>
      <arg name="date" type="string"/>
      <arg name="design" type="u32"/>
      <arg name="cell_count" type="u16"/>
      <arg name="cell_min_voltage" type="u16"/>
      <arg name="cell_max_voltage" type="u16"/>
    </evt>
    <evt name="temperature" id="7" buffer="NON_ACK">
      <comment support="091a"/>
      <arg name="temperature" type="u16"/>
    </evt>
    <evt name="capacity" id="8">
      <comment support="091a"/>
      <arg name="full_charge" type="u32"/>
      <arg name="remaining" type="u32"/>
    </evt>
    <evt name="cell_voltage" id="9" buffer="NON_ACK">
      <comment support="091a"/>
      <arg name="index" type="u16"/>
      <arg name="cell_voltage" type="u16"/>
    </evt>
    <evt name="version" id="10">
      <comment support="091a"/>
      <arg name="hw_revision" type="u16"/>
      <arg name="fw_version" type="string"/>
      <arg name="gauge_version" type="string"/>
      <arg name="usb_version" type="string"/>
    </evt>
    <evt name="reliability" id="11">
      <comment support="091f;0920;0924;0925"/>
      <arg name="is_charge_level_reliable" type="u8"/>
    </evt>
    <evt name="cell_config" id="12">
      <comment support="091f;0920;0924;0925"/>
      <arg name="config" type="string"/>
      <arg name="series" type="u8"/>
      <arg name="parallel" type="u8"/>
    </evt>
  </msgs>
</feature>
