<?xml version="1.0" encoding="UTF-8"?>
<feature name="obstacle_avoidance" id="172">
  <enums>
    <enum name="mode">
      <value name="disabled"/>
      <value name="standard"/>
    </enum>
    <enum name="state">
      <value name="inactive"/>
      <value name="active"/>
      <value name="degraded"/>
    </enum>
    <enum name="availability">
      <value name="unavailable"/>
      <value name="available"/>
      <value name="degraded"/>
    </enum>
    <enum name="alert">
      <value name="high_deviation"/>
      <value name="stuck"/>
      <value name="stereo_failure"/>
      <value name="stereo_lens_failure"/>
      <value name="gimbal_failure"/>
      <value name="too_dark"/>
      <value name="estimation_unreliable"/>
      <value name="calibration_failure"/>
      <value name="poor_gps"/>
      <value name="strong_wind"/>
      <value name="computational_error"/>
      <value name="blind_motion_direction"/>
      <value name="freeze"/>
      <value name="stereo_unavailable"/>
    </enum>
  </enums>
  <msgs>
    <cmd name="set_mode" id="1">
      <comment support="091a"/>
      <expectations>
        <immediate>
          #172-2(mode: this.mode)
        </immediate>
      </expectations>
      <arg name="mode" type="enum:mode"/>
    </cmd>
    <evt name="status" id="2">
      <comment support="091a"/>
      <arg name="mode" type="enum:mode"/>
      <arg name="state" type="enum:state"/>
      <arg name="availability" type="enum:availability"/>
    </evt>
    <evt name="alerts" id="3">
      <comment support="091a"/>
      <arg name="alerts" type="bitfield:u16:alert"/>
    </evt>
    <evt name="alert_timer" id="4">
      <comment support="091a"/>
      <arg name="alert" type="enum:alert"/>
      <arg name="timer" type="u32"/>
    </evt>
  </msgs>
</feature>
