<?xml version="1.0" encoding="UTF-8"?>
<project name="ardrone3" id="1">
  Flying a Bebop, Disco or ANAFI: take-off, landing, moves, telemetry and flight limits. Its camera and Wi-Fi classes
  serve only the Bebop and Disco; an ANAFI has the `camera`, `gimbal` and `wifi` features for those.
  <class name="Piloting" id="0">
    The commands that make the drone move. Their effects show in `PilotingState` and `PilotingEvent`.
    <cmd name="TakeOff" id="1">
      <comment
        desc="Lifts a landed multirotor into a hover. It succeeds as soon as `FlyingStateChanged` says `takingoff`,
          so wait for `hovering` before sending a move. It has no effect on a drone that is already airborne. On a
          fixed wing its only use is to abort a landing; launch one with `UserTakeOff`."
        support="0901;090c;090e;0914;0919"/>
      <expectations>
        <immediate>
          #1-4-1(state: takingoff)
        </immediate>
      </expectations>
    </cmd>
    <cmd name="PCMD" id="2" buffer="NON_ACK">
      <comment
        desc="One sample of the four sticks, meant to be repeated about every 50 ms and never acknowledged. Prefer
          `drone.piloting()`, which repeats it and centres the sticks when your input expires. A SkyController passes
          it on only after `skyctrl.CoPiloting.setPilotingSource` has chosen `Controller`."
        support="0901;090c;090e;0914;0919"/>
      <arg name="flag" type="u8">
        1 applies `roll` and `pitch`; 0 has the drone disregard both. A return home waits until this is 0.
      </arg>
      <arg name="roll" type="i8">
        Sideways lean, from -100 (fly left) to 100 (fly right), as a share of `MaxTilt`. On a fixed wing it is a share
        of the steepest possible bank.
      </arg>
      <arg name="pitch" type="i8">
        Lean from -100 (nose up, fly backward) to 100 (nose down, fly forward), as a share of `MaxTilt`. A fixed wing
        dives on positive values and climbs on negative ones, unless `PitchMode` is inverted.
      </arg>
      <arg name="yaw" type="i8">
        Turn rate, from -100 (anticlockwise) to 100 (clockwise), as a share of `MaxRotationSpeed`. Beyond about 75
        either way, a fixed wing begins to circle in that direction.
      </arg>
      <arg name="gaz" type="i8">
        Climb rate, from -100 (down) to 100 (up), as a share of `MaxVerticalSpeed`. Any positive value aborts a landing.
        A fixed wing speeds up or slows down instead.
      </arg>
      <arg name="timestampAndSeqNum" type="u32">
        Two counters in one: bits 0 to 23 hold the sending time in milliseconds, and bits 24 to 31 rise by one with each
        sample and wrap.
      </arg>
    </cmd>
    <cmd name="Landing" id="3">
      <comment
        desc="Brings the drone down where it is, from a hover, from flight or, for a multirotor, from a take-off
          under way. It succeeds when the descent begins, so wait for `landed` to know that it is over. Pushing the
          `gaz` stick up aborts a multirotor's descent."
        support="0901;090c;090e;0914;0919"/>
      <expectations>
        <immediate>
          #1-4-1(state: landing)
        </immediate>
      </expectations>
    </cmd>
    <cmd name="Emergency" id="4" buffer="HIGH_PRIO" timeout="RETRY">
      <comment
        desc="Stops all motors at once, even in the air: the drone drops like a stone. It overtakes queued commands
          and is resent until acknowledged. To come down under control, use `Landing`."
        support="0901;090c;090e;0914;0919"/>
      <expectations>
        <immediate>
          #1-4-1(state: emergency)
        </immediate>
      </expectations>
    </cmd>
    <cmd name="NavigateHome" id="5">
      <comment
        desc="Begins or abandons a flight back to the point in `GPSSettingsState.HomeChanged`. The return stays
          `pending` until the drone hovers with the `PCMD` flag at 0. Success does not mean arrival: follow
          `NavigateHomeStateChanged` for that. An ANAFI also has `rth.return_to_home`."
        support="0901;090c;090e;0914;0919"/>
      <expectations>
        <immediate>
          #1-4-3(state: inProgress, reason: userRequest)
          |#1-4-3(state: pending, reason: userRequest)
          |#1-4-3(state: available, reason: stopped)
        </immediate>
      </expectations>
      <arg name="start" type="u8">1 begins the return, 0 abandons it.</arg>
    </cmd>
    <cmd name="moveBy" id="7">
      <comment
        desc="Flies a straight line to an offset from where the drone is, measured along the axes that it has at the
          start; the turn does not bend the path. Send it once the drone hovers. It ends with `moveByEnd`, and a
          second one cuts the first short. To set speeds, use `move.extended_move_by`."
        support="0901:3.3.0;090c:3.3.0;0914;0919"/>
      <expectations>
        <immediate>
          #1-34-0
        </immediate>
      </expectations>
      <arg name="dX" type="float">How far forward; negative is backward.</arg>
      <arg name="dY" type="float">How far to the right; negative is left.</arg>
      <arg name="dZ" type="float">How far down. To climb, give a negative value.</arg>
      <arg name="dPsi" type="float">How far to turn; positive is clockwise seen from above.</arg>
    </cmd>
    <cmd name="UserTakeOff" id="8">
      <comment
        desc="Arms a launch by hand: the propellers start, the flying state passes through `motor_ramping` to
          `usertakeoff`, and the drone flies when thrown. Beware that a multirotor may take off even when held still.
          This is the way to launch a fixed wing."
        support="090e;090c:4.3.0;0914;0919"/>
      <expectations>
        <immediate>
          #1-4-1
        </immediate>
      </expectations>
      <arg name="state" type="u8">1 arms the launch; 0 calls it off, if the drone has not left yet.</arg>
    </cmd>
    <cmd name="Circle" id="9">
      <comment
        desc="Puts a fixed wing into a holding circle, at the height set by `CirclingAltitude`. Its flying state
          then reads `hovering`."
        support="090e"/>
      <expectations>
        <immediate>
          #1-4-1(state: hovering)
        </immediate>
      </expectations>
      <arg name="direction" type="enum">
        Which way round to fly.
        <enum name="CW">Clockwise.</enum>
        <enum name="CCW">Anticlockwise.</enum>
        <enum name="default">As set by `PilotingSettings.CirclingDirection`.</enum>
      </arg>
    </cmd>
    <cmd name="moveTo" id="10">
      <comment
        desc="Flies to a GPS position. It succeeds when `moveToChanged` says `RUNNING`; arrival is a later one with
          `DONE`. Meanwhile only the yaw stick has any effect. A second `moveTo` takes over without the first being
          reported as cancelled, and `CancelMoveTo` stops it. To set speeds, use `move.extended_move_to`."
        support="090c:4.3.0;0914;0919"/>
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
      <arg name="orientation_mode" type="enum">
        Where the nose points on the way.
        <enum name="NONE">Keep the present heading.</enum>
        <enum name="TO_TARGET">Face the destination.</enum>
        <enum name="HEADING_START">Turn to `heading` first, then set off.</enum>
        <enum name="HEADING_DURING">Turn to `heading` on the way.</enum>
      </arg>
      <arg name="heading" type="float">
        Bearing from north for the nose. It counts only in the two `HEADING_` modes.
      </arg>
    </cmd>
    <cmd name="CancelMoveTo" id="11">
      <comment
        desc="Stops a `moveTo` or `move.extended_move_to`, which then reports `CANCELED`. With neither under way
          nothing happens, so no reply comes."
        support="090c:4.3.0"/>
      <expectations>
        <immediate>
          #1-4-12(status: CANCELED)
        </immediate>
      </expectations>
    </cmd>
    <cmd name="StartPilotedPOI" id="12" deprecated="true">
      <comment
        desc="Keeps the nose and camera aimed at a point while you fly with roll, pitch and gaz; yaw and camera
          commands are disregarded. Progress is in `PilotedPOI`. Replaced by `StartPilotedPOIV2`."
        support="090c:4.3.0"/>
      <expectations>
        <immediate>
          #1-4-14(latitude: this.latitude, longitude: this.longitude, altitude: this.altitude, status: RUNNING)
          |#1-4-14(latitude: this.latitude, longitude: this.longitude, altitude: this.altitude, status: PENDING)
        </immediate>
      </expectations>
      <arg name="latitude" type="double">Of the point to face; north is positive.</arg>
      <arg name="longitude" type="double">Of the point to face; east is positive.</arg>
      <arg name="altitude" type="double">Of the point to face, measured from the take-off point.</arg>
    </cmd>
    <cmd name="StopPilotedPOI" id="13">
      <comment
        desc="Ends a running or pending point of interest, whichever version began it; the status goes back to
          `AVAILABLE`."
        support="090c:4.3.0;0914;0919"/>
      <expectations>
        <immediate>
          #1-4-14(status: AVAILABLE)
          |#1-4-22(status: AVAILABLE)
        </immediate>
      </expectations>
    </cmd>
    <cmd name="CancelMoveBy" id="14">
      <comment
        desc="Stops a relative move, if one is under way; `moveByChanged` then says `CANCELED`. No model is listed
          as supporting it, and Parrot's Ground SDK sends `moveBy(0, 0, 0, 0)` instead."/>
    </cmd>
    <cmd name="StartPilotedPOIV2" id="15">
      <comment
        desc="Keeps the nose aimed at a point of interest while you fly with roll, pitch and gaz; the yaw stick is
          disregarded. `PilotedPOIV2` says `PENDING` until the drone hovers, and the request lapses if that takes too
          long. Nothing happens while the status is `UNAVAILABLE`."
        support="0914:1.6.3;0919:1.6.3"/>
      <expectations>
        <immediate>
          #1-4-22(latitude: this.latitude, longitude: this.longitude, altitude: this.altitude, mode: this.mode, status: RUNNING)
          |#1-4-22(latitude: this.latitude, longitude: this.longitude, altitude: this.altitude, mode: this.mode, status: PENDING)
        </immediate>
      </expectations>
      <arg name="latitude" type="double">Of the point to face; north is positive.</arg>
      <arg name="longitude" type="double">Of the point to face; east is positive.</arg>
      <arg name="altitude" type="double">Of the point to face, measured from the take-off point.</arg>
      <arg name="mode" type="enum">
        Whether the gimbal follows the point too.
        <enum name="locked_gimbal">The gimbal stays on the point and disregards your commands.</enum>
        <enum name="locked_once_gimbal">The gimbal aims at the point, then obeys you again.</enum>
        <enum name="free_gimbal">The gimbal obeys you throughout.</enum>
        <enum name="locked_once_gimbal_and_exit">The gimbal aims at the point, and the whole mode then ends.</enum>
      </arg>
    </cmd>
    <cmd name="SmartTakeOffLand" id="16">
      <comment
        desc="A single button for both ends of a flight: acts as `TakeOff` on the ground, and as `Landing` in the
          air or during a take-off."
        support="091a"/>
      <expectations>
        <immediate>
          #1-4-1(state: takingoff)
          |#1-4-1(state: landing)
        </immediate>
      </expectations>
    </cmd>
  </class>
  <class name="Camera" id="1" deprecated="true">
    Aiming the camera of a Bebop or Disco. An ANAFI uses `gimbal.set_target` instead.
    <cmd name="Orientation" id="0" buffer="NON_ACK" deprecated="true">
      <comment desc="Aims the camera, in whole degrees. `OrientationV2` takes fractions." support="0901;090c;090e"/>
      <arg name="tilt" type="i8">Vertical angle; positive is up.</arg>
      <arg name="pan" type="i8">Horizontal angle; positive is right.</arg>
    </cmd>
    <cmd name="OrientationV2" id="1" buffer="NON_ACK" deprecated="true">
      <comment
        desc="Aims the camera; the drone clamps both angles to the range in
          `common.CameraSettingsState.CameraSettingsChanged`. An ANAFI uses `gimbal.set_target` instead."
        support="0901;090c;090e"/>
      <arg name="tilt" type="float">Vertical angle; positive is up.</arg>
      <arg name="pan" type="float">Horizontal angle; positive is right.</arg>
    </cmd>
    <cmd name="Velocity" id="2" buffer="NON_ACK" deprecated="true">
      <comment
        desc="Swings the camera at a steady rate, within `CameraState.VelocityRange`. An ANAFI uses
          `gimbal.set_target` instead."
        support="0901;090c;090e"/>
      <arg name="tilt" type="float">Vertical rate; positive is up.</arg>
      <arg name="pan" type="float">Horizontal rate; positive is right.</arg>
    </cmd>
  </class>
  <class name="PilotingSettings" id="2">
    Limits and habits of flight. Each is echoed in `PilotingSettingsState`; a value out of range is clamped, so the
    command times out waiting for its own value.
    <cmd name="MaxAltitude" id="0" deprecated="true">
      <comment
        desc="Sets the ceiling for flight on the sticks. A drone that is already higher does not descend to it.
          Models with the `geofence` feature use `geofence.Command.SetMaxAltitude`."
        support="0901;090c;090e;0914;0919"/>
      <expectations>
        <immediate>
          #1-6-0(current: this.current)
        </immediate>
      </expectations>
      <arg name="current" type="float">
        The new ceiling over the take-off point, within the range in `MaxAltitudeChanged`.
      </arg>
    </cmd>
    <cmd name="MaxTilt" id="1">
      <comment
        desc="Sets how far a full roll or pitch stick leans the drone, and so how fast it can travel. A value out of
          range is clamped, and the command then times out."
        support="0901;090c;0914;0919"/>
      <expectations>
        <immediate>
          #1-6-1(current: this.current)
        </immediate>
      </expectations>
      <arg name="current" type="float">The new limit, within the range in `MaxTiltChanged`.</arg>
    </cmd>
    <cmd name="AbsolutControl" id="2" deprecated="true">
      <comment
        desc="Switches the obsolete &quot;absolute control&quot; mode of piloting. No model is listed as supporting
          it."/>
      <arg name="on" type="u8">1 for on, 0 for off.</arg>
    </cmd>
    <cmd name="MaxDistance" id="3" deprecated="true">
      <comment
        desc="Sets the radius of the geofence, which holds only while `NoFlyOverMaxDistance` is on. Models with the
          `geofence` feature use `geofence.Command.SetMaxDistance`."
        support="0901;090c;090e;0914;0919"/>
      <expectations>
        <immediate>
          #1-6-3(current: this.value)
        </immediate>
      </expectations>
      <arg name="value" type="float">The new radius, within the range in `MaxDistanceChanged`.</arg>
    </cmd>
    <cmd name="NoFlyOverMaxDistance" id="4" deprecated="true">
      <comment
        desc="Switches the geofence of radius `MaxDistance`. A multirotor centres it on the controller, or failing
          that on the take-off point, which a fixed wing always uses. Models with the `geofence` feature use
          `geofence.Command.SetMode`."
        support="0901;090c;090e;0914;0919"/>
      <expectations>
        <immediate>
          #1-6-4(shouldNotFlyOver: this.shouldNotFlyOver)
        </immediate>
      </expectations>
      <arg name="shouldNotFlyOver" type="u8">1 keeps the drone inside the radius; 0 lets it go any distance.</arg>
    </cmd>
    <cmd name="BankedTurn" id="10">
      <comment
        desc="Chooses whether the yaw stick also leans a travelling drone into its turn."
        support="0901:3.2.0;090c:3.2.0;0914;0919"/>
      <expectations>
        <immediate>
          #1-6-10(state: this.value)
        </immediate>
      </expectations>
      <arg name="value" type="u8">1 for leaning turns, 0 for flat ones.</arg>
    </cmd>
    <cmd name="MinAltitude" id="11">
      <comment desc="Sets the floor for a fixed wing's flight." support="090e"/>
      <expectations>
        <immediate>
          #1-6-11(current: this.current)
        </immediate>
      </expectations>
      <arg name="current" type="float">The new floor, within the range in `MinAltitudeChanged`.</arg>
    </cmd>
    <cmd name="CirclingDirection" id="12">
      <comment
        desc="Sets which way a fixed wing circles when it does so by itself, or after `Circle` with `default`."
        support="090e"/>
      <expectations>
        <immediate>
          #1-6-12(value: this.value)
        </immediate>
      </expectations>
      <arg name="value" type="enum">
        Which way round to fly.
        <enum name="CW">Clockwise.</enum>
        <enum name="CCW">Anticlockwise.</enum>
      </arg>
    </cmd>
    <cmd name="CirclingRadius" id="13" deprecated="true">
      <comment
        desc="Sets the size of a fixed wing's holding circle. No model is listed as supporting it."
        support="none"/>
      <expectations>
        <immediate>
          #1-6-13(value: this.value)
        </immediate>
      </expectations>
      <arg name="value" type="u16">The new radius, within the range in `CirclingRadiusChanged`.</arg>
    </cmd>
    <cmd name="CirclingAltitude" id="14">
      <comment desc="Sets the least height at which a fixed wing circles, except during its take-off." support="090e"/>
      <expectations>
        <immediate>
          #1-6-14(value: this.value)
        </immediate>
      </expectations>
      <arg name="value" type="u16">The new height, within the range in `CirclingAltitudeChanged`.</arg>
    </cmd>
    <cmd name="PitchMode" id="15">
      <comment desc="Chooses which way the pitch stick moves a fixed wing's nose." support="090e"/>
      <expectations>
        <immediate>
          #1-6-15(value: this.value)
        </immediate>
      </expectations>
      <arg name="value" type="enum">
        The sense of the stick.
        <enum name="NORMAL">Positive dives, negative climbs.</enum>
        <enum name="INVERTED">Positive climbs, negative dives.</enum>
      </arg>
    </cmd>
    <cmd name="SetMotionDetectionMode" id="16">
      <comment
        desc="Chooses whether a landed drone reports being moved about, through `PilotingState.MotionState`."
        support="090c:4.3.0"/>
      <expectations>
        <immediate>
          #1-4-13(state: this.enable)
        </immediate>
      </expectations>
      <arg name="enable" type="u8">1 for reports, 0 for none.</arg>
    </cmd>
    <cmd name="MaxHorizontalSpeed" id="17">
      <comment
        desc="Caps the speed of level flight on the sticks. The drone answers with `MaxTiltChanged` as well as its
          own echo."
        support="091f;0920;0924"/>
      <expectations>
        <immediate>
          #1-6-17(current: this.current)
        </immediate>
      </expectations>
      <arg name="current" type="float">The new cap, within the range in `MaxHorizontalSpeedChanged`.</arg>
    </cmd>
  </class>
  <class name="MediaRecordEvent" id="3">
    One-off notices of how a photo or recording went on a Bebop or Disco.
    <cmd name="PictureEventChanged" id="0" content="NOTIFICATION">
      <comment
        desc="Sent once for each `PictureV2`, when the photo is stored or has failed."
        support="0901:2.0.1;090c;090e"/>
      <arg name="event" type="enum">
        How it went.
        <enum name="taken">The photo is on the storage.</enum>
        <enum name="failed">There is no photo; see `error`.</enum>
      </arg>
      <arg name="error" type="enum">
        The cause of a failure.
        <enum name="ok">Nothing went wrong.</enum>
        <enum name="unknown">No cause is given.</enum>
        <enum name="busy">The camera was already at work.</enum>
        <enum name="notAvailable">The camera could not be used.</enum>
        <enum name="memoryFull">The storage had no room left.</enum>
        <enum name="lowBattery">Too little charge remained.</enum>
      </arg>
    </cmd>
    <cmd name="VideoEventChanged" id="1" content="NOTIFICATION">
      <comment
        desc="Sent once when a recording begins, ends or fails, whether or not you asked for that."
        support="0901:2.0.1;090c;090e"/>
      <arg name="event" type="enum">
        What happened to the recording.
        <enum name="start">It began.</enum>
        <enum name="stop">It ended, and the file is on the storage.</enum>
        <enum name="failed">It went wrong; see `error`.</enum>
      </arg>
      <arg name="error" type="enum">
        The cause of a failure, or of a stop that you did not ask for.
        <enum name="ok">Nothing went wrong.</enum>
        <enum name="unknown">No cause is given.</enum>
        <enum name="busy">The camera was already at work.</enum>
        <enum name="notAvailable">The camera could not be used.</enum>
        <enum name="memoryFull">The storage had no room left.</enum>
        <enum name="lowBattery">Too little charge remained.</enum>
        <enum name="autoStopped">The drone ended the recording unasked.</enum>
      </arg>
    </cmd>
  </class>
  <class name="PilotingState" id="4">
    Telemetry, the phase of flight, the progress of moves, and warnings.
    <cmd name="FlyingStateChanged" id="1">
      <comment
        desc="The phase of flight, sent on each change. It is the event to wait for between steps: `hovering` after
          a take-off, `landed` after a landing."
        support="0901;090c;090e;0914;0919"/>
      <arg name="state" type="enum">
        The phase now begun.
        <enum name="landed">On the ground.</enum>
        <enum name="takingoff">Climbing from the ground, and not yet ready for moves.</enum>
        <enum name="hovering">Holding its position, ready for a move. A fixed wing is circling.</enum>
        <enum name="flying">Travelling through the air.</enum>
        <enum name="landing">Descending to touch down.</enum>
        <enum name="emergency">The motors have been cut.</enum>
        <enum name="usertakeoff">Propellers turning, waiting to be thrown.</enum>
        <enum name="motor_ramping">Spinning the motors up before a take-off.</enum>
        <enum name="emergency_landing">
          Coming down by itself because a sensor has failed. It obeys only the yaw stick.
        </enum>
      </arg>
    </cmd>
    <cmd name="AlertStateChanged" id="2" deprecated="true">
      <comment
        desc="The one alert in force, sent when it changes. `alarms.alarms` and `battery.alert` replace it, and can
          report several at once."
        support="0901;090c;090e;0914;0919"/>
      <arg name="state" type="enum">
        What is wrong.
        <enum name="none">Nothing.</enum>
        <enum name="user">An emergency stop was commanded.</enum>
        <enum name="cut_out">The motors have cut out.</enum>
        <enum name="critical_battery">The charge is dangerously low.</enum>
        <enum name="low_battery">The charge is running low.</enum>
        <enum name="too_much_angle">The airframe is tilted too far.</enum>
        <enum name="almost_empty_battery">Next to no charge is left.</enum>
        <enum name="magneto_pertubation">Something magnetic nearby is upsetting the compass.</enum>
        <enum name="magneto_low_earth_field">The Earth's field here is too faint for the compass.</enum>
      </arg>
    </cmd>
    <cmd name="NavigateHomeStateChanged" id="3" deprecated="true">
      <comment
        desc="Whether a return home is possible or under way, and why that changed. One needs a GPS fix and a
          calibrated compass. Replaced by `rth.state` on models that have it."
        support="0901;090c;090e;0914;0919"/>
      <arg name="state" type="enum">
        Where the return stands.
        <enum name="available">None is under way, and one could start.</enum>
        <enum name="inProgress">The drone is on its way home.</enum>
        <enum name="unavailable">None can start now.</enum>
        <enum name="pending">One was asked for, and starts as soon as it can.</enum>
      </arg>
      <arg name="reason" type="enum">
        What brought this state about.
        <enum name="userRequest">Begun on command.</enum>
        <enum name="connectionLost">Begun because the link dropped.</enum>
        <enum name="lowBattery">Begun because the charge ran low.</enum>
        <enum name="finished">Ended on reaching home.</enum>
        <enum name="stopped">Abandoned before reaching home.</enum>
        <enum name="disabled">The drone can no longer return.</enum>
        <enum name="enabled">The drone has become able to return.</enum>
        <enum name="flightplan">Begun as part of a flight plan.</enum>
        <enum name="icing">Begun because of ice on the propellers.</enum>
      </arg>
    </cmd>
    <cmd name="PositionChanged" id="4" buffer="NON_ACK" deprecated="true">
      <comment
        desc="The GPS position, sent periodically. Without a fix its values are 500, so check for that or use
          `positionOf(drone)`. `GpsLocationChanged` adds accuracy, and the newest models have
          `navigation.Event.Location`."
        support="0901;090c;090e;0914;0919"/>
      <arg name="latitude" type="double">North is positive.</arg>
      <arg name="longitude" type="double">East is positive.</arg>
      <arg name="altitude" type="double">
        As the GPS receiver measures it. For height over the take-off point, see `AltitudeChanged`.
      </arg>
    </cmd>
    <cmd name="SpeedChanged" id="5" buffer="NON_ACK">
      <comment
        desc="Velocity, sent periodically. Its axes are north, east and down, whichever way the nose points."
        support="0901;090c;090e;0914;0919"/>
      <arg name="speedX" type="float">Northward; negative is southward.</arg>
      <arg name="speedY" type="float">Eastward; negative is westward.</arg>
      <arg name="speedZ" type="float">Downward, so a climb is negative.</arg>
    </cmd>
    <cmd name="AttitudeChanged" id="6" buffer="NON_ACK">
      <comment
        desc="How the airframe is tilted and turned, sent periodically. The angles are in radians, unlike those of
          the settings."
        support="0901;090c;090e;0914;0919"/>
      <arg name="roll" type="float">Bank, about the nose-to-tail axis.</arg>
      <arg name="pitch" type="float">Raising or dipping of the nose.</arg>
      <arg name="yaw" type="float">Heading, about the vertical axis.</arg>
    </cmd>
    <cmd name="AltitudeChanged" id="8" buffer="NON_ACK" deprecated="true">
      <comment
        desc="Height over the take-off point, sent periodically. From firmware 8.4, `altitude_ato` of
          `navigation.Event.Location` replaces it."
        support="0901;090c;090e;0914;0919;091f;0920;0924;0925"
        deprecatedVersion="8.4.0"
        replacedBy="../protobuf/arsdk/navigation.proto;Event;location;altitude_ato"/>
      <arg name="altitude" type="double">Positive above the take-off point, whatever the ground below does.</arg>
    </cmd>
    <cmd name="GpsLocationChanged" id="9" buffer="NON_ACK" deprecated="true">
      <comment
        desc="The GPS position with its uncertainty, sent periodically. The newest models have
          `navigation.Event.Location` instead."
        support="0901:4.0.0;090c:4.0.0;0914;0919"/>
      <arg name="latitude" type="double">North is positive.</arg>
      <arg name="longitude" type="double">East is positive.</arg>
      <arg name="altitude" type="double">Height over sea level.</arg>
      <arg name="latitude_accuracy" type="i8">North-south uncertainty, as one standard deviation.</arg>
      <arg name="longitude_accuracy" type="i8">East-west uncertainty, as one standard deviation.</arg>
      <arg name="altitude_accuracy" type="i8">Vertical uncertainty, as one standard deviation.</arg>
    </cmd>
    <cmd name="LandingStateChanged" id="10">
      <comment desc="Which of its two approaches a fixed wing uses to land; sent on change." support="090e"/>
      <arg name="state" type="enum">
        The shape of the approach.
        <enum name="linear">A straight glide.</enum>
        <enum name="spiral">Descending circles.</enum>
      </arg>
    </cmd>
    <cmd name="AirSpeedChanged" id="11" buffer="NON_ACK">
      <comment
        desc="How fast a fixed wing moves through the air, as opposed to over the ground; sent periodically."
        support="090e:1.2.0"/>
      <arg name="airSpeed" type="float">Along the nose; never negative.</arg>
    </cmd>
    <cmd name="moveToChanged" id="12">
      <comment
        desc="Progress of a `moveTo` or `move.extended_move_to`, sent as it starts and as it ends. The coordinates
          are those of the destination, not of the drone."
        support="090c:4.3.0;0914;0919"/>
      <arg name="latitude" type="double">Of the destination; north is positive.</arg>
      <arg name="longitude" type="double">Of the destination; east is positive.</arg>
      <arg name="altitude" type="double">
        Of the destination, measured from the take-off point and not from sea level.
      </arg>
      <arg name="orientation_mode" type="enum">
        Where the nose points on the way.
        <enum name="NONE">Keep the present heading.</enum>
        <enum name="TO_TARGET">Face the destination.</enum>
        <enum name="HEADING_START">Turn to `heading` first, then set off.</enum>
        <enum name="HEADING_DURING">Turn to `heading` on the way.</enum>
      </arg>
      <arg name="heading" type="float">
        Bearing from north for the nose. It counts only in the two `HEADING_` modes.
      </arg>
      <arg name="status" type="enum">
        How far the move has got.
        <enum name="RUNNING">On the way.</enum>
        <enum name="DONE">Arrived.</enum>
        <enum name="CANCELED">Stopped by `CancelMoveTo` or by a lost link.</enum>
        <enum name="ERROR">It could not start, or could not finish.</enum>
      </arg>
    </cmd>
    <cmd name="MotionState" id="13">
      <comment
        desc="Whether a landed drone is being moved about, as when carried. It needs `SetMotionDetectionMode`,
          without which it stays `steady`, and means nothing in flight."
        support="090c:4.3.0;0914;0919"/>
      <arg name="state" type="enum">
        What the drone senses.
        <enum name="steady">At rest, or detection is off.</enum>
        <enum name="moving">Being moved.</enum>
      </arg>
    </cmd>
    <cmd name="PilotedPOI" id="14" deprecated="true">
      <comment
        desc="Progress of `StartPilotedPOI`, and whether one could start. Replaced by `PilotedPOIV2`."
        support="090c:4.3.0"/>
      <arg name="latitude" type="double">Of the point being faced; north is positive.</arg>
      <arg name="longitude" type="double">Of the point being faced; east is positive.</arg>
      <arg name="altitude" type="double">Of the point being faced, measured from the take-off point.</arg>
      <arg name="status" type="enum">
        Where the mode stands.
        <enum name="UNAVAILABLE">It cannot start now; `poi.info` says why, on models that send it.</enum>
        <enum name="AVAILABLE">Off, and able to start.</enum>
        <enum name="PENDING">Asked for, and waiting for a hover.</enum>
        <enum name="RUNNING">The drone is facing the point.</enum>
      </arg>
    </cmd>
    <cmd name="ReturnHomeBatteryCapacity" id="15">
      <comment
        desc="Whether the remaining charge covers the flight home; sent when the verdict changes. An ANAFI has
          `rth.home_reachability` instead."
        support="090c:4.3.0"/>
      <arg name="status" type="enum">
        The drone's verdict.
        <enum name="OK">There is enough.</enum>
        <enum name="WARNING">There soon will not be.</enum>
        <enum name="CRITICAL">There is not enough.</enum>
        <enum name="UNKNOWN">It cannot tell, for want of a position, a home or a flight time.</enum>
      </arg>
    </cmd>
    <cmd name="moveByChanged" id="16">
      <comment
        desc="Progress of a relative move, with what was asked beside what was flown. No model is listed as sending
          it; rely on `PilotingEvent.moveByEnd`."/>
      <arg name="dXAsked" type="float">The forward offset requested.</arg>
      <arg name="dYAsked" type="float">The rightward offset requested.</arg>
      <arg name="dZAsked" type="float">The downward offset requested.</arg>
      <arg name="dPsiAsked" type="float">The clockwise turn requested.</arg>
      <arg name="dX" type="float">How far forward it went; read it only under `DONE` or `CANCELED`.</arg>
      <arg name="dY" type="float">How far right it went; read it only under `DONE` or `CANCELED`.</arg>
      <arg name="dZ" type="float">How far down it went; read it only under `DONE` or `CANCELED`.</arg>
      <arg name="dPsi" type="float">How far clockwise it turned; read it only under `DONE` or `CANCELED`.</arg>
      <arg name="status" type="enum">
        How far the move has got.
        <enum name="RUNNING">On the way.</enum>
        <enum name="DONE">Arrived.</enum>
        <enum name="CANCELED">Stopped by `CancelMoveBy` or by a lost link.</enum>
        <enum name="ERROR">It could not start, or could not finish.</enum>
      </arg>
    </cmd>
    <cmd name="HoveringWarning" id="17">
      <comment
        desc="Warns that a drone without GPS may drift when it should hold still. Sent on connecting and on change."
        support="0915;0914;0919"/>
      <arg name="no_gps_too_dark" type="u8">1 when, lacking a fix, it also lacks light; else 0.</arg>
      <arg name="no_gps_too_high" type="u8">1 when, lacking a fix, it is also too far above the ground; else 0.</arg>
    </cmd>
    <cmd name="ForcedLandingAutoTrigger" id="18">
      <comment
        desc="Counts down to a landing that the drone will make by itself. Sent on connecting, on change, and once a
          second during the countdown."/>
      <arg name="reason" type="enum">
        Why it is going to land.
        <enum name="NONE">No such landing is coming.</enum>
        <enum name="BATTERY_CRITICAL_SOON">The charge is nearly exhausted.</enum>
        <enum name="PROPELLER_ICING_CRITICAL">Heavy ice on the propellers.</enum>
        <enum name="BATTERY_TOO_COLD">The battery is below its working temperature.</enum>
        <enum name="BATTERY_TOO_HOT">The battery is overheating.</enum>
        <enum name="ESC_TOO_HOT">A motor's speed controller is overheating.</enum>
        <enum name="CELL_VOLTAGE_TOO_LOW">A cell's voltage has sagged too far.</enum>
        <enum name="DEFECTIVE_SENSOR">A sensor has failed.</enum>
        <enum name="FLYAWAY_DETECTED">The drone is moving off out of control.</enum>
      </arg>
      <arg name="delay" type="u32">Time left before the landing; disregard it under `NONE`.</arg>
    </cmd>
    <cmd name="WindStateChanged" id="19">
      <comment
        desc="How well the drone is coping with the wind. Sent on connecting and on change."
        support="0914;0919"/>
      <arg name="state" type="enum">
        Severity of the wind.
        <enum name="ok">Within its means.</enum>
        <enum name="warning">Near its limit.</enum>
        <enum name="critical">More than it can fly properly in.</enum>
      </arg>
    </cmd>
    <cmd name="VibrationLevelChanged" id="20">
      <comment
        desc="How far the airframe's shaking affects flight. Sent on connecting and on change."
        support="0914:1.6.0;0919:1.6.0"/>
      <arg name="state" type="enum">
        Severity of the shaking.
        <enum name="ok">Within its means.</enum>
        <enum name="warning">Near its limit.</enum>
        <enum name="critical">More than it can fly properly in.</enum>
      </arg>
    </cmd>
    <cmd name="AltitudeAboveGroundChanged" id="21" buffer="NON_ACK" deprecated="true">
      <comment
        desc="Height over whatever lies below, rather than over the take-off point; sent periodically. The newest
          models have `altitude_agl` in `navigation.Event.Location`."
        support="0914:1.6.2;0919:1.6.2"/>
      <arg name="altitude" type="float">Clearance from the ground.</arg>
    </cmd>
    <cmd name="PilotedPOIV2" id="22">
      <comment
        desc="Progress of `StartPilotedPOIV2`, and whether one could start; sent on change. The point and mode mean
          something only under `PENDING` and `RUNNING`."
        support="0914:1.6.3;0919:1.6.3"/>
      <arg name="latitude" type="double">Of the point being faced; north is positive.</arg>
      <arg name="longitude" type="double">Of the point being faced; east is positive.</arg>
      <arg name="altitude" type="double">Of the point being faced, measured from the take-off point.</arg>
      <arg name="mode" type="enum">
        Whether the gimbal follows the point too.
        <enum name="locked_gimbal">The gimbal stays on the point and disregards your commands.</enum>
        <enum name="locked_once_gimbal">The gimbal aims at the point, then obeys you again.</enum>
        <enum name="free_gimbal">The gimbal obeys you throughout.</enum>
        <enum name="locked_once_gimbal_and_exit">The gimbal aims at the point, and the whole mode then ends.</enum>
      </arg>
      <arg name="status" type="enum">
        Where the mode stands.
        <enum name="UNAVAILABLE">It cannot start now; `poi.info` says why, on models that send it.</enum>
        <enum name="AVAILABLE">Off, and able to start.</enum>
        <enum name="PENDING">Asked for, and waiting for a hover.</enum>
        <enum name="RUNNING">The drone is facing the point.</enum>
      </arg>
    </cmd>
    <cmd name="HeadingLockedStateChanged" id="23">
      <comment
        desc="Whether the compass can be trusted for the heading. Sent on connecting and on change."
        support="0914:1.7.6;0919:1.7.6"/>
      <arg name="state" type="enum">
        Health of the compass heading.
        <enum name="ok">It is reliable.</enum>
        <enum name="warning">It still holds, though the field is faint or disturbed.</enum>
        <enum name="critical">It has been lost.</enum>
      </arg>
    </cmd>
    <cmd name="IcingLevelChanged" id="26">
      <comment
        desc="How much ice has built up on the propellers. Sent on connecting and on change."
        support="091a:7.3.0"/>
      <arg name="state" type="enum">
        Severity of the ice.
        <enum name="ok">Little or none.</enum>
        <enum name="warning">Enough that flight may suffer.</enum>
        <enum name="critical">Enough to impair flight and, in time, harm the motors.</enum>
      </arg>
    </cmd>
  </class>
  <class name="Animations" id="5">
    Stunts of the Bebop. An ANAFI has the `animation` feature instead.
    <cmd name="Flip" id="0">
      <comment desc="Turns a somersault in the air, unless the battery is too weak for one." support="0901;090c"/>
      <expectations>
        <immediate>
          #1-4-1(state: flying)
        </immediate>
      </expectations>
      <arg name="direction" type="enum">
        Which way to tumble.
        <enum name="front">Forward.</enum>
        <enum name="back">Backward.</enum>
        <enum name="right">Over the right side.</enum>
        <enum name="left">Over the left side.</enum>
      </arg>
    </cmd>
  </class>
  <class name="PilotingSettingsState" id="6">
    The limits and habits of flight in force, with their allowed ranges. Each is sent on connecting and in answer to its
    command in `PilotingSettings`.
    <cmd name="MaxAltitudeChanged" id="0" deprecated="true">
      <comment
        desc="The ceiling over the take-off point, and the range that `MaxAltitude` accepts. Models with the
          `geofence` feature use `geofence.Event.State`."
        support="0901;090c;090e;0914;0919"/>
      <arg name="current" type="float">The value in force.</arg>
      <arg name="min" type="float">The least that can be set.</arg>
      <arg name="max" type="float">The most that can be set.</arg>
    </cmd>
    <cmd name="MaxTiltChanged" id="1">
      <comment
        desc="The lean that a full roll or pitch stick gives, and the range that `MaxTilt` accepts."
        support="0901;090c;0914;0919"/>
      <arg name="current" type="float">The value in force.</arg>
      <arg name="min" type="float">The least that can be set.</arg>
      <arg name="max" type="float">The most that can be set.</arg>
    </cmd>
    <cmd name="AbsolutControlChanged" id="2" deprecated="true">
      <comment desc="Echoes the obsolete `AbsolutControl` switch."/>
      <arg name="on" type="u8">1 for on, 0 for off.</arg>
    </cmd>
    <cmd name="MaxDistanceChanged" id="3" deprecated="true">
      <comment
        desc="The geofence's radius, and the range that `MaxDistance` accepts. Models with the `geofence` feature
          use `geofence.Event.State`."
        support="0901;090c;090e;0914;0919"/>
      <arg name="current" type="float">The value in force.</arg>
      <arg name="min" type="float">The least that can be set.</arg>
      <arg name="max" type="float">The most that can be set.</arg>
    </cmd>
    <cmd name="NoFlyOverMaxDistanceChanged" id="4" deprecated="true">
      <comment
        desc="Whether the radius in `MaxDistanceChanged` is enforced. Models with the `geofence` feature use
          `geofence.Event.State`."
        support="0901;090c;090e;0914;0919"/>
      <arg name="shouldNotFlyOver" type="u8">1 keeps the drone inside the radius; 0 lets it go any distance.</arg>
    </cmd>
    <cmd name="BankedTurnChanged" id="10">
      <comment
        desc="Whether the yaw stick also leans a travelling drone into its turn."
        support="0901:3.2.0;090c:3.2.0;0914;0919"/>
      <arg name="state" type="u8">1 for leaning turns, 0 for flat ones.</arg>
    </cmd>
    <cmd name="MinAltitudeChanged" id="11">
      <comment desc="A fixed wing's floor, and the range that `MinAltitude` accepts." support="090e"/>
      <arg name="current" type="float">The value in force.</arg>
      <arg name="min" type="float">The least that can be set.</arg>
      <arg name="max" type="float">The most that can be set.</arg>
    </cmd>
    <cmd name="CirclingDirectionChanged" id="12">
      <comment desc="Which way a fixed wing circles unless told otherwise." support="090e"/>
      <arg name="value" type="enum">
        Which way round to fly.
        <enum name="CW">Clockwise.</enum>
        <enum name="CCW">Anticlockwise.</enum>
      </arg>
    </cmd>
    <cmd name="CirclingRadiusChanged" id="13" deprecated="true">
      <comment
        desc="The size of a fixed wing's holding circle, and the range that `CirclingRadius` accepts. No model is
          listed as sending it."
        support="none"/>
      <arg name="current" type="u16">The value in force.</arg>
      <arg name="min" type="u16">The least that can be set.</arg>
      <arg name="max" type="u16">The most that can be set.</arg>
    </cmd>
    <cmd name="CirclingAltitudeChanged" id="14">
      <comment
        desc="The least height of a fixed wing's holding circle. Its range follows `MaxAltitude`, so changing that
          can send this too."
        support="090e"/>
      <arg name="current" type="u16">The value in force.</arg>
      <arg name="min" type="u16">The least that can be set.</arg>
      <arg name="max" type="u16">The most that can be set.</arg>
    </cmd>
    <cmd name="PitchModeChanged" id="15">
      <comment desc="Which way the pitch stick moves a fixed wing's nose." support="090e"/>
      <arg name="value" type="enum">
        The sense of the stick.
        <enum name="NORMAL">Positive dives, negative climbs.</enum>
        <enum name="INVERTED">Positive climbs, negative dives.</enum>
      </arg>
    </cmd>
    <cmd name="MotionDetection" id="16">
      <comment
        desc="Whether `PilotingState.MotionState` is being kept up to date, as `SetMotionDetectionMode` chose."
        support="090c:4.3.0;0914;0919"/>
      <arg name="enabled" type="u8">1 when it is, 0 when it stays `steady`.</arg>
    </cmd>
    <cmd name="MaxHorizontalSpeedChanged" id="17">
      <comment
        desc="The top speed of level flight on the sticks, and the range that `MaxHorizontalSpeed` accepts."
        support="091f;0920;0924"/>
      <arg name="current" type="float">The value in force.</arg>
      <arg name="min" type="float">The least that can be set.</arg>
      <arg name="max" type="float">The most that can be set.</arg>
    </cmd>
  </class>
  <class name="MediaRecord" id="7">
    Photos and videos on a Bebop or Disco. An ANAFI has the `camera` or `camera2` feature instead.
    <cmd name="Picture" id="0" deprecated="true">
      <comment desc="Shoots one photo onto a chosen storage. Replaced by `PictureV2`."/>
      <arg name="mass_storage_id" type="u8">
        Where to save it, as numbered in `common.CommonState.MassStorageStateListChanged`.
      </arg>
    </cmd>
    <cmd name="Video" id="1" deprecated="true">
      <comment desc="Begins or ends a recording on a chosen storage. Replaced by `VideoV2`."/>
      <arg name="record" type="enum">
        Whether to begin or end.
        <enum name="stop">End the recording.</enum>
        <enum name="start">Begin one.</enum>
      </arg>
      <arg name="mass_storage_id" type="u8">
        Where to save it, as numbered in `common.CommonState.MassStorageStateListChanged`.
      </arg>
    </cmd>
    <cmd name="PictureV2" id="2">
      <comment
        desc="Shoots one photo in the format chosen with `PictureFormatSelection`; `PictureEventChanged` tells
          whether it was saved. Every format but `snapshot` pauses a video recording meanwhile."
        support="0901:2.0.1;090c;090e"/>
      <expectations>
        <immediate>
          #1-8-2(state: busy, error: ok)
        </immediate>
      </expectations>
    </cmd>
    <cmd name="VideoV2" id="3">
      <comment
        desc="Begins or ends a recording, which is a time-lapse if `TimelapseSelection` has enabled that.
          `VideoStateChangedV2` and `VideoEventChanged` give the outcome."
        support="0901:2.0.1;090c;090e"/>
      <expectations>
        <immediate>
          #1-8-3(state: this.record, error: ok)
        </immediate>
      </expectations>
      <arg name="record" type="enum">
        Whether to begin or end.
        <enum name="stop">End the recording.</enum>
        <enum name="start">Begin one.</enum>
      </arg>
    </cmd>
  </class>
  <class name="MediaRecordState" id="8">
    Whether the camera of a Bebop or Disco is idle, at work or unusable.
    <cmd name="PictureStateChanged" id="0" deprecated="true">
      <comment
        desc="The outcome of `MediaRecord.Picture`. Replaced by `PictureStateChangedV2` and `PictureEventChanged`."/>
      <arg name="state" type="u8">1 when a photo was shot, else 0.</arg>
      <arg name="mass_storage_id" type="u8">The storage that holds it.</arg>
    </cmd>
    <cmd name="VideoStateChanged" id="1" deprecated="true">
      <comment desc="The outcome of `MediaRecord.Video`. Replaced by `VideoStateChangedV2` and `VideoEventChanged`."/>
      <arg name="state" type="enum">
        What became of the recording.
        <enum name="stopped">It has ended.</enum>
        <enum name="started">It is running.</enum>
        <enum name="failed">It went wrong.</enum>
        <enum name="autostopped">The drone ended it unasked.</enum>
      </arg>
      <arg name="mass_storage_id" type="u8">The storage that holds it.</arg>
    </cmd>
    <cmd name="PictureStateChangedV2" id="2">
      <comment
        desc="Whether a photo can be shot now. It goes to `busy` and back for each `PictureV2`."
        support="0901:2.0.1;090c;090e"/>
      <arg name="state" type="enum">
        Readiness of the camera.
        <enum name="ready">A photo can be shot.</enum>
        <enum name="busy">One is being shot.</enum>
        <enum name="notAvailable">None can be shot; see `error`.</enum>
      </arg>
      <arg name="error" type="enum">
        What stands in the way, if anything.
        <enum name="ok">Nothing.</enum>
        <enum name="unknown">A fault with no stated cause.</enum>
        <enum name="camera_ko">The camera is broken.</enum>
        <enum name="memoryFull">The storage has no room left.</enum>
        <enum name="lowBattery">Too little charge remains.</enum>
      </arg>
    </cmd>
    <cmd name="VideoStateChangedV2" id="3">
      <comment
        desc="Whether a recording is running or could be; sent after `VideoV2` and on any other change."
        support="0901:2.0.1;090c;090e"/>
      <arg name="state" type="enum">
        What the recorder is doing.
        <enum name="stopped">Idle, and able to record.</enum>
        <enum name="started">Recording.</enum>
        <enum name="notAvailable">Unable to record; see `error`.</enum>
      </arg>
      <arg name="error" type="enum">
        What stands in the way, if anything.
        <enum name="ok">Nothing.</enum>
        <enum name="unknown">A fault with no stated cause.</enum>
        <enum name="camera_ko">The camera is broken.</enum>
        <enum name="memoryFull">The storage has no room left.</enum>
        <enum name="lowBattery">Too little charge remains.</enum>
      </arg>
    </cmd>
    <cmd name="VideoResolutionState" id="4" deprecated="true">
      <comment
        desc="The nominal picture heights of the stream and of recordings. Trust the decoded frames over it; no
          model is listed as sending it."
        support="none"/>
      <arg name="streaming" type="enum">
        Picture height of the live stream.
        <enum name="res360p">360 lines.</enum>
        <enum name="res480p">480 lines.</enum>
        <enum name="res720p">720 lines.</enum>
        <enum name="res1080p">1080 lines.</enum>
      </arg>
      <arg name="recording" type="enum">
        Picture height of saved videos.
        <enum name="res360p">360 lines.</enum>
        <enum name="res480p">480 lines.</enum>
        <enum name="res720p">720 lines.</enum>
        <enum name="res1080p">1080 lines.</enum>
      </arg>
    </cmd>
  </class>
  <class name="NetworkSettings" id="9">
    The access point of a Bebop or Disco. An ANAFI has the `wifi` feature instead.
    <cmd name="WifiSelection" id="0">
      <comment
        desc="Moves the drone's access point to another channel, which may drop your link."
        support="0901;090c;090e"/>
      <expectations>
        <immediate>
          #1-10-0
        </immediate>
      </expectations>
      <arg name="type" type="enum">
        Who picks the channel.
        <enum name="auto">The drone, within `band`.</enum>
        <enum name="manual">You, with `channel`.</enum>
      </arg>
      <arg name="band" type="enum">
        The band to use.
        <enum name="2_4ghz">Around 2.4 GHz.</enum>
        <enum name="5ghz">Around 5 GHz.</enum>
        <enum name="all">In either band.</enum>
      </arg>
      <arg name="channel" type="u8">The channel's number; it counts only under `manual`.</arg>
    </cmd>
    <cmd name="wifiSecurity" id="1">
      <comment
        desc="Puts a password on the drone's network, or removes it, from the next boot on."
        support="0901;090c;090e"/>
      <expectations>
        <immediate>
          #1-10-2(type: this.type, key: this.key, keyType: this.keyType)
        </immediate>
      </expectations>
      <arg name="type" type="enum">
        How the network is guarded.
        <enum name="open">Anyone can join, as when new.</enum>
        <enum name="wpa2">Joining takes a WPA2 passphrase.</enum>
      </arg>
      <arg name="key" type="string">The passphrase; empty for an open network.</arg>
      <arg name="keyType" type="enum">
        How `key` is encoded.
        <enum name="plain">As readable text.</enum>
      </arg>
    </cmd>
  </class>
  <class name="NetworkSettingsState" id="10">
    How the access point of a Bebop or Disco is set up.
    <cmd name="WifiSelectionChanged" id="0">
      <comment
        desc="The channel that the drone's access point is on, and how it was picked; answers `WifiSelection`."
        support="0901;090c;090e"/>
      <arg name="type" type="enum">
        Who picked the channel.
        <enum name="auto_all">The drone, from either band.</enum>
        <enum name="auto_2_4ghz">The drone, around 2.4 GHz.</enum>
        <enum name="auto_5ghz">The drone, around 5 GHz.</enum>
        <enum name="manual">The user.</enum>
      </arg>
      <arg name="band" type="enum">
        The band in use.
        <enum name="2_4ghz">Around 2.4 GHz.</enum>
        <enum name="5ghz">Around 5 GHz.</enum>
        <enum name="all">In either band.</enum>
      </arg>
      <arg name="channel" type="u8">The channel's number in that band.</arg>
    </cmd>
    <cmd name="wifiSecurityChanged" id="1" deprecated="true">
      <comment desc="Whether the drone's network has a password. Replaced by this class's `wifiSecurity`."/>
      <arg name="type" type="enum">
        How the network is guarded.
        <enum name="open">Anyone can join, as when new.</enum>
        <enum name="wpa2">Joining takes a WPA2 passphrase.</enum>
      </arg>
    </cmd>
    <cmd name="wifiSecurity" id="2">
      <comment
        desc="The protection chosen for the drone's network, readable passphrase included; answers the command of
          the same name."
        support="0901;090c;090e"/>
      <arg name="type" type="enum">
        How the network is guarded.
        <enum name="open">Anyone can join, as when new.</enum>
        <enum name="wpa2">Joining takes a WPA2 passphrase.</enum>
      </arg>
      <arg name="key" type="string">The passphrase; empty for an open network.</arg>
      <arg name="keyType" type="enum">
        How `key` is encoded.
        <enum name="plain">As readable text.</enum>
      </arg>
    </cmd>
  </class>
  <class name="SpeedSettings" id="11">
    How briskly the drone climbs, turns and leans. Each is echoed in `SpeedSettingsState`.
    <cmd name="MaxVerticalSpeed" id="0">
      <comment desc="Sets how fast a full `gaz` stick climbs or descends." support="0901;090c;0914;0919"/>
      <expectations>
        <immediate>
          #1-12-0(current: this.current)
        </immediate>
      </expectations>
      <arg name="current" type="float">The new limit, within the range in `MaxVerticalSpeedChanged`.</arg>
    </cmd>
    <cmd name="MaxRotationSpeed" id="1">
      <comment desc="Sets how fast a full `yaw` stick turns the drone." support="0901;090c;0914;0919"/>
      <expectations>
        <immediate>
          #1-12-1(current: this.current)
        </immediate>
      </expectations>
      <arg name="current" type="float">The new limit, within the range in `MaxRotationSpeedChanged`.</arg>
    </cmd>
    <cmd name="HullProtection" id="2">
      <comment desc="Tells a Bebop whether its propeller guards are fitted." support="0901;090c"/>
      <expectations>
        <immediate>
          #1-12-2(present: this.present)
        </immediate>
      </expectations>
      <arg name="present" type="u8">1 with the guards, 0 without.</arg>
    </cmd>
    <cmd name="Outdoor" id="3" deprecated="true">
      <comment
        desc="Chooses between the obsolete indoor and outdoor flight profiles. No model is listed as supporting it."/>
      <expectations>
        <immediate>
          #1-12-3(outdoor: this.outdoor)
        </immediate>
      </expectations>
      <arg name="outdoor" type="u8">1 for outdoors, 0 for indoors.</arg>
    </cmd>
    <cmd name="MaxPitchRollRotationSpeed" id="4">
      <comment
        desc="Sets how quickly the drone changes its lean: higher is snappier, lower is smoother."
        support="0901;090c;0914;0919"/>
      <expectations>
        <immediate>
          #1-12-4(current: this.current)
        </immediate>
      </expectations>
      <arg name="current" type="float">The new limit, within the range in `MaxPitchRollRotationSpeedChanged`.</arg>
    </cmd>
  </class>
  <class name="SpeedSettingsState" id="12">
    The rates in force, with their allowed ranges. Each is sent on connecting and in answer to its command in
    `SpeedSettings`.
    <cmd name="MaxVerticalSpeedChanged" id="0">
      <comment
        desc="The climb or descent that a full `gaz` stick gives, and the range that `MaxVerticalSpeed` accepts."
        support="0901;090c;0914;0919"/>
      <arg name="current" type="float">The value in force.</arg>
      <arg name="min" type="float">The least that can be set.</arg>
      <arg name="max" type="float">The most that can be set.</arg>
    </cmd>
    <cmd name="MaxRotationSpeedChanged" id="1">
      <comment
        desc="The turn rate that a full `yaw` stick gives, and the range that `MaxRotationSpeed` accepts."
        support="0901;090c;0914;0919"/>
      <arg name="current" type="float">The value in force.</arg>
      <arg name="min" type="float">The least that can be set.</arg>
      <arg name="max" type="float">The most that can be set.</arg>
    </cmd>
    <cmd name="HullProtectionChanged" id="2">
      <comment desc="Whether a Bebop has been told that its propeller guards are fitted." support="0901;090c"/>
      <arg name="present" type="u8">1 with the guards, 0 without.</arg>
    </cmd>
    <cmd name="OutdoorChanged" id="3" deprecated="true">
      <comment desc="Echoes the obsolete flight profile chosen with `Outdoor`."/>
      <arg name="outdoor" type="u8">1 for outdoors, 0 for indoors.</arg>
    </cmd>
    <cmd name="MaxPitchRollRotationSpeedChanged" id="4">
      <comment
        desc="How quickly the lean may change, and the range that `MaxPitchRollRotationSpeed` accepts."
        support="0901;090c;0914;0919"/>
      <arg name="current" type="float">The value in force.</arg>
      <arg name="min" type="float">The least that can be set.</arg>
      <arg name="max" type="float">The most that can be set.</arg>
    </cmd>
  </class>
  <class name="Network" id="13">
    Wi-Fi surveys by a Bebop or Disco. An ANAFI has the `wifi` feature instead.
    <cmd name="WifiScan" id="0">
      <comment
        desc="Has the drone look for nearby access points. Each comes as a `WifiScanListChanged`, and
          `AllWifiScanChanged` closes the list."
        support="0901;090c;090e"/>
      <expectations>
        <delayed>
          #1-14-0
        </delayed>
      </expectations>
      <arg name="band" type="enum">
        Where to look.
        <enum name="2_4ghz">Around 2.4 GHz.</enum>
        <enum name="5ghz">Around 5 GHz.</enum>
        <enum name="all">In either band.</enum>
      </arg>
    </cmd>
    <cmd name="WifiAuthChannel" id="1">
      <comment
        desc="Asks which channels the drone's country permits. Each comes as a `WifiAuthChannelListChanged`, and
          `AllWifiAuthChannelChanged` closes the list."
        support="0901;090c;090e"/>
      <expectations>
        <delayed>
          #1-14-2
        </delayed>
      </expectations>
    </cmd>
  </class>
  <class name="NetworkState" id="14">
    Answers to the Wi-Fi surveys of `Network`.
    <cmd name="WifiScanListChanged" id="0" type="MAP_ITEM">
      <comment
        desc="One access point that `WifiScan` found. More may follow until `AllWifiScanChanged`."
        support="0901;090c;090e"/>
      <arg name="ssid" type="string">The network's name.</arg>
      <arg name="rssi" type="i16">Its strength at the drone; nearer to zero is stronger.</arg>
      <arg name="band" type="enum">
        The band that it uses.
        <enum name="2_4ghz">Around 2.4 GHz.</enum>
        <enum name="5ghz">Around 5 GHz.</enum>
      </arg>
      <arg name="channel" type="u8">Its channel number in that band.</arg>
    </cmd>
    <cmd name="AllWifiScanChanged" id="1">
      <comment desc="Comes after the last of the access points that a `WifiScan` found." support="0901;090c;090e"/>
    </cmd>
    <cmd name="WifiAuthChannelListChanged" id="2" type="LIST_ITEM">
      <comment
        desc="One permitted channel, in answer to `WifiAuthChannel`. More may follow until
          `AllWifiAuthChannelChanged`."
        support="0901;090c;090e"/>
      <arg name="band" type="enum">
        The band that the channel lies in.
        <enum name="2_4ghz">Around 2.4 GHz.</enum>
        <enum name="5ghz">Around 5 GHz.</enum>
      </arg>
      <arg name="channel" type="u8">Its number in that band.</arg>
      <arg name="in_or_out" type="u8">Where it may be used: 1 outdoors, 2 indoors, 3 both.</arg>
    </cmd>
    <cmd name="AllWifiAuthChannelChanged" id="3">
      <comment desc="Comes after the last of the channels that `WifiAuthChannel` asked for." support="0901;090c;090e"/>
    </cmd>
  </class>
  <class name="SettingsState" id="16">
    Facts about the hardware: part versions, motor faults and flight totals.
    <cmd name="ProductMotorVersionListChanged" id="0" type="MAP_ITEM" deprecated="true">
      <comment desc="What one motor is and which firmware it runs. Obsolete; no model is listed as sending it."/>
      <arg name="motor_number" type="u8">Which motor this is about.</arg>
      <arg name="type" type="string">Its kind.</arg>
      <arg name="software" type="string">Its firmware version.</arg>
      <arg name="hardware" type="string">Its hardware revision.</arg>
    </cmd>
    <cmd name="ProductGPSVersionChanged" id="1">
      <comment desc="Identifies the GPS receiver; sent on connecting." support="0901;090c;090e;0914;0919"/>
      <arg name="software" type="string">The receiver's firmware version.</arg>
      <arg name="hardware" type="string">Its hardware revision.</arg>
    </cmd>
    <cmd name="MotorErrorStateChanged" id="2">
      <comment
        desc="A motor fault that is present now. It returns to `noError` once the fault clears, while
          `MotorErrorLastErrorChanged` remembers it."
        support="0901;090c;090e;0914;0919"/>
      <arg name="motorIds" type="u8">
        The motors at fault, as a sum: 1 front left, 2 front right, 4 rear right, 8 rear left.
      </arg>
      <arg name="motorError" type="enum">
        The fault.
        <enum name="noError">None.</enum>
        <enum name="errorEEPRom">The motor controller cannot use its EEPROM.</enum>
        <enum name="errorMotorStalled">A rotor has stopped turning.</enum>
        <enum name="errorPropellerSecurity">The safety cut-off for the propellers has tripped.</enum>
        <enum name="errorCommLost">A motor has stopped answering.</enum>
        <enum name="errorRCEmergencyStop">Stopped in an emergency by the radio control.</enum>
        <enum name="errorRealTime">The motor controller missed its timing.</enum>
        <enum name="errorMotorSetting">A motor is wrongly configured.</enum>
        <enum name="errorTemperature">The controller chip is outside its temperature range.</enum>
        <enum name="errorBatteryVoltage">The supply is too high or too low.</enum>
        <enum name="errorLipoCells">The battery has the wrong cell count.</enum>
        <enum name="errorMOSFET">A power transistor or a winding has failed.</enum>
        <enum name="errorBootloader">A bootloader code, which the brushless controller does not use.</enum>
        <enum name="errorAssert">An internal check failed in the motor firmware.</enum>
      </arg>
    </cmd>
    <cmd name="MotorSoftwareVersionChanged" id="3" deprecated="true">
      <comment desc="Identifies the firmware of the motor controller. Obsolete." support="0914;0919"/>
      <arg name="version" type="string">
        Four parts joined by dots: major, minor, kind of build, and how many motors it drives.
      </arg>
    </cmd>
    <cmd name="MotorFlightsStatusChanged" id="4">
      <comment desc="The drone's logbook totals; sent on connecting." support="0901;090c;090e;0914;0919"/>
      <arg name="nbFlights" type="u16">How many flights it has made.</arg>
      <arg name="lastFlightDuration" type="u16">How long the latest one lasted.</arg>
      <arg name="totalFlightDuration" type="u32">Time in the air over all of them.</arg>
    </cmd>
    <cmd name="MotorErrorLastErrorChanged" id="5">
      <comment
        desc="The most recent motor fault, which may be long over; sent on connecting and with each new fault. For
          one that is present now, see `MotorErrorStateChanged`."
        support="0901;090c;090e;0914;0919"/>
      <arg name="motorError" type="enum">
        The fault.
        <enum name="noError">None.</enum>
        <enum name="errorEEPRom">The motor controller cannot use its EEPROM.</enum>
        <enum name="errorMotorStalled">A rotor has stopped turning.</enum>
        <enum name="errorPropellerSecurity">The safety cut-off for the propellers has tripped.</enum>
        <enum name="errorCommLost">A motor has stopped answering.</enum>
        <enum name="errorRCEmergencyStop">Stopped in an emergency by the radio control.</enum>
        <enum name="errorRealTime">The motor controller missed its timing.</enum>
        <enum name="errorMotorSetting">A motor is wrongly configured.</enum>
        <enum name="errorBatteryVoltage">The supply is too high or too low.</enum>
        <enum name="errorLipoCells">The battery has the wrong cell count.</enum>
        <enum name="errorMOSFET">A power transistor or a winding has failed.</enum>
        <enum name="errorTemperature">The controller chip is outside its temperature range.</enum>
        <enum name="errorBootloader">A bootloader code, which the brushless controller does not use.</enum>
        <enum name="errorAssert">An internal check failed in the motor firmware.</enum>
      </arg>
    </cmd>
    <cmd name="P7ID" id="6" deprecated="true">
      <comment desc="Identifies the drone's P7 processor. Obsolete; see `CPUID`."/>
      <arg name="serialID" type="string">The chip's serial number.</arg>
    </cmd>
    <cmd name="CPUID" id="7">
      <comment desc="Identifies the drone's main processor, as distinct from the drone's own serial number."/>
      <arg name="id" type="string">The chip's identifier.</arg>
    </cmd>
  </class>
  <class name="PictureSettings" id="19">
    How a Bebop or Disco shoots photos and video. Each setting is echoed in `PictureSettingsState`; an ANAFI has the
    `camera` or `camera2` feature instead.
    <cmd name="PictureFormatSelection" id="0">
      <comment
        desc="Chooses what `PictureV2` saves. Some formats take much longer than others, and all but `snapshot`
          pause a video recording."
        support="0901;090c;090e"/>
      <expectations>
        <immediate>
          #1-20-0(type: this.type)
        </immediate>
      </expectations>
      <arg name="type" type="enum">
        The kind of file.
        <enum name="raw">Unprocessed sensor data.</enum>
        <enum name="jpeg">A JPEG in 4:3.</enum>
        <enum name="snapshot">A 16:9 still, which leaves a recording running.</enum>
        <enum name="jpeg_fisheye">A JPEG of the uncorrected wide-angle view.</enum>
      </arg>
    </cmd>
    <cmd name="AutoWhiteBalanceSelection" id="1">
      <comment desc="Chooses the lighting that colours are corrected for." support="0901;090c;090e"/>
      <expectations>
        <immediate>
          #1-20-1(type: this.type)
        </immediate>
      </expectations>
      <arg name="type" type="enum">
        The light in the scene.
        <enum name="auto">Judged by the camera.</enum>
        <enum name="tungsten">Filament bulbs.</enum>
        <enum name="daylight">Sunshine.</enum>
        <enum name="cloudy">An overcast sky.</enum>
        <enum name="cool_white">Cold light, as from a flash.</enum>
      </arg>
    </cmd>
    <cmd name="ExpositionSelection" id="2">
      <comment desc="Brightens or darkens the image." support="0901;090c;090e"/>
      <expectations>
        <immediate>
          #1-20-2(value: this.value)
        </immediate>
      </expectations>
      <arg name="value" type="float">
        The correction, normally from -3 to 3; `ExpositionChanged` has the true range.
      </arg>
    </cmd>
    <cmd name="SaturationSelection" id="3">
      <comment desc="Makes colours more or less vivid." support="0901;090c;090e"/>
      <expectations>
        <immediate>
          #1-20-3(value: this.value)
        </immediate>
      </expectations>
      <arg name="value" type="float">
        The correction, normally from -100 to 100; `SaturationChanged` has the true range.
      </arg>
    </cmd>
    <cmd name="TimelapseSelection" id="4">
      <comment
        desc="Chooses whether `VideoV2` shoots a series of photos in place of a video. It starts nothing by itself."
        support="0901;090c;090e"/>
      <expectations>
        <immediate>
          #1-20-4(enabled: this.enabled)
          |#1-20-4(enabled: this.enabled, interval: this.interval)
        </immediate>
      </expectations>
      <arg name="enabled" type="u8">1 for a series of photos, 0 for ordinary video.</arg>
      <arg name="interval" type="float">Time from one photo to the next.</arg>
    </cmd>
    <cmd name="VideoAutorecordSelection" id="5">
      <comment
        desc="Chooses whether every flight is filmed unasked, from take-off until just after touchdown."
        support="0901;090c;090e"/>
      <expectations>
        <immediate>
          #1-20-5(enabled: this.enabled, mass_storage_id: this.mass_storage_id)
        </immediate>
      </expectations>
      <arg name="enabled" type="u8">1 films every flight, 0 only on command.</arg>
      <arg name="mass_storage_id" type="u8">
        Where the videos go, as numbered in `common.CommonState.MassStorageStateListChanged`.
      </arg>
    </cmd>
    <cmd name="VideoStabilizationMode" id="6">
      <comment
        desc="Chooses which of the drone's tilts are removed from the video."
        support="0901:3.4.0;090c:3.4.0;090e"/>
      <expectations>
        <immediate>
          #1-20-6(mode: this.mode)
        </immediate>
      </expectations>
      <arg name="mode" type="enum">
        The axes held level.
        <enum name="roll_pitch">Both.</enum>
        <enum name="pitch">Pitch alone, so the image banks with the drone.</enum>
        <enum name="roll">Roll alone, so the image dips with the nose.</enum>
        <enum name="none">Neither.</enum>
      </arg>
    </cmd>
    <cmd name="VideoRecordingMode" id="7">
      <comment
        desc="Trades the quality of recordings against how much fits on the storage."
        support="0901:3.4.0;090c:3.4.0;090e"/>
      <expectations>
        <immediate>
          #1-20-7(mode: this.mode)
        </immediate>
      </expectations>
      <arg name="mode" type="enum">
        Which of the two matters more.
        <enum name="quality">A better image.</enum>
        <enum name="time">Longer recordings.</enum>
      </arg>
    </cmd>
    <cmd name="VideoFramerate" id="8">
      <comment
        desc="Chooses how many frames a second the video has. Two of the three rates are just under their names."
        support="0901:3.4.0;090c:3.4.0;090e"/>
      <expectations>
        <immediate>
          #1-20-8(framerate: this.framerate)
        </immediate>
      </expectations>
      <arg name="framerate" type="enum">
        The nominal rate.
        <enum name="24_FPS">Really 23.976.</enum>
        <enum name="25_FPS">Exactly 25.</enum>
        <enum name="30_FPS">Really 29.97.</enum>
      </arg>
    </cmd>
    <cmd name="VideoResolutions" id="9">
      <comment
        desc="Trades the sharpness of recordings against that of the live stream."
        support="0901:3.4.0;090c:3.4.0;090e"/>
      <expectations>
        <immediate>
          #1-20-9(type: this.type)
        </immediate>
      </expectations>
      <arg name="type" type="enum">
        The pair of picture heights.
        <enum name="rec1080_stream480">Records 1080 lines and streams 480.</enum>
        <enum name="rec720_stream720">720 lines for both.</enum>
      </arg>
    </cmd>
  </class>
  <class name="PictureSettingsState" id="20">
    The photo and video settings in force on a Bebop or Disco. Each is sent on connecting and in answer to its command
    in `PictureSettings`.
    <cmd name="PictureFormatChanged" id="0">
      <comment desc="What `PictureV2` will save, as `PictureFormatSelection` chose." support="0901;090c;090e"/>
      <arg name="type" type="enum">
        The kind of file.
        <enum name="raw">Unprocessed sensor data.</enum>
        <enum name="jpeg">A JPEG in 4:3.</enum>
        <enum name="snapshot">A 16:9 still, which leaves a recording running.</enum>
        <enum name="jpeg_fisheye">A JPEG of the uncorrected wide-angle view.</enum>
      </arg>
    </cmd>
    <cmd name="AutoWhiteBalanceChanged" id="1">
      <comment desc="The lighting that colours are being corrected for." support="0901;090c;090e"/>
      <arg name="type" type="enum">
        The light in the scene.
        <enum name="auto">Judged by the camera.</enum>
        <enum name="tungsten">Filament bulbs.</enum>
        <enum name="daylight">Sunshine.</enum>
        <enum name="cloudy">An overcast sky.</enum>
        <enum name="cool_white">Cold light, as from a flash.</enum>
      </arg>
    </cmd>
    <cmd name="ExpositionChanged" id="2">
      <comment
        desc="The brightness correction, and the range that `ExpositionSelection` accepts."
        support="0901;090c;090e"/>
      <arg name="value" type="float">The correction in force.</arg>
      <arg name="min" type="float">The least that can be set.</arg>
      <arg name="max" type="float">The most that can be set.</arg>
    </cmd>
    <cmd name="SaturationChanged" id="3">
      <comment
        desc="The vividness of colours, and the range that `SaturationSelection` accepts."
        support="0901;090c;090e"/>
      <arg name="value" type="float">The correction in force.</arg>
      <arg name="min" type="float">The least that can be set.</arg>
      <arg name="max" type="float">The most that can be set.</arg>
    </cmd>
    <cmd name="TimelapseChanged" id="4">
      <comment
        desc="Whether `VideoV2` will shoot a series of photos, and at what pace. It does not say that one is
          running."
        support="0901;090c;090e"/>
      <arg name="enabled" type="u8">1 for a series of photos, 0 for ordinary video.</arg>
      <arg name="interval" type="float">Time from one photo to the next.</arg>
      <arg name="minInterval" type="float">The shortest interval that can be set.</arg>
      <arg name="maxInterval" type="float">The longest interval that can be set.</arg>
    </cmd>
    <cmd name="VideoAutorecordChanged" id="5">
      <comment desc="Whether every flight is filmed unasked, and onto which storage." support="0901;090c;090e"/>
      <arg name="enabled" type="u8">1 films every flight, 0 only on command.</arg>
      <arg name="mass_storage_id" type="u8">
        Where the videos go, as numbered in `common.CommonState.MassStorageStateListChanged`.
      </arg>
    </cmd>
    <cmd name="VideoStabilizationModeChanged" id="6">
      <comment
        desc="Which of the drone's tilts are being removed from the video."
        support="0901:3.4.0;090c:3.4.0;090e"/>
      <arg name="mode" type="enum">
        The axes held level.
        <enum name="roll_pitch">Both.</enum>
        <enum name="pitch">Pitch alone, so the image banks with the drone.</enum>
        <enum name="roll">Roll alone, so the image dips with the nose.</enum>
        <enum name="none">Neither.</enum>
      </arg>
    </cmd>
    <cmd name="VideoRecordingModeChanged" id="7">
      <comment desc="Whether recordings favour quality or length." support="0901:3.4.0;090c:3.4.0;090e"/>
      <arg name="mode" type="enum">
        Which of the two matters more.
        <enum name="quality">A better image.</enum>
        <enum name="time">Longer recordings.</enum>
      </arg>
    </cmd>
    <cmd name="VideoFramerateChanged" id="8">
      <comment
        desc="How many frames a second the video has, as `VideoFramerate` chose."
        support="0901:3.4.0;090c:3.4.0;090e"/>
      <arg name="framerate" type="enum">
        The nominal rate.
        <enum name="24_FPS">Really 23.976.</enum>
        <enum name="25_FPS">Exactly 25.</enum>
        <enum name="30_FPS">Really 29.97.</enum>
      </arg>
    </cmd>
    <cmd name="VideoResolutionsChanged" id="9">
      <comment
        desc="The picture heights in force for recordings and for the live stream."
        support="0901:3.4.0;090c:3.4.0;090e"/>
      <arg name="type" type="enum">
        The pair of picture heights.
        <enum name="rec1080_stream480">Records 1080 lines and streams 480.</enum>
        <enum name="rec720_stream720">720 lines for both.</enum>
      </arg>
    </cmd>
  </class>
  <class name="MediaStreaming" id="21">
    The live video of a Bebop or Disco. An ANAFI's is started over RTSP instead.
    <cmd name="VideoEnable" id="0">
      <comment
        desc="Has the drone begin or cease sending live video; `VideoEnableChanged` tells whether that worked."
        support="0901;090c;090e"/>
      <expectations>
        <immediate>
          #1-22-0
        </immediate>
      </expectations>
      <arg name="enable" type="u8">1 begins, 0 ceases.</arg>
    </cmd>
    <cmd name="VideoStreamMode" id="1">
      <comment desc="Trades the delay of live video against its resistance to a poor link." support="0901;090c;090e"/>
      <expectations>
        <immediate>
          #1-22-1(mode: this.mode)
        </immediate>
      </expectations>
      <arg name="mode" type="enum">
        What the stream favours.
        <enum name="low_latency">Least delay, at the risk of glitches; suits flying by the image.</enum>
        <enum name="high_reliability">Fewest glitches, with more delay.</enum>
        <enum name="high_reliability_low_framerate">Fewest glitches by sending fewer frames, with more delay.</enum>
      </arg>
    </cmd>
  </class>
  <class name="MediaStreamingState" id="22">
    What the live video of a Bebop or Disco is doing.
    <cmd name="VideoEnableChanged" id="0">
      <comment desc="Whether live video is being sent; answers `VideoEnable`." support="0901;090c;090e"/>
      <arg name="enabled" type="enum">
        What the stream is doing.
        <enum name="enabled">Running.</enum>
        <enum name="disabled">Off.</enum>
        <enum name="error">It could not be started.</enum>
      </arg>
    </cmd>
    <cmd name="VideoStreamModeChanged" id="1">
      <comment desc="Whether live video favours low delay or few glitches; answers `VideoStreamMode`."/>
      <arg name="mode" type="enum">
        What the stream favours.
        <enum name="low_latency">Least delay, at the risk of glitches; suits flying by the image.</enum>
        <enum name="high_reliability">Fewest glitches, with more delay.</enum>
        <enum name="high_reliability_low_framerate">Fewest glitches by sending fewer frames, with more delay.</enum>
      </arg>
    </cmd>
  </class>
  <class name="GPSSettings" id="23">
    Where home is and how the drone returns there. On an ANAFI the `rth` feature does this, with more choices.
    <cmd name="SetHome" id="0" deprecated="true">
      <comment desc="Names a position to return to. Obsolete; an ANAFI has `rth.set_custom_location`."/>
      <arg name="latitude" type="double">Of home; north is positive.</arg>
      <arg name="longitude" type="double">Of home; east is positive.</arg>
      <arg name="altitude" type="double">Height of home.</arg>
    </cmd>
    <cmd name="ResetHome" id="1" deprecated="true">
      <comment
        desc="Puts a Bebop's home back to its default; `ResetHomeChanged` gives the result. Obsolete."
        support="0901;090c"/>
    </cmd>
    <cmd name="SendControllerGPS" id="2">
      <comment
        desc="Tells a Bebop or Disco where the pilot stands. That becomes home if the home type is `PILOT` and the
          fix is accurate enough. An ANAFI takes `controller_info.gps` instead."
        support="0901;090c;090e"/>
      <expectations>
        <immediate>
          #1-24-2
        </immediate>
      </expectations>
      <arg name="latitude" type="double">Of the pilot; north is positive.</arg>
      <arg name="longitude" type="double">Of the pilot; east is positive.</arg>
      <arg name="altitude" type="double">Of the pilot, as the GPS receiver measures it.</arg>
      <arg name="horizontalAccuracy" type="double">Uncertainty of latitude and longitude.</arg>
      <arg name="verticalAccuracy" type="double">Uncertainty of the altitude.</arg>
    </cmd>
    <cmd name="HomeType" id="3" deprecated="true">
      <comment
        desc="Says where you would like a return to end. The drone may be unable to comply:
          `GPSState.HomeTypeChosenChanged` has its decision. Replaced by `rth.set_preferred_home_type`."
        support="0901;090c;090e;0914;0919"/>
      <expectations>
        <immediate>
          #1-24-4(type: this.type)
        </immediate>
      </expectations>
      <arg name="type" type="enum">
        The place preferred.
        <enum name="TAKEOFF">Where the flight began.</enum>
        <enum name="PILOT">Where the pilot stands.</enum>
        <enum name="FOLLOWEE">Where the latest follow-me target is.</enum>
      </arg>
    </cmd>
    <cmd name="ReturnHomeDelay" id="4" deprecated="true">
      <comment
        desc="Sets how long a drone that has lost its link waits before flying home. Replaced by `rth.set_delay`."
        support="0901;090c;090e;0914;0919"/>
      <expectations>
        <immediate>
          #1-24-5(delay: this.delay)
        </immediate>
      </expectations>
      <arg name="delay" type="u16">The wait, counted from the loss of the link.</arg>
    </cmd>
    <cmd name="ReturnHomeMinAltitude" id="5" deprecated="true">
      <comment
        desc="Sets the height that a low drone climbs to before flying home; a higher one keeps its own. Replaced by
          `rth.set_min_altitude`."
        support="0914;0919"/>
      <expectations>
        <immediate>
          #1-24-7(value: this.value)
        </immediate>
      </expectations>
      <arg name="value" type="float">
        Height over the take-off point, within the range in `ReturnHomeMinAltitudeChanged`.
      </arg>
    </cmd>
  </class>
  <class name="GPSSettingsState" id="24">
    The GPS fix, the home position and the settings for returning there.
    <cmd name="HomeChanged" id="0">
      <comment
        desc="Where a return would lead now. Sent whenever home moves: at take-off, at the first fix, with a new
          home type, or as the pilot or a followed target moves."
        support="0901;090c;090e;0914;0919"/>
      <arg name="latitude" type="double">Of home; north is positive.</arg>
      <arg name="longitude" type="double">Of home; east is positive.</arg>
      <arg name="altitude" type="double">Height of home.</arg>
    </cmd>
    <cmd name="ResetHomeChanged" id="1" deprecated="true">
      <comment desc="Where home is after `ResetHome`. Obsolete." support="0901;090c"/>
      <arg name="latitude" type="double">Of home; north is positive.</arg>
      <arg name="longitude" type="double">Of home; east is positive.</arg>
      <arg name="altitude" type="double">Height of home.</arg>
    </cmd>
    <cmd name="GPSFixStateChanged" id="2" deprecated="true">
      <comment
        desc="Whether the drone knows its position from satellites, as returning home and flight plans require; sent
          on change. The newest models have `gnss` in `navigation.Event.Location`."
        support="0901;090c;090e;0914;0919"/>
      <arg name="fixed" type="u8">1 with a fix, 0 without.</arg>
    </cmd>
    <cmd name="GPSUpdateStateChanged" id="3" deprecated="true">
      <comment
        desc="Progress of an update to the GPS receiver of a Bebop or Disco. Obsolete."
        support="0901;090c;090e"/>
      <arg name="state" type="enum">
        How far it has got.
        <enum name="updated">It is finished.</enum>
        <enum name="inProgress">It is still running.</enum>
        <enum name="failed">It went wrong.</enum>
      </arg>
    </cmd>
    <cmd name="HomeTypeChanged" id="4" deprecated="true">
      <comment
        desc="The preference given with `HomeType`; what the drone will really do is in
          `GPSState.HomeTypeChosenChanged`. Replaced by `rth.preferred_home_type`."
        support="0901;090c;090e;0914;0919"/>
      <arg name="type" type="enum">
        The place preferred.
        <enum name="TAKEOFF">Where the flight began.</enum>
        <enum name="PILOT">Where the pilot stands.</enum>
        <enum name="FOLLOWEE">Where the latest follow-me target is.</enum>
      </arg>
    </cmd>
    <cmd name="ReturnHomeDelayChanged" id="5" deprecated="true">
      <comment
        desc="How long the drone will wait without a link before flying home. Replaced by `rth.delay`."
        support="0901;090c;090e;0914;0919"/>
      <arg name="delay" type="u16">The wait, counted from the loss of the link.</arg>
    </cmd>
    <cmd name="GeofenceCenterChanged" id="6" deprecated="true">
      <comment
        desc="The point that `MaxDistance` is measured from, sent at most once a second as it moves. Models with the
          `geofence` feature use `geofence.Event.State`."/>
      <arg name="latitude" type="double">Of the centre; north is positive.</arg>
      <arg name="longitude" type="double">Of the centre; east is positive.</arg>
    </cmd>
    <cmd name="ReturnHomeMinAltitudeChanged" id="7" deprecated="true">
      <comment
        desc="The least height over the take-off point at which the drone flies home, with its allowed range.
          Replaced by `rth.min_altitude`."
        support="0914;0919"/>
      <arg name="value" type="float">The value in force.</arg>
      <arg name="min" type="float">The least that can be set.</arg>
      <arg name="max" type="float">The most that can be set.</arg>
    </cmd>
  </class>
  <class name="CameraState" id="25" deprecated="true">
    Where the camera of a Bebop or Disco is aimed. An ANAFI sends `gimbal.attitude` instead.
    <cmd name="Orientation" id="0" buffer="NON_ACK" deprecated="true">
      <comment
        desc="The aim that the camera was given, in whole numbers. Replaced by `OrientationV2`."
        support="0901;090c;090e"/>
      <arg name="tilt" type="i8">Vertical aim, from -100 to 100.</arg>
      <arg name="pan" type="i8">Horizontal aim, from -100 to 100.</arg>
    </cmd>
    <cmd name="defaultCameraOrientation" id="1" deprecated="true">
      <comment
        desc="The whole-degree angles that recentre the camera. Replaced by `defaultCameraOrientationV2`."
        support="0901;090c;090e"/>
      <arg name="tilt" type="i8">Vertical angle; positive is up.</arg>
      <arg name="pan" type="i8">Horizontal angle; positive is right.</arg>
    </cmd>
    <cmd name="OrientationV2" id="2" buffer="NON_ACK" deprecated="true">
      <comment
        desc="The aim that the camera was given with `Camera.OrientationV2` or `Camera.Velocity`. An ANAFI sends
          `gimbal.attitude` instead."
        support="0901;090c;090e"/>
      <arg name="tilt" type="float">Vertical angle; positive is up.</arg>
      <arg name="pan" type="float">Horizontal angle; positive is right.</arg>
    </cmd>
    <cmd name="defaultCameraOrientationV2" id="3" deprecated="true">
      <comment
        desc="The angles to give `Camera.OrientationV2` in order to recentre the camera; sent on connecting. An
          ANAFI has `gimbal.reset_orientation` instead."
        support="0901;090c;090e"/>
      <arg name="tilt" type="float">Vertical angle; positive is up.</arg>
      <arg name="pan" type="float">Horizontal angle; positive is right.</arg>
    </cmd>
    <cmd name="VelocityRange" id="4" deprecated="true">
      <comment
        desc="The fastest that `Camera.Velocity` can swing the camera; sent on connecting. An ANAFI sends
          `gimbal.max_speed` instead."
        support="0901;090c;090e"/>
      <arg name="max_tilt" type="float">Up or down.</arg>
      <arg name="max_pan" type="float">Left or right.</arg>
    </cmd>
  </class>
  <class name="Antiflickering" id="29">
    Keeps lamps that run on mains power from making a Bebop's video flicker.
    <cmd name="electricFrequency" id="0">
      <comment
        desc="Tells the drone the local mains frequency, for the `auto` mode of `setMode` to use."
        support="0901;090c"/>
      <expectations>
        <immediate>
          #1-30-0(frequency: this.frequency)
        </immediate>
      </expectations>
      <arg name="frequency" type="enum">
        The frequency of the mains.
        <enum name="fiftyHertz">50 Hz.</enum>
        <enum name="sixtyHertz">60 Hz.</enum>
      </arg>
    </cmd>
    <cmd name="setMode" id="1">
      <comment
        desc="Chooses whether flicker is countered always or only when seen. Countering it always can darken the
          video."
        support="0901;090c"/>
      <expectations>
        <immediate>
          #1-30-1(mode: this.mode)
        </immediate>
      </expectations>
      <arg name="mode" type="enum">
        When to counter flicker, and at what frequency.
        <enum name="auto">When seen, at the frequency given with `electricFrequency`.</enum>
        <enum name="FixedFiftyHertz">Always, at 50 Hz.</enum>
        <enum name="FixedSixtyHertz">Always, at 60 Hz.</enum>
      </arg>
    </cmd>
  </class>
  <class name="AntiflickeringState" id="30">
    How a Bebop is countering the flicker of lamps.
    <cmd name="electricFrequencyChanged" id="0">
      <comment
        desc="The mains frequency that the `auto` mode assumes; answers `electricFrequency`."
        support="0901;090c"/>
      <arg name="frequency" type="enum">
        The frequency of the mains.
        <enum name="fiftyHertz">50 Hz.</enum>
        <enum name="sixtyHertz">60 Hz.</enum>
      </arg>
    </cmd>
    <cmd name="modeChanged" id="1">
      <comment desc="Whether flicker is countered always or only when seen; answers `setMode`." support="0901;090c"/>
      <arg name="mode" type="enum">
        When to counter flicker, and at what frequency.
        <enum name="auto">When seen, at the frequency given with `electricFrequency`.</enum>
        <enum name="FixedFiftyHertz">Always, at 50 Hz.</enum>
        <enum name="FixedSixtyHertz">Always, at 60 Hz.</enum>
      </arg>
    </cmd>
  </class>
  <class name="GPSState" id="31">
    Satellite reception, and the homes that it makes possible.
    <cmd name="NumberOfSatelliteChanged" id="0" deprecated="true">
      <comment
        desc="A rough gauge of GPS reception, sent on change. The newest models have `gnss` in
          `navigation.Event.Location`."
        support="0901;090c;090e;0914;0919"/>
      <arg name="numberOfSatellite" type="u8">How many satellites the receiver counts.</arg>
    </cmd>
    <cmd name="HomeTypeAvailabilityChanged" id="1" type="MAP_ITEM" deprecated="true">
      <comment
        desc="Whether the drone knows enough to return to one kind of home; sent for each kind, on change. Replaced
          by the `rth` feature."
        support="0901;090c;090e;0914;0919"/>
      <arg name="type" type="enum">
        The kind of home.
        <enum name="TAKEOFF">Where the flight began.</enum>
        <enum name="PILOT">The position given with `SendControllerGPS`.</enum>
        <enum name="FIRST_FIX">Where the GPS first had a fix, for want of anything better.</enum>
        <enum name="FOLLOWEE">Where the latest follow-me target is.</enum>
      </arg>
      <arg name="available" type="u8">1 when it could return there, else 0.</arg>
    </cmd>
    <cmd name="HomeTypeChosenChanged" id="2" deprecated="true">
      <comment
        desc="Where a return will really lead: the preferred home if possible, else the first usable one of
          `FOLLOWEE`, `TAKEOFF`, `PILOT` and `FIRST_FIX`. Replaced by `rth.home_type`."
        support="0901;090c;090e;0914;0919"/>
      <arg name="type" type="enum">
        The kind of home.
        <enum name="TAKEOFF">Where the flight began.</enum>
        <enum name="PILOT">The position given with `SendControllerGPS`.</enum>
        <enum name="FIRST_FIX">Where the GPS first had a fix, for want of anything better.</enum>
        <enum name="FOLLOWEE">Where the latest follow-me target is.</enum>
      </arg>
    </cmd>
  </class>
  <class name="PROState" id="32">
    The Bebop's obsolete professional options.
    <cmd name="Features" id="0" deprecated="true">
      <comment desc="Which professional options a Bebop has unlocked. Obsolete; no model is listed as sending it."/>
      <arg name="features" type="u64">One bit for each option; their meanings are not published.</arg>
    </cmd>
  </class>
  <class name="AccessoryState" id="33">
    Payloads attached to a Disco.
    <cmd name="ConnectedAccessories" id="0" type="MAP_ITEM">
      <comment
        desc="One attached payload, listed on connecting and when one is plugged in. Operate it through its own
          feature, `sequoia_cam` or `thermal_cam`."
        support="090e:1.5.0"/>
      <arg name="id" type="u8">The payload's number, good for this connection only.</arg>
      <arg name="accessory_type" type="enum">
        What it is.
        <enum name="sequoia">A Sequoia, which photographs crops in several wavebands.</enum>
        <enum name="flir">A FLIR camera, for heat and visible light.</enum>
      </arg>
      <arg name="uid" type="string">Tells it apart from others of its type.</arg>
      <arg name="swVersion" type="string">The firmware that it runs.</arg>
      <arg name="list_flags" type="u8">
        A sum of: 1 first item, 2 last item, 4 there are no items, 8 remove this item.
      </arg>
    </cmd>
    <cmd name="Battery" id="1" type="MAP_ITEM">
      <comment desc="The charge left in one payload's own battery. No model is listed as sending it." support="none"/>
      <arg name="id" type="u8">The payload's number, good for this connection only.</arg>
      <arg name="batteryLevel" type="u8">Share of a full charge.</arg>
      <arg name="list_flags" type="u8">
        A sum of: 1 first item, 2 last item, 4 there are no items, 8 remove this item.
      </arg>
    </cmd>
  </class>
  <class name="PilotingEvent" id="34">
    One-off notices about moves and launches.
    <cmd name="moveByEnd" id="0" content="NOTIFICATION">
      <comment
        desc="Closes a `moveBy` or `move.extended_move_by`, with the distance really covered. It comes for failed
          and interrupted moves too, so look at `error`."
        support="0901:3.3.0;090c:3.3.0;0914;0919"/>
      <arg name="dX" type="float">How far forward it went; negative is backward.</arg>
      <arg name="dY" type="float">How far right it went; negative is left.</arg>
      <arg name="dZ" type="float">How far down it went; negative is up.</arg>
      <arg name="dPsi" type="float">How far it turned; positive is clockwise.</arg>
      <arg name="error" type="enum">
        How the move ended.
        <enum name="ok">It was completed.</enum>
        <enum name="unknown">It failed, with no cause given.</enum>
        <enum name="busy">It never began, as the drone was occupied.</enum>
        <enum name="notAvailable">It never began, as relative moves are not possible now.</enum>
        <enum name="interrupted">It was cut short, for instance by another move.</enum>
      </arg>
    </cmd>
    <cmd name="UserTakeoffReady" id="1">
      <comment desc="The cue to throw: after `UserTakeOff`, the motors have reached their speed." support="091a"/>
    </cmd>
  </class>
  <class name="Sound" id="35">
    The drone's audible alert. No model is listed as supporting it.
    <cmd name="StartAlertSound" id="0">
      <comment desc="Makes the drone sound its alert, which it does only on the ground." support="none"/>
      <expectations>
        <immediate>
          #1-36-0(state: playing)
        </immediate>
      </expectations>
    </cmd>
    <cmd name="StopAlertSound" id="1">
      <comment desc="Silences the alert; `AlertSound` then says `stopped`." support="none"/>
      <expectations>
        <immediate>
          #1-36-0(state: stopped)
        </immediate>
      </expectations>
    </cmd>
  </class>
  <class name="SoundState" id="36">
    Whether the audible alert is on.
    <cmd name="AlertSound" id="0">
      <comment
        desc="Sent when the audible alert begins or ends, on command or of the drone's own accord."
        support="none"/>
      <arg name="state" type="enum">
        Whether it can be heard.
        <enum name="stopped">Silent.</enum>
        <enum name="playing">Sounding.</enum>
      </arg>
    </cmd>
  </class>
</project>
