<?xml version="1.0" encoding="UTF-8"?>
<feature name="precise_home" id="151">
  Helps the drone to touch down accurately on its home point.
  <enums>
    <enum name="mode">
      Whether accurate landing is wanted.
      <value name="disabled">Switched off.</value>
      <value name="standard">Switched on.</value>
    </enum>
    <enum name="state">
      Whether a landing would be an accurate one.
      <value name="unavailable">A landing now would be an ordinary one.</value>
      <value name="available">A landing now would be accurate.</value>
      <value name="active">An accurate landing is under way.</value>
    </enum>
  </enums>
  <msgs>
    <evt name="capabilities" id="1">
      <comment desc="Whether this drone offers accurate landing; sent once, on connecting." support="0914:1.2.0"/>
      <arg name="modes" type="bitfield:u8:mode">What `set_mode` accepts.</arg>
    </evt>
    <evt name="mode" id="2">
      <comment
        desc="Whether accurate landing is switched on; sent on connecting and after `set_mode`."
        support="0914:1.2.0"/>
      <arg name="mode" type="enum:mode">`standard` for on, `disabled` for off.</arg>
    </evt>
    <cmd name="set_mode" id="3">
      <comment
        desc="Switches accurate landing on or off. Whether it can be used at a given moment is told by `state`."
        support="0914:1.2.0"/>
      <expectations>
        <immediate>
          #151-2(mode: this.mode)
        </immediate>
      </expectations>
      <arg name="mode" type="enum:mode">`standard` for on, `disabled` for off.</arg>
    </cmd>
    <evt name="state" id="4">
      <comment
        desc="Whether accurate landing can be counted on at this moment; sent on connecting and on change."
        support="0914:1.2.0"/>
      <arg name="state" type="enum:state">Impossible, possible or under way.</arg>
    </evt>
  </msgs>
</feature>
