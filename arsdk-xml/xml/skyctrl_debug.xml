<?xml version="1.0" encoding="UTF-8"?>
<feature name="skyctrl_debug" id="177">
  Developer settings that a SkyController lists by itself, with every value written as text. The `debug` feature does
  the same for a drone.
  <enums>
    <enum name="setting_type">
      How to read the text of a setting's value.
      <value name="BOOL">A switch, written 0 or 1.</value>
      <value name="DECIMAL">A number, which may be negative or fractional.</value>
      <value name="TEXT">Free text, without line breaks.</value>
    </enum>
    <enum name="setting_mode">
      Whether `set_setting` can change a setting.
      <value name="READ_ONLY">It cannot.</value>
      <value name="READ_WRITE">It can.</value>
    </enum>
  </enums>
  <msgs>
    <cmd name="get_all_settings" id="0">
      <comment desc="Asks which developer settings exist; each comes as a `settings_info`."/>
    </cmd>
    <cmd name="set_setting" id="1">
      <comment desc="Writes one developer setting, if its mode allows; `settings_list` reports the change."/>
      <arg name="id" type="u16">The setting's number, as listed in `settings_info`.</arg>
      <arg name="value" type="string">Its value, written as text whatever the type.</arg>
    </cmd>
    <evt name="settings_info" id="2" type="LIST_ITEM">
      <comment desc="One developer setting, with its value and what it accepts, in answer to `get_all_settings`."/>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
      <arg name="id" type="u16">The number to give `set_setting` for it.</arg>
      <arg name="label" type="string">A one-line name to show for it.</arg>
      <arg name="type" type="enum:setting_type">How to read its value.</arg>
      <arg name="mode" type="enum:setting_mode">Whether it can be changed.</arg>
      <arg name="range_min" type="string">The least that a `DECIMAL` can be.</arg>
      <arg name="range_max" type="string">The most that a `DECIMAL` can be.</arg>
      <arg name="range_step" type="string">The increment of a `DECIMAL`.</arg>
      <arg name="value" type="string">Its value, written as text whatever the type.</arg>
    </evt>
    <evt name="settings_list" id="3">
      <comment desc="Despite its name, the new value of a single developer setting; sent on change."/>
      <arg name="id" type="u16">The setting's number, as listed in `settings_info`.</arg>
      <arg name="value" type="string">Its value, written as text whatever the type.</arg>
    </evt>
  </msgs>
</feature>
