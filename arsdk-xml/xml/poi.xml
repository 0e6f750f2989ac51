<?xml version="1.0" encoding="UTF-8"?>
<feature name="poi" id="168">
  Whether the drone could face a point of interest. The mode itself is started with
  `ardrone3.Piloting.StartPilotedPOIV2`.
  <enums>
    <enum name="indicator">
      What can keep a point of interest from starting. Other features number these alike, so some values never apply
      here.
      <value name="drone_gps">No satellite fix.</value>
      <value name="drone_magneto">The compass is uncalibrated or unreliable.</value>
      <value name="drone_geofence">Outside the geofence.</value>
      <value name="drone_min_altitude">Too near the ground.</value>
      <value name="drone_max_altitude">Higher than the ceiling.</value>
      <value name="drone_flying">Not airborne.</value>
      <value name="target_position_accuracy">A tracked target is poorly located; unused here.</value>
      <value name="target_image_detection">The camera cannot pick out a target; unused here.</value>
      <value name="drone_target_distance_min">A target is too near; unused here.</value>
      <value name="drone_target_distance_max">A target is too distant; unused here.</value>
      <value name="target_horiz_speed">A target travels too fast; unused here.</value>
      <value name="target_vert_speed">A target climbs or sinks too fast; unused here.</value>
      <value name="target_altitude_accuracy">A target's height is poorly known; unused here.</value>
      <value name="drone_battery">Too little charge.</value>
      <value name="drone_state">The drone's present state forbids it.</value>
    </enum>
  </enums>
  <msgs>
    <evt name="info" id="1">
      <comment
        desc="Why `ardrone3.Piloting.StartPilotedPOIV2` would not work now. Sent on connecting and on change."
        support="091a"/>
      <arg name="missing_inputs" type="bitfield:u32:indicator">
        Every obstacle present; a start is possible only when there is none.
      </arg>
    </evt>
  </msgs>
</feature>
