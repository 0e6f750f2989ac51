<?xml version="1.0" encoding="UTF-8"?>
<feature name="mission" id="165">
  <enums>
    <enum name="state">
      <value name="unavailable"/>
      <value name="unloaded"/>
      <value name="idle"/>
      <value name="active"/>
    </enum>
    <enum name="unavailability_reason">
      <value name="none"/>
      <value name="broken"/>
      <value name="load_failed"/>
    </enum>
  </enums>
  <msgs>
    <evt name="capabilities" id="1" type="MAP_ITEM:uid">
      <comment support="091a"/>
      <arg name="uid" type="string"/>
      <arg name="name" type="string"/>
      <arg name="desc" type="string"/>
      <arg name="version" type="string"/>
      <arg name="recipient_id" type="u16"/>
      <arg name="target_model_id" type="u16"/>
      <arg name="target_min_version" type="string"/>
      <arg name="target_max_version" type="string"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <evt name="state" id="2">
      <comment support="091a"/>
      <arg name="uid" type="string"/>
      <arg name="state" type="enum:state"/>
      <arg name="unavailability_reason" type="enum:unavailability_reason"/>
    </evt>
    <cmd name="load" id="3">
      <comment support="091a"/>
      <expectations>
        <immediate>
          #165-2(uid: this.uid, state: idle)
        </immediate>
      </expectations>
      <arg name="uid" type="string"/>
    </cmd>
    <cmd name="activate" id="4">
      <comment support="091a"/>
      <expectations>
        <immediate>
          #165-2(uid: this.uid, state: active)
        </immediate>
      </expectations>
      <arg name="uid" type="string"/>
    </cmd>
    <cmd name="unload" id="5">
      <comment support="091a"/>
      <expectations>
        <immediate>
          #165-2(uid: this.uid, state: unloaded)
        </immediate>
      </expectations>
      <arg name="uid" type="string"/>
    </cmd>
    <cmd name="custom_cmd" id="6">
      <comment support="091a"/>
      <arg name="recipient_id" type="u16"/>
      <arg name="service_id" type="u16"/>
      <arg name="msg_num" type="u16"/>
      <arg name="payload" type="binary"/>
    </cmd>
    <evt name="custom_evt" id="7">
      <comment support="091a"/>
      <arg name="recipient_id" type="u16"/>
      <arg name="service_id" type="u16"/>
      <arg name="msg_num" type="u16"/>
      <arg name="payload" type="binary"/>
    </evt>
    <evt name="suggested_activation" id="8">
      <comment support="091a"/>
      <arg name="uid" type="string"/>
    </evt>
    <cmd name="custom_msg_enable" id="9">
      <comment support="091a"/>
    </cmd>
    <cmd name="custom_msg_disable" id="10">
      <comment support="091a"/>
    </cmd>
  </msgs>
</feature>
