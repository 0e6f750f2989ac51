<?xml version="1.0" encoding="UTF-8"?>
<feature name="debug" id="139">
  <enums>
    <enum name="setting_type">
      <value name="BOOL"/>
      <value name="DECIMAL"/>
      <value name="TEXT"/>
    </enum>
    <enum name="setting_mode">
      <value name="READ_ONLY"/>
      <value name="READ_WRITE"/>
    </enum>
  </enums>
  <msgs>
    <cmd name="get_all_settings" id="0"/>
    <cmd name="set_setting" id="1">
      <arg name="id" type="u16"/>
      <arg name="value" type="string"/>
    </cmd>
    <evt name="settings_info" id="2" type="LIST_ITEM">
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
      <arg name="id" type="u16"/>
      <arg name="label" type="string"/>
      <arg name="type" type="enum:setting_type"/>
      <arg name="mode" type="enum:setting_mode"/>
      <arg name="range_min" type="string"/>
      <arg name="range_max" type="string"/>
      <arg name="range_step" type="string"/>
      <arg name="value" type="string"/>
    </evt>
    <evt name="settings_list" id="3">
      <arg name="id" type="u16"/>
      <arg name="value" type="string"/>
    </evt>
    <cmd name="tag" id="4">
      <expectations>
        <immediate>
          #139-5
        </immediate>
      </expectations>
      <arg name="value" type="string"/>
    </cmd>
    <evt name="tag_notify" id="5">
      <arg name="id" type="string"/>
    </evt>
  </msgs>
</feature>
