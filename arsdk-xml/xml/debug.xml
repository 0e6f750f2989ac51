<?xml version="1.0" encoding="UTF-8"?>
<feature name="debug" id="139">
  Developer settings that the firmware describes at run time, and markers for its logs.
  <enums>
    <enum name="setting_type">
      How to read a setting's value, which always travels as text.
      <value name="BOOL">"0" or "1".</value>
      <value name="DECIMAL">A number, perhaps negative or fractional.</value>
      <value name="TEXT">Free text, without line breaks.</value>
    </enum>
    <enum name="setting_mode">
      Whether `set_setting` may change a setting.
      <value name="READ_ONLY">It may not.</value>
      <value name="READ_WRITE">It may.</value>
    </enum>
  </enums>
  <msgs>
    <cmd name="get_all_settings" id="0">
      <comment desc="Asks what developer settings there are; each comes back as a `settings_info` item."/>
    </cmd>
    <cmd name="set_setting" id="1">
      <comment desc="Writes a developer setting that is `READ_WRITE`. The change is reported by `settings_list`."/>
      <arg name="id" type="u16">Which setting, as listed by `settings_info`.</arg>
      <arg name="value" type="string">Its new content, written as text whatever its type.</arg>
    </cmd>
    <evt name="settings_info" id="2" type="LIST_ITEM">
      <comment
        desc="One developer setting, with what is needed to show and edit it; the list answers `get_all_settings`."/>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
      <arg name="id" type="u16">Identifies it in `set_setting` and `settings_list`.</arg>
      <arg name="label" type="string">A one-line caption for people to read.</arg>
      <arg name="type" type="enum:setting_type">How to read `value`.</arg>
      <arg name="mode" type="enum:setting_mode">Whether it can be written.</arg>
      <arg name="range_min" type="string">For `DECIMAL`, the least it may be, as text.</arg>
      <arg name="range_max" type="string">For `DECIMAL`, the most it may be, as text.</arg>
      <arg name="range_step" type="string">For `DECIMAL`, the gap between allowed values, as text.</arg>
      <arg name="value" type="string">What it holds now, as text.</arg>
    </evt>
    <evt name="settings_list" id="3">
      <comment desc="One developer setting has a new value. Despite the name, this is no list: see `settings_info`."/>
      <arg name="id" type="u16">Which setting, as listed by `settings_info`.</arg>
      <arg name="value" type="string">Its new content, written as text whatever its type.</arg>
    </evt>
    <cmd name="tag" id="4">
      <comment desc="Drops a marker into the logs of both drone and remote control, to find this moment again later."/>
      <expectations>
        <immediate>
          #139-5
        </immediate>
      </expectations>
      <arg name="value" type="string">The marker's text, without line breaks.</arg>
    </cmd>
    <evt name="tag_notify" id="5">
      <comment desc="Confirms that a marker reached the drone."/>
      <arg name="id" type="string">The identifier that the drone gave it.</arg>
    </evt>
  </msgs>
</feature>
