<?xml version="1.0" encoding="UTF-8"?>
<feature name="rc_transport" id="156">
  Chooses the radio by which a SkyController reaches its drone.
  <enums>
    <enum name="transport_layer">
      The radios that a SkyController may have.
      <value name="wifi">Ordinary Wi-Fi.</value>
      <value name="microhard">A Microhard radio modem.</value>
    </enum>
  </enums>
  <msgs>
    <evt name="transport" id="1">
      <comment desc="Which radio the SkyController is using; sent on connecting and after `set_transport`."/>
      <arg name="transport" type="enum:transport_layer">The one that carries its link to the drone.</arg>
    </evt>
    <cmd name="set_transport" id="2">
      <comment desc="Moves the SkyController's link with the drone to another radio."/>
      <expectations>
        <immediate>
          #156-1(transport: this.transport)
        </immediate>
      </expectations>
      <arg name="transport" type="enum:transport_layer">One of the `transports` in `capabilities`.</arg>
    </cmd>
    <evt name="capabilities" id="3">
      <comment desc="Which radios this SkyController has; sent once, on connecting."/>
      <arg name="transports" type="bitfield:u8:transport_layer">What `set_transport` accepts.</arg>
    </evt>
  </msgs>
</feature>
