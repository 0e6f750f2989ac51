<?xml version="1.0" encoding="UTF-8"?>
<feature name="alarms" id="175">
  <enums>
    <enum name="type">
      <value name="user_emergency"/>
      <value name="motor_cutout"/>
      <value name="drone_inclination_too_high"/>
      <value name="magneto_perturbation"/>
      <value name="magneto_low_earth_field"/>
      <value name="horizontal_geofence_reached"/>
      <value name="vertical_geofence_reached"/>
      <value name="freefall_detected"/>
      <value name="fstcam_decalibrated"/>
      <value name="dri_failing"/>
      <value name="video_dsp_fault"/>
      <value name="pitot_defective"/>
      <value name="autopilot_internal_error"/>
      <value name="external_autopilot_error"/>
    </enum>
    <enum name="takeoff_checklist_type">
      <value name="update_ongoing"/>
      <value name="gyro"/>
      <value name="magneto"/>
      <value name="baro"/>
      <value name="gps"/>
      <value name="ultrasound"/>
      <value name="vcam"/>
      <value name="vertical_tof"/>
      <value name="cellular_flashing"/>
      <value name="drone_inclination_too_high"/>
      <value name="battery_critical"/>
      <value name="battery_identification"/>
      <value name="battery_is_connected"/>
      <value name="battery_is_too_hot"/>
      <value name="battery_is_too_cold"/>
      <value name="battery_old_fw"/>
      <value name="magneto_calibration"/>
      <value name="battery_lost_comm"/>
      <value name="dri"/>
      <value name="motor_down"/>
      <value name="no_smartbattery"/>
      <value name="takeoff_forbidden_by_battery"/>
      <value name="autopilot_configuration"/>
      <value name="pitot"/>
      <value name="autopilot_unavailable"/>
    </enum>
    <enum name="state">
      <value name="off"/>
      <value name="on"/>
    </enum>
  </enums>
  <msgs>
    <evt name="alarms" id="1" type="MAP_ITEM:type">
      <comment support="0914;0919;091b;091e;091a"/>
      <arg name="type" type="enum:type"/>
      <arg name="state" type="enum:state"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <evt name="takeoff_checklist" id="2" type="MAP_ITEM:check">
      <comment support="0914;0919;091b;091e;091a"/>
      <arg name="check" type="enum:takeoff_checklist_type"/>
      <arg name="state" type="enum:state"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
  </msgs>
</feature>
