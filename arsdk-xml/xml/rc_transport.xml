<?xml version="1.0" encoding="UTF-8"?>
<feature name="rc_transport" id="156">
  <enums>
    <enum name="transport_layer">
      <value name="wifi"/>
      <value name="microhard"/>
    </enum>
  </enums>
  <msgs>
    <evt name="transport" id="1">
      <arg name="transport" type="enum:transport_layer"/>
    </evt>
    <cmd name="set_transport" id="2">
      <expectations>
        <immediate>
          #156-1(transport: this.transport)
        </immediate>
      </expectations>
      <arg name="transport" type="enum:transport_layer"/>
    </cmd>
    <evt name="capabilities" id="3">
      <arg name="transports" type="bitfield:u8:transport_layer"/>
    </evt>
  </msgs>
</feature>
