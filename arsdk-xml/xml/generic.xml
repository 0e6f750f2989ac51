<?xml version="1.0" encoding="UTF-8"?>
<feature name="generic" id="133">
  <enums>
    <enum name="list_flags">
      <value name="First"/>
      <value name="Last"/>
      <value name="Empty"/>
      <value name="Remove"/>
    </enum>
  </enums>
  <msgs>
    <cmd name="custom_cmd" id="1">
      <arg name="service_id" type="u16"/>
      <arg name="msg_num" type="u16"/>
      <arg name="payload" type="binary"/>
    </cmd>
    <cmd name="custom_cmd_non_ack" id="2" buffer="NON_ACK">
      <arg name="service_id" type="u16"/>
      <arg name="msg_num" type="u16"/>
      <arg name="payload" type="binary"/>
    </cmd>
    <evt name="custom_evt" id="3">
      <arg name="service_id" type="u16"/>
      <arg name="msg_num" type="u16"/>
      <arg name="payload" type="binary"/>
    </evt>
    <evt name="custom_evt_non_ack" id="4" buffer="NON_ACK">
      <arg name="service_id" type="u16"/>
      <arg name="msg_num" type="u16"/>
      <arg name="payload" type="binary"/>
    </evt>
  </msgs>
</feature>
