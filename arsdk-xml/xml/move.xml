<?xml version="1.0" encoding="UTF-8"?>
<feature name="move" id="170">
  The `moveTo` and `moveBy` of `ardrone3.Piloting`, with speed limits of your choosing. They report through the same
  `ardrone3` events.
  <enums>
    <enum name="orientation_mode">
      Where the nose points on the way to a position.
      <value name="none">Keep the present heading.</value>
      <value name="to_target">Face the destination.</value>
      <value name="heading_start">Turn to `heading` first, then set off.</value>
      <value name="heading_during">Turn to `heading` on the way.</value>
    </enum>
    <enum name="indicator">
      What can keep a move from starting. Other features number these alike, so some values never apply here.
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
    <cmd name="extended_move_to" id="1">
      <comment
        desc="Flies to a GPS position within the given speeds. It succeeds when
          `ardrone3.PilotingState.moveToChanged` says `RUNNING`; arrival is a later one with `DONE`, and three zero
          speeds give `ERROR`. Meanwhile only the yaw stick has any effect. A second such move takes over unannounced,
          and `ardrone3.Piloting.CancelMoveTo` stops it."
        support="0914:1.7.0;0919:1.7.0"/>
      <expectations>
        <immediate>
          #1-4-12(latitude: this.latitude, longitude: this.longitude, altitude: this.altitude, orientation_mode: this.orientation_mode, status: RUNNING)
        </immediate>
      </expectations>
      <arg name="latitude" type="double">Of the destination; north is positive.</arg>
      <arg name="longitude" type="double">Of the destination; east is positive.</arg>
      <arg name="altitude" type="double">
        Of the destination, measured from the take-off point and not from sea level.
      </arg>
      <arg name="orientation_mode" type="enum:orientation_mode">Where the nose points on the way.</arg>
      <arg name="heading" type="float">
        Bearing from north for the nose. It counts only in the two `heading_` modes.
      </arg>
      <arg name="max_horizontal_speed" type="float">Limit on level travel.</arg>
      <arg name="max_vertical_speed" type="float">Limit on climbing and descending.</arg>
      <arg name="max_yaw_rotation_speed" type="float">Limit on turning.</arg>
    </cmd>
    <cmd name="extended_move_by" id="2">
      <comment
        desc="Flies a straight line to an offset within the given speeds, along the axes that the drone has at the
          start; the turn does not bend the path. It ends with `ardrone3.PilotingEvent.moveByEnd`, which reports an
          error when the speeds are all zero or do not suit the offsets. A second relative move cuts the first short."
        support="0914:1.7.0;0919:1.7.0"/>
      <expectations>
        <immediate>
          #1-34-0
        </immediate>
      </expectations>
      <arg name="d_x" type="float">How far forward; negative is backward.</arg>
      <arg name="d_y" type="float">How far to the right; negative is left.</arg>
      <arg name="d_z" type="float">How far down. To climb, give a negative value.</arg>
      <arg name="d_psi" type="float">
        How far to turn; positive is clockwise seen from above. Unlike its speed limit, it is not in degrees.
      </arg>
      <arg name="max_horizontal_speed" type="float">Limit on level travel.</arg>
      <arg name="max_vertical_speed" type="float">Limit on climbing and descending.</arg>
      <arg name="max_yaw_rotation_speed" type="float">Limit on turning.</arg>
    </cmd>
    <evt name="info" id="3">
      <comment desc="Why a move could not start now. Sent on connecting and on change." support="091a"/>
      <arg name="missing_inputs" type="bitfield:u32:indicator">
        Every obstacle present; a start is possible only when there is none.
      </arg>
    </evt>
  </msgs>
</feature>
