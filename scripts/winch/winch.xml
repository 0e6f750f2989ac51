<?xml version="1.0" encoding="UTF-8"?>
<feature id="200" name="winch">
  A winch under the drone.
  <enums>
    <enum name="state">
      <value name="stowed">The hook is up.</value>
      <value name="lowered">The hook is out.</value>
    </enum>
  </enums>
  <msgs>
    <cmd name="lower" id="1">
      <comment desc="Lets the line out. Keep the tilt under 5°." />
      <expectations>
        <delayed>#200-2(state: lowered, length: this.length)</delayed>
      </expectations>
      <arg name="length" type="float">How much line, in metres.</arg>
    </cmd>
    <evt name="state" id="2">
      <arg name="state" type="enum:state" />
      <arg name="length" type="float">How much line is out, in metres.</arg>
    </evt>
    <cmd name="stow" id="3">
      <comment desc="Winds the line in." />
      <expectations>
        <delayed>#200-2(state: stowed)</delayed>
      </expectations>
    </cmd>
    <cmd name="set_speed" id="4">
      <arg name="speed" type="float">In metres a second.</arg>
    </cmd>
    <evt name="speed" id="5">
      <arg name="current" type="float">In metres a second.</arg>
      <arg name="min" type="float" />
      <arg name="max" type="float" />
    </evt>
  </msgs>
</feature>
