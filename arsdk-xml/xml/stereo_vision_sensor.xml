<?xml version="1.0" encoding="UTF-8"?>
<feature name="stereo_vision_sensor" id="159">
  <enums>
    <enum name="model">
      <value name="fstcam"/>
    </enum>
    <enum name="feature">
      <value name="calibration"/>
    </enum>
    <enum name="calibration_state">
      <value name="required"/>
      <value name="ok"/>
    </enum>
  </enums>
  <msgs>
    <evt name="capabilities" id="1">
      <comment support="091a"/>
      <arg name="sensor_id" type="u8"/>
      <arg name="model" type="enum:model"/>
      <arg name="supported_features" type="bitfield:u16:feature"/>
    </evt>
    <evt name="calibration_state" id="2">
      <comment support="091a"/>
      <arg name="sensor_id" type="u8"/>
      <arg name="state" type="enum:calibration_state"/>
    </evt>
  </msgs>
</feature>
