<?xml version="1.0" encoding="UTF-8"?>
<feature name="leds" id="154">
  Switches the drone's lights. The protobuf feature `led` replaces all of it.
  <enums>
    <enum name="switch_state">
      The position of a light's switch.
      <value name="off">Kept dark.</value>
      <value name="on">Allowed to shine.</value>
    </enum>
    <enum name="supported_capabilities">
      Which lights can be switched.
      <value name="on_off">The ordinary ones, by `activate` and `deactivate`.</value>
      <value name="infrared">The infrared one, by `set_ir_state`.</value>
    </enum>
  </enums>
  <msgs>
    <evt name="capabilities" id="1" deprecated="true">
      <comment
        desc="Which lights this drone lets you switch; sent once, on connecting. Use `led.Event.State` instead."
        support="0914:1.5.0;0919:1.5.0;0920"/>
      <arg name="supported_capabilities" type="bitfield:u16:supported_capabilities">The switches that it has.</arg>
    </evt>
    <cmd name="activate" id="2" deprecated="true">
      <comment
        desc="Lets the drone show its lights. Use `led.Command.Activate` instead."
        support="0914:1.5.0;0919:1.5.0"/>
      <expectations>
        <immediate>
          #154-4
        </immediate>
      </expectations>
    </cmd>
    <cmd name="deactivate" id="3" deprecated="true">
      <comment
        desc="Keeps the drone's lights dark. Use `led.Command.Activate` instead."
        support="0914:1.5.0;0919:1.5.0"/>
      <expectations>
        <immediate>
          #154-4
        </immediate>
      </expectations>
    </cmd>
    <evt name="switch_state" id="4" deprecated="true">
      <comment
        desc="Whether the drone may show its lights; sent on connecting and on change. Use `led.Event.State`
          instead."
        support="0914:1.5.0;0919:1.5.0"/>
      <arg name="switch_state" type="enum:switch_state">`on` if it may, `off` if they are kept dark.</arg>
    </evt>
    <cmd name="set_ir_state" id="5" deprecated="true">
      <comment desc="Lights or darkens the infrared LED. Use `led.Command.Activate` instead." support="0920"/>
      <expectations>
        <immediate>
          #154-6(led_state: this.led_state)
        </immediate>
      </expectations>
      <arg name="led_state" type="enum:switch_state">`on` for lit, `off` for dark.</arg>
    </cmd>
    <evt name="ir_state" id="6" deprecated="true">
      <comment
        desc="Whether the infrared LED is lit; sent on connecting and on change. Use `led.Event.State` instead."
        support="0920"/>
      <arg name="led_state" type="enum:switch_state">`on` for lit, `off` for dark.</arg>
    </evt>
  </msgs>
</feature>
