<?xml version="1.0" encoding="UTF-8"?>
<feature name="alarms" id="175">
  Faults that the drone has noticed, and the checks that can block a take-off.
  <enums>
    <enum name="type">
      The conditions that raise an alarm.
      <value name="user_emergency">An emergency stop was commanded.</value>
      <value name="motor_cutout">The motors have cut out.</value>
      <value name="drone_inclination_too_high">The airframe is tilted too far.</value>
      <value name="magneto_perturbation">Something magnetic nearby is upsetting the compass.</value>
      <value name="magneto_low_earth_field">The Earth's field here is too faint for the compass.</value>
      <value name="horizontal_geofence_reached">At the edge of the geofence.</value>
      <value name="vertical_geofence_reached">At the ceiling of the geofence.</value>
      <value name="freefall_detected">The drone is falling.</value>
      <value name="fstcam_decalibrated">The stereo camera needs calibrating again.</value>
      <value name="dri_failing">Remote identification has stopped working.</value>
      <value name="video_dsp_fault">The video processor is out of action.</value>
      <value name="pitot_defective">The airspeed sensor has failed.</value>
      <value name="autopilot_internal_error">A fault inside the flight controller.</value>
      <value name="external_autopilot_error">A fault reported by an outside flight controller.</value>
    </enum>
    <enum name="takeoff_checklist_type">
      The things that can block a take-off.
      <value name="update_ongoing">New firmware is being installed.</value>
      <value name="gyro">A problem with the gyroscopes.</value>
      <value name="magneto">A problem with the compass.</value>
      <value name="baro">A problem with the air-pressure altimeter.</value>
      <value name="gps">A problem with satellite positioning.</value>
      <value name="ultrasound">A problem with the sonar.</value>
      <value name="vcam">A problem with the downward camera.</value>
      <value name="vertical_tof">A problem with the downward rangefinder.</value>
      <value name="cellular_flashing">The mobile modem is being reprogrammed.</value>
      <value name="drone_inclination_too_high">The drone is not level enough.</value>
      <value name="battery_critical">Too little charge.</value>
      <value name="battery_identification">The battery is not recognised.</value>
      <value name="battery_is_connected">The battery is plugged into USB.</value>
      <value name="battery_is_too_hot">The battery is overheating.</value>
      <value name="battery_is_too_cold">The battery is below its working temperature.</value>
      <value name="battery_old_fw">The battery needs newer firmware.</value>
      <value name="magneto_calibration">The compass needs calibrating.</value>
      <value name="battery_lost_comm">The battery has stopped answering.</value>
      <value name="dri">A problem with remote identification.</value>
      <value name="motor_down">The drone has gone into its mode for a failed motor.</value>
      <value name="no_smartbattery">The fitted battery is not a smart one.</value>
      <value name="takeoff_forbidden_by_battery">The battery itself vetoes the flight.</value>
      <value name="autopilot_configuration">The flight controller could not be set up.</value>
      <value name="pitot">A problem with the airspeed sensor.</value>
      <value name="autopilot_unavailable">The flight controller cannot be used.</value>
    </enum>
    <enum name="state">
      Whether a problem is present.
      <value name="off">Absent: all is well.</value>
      <value name="on">Present.</value>
    </enum>
  </enums>
  <msgs>
    <evt name="alarms" id="1" type="MAP_ITEM:type">
      <comment
        desc="Whether one alarm is raised; several can be at once. Sent on connecting and on change."
        support="0914;0919;091b;091e;091a"/>
      <arg name="type" type="enum:type">The alarm that this is about.</arg>
      <arg name="state" type="enum:state">`on` for as long as its cause lasts.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <evt name="takeoff_checklist" id="2" type="MAP_ITEM:check">
      <comment
        desc="Whether one thing is blocking a take-off: the place to look when `TakeOff` has no effect. Sent on
          connecting and on change."
        support="0914;0919;091b;091e;091a"/>
      <arg name="check" type="enum:takeoff_checklist_type">The obstacle that this is about.</arg>
      <arg name="state" type="enum:state">`on` means that it blocks the take-off, not that the check passed.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
  </msgs>
</feature>
