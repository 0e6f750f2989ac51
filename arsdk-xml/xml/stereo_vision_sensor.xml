<?xml version="1.0" encoding="UTF-8"?>
<feature name="stereo_vision_sensor" id="159">
  The camera pair with which the drone perceives depth.
  <enums>
    <enum name="model">
      Which stereo pair a sensor is.
      <value name="fstcam">The main, forward one; a drone has at most one.</value>
    </enum>
    <enum name="feature">
      What a stereo sensor may offer.
      <value name="calibration">It can be calibrated.</value>
    </enum>
    <enum name="calibration_state">
      Whether a stereo sensor needs calibrating.
      <value name="required">It does.</value>
      <value name="ok">It does not.</value>
    </enum>
  </enums>
  <msgs>
    <evt name="capabilities" id="1">
      <comment desc="Announces a stereo sensor; sent once, on connecting." support="091a"/>
      <arg name="sensor_id" type="u8">
        Identifies this sensor in `calibration_state`. It is fixed for a drone model, and 0 is the main sensor.
      </arg>
      <arg name="model" type="enum:model">Which pair it is.</arg>
      <arg name="supported_features" type="bitfield:u16:feature">What it offers.</arg>
    </evt>
    <evt name="calibration_state" id="2">
      <comment desc="Whether the stereo cameras need calibrating; sent on connecting and on change." support="091a"/>
      <arg name="sensor_id" type="u8">Which sensor, as listed by `capabilities`; 0 is the main one.</arg>
      <arg name="state" type="enum:calibration_state">Needed or done.</arg>
    </evt>
  </msgs>
</feature>
