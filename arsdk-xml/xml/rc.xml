<?xml version="1.0" encoding="UTF-8"?>
<feature name="rc" id="136">
  <enums>
    <enum name="receiver_state">
      <value name="connected"/>
      <value name="disconnected"/>
    </enum>
    <enum name="channel_action">
      <value name="invalid"/>
      <value name="roll"/>
      <value name="pitch"/>
      <value name="yaw"/>
      <value name="gaz"/>
      <value name="takeoff_land"/>
      <value name="emergency"/>
      <value name="return_home"/>
      <value name="piloting_mode"/>
      <value name="take_control"/>
    </enum>
    <enum name="calibration_type">
      <value name="none"/>
      <value name="neutral"/>
      <value name="min_max"/>
    </enum>
    <enum name="channel_type">
      <value name="invalid"/>
      <value name="signed_axis"/>
      <value name="unsigned_axis"/>
      <value name="monostable_button"/>
      <value name="bistable_button"/>
      <value name="tristate_button"/>
      <value name="rotary_button"/>
    </enum>
  </enums>
  <msgs>
    <evt name="receiver_state" id="1">
      <arg name="state" type="enum:receiver_state"/>
      <arg name="protocol" type="string"/>
      <arg name="enabled" type="u8"/>
    </evt>
    <cmd name="monitor_channels" id="2">
      <arg name="enable" type="u8"/>
    </cmd>
    <evt name="channels_monitor_state" id="3">
      <arg name="state" type="u8"/>
    </evt>
    <evt name="channel_value" id="4" type="MAP_ITEM:id">
      <arg name="id" type="u8"/>
      <arg name="action" type="enum:channel_action"/>
      <arg name="value" type="i16"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <evt name="calibration_state" id="5">
      <arg name="calibration_type" type="enum:calibration_type"/>
      <arg name="channel_action" type="enum:channel_action"/>
      <arg name="required" type="bitfield:u32:channel_action"/>
      <arg name="calibrated" type="bitfield:u32:channel_action"/>
      <arg name="neutral_calibrated" type="u8"/>
    </evt>
    <cmd name="start_calibration" id="6">
      <arg name="calibration_type" type="enum:calibration_type"/>
      <arg name="channel_action" type="enum:channel_action"/>
      <arg name="channel_type" type="enum:channel_type"/>
    </cmd>
    <cmd name="invert_channel" id="8">
      <arg name="action" type="enum:channel_action"/>
      <arg name="flag" type="u8"/>
    </cmd>
    <cmd name="abort_calibration" id="9"/>
    <cmd name="reset_calibration" id="10"/>
    <cmd name="enable_receiver" id="11">
      <arg name="enable" type="u8"/>
    </cmd>
    <evt name="channel_action_item" id="12" type="MAP_ITEM:action">
      <arg name="action" type="enum:channel_action"/>
      <arg name="supported_type" type="bitfield:u32:channel_type"/>
      <arg name="calibrated_type" type="enum:channel_type"/>
      <arg name="inverted" type="u8"/>
    </evt>
  </msgs>
</feature>
