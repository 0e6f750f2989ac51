<?xml version="1.0" encoding="UTF-8"?>
<feature name="auto_look_at" id="163">
  Keeps the camera on a target or on the pilot, and leaves the flying to the sticks.
  <enums>
    <enum name="mode">
      Whom the drone keeps in view.
      <value name="none">Nobody.</value>
      <value name="target">The chosen target; the drone does not go after it.</value>
      <value name="pilot">The pilot, whom the drone does not go after; animations can be played.</value>
    </enum>
    <enum name="indicator">
      Things that block or weaken a look-at. In a bitfield, a name that is present is a problem.
      <value name="drone_gps">The drone lacks a GPS fix.</value>
      <value name="drone_magneto">The magnetometer needs calibrating.</value>
      <value name="drone_geofence">The drone has left the geofenced area.</value>
      <value name="drone_min_altitude">The drone is too near the ground.</value>
      <value name="drone_max_altitude">The drone is higher than its ceiling.</value>
      <value name="drone_flying">The drone is NOT airborne, despite the name.</value>
      <value name="target_position_accuracy">The target cannot be located precisely enough.</value>
      <value name="target_image_detection">The target is not being picked out in the video.</value>
      <value name="drone_target_distance_min">More room is needed between drone and target.</value>
      <value name="drone_target_distance_max">The target is out of range.</value>
      <value name="target_horiz_speed">The target moves too fast over the ground.</value>
      <value name="target_vert_speed">The target climbs or sinks too fast.</value>
      <value name="target_altitude_accuracy">The target's height is too uncertain.</value>
      <value name="drone_battery">Too little charge is left.</value>
      <value name="drone_state">The drone's present state rules it out.</value>
    </enum>
    <enum name="behavior">
      What the drone is really doing, whichever mode was asked for.
      <value name="idle">Not aiming at anything.</value>
      <value name="look_at">Keeping its subject in view.</value>
    </enum>
  </enums>
  <msgs>
    <evt name="info" id="1" type="MAP_ITEM:mode">
      <comment
        desc="What blocks or weakens a mode; one item for each, sent on connecting and on change. A name that is
          present is a problem, the reverse of `follow_me.mode_info`."
        support="091a"/>
      <arg name="mode" type="enum:mode">The mode that this item is about.</arg>
      <arg name="missing_inputs" type="bitfield:u32:indicator">
        What stands in the way. Any one entry blocks the mode outright; empty means ready.
      </arg>
      <arg name="improvements" type="bitfield:u32:indicator">Problems that only make the mode work less well.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <cmd name="start" id="2">
      <comment
        desc="Begins keeping a subject in view, in place of any look-at under way. `info` tells whether it can."
        support="091a"/>
      <expectations>
        <immediate>
          #163-4(mode: this.mode, behavior: look_at)
        </immediate>
      </expectations>
      <arg name="mode" type="enum:mode">Whom to keep in view.</arg>
    </cmd>
    <cmd name="stop" id="3">
      <comment desc="Lets go of the subject; `state` then reports `none` and `idle`." support="091a"/>
      <expectations>
        <immediate>
          #163-4(mode: none, behavior: idle)
        </immediate>
      </expectations>
    </cmd>
    <evt name="state" id="4">
      <comment desc="The look-at in force, and whether the drone is acting on it; sent on change." support="091a"/>
      <arg name="mode" type="enum:mode">Whom the drone was told to watch.</arg>
      <arg name="behavior" type="enum:behavior">Whether it is doing so.</arg>
    </evt>
  </msgs>
</feature>
