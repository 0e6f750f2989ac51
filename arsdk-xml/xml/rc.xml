<?xml version="1.0" encoding="UTF-8"?>
<feature name="rc" id="136">
  Sets up a hobby radio transmitter that flies the drone through a receiver on board.
  <enums>
    <enum name="receiver_state">
      Whether the receiver hears a transmitter.
      <value name="connected">It does.</value>
      <value name="disconnected">It does not.</value>
    </enum>
    <enum name="channel_action">
      What a radio channel controls.
      <value name="invalid">Nothing.</value>
      <value name="roll">Banking.</value>
      <value name="pitch">Nose up and down.</value>
      <value name="yaw">Turning left and right.</value>
      <value name="gaz">Power, or climb and descent.</value>
      <value name="takeoff_land">Leaving the ground and landing.</value>
      <value name="emergency">The emergency stop.</value>
      <value name="return_home">Flying back home.</value>
      <value name="piloting_mode">
        The choice of automatic flight, assisted flight by radio, or direct control of the servos.
      </value>
      <value name="take_control">Making the transmitter the one in command.</value>
    </enum>
    <enum name="calibration_type">
      What a calibration measures.
      <value name="none">Nothing: none is under way.</value>
      <value name="neutral">The resting position of every channel.</value>
      <value name="min_max">The two ends of one channel's travel.</value>
    </enum>
    <enum name="channel_type">
      The kind of control behind a radio channel.
      <value name="invalid">None that is known.</value>
      <value name="signed_axis">A stick that goes both ways from zero.</value>
      <value name="unsigned_axis">A lever that goes one way from zero.</value>
      <value name="monostable_button">A button that springs back.</value>
      <value name="bistable_button">A two-position switch.</value>
      <value name="tristate_button">A three-position switch.</value>
      <value name="rotary_button">A knob.</value>
    </enum>
  </enums>
  <msgs>
    <evt name="receiver_state" id="1">
      <comment desc="Whether the on-board receiver hears a transmitter, and whether the drone obeys it."/>
      <arg name="state" type="enum:receiver_state">Whether there is a radio link.</arg>
      <arg name="protocol" type="string">Name of the signalling that the radio speaks.</arg>
      <arg name="enabled" type="u8">1 if the drone obeys the receiver, 0 if it ignores it.</arg>
    </evt>
    <cmd name="monitor_channels" id="2">
      <comment desc="Starts or stops a running report of every channel, as `channel_value` events."/>
      <arg name="enable" type="u8">1 starts it, 0 stops it.</arg>
    </cmd>
    <evt name="channels_monitor_state" id="3">
      <comment desc="Whether the report that `monitor_channels` asks for is running."/>
      <arg name="state" type="u8">1 if it is, 0 if not.</arg>
    </evt>
    <evt name="channel_value" id="4" type="MAP_ITEM:id">
      <comment desc="The live reading of one radio channel; sent at intervals while `monitor_channels` is on."/>
      <arg name="id" type="u8">The channel's number on the radio.</arg>
      <arg name="action" type="enum:channel_action">What it controls.</arg>
      <arg name="value" type="i16">Its reading, on a scale that the protocol does not state.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <evt name="calibration_state" id="5">
      <comment desc="Which calibrations are needed, done and under way."/>
      <arg name="calibration_type" type="enum:calibration_type">The one under way, else `none`.</arg>
      <arg name="channel_action" type="enum:channel_action">
        The control being measured; meaningful only during `min_max`.
      </arg>
      <arg name="required" type="bitfield:u32:channel_action">
        The controls that must be calibrated, on top of the resting positions.
      </arg>
      <arg name="calibrated" type="bitfield:u32:channel_action">The controls that have been.</arg>
      <arg name="neutral_calibrated" type="u8">1 once the resting positions are known, 0 until then.</arg>
    </evt>
    <cmd name="start_calibration" id="6">
      <comment
        desc="Begins measuring the transmitter's resting positions, or one control's travel; follow it in
          `calibration_state`."/>
      <arg name="calibration_type" type="enum:calibration_type">Which of the two to measure.</arg>
      <arg name="channel_action" type="enum:channel_action">The control to measure; counts only for `min_max`.</arg>
      <arg name="channel_type" type="enum:channel_type">
        What kind of stick or switch that is; counts only for `min_max`.
      </arg>
    </cmd>
    <cmd name="invert_channel" id="8">
      <comment desc="Reverses the direction of one control."/>
      <arg name="action" type="enum:channel_action">The control concerned.</arg>
      <arg name="flag" type="u8">1 for reversed, 0 for normal.</arg>
    </cmd>
    <cmd name="abort_calibration" id="9">
      <comment desc="Breaks off the measurement that `start_calibration` began."/>
    </cmd>
    <cmd name="reset_calibration" id="10">
      <comment desc="Discards what was measured of the transmitter, in favour of the defaults."/>
    </cmd>
    <cmd name="enable_receiver" id="11">
      <comment desc="Decides whether the drone obeys its radio receiver."/>
      <arg name="enable" type="u8">1 to obey it, 0 to ignore it.</arg>
    </cmd>
    <evt name="channel_action_item" id="12" type="MAP_ITEM:action">
      <comment
        desc="One thing that a radio channel can control on this drone, and how it is set up. The items have no list
          flags, so nothing marks the last."/>
      <arg name="action" type="enum:channel_action">The control that this item is about.</arg>
      <arg name="supported_type" type="bitfield:u32:channel_type">
        The kinds of stick or switch that can serve for it.
      </arg>
      <arg name="calibrated_type" type="enum:channel_type">
        The kind that it was calibrated with; `invalid` before that.
      </arg>
      <arg name="inverted" type="u8">1 for reversed, 0 for normal.</arg>
    </evt>
  </msgs>
</feature>
