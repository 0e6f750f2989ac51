<?xml version="1.0" encoding="UTF-8"?>
<feature name="piloting_style" id="155">
  <enums>
    <enum name="style">
      <value name="standard"/>
      <value name="camera_operated"/>
    </enum>
  </enums>
  <msgs>
    <evt name="style" id="1">
      <comment support="0914:1.6.0;0919:1.6.0"/>
      <arg name="style" type="enum:style"/>
    </evt>
    <cmd name="set_style" id="2">
      <comment support="0914:1.6.0;0919:1.6.0"/>
      <expectations>
        <immediate>
          #155-1(style: this.style)
        </immediate>
      </expectations>
      <arg name="style" type="enum:style"/>
    </cmd>
    <evt name="capabilities" id="3">
      <comment support="0914:1.6.0;0919:1.6.0"/>
      <arg name="styles" type="bitfield:u8:style"/>
    </evt>
  </msgs>
</feature>
