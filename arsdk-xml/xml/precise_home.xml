<?xml version="1.0" encoding="UTF-8"?>
<feature name="precise_home" id="151">
  <enums>
    <enum name="mode">
      <value name="disabled"/>
      <value name="standard"/>
    </enum>
    <enum name="state">
      <value name="unavailable"/>
      <value name="available"/>
      <value name="active"/>
    </enum>
  </enums>
  <msgs>
    <evt name="capabilities" id="1">
      <comment support="0914:1.2.0"/>
      <arg name="modes" type="bitfield:u8:mode"/>
    </evt>
    <evt name="mode" id="2">
      <comment support="0914:1.2.0"/>
      <arg name="mode" type="enum:mode"/>
    </evt>
    <cmd name="set_mode" id="3">
      <comment support="0914:1.2.0"/>
      <expectations>
        <immediate>
          #151-2(mode: this.mode)
        </immediate>
      </expectations>
      <arg name="mode" type="enum:mode"/>
    </cmd>
    <evt name="state" id="4">
      <comment support="0914:1.2.0"/>
      <arg name="state" type="enum:state"/>
    </evt>
  </msgs>
</feature>
