<?xml version="1.0" encoding="UTF-8"?>
<feature name="user_storage" id="145">
  <enums>
    <enum name="phy_state">
      <value name="undetected"/>
      <value name="too_small"/>
      <value name="too_slow"/>
      <value name="available"/>
      <value name="usb_mass_storage"/>
    </enum>
    <enum name="fs_state">
      <value name="unknown"/>
      <value name="format_needed"/>
      <value name="formatting"/>
      <value name="ready"/>
      <value name="error"/>
      <value name="password_needed"/>
      <value name="checking"/>
      <value name="external_access_ok"/>
    </enum>
    <enum name="attribute">
      <value name="low_perf"/>
      <value name="encrypted"/>
    </enum>
    <enum name="formatting_result">
      <value name="error"/>
      <value name="denied"/>
      <value name="success"/>
    </enum>
    <enum name="password_result">
      <value name="wrong_password"/>
      <value name="success"/>
      <value name="wrong_usage"/>
    </enum>
    <enum name="feature">
      <value name="format_when_ready_allowed"/>
      <value name="format_result_evt_supported"/>
      <value name="format_progress_evt_supported"/>
      <value name="encryption_supported"/>
    </enum>
    <enum name="formatting_type">
      <value name="full"/>
      <value name="quick"/>
    </enum>
    <enum name="formatting_step">
      <value name="partitioning"/>
      <value name="clearing_data"/>
      <value name="creating_fs"/>
    </enum>
    <enum name="password_usage">
      <value name="record"/>
      <value name="usb"/>
    </enum>
  </enums>
  <msgs>
    <evt name="info" id="1">
      <comment support="0914"/>
      <arg name="name" type="string"/>
      <arg name="capacity" type="u64"/>
    </evt>
    <evt name="monitor" id="2" buffer="NON_ACK">
      <comment support="0914"/>
      <arg name="available_bytes" type="u64"/>
    </evt>
    <evt name="state" id="3">
      <comment support="0914"/>
      <arg name="physical_state" type="enum:phy_state"/>
      <arg name="file_system_state" type="enum:fs_state"/>
      <arg name="attribute" type="bitfield:u8:attribute"/>
      <arg name="monitor_enabled" type="u8"/>
      <arg name="monitor_period" type="u8"/>
    </evt>
    <cmd name="format" id="4">
      <comment support="0914"/>
      <expectations>
        <delayed>
          #145-3(file_system_state: ready)
        </delayed>
      </expectations>
      <arg name="label" type="string"/>
    </cmd>
    <cmd name="start_monitoring" id="5">
      <comment support="0914"/>
      <expectations>
        <immediate>
          #145-2
        </immediate>
      </expectations>
      <arg name="period" type="u8"/>
    </cmd>
    <cmd name="stop_monitoring" id="6">
      <comment support="0914"/>
    </cmd>
    <evt name="format_result" id="7">
      <comment support="0914:1.1.0"/>
      <arg name="result" type="enum:formatting_result"/>
    </evt>
    <evt name="capabilities" id="8">
      <comment support="0914"/>
      <arg name="supported_features" type="bitfield:u16:feature"/>
    </evt>
    <evt name="supported_formatting_types" id="9">
      <comment support="0914:1.3.0"/>
      <arg name="supported_types" type="bitfield:u8:formatting_type"/>
    </evt>
    <cmd name="format_with_type" id="10">
      <comment support="0914:1.3.0"/>
      <expectations>
        <delayed>
          #145-3(file_system_state: ready)
          #145-7(result: success)
          #145-11
        </delayed>
      </expectations>
      <arg name="label" type="string"/>
      <arg name="type" type="enum:formatting_type"/>
    </cmd>
    <evt name="format_progress" id="11">
      <comment support="0914:1.3.0"/>
      <arg name="step" type="enum:formatting_step"/>
      <arg name="percentage" type="u8"/>
    </evt>
    <cmd name="encryption_password" id="12">
      <comment support="0914;0919"/>
      <expectations>
        <immediate>
          #145-14(result: success)
        </immediate>
      </expectations>
      <arg name="password" type="string"/>
      <arg name="type" type="enum:password_usage"/>
    </cmd>
    <cmd name="format_with_encryption" id="13">
      <comment support="0914;0919"/>
      <expectations>
        <delayed>
          #145-3(file_system_state: ready)
          #145-7(result: success)
          #145-11
        </delayed>
      </expectations>
      <arg name="label" type="string"/>
      <arg name="password" type="string"/>
      <arg name="type" type="enum:formatting_type"/>
    </cmd>
    <evt name="decryption" id="14">
      <comment support="0914;0919"/>
      <arg name="result" type="enum:password_result"/>
    </evt>
    <evt name="sdcard_uuid" id="15">
      <comment support="0914;0919"/>
      <arg name="uuid" type="string"/>
    </evt>
  </msgs>
</feature>
