<?xml version="1.0" encoding="UTF-8"?>
<feature name="leds" id="154">
  <enums>
    <enum name="switch_state">
      <value name="off"/>
      <value name="on"/>
    </enum>
    <enum name="supported_capabilities">
      <value name="on_off"/>
      <value name="infrared"/>
    </enum>
  </enums>
  <msgs>
    <evt name="capabilities" id="1" deprecated="true">
      <comment support="0914:1.5.0;0919:1.5.0;0920"/>
      <arg name="supported_capabilities" type="bitfield:u16:supported_capabilities"/>
    </evt>
    <cmd name="activate" id="2" deprecated="true">
      <comment support="0914:1.5.0;0919:1.5.0"/>
      <expectations>
        <immediate>
          #154-4
        </immediate>
      </expectations>
    </cmd>
    <cmd name="deactivate" id="3" deprecated="true">
      <comment support="0914:1.5.0;0919:1.5.0"/>
      <expectations>
        <immediate>
          #154-4
        </immediate>
      </expectations>
    </cmd>
    <evt name="switch_state" id="4" deprecated="true">
      <comment support="0914:1.5.0;0919:1.5.0"/>
      <arg name="switch_state" type="enum:switch_state"/>
    </evt>
    <cmd name="set_ir_state" id="5" deprecated="true">
      <comment support="0920"/>
      <expectations>
        <immediate>
          #154-6(led_state: this.led_state)
        </immediate>
      </expectations>
      <arg name="led_state" type="enum:switch_state"/>
    </cmd>
    <evt name="ir_state" id="6" deprecated="true">
      <comment support="0920"/>
      <arg name="led_state" type="enum:switch_state"/>
    </evt>
  </msgs>
</feature>
