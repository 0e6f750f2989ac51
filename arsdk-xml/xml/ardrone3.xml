<?xml version="1.0" encoding="UTF-8"?>
<project name="ardrone3" id="1">
  <class name="Piloting" id="0">
    <cmd name="TakeOff" id="1">
      <comment support="0901;090c;090e;0914;0919"/>
      <expectations>
        <immediate>
          #1-4-1(state: takingoff)
        </immediate>
      </expectations>
    </cmd>
    <cmd name="PCMD" id="2" buffer="NON_ACK">
      <comment support="0901;090c;090e;0914;0919"/>
      <arg name="flag" type="u8"/>
      <arg name="roll" type="i8"/>
      <arg name="pitch" type="i8"/>
      <arg name="yaw" type="i8"/>
      <arg name="gaz" type="i8"/>
      <arg name="timestampAndSeqNum" type="u32"/>
    </cmd>
    <cmd name="Landing" id="3">
      <comment support="0901;090c;090e;0914;0919"/>
      <expectations>
        <immediate>
          #1-4-1(state: landing)
        </immediate>
      </expectations>
    </cmd>
    <cmd name="Emergency" id="4" buffer="HIGH_PRIO" timeout="RETRY">
      <comment support="0901;090c;090e;0914;0919"/>
      <expectations>
        <immediate>
          #1-4-1(state: emergency)
        </immediate>
      </expectations>
    </cmd>
    <cmd name="NavigateHome" id="5">
      <comment support="0901;090c;090e;0914;0919"/>
      <expectations>
        <immediate>
          #1-4-3(state: inProgress, reason: userRequest)
          |#1-4-3(state: pending, reason: userRequest)
          |#1-4-3(state: available, reason: stopped)
        </immediate>
      </expectations>
      <arg name="start" type="u8"/>
    </cmd>
    <cmd name="moveBy" id="7">
      <comment support="0901:3.3.0;090c:3.3.0;0914;0919"/>
      <expectations>
        <immediate>
          #1-34-0
        </immediate>
      </expectations>
      <arg name="dX" type="float"/>
      <arg name="dY" type="float"/>
      <arg name="dZ" type="float"/>
      <arg name="dPsi" type="float"/>
    </cmd>
    <cmd name="UserTakeOff" id="8">
      <comment support="090e;090c:4.3.0;0914;0919"/>
      <expectations>
        <immediate>
          #1-4-1
        </immediate>
      </expectations>
      <arg name="state" type="u8"/>
    </cmd>
    <cmd name="Circle" id="9">
      <comment support="090e"/>
      <expectations>
        <immediate>
          #1-4-1(state: hovering)
        </immediate>
      </expectations>
      <arg name="direction" type="enum">
        <enum name="CW"/>
        <enum name="CCW"/>
        <enum name="default"/>
      </arg>
    </cmd>
    <cmd name="moveTo" id="10">
      <comment support="090c:4.3.0;0914;0919"/>
      <expectations>
        <immediate>
          #1-4-12(latitude: this.latitude, longitude: this.longitude, altitude: this.altitude, orientation_mode: this.orientation_mode, status: RUNNING)
        </immediate>
      </expectations>
      <arg name="latitude" type="double"/>
      <arg name="longitude" type="double"/>
      <arg name="altitude" type="double"/>
      <arg name="orientation_mode" type="enum">
        <enum name="NONE"/>
        <enum name="TO_TARGET"/>
        <enum name="HEADING_START"/>
        <enum name="HEADING_DURING"/>
      </arg>
      <arg name="heading" type="float"/>
    </cmd>
    <cmd name="CancelMoveTo" id="11">
      <comment support="090c:4.3.0"/>
      <expectations>
        <immediate>
          #1-4-12(status: CANCELED)
        </immediate>
      </expectations>
    </cmd>
    <cmd name="StartPilotedPOI" id="12" deprecated="true">
      <comment support="090c:4.3.0"/>
      <expectations>
        <immediate>
          #1-4-14(latitude: this.latitude, longitude: this.longitude, altitude: this.altitude, status: RUNNING)
          |#1-4-14(latitude: this.latitude, longitude: this.longitude, altitude: this.altitude, status: PENDING)
        </immediate>
      </expectations>
      <arg name="latitude" type="double"/>
      <arg name="longitude" type="double"/>
      <arg name="altitude" type="double"/>
    </cmd>
    <cmd name="StopPilotedPOI" id="13">
      <comment support="090c:4.3.0;0914;0919"/>
      <expectations>
        <immediate>
          #1-4-14(status: AVAILABLE)
          |#1-4-22(status: AVAILABLE)
        </immediate>
      </expectations>
    </cmd>
    <cmd name="CancelMoveBy" id="14"/>
    <cmd name="StartPilotedPOIV2" id="15">
      <comment support="0914:1.6.3;0919:1.6.3"/>
      <expectations>
        <immediate>
          #1-4-22(latitude: this.latitude, longitude: this.longitude, altitude: this.altitude, mode: this.mode, status: RUNNING)
          |#1-4-22(latitude: this.latitude, longitude: this.longitude, altitude: this.altitude, mode: this.mode, status: PENDING)
        </immediate>
      </expectations>
      <arg name="latitude" type="double"/>
      <arg name="longitude" type="double"/>
      <arg name="altitude" type="double"/>
      <arg name="mode" type="enum">
        <enum name="locked_gimbal"/>
        <enum name="locked_once_gimbal"/>
        <enum name="free_gimbal"/>
        <enum name="locked_once_gimbal_and_exit"/>
      </arg>
    </cmd>
    <cmd name="SmartTakeOffLand" id="16">
      <comment support="091a"/>
      <expectations>
        <immediate>
          #1-4-1(state: takingoff)
          |#1-4-1(state: landing)
        </immediate>
      </expectations>
    </cmd>
  </class>
  <class name="Camera" id="1" deprecated="true">
    <cmd name="Orientation" id="0" buffer="NON_ACK" deprecated="true">
      <comment support="0901;090c;090e"/>
      <arg name="tilt" type="i8"/>
      <arg name="pan" type="i8"/>
    </cmd>
    <cmd name="OrientationV2" id="1" buffer="NON_ACK" deprecated="true">
      <comment support="0901;090c;090e"/>
      <arg name="tilt" type="float"/>
      <arg name="pan" type="float"/>
    </cmd>
    <cmd name="Velocity" id="2" buffer="NON_ACK" deprecated="true">
      <comment support="0901;090c;090e"/>
      <arg name="tilt" type="float"/>
      <arg name="pan" type="float"/>
    </cmd>
  </class>
  <class name="PilotingSettings" id="2">
    <cmd name="MaxAltitude" id="0" deprecated="true">
      <comment support="0901;090c;090e;0914;0919"/>
      <expectations>
        <immediate>
          #1-6-0(current: this.current)
        </immediate>
      </expectations>
      <arg name="current" type="float"/>
    </cmd>
    <cmd name="MaxTilt" id="1">
      <comment support="0901;090c;0914;0919"/>
      <expectations>
        <immediate>
          #1-6-1(current: this.current)
        </immediate>
      </expectations>
      <arg name="current" type="float"/>
    </cmd>
    <cmd name="AbsolutControl" id="2" deprecated="true">
      <arg name="on" type="u8"/>
    </cmd>
    <cmd name="MaxDistance" id="3" deprecated="true">
      <comment support="0901;090c;090e;0914;0919"/>
      <expectations>
        <immediate>
          #1-6-3(current: this.value)
        </immediate>
      </expectations>
      <arg name="value" type="float"/>
    </cmd>
    <cmd name="NoFlyOverMaxDistance" id="4" deprecated="true">
      <comment support="0901;090c;090e;0914;0919"/>
      <expectations>
        <immediate>
          #1-6-4(shouldNotFlyOver: this.shouldNotFlyOver)
        </immediate>
      </expectations>
      <arg name="shouldNotFlyOver" type="u8"/>
    </cmd>
    <cmd name="BankedTurn" id="10">
      <comment support="0901:3.2.0;090c:3.2.0;0914;0919"/>
      <expectations>
        <immediate>
          #1-6-10(state: this.value)
        </immediate>
      </expectations>
      <arg name="value" type="u8"/>
    </cmd>
    <cmd name="MinAltitude" id="11">
      <comment support="090e"/>
      <expectations>
        <immediate>
          #1-6-11(current: this.current)
        </immediate>
      </expectations>
      <arg name="current" type="float"/>
    </cmd>
    <cmd name="CirclingDirection" id="12">
      <comment support="090e"/>
      <expectations>
        <immediate>
          #1-6-12(value: this.value)
        </immediate>
      </expectations>
      <arg name="value" type="enum">
        <enum name="CW"/>
        <enum name="CCW"/>
      </arg>
    </cmd>
    <cmd name="CirclingRadius" id="13" deprecated="true">
      <comment support="none"/>
      <expectations>
        <immediate>
          #1-6-13(value: this.value)
        </immediate>
      </expectations>
      <arg name="value" type="u16"/>
    </cmd>
    <cmd name="CirclingAltitude" id="14">
      <comment support="090e"/>
      <expectations>
        <immediate>
          #1-6-14(value: this.value)
        </immediate>
      </expectations>
      <arg name="value" type="u16"/>
    </cmd>
    <cmd name="PitchMode" id="15">
      <comment support="090e"/>
      <expectations>
        <immediate>
          #1-6-15(value: this.value)
        </immediate>
      </expectations>
      <arg name="value" type="enum">
        <enum name="NORMAL"/>
        <enum name="INVERTED"/>
      </arg>
    </cmd>
    <cmd name="SetMotionDetectionMode" id="16">
      <comment support="090c:4.3.0"/>
      <expectations>
        <immediate>
          #1-4-13(state: this.enable)
        </immediate>
      </expectations>
      <arg name="enable" type="u8"/>
    </cmd>
    <cmd name="MaxHorizontalSpeed" id="17">
      <comment support="091f;0920;0924"/>
      <expectations>
        <immediate>
          #1-6-17(current: this.current)
        </immediate>
      </expectations>
      <arg name="current" type="float"/>
    </cmd>
  </class>
  <class name="MediaRecordEvent" id="3">
    <cmd name="PictureEventChanged" id="0" content="NOTIFICATION">
      <comment support="0901:2.0.1;090c;090e"/>
      <arg name="event" type="enum">
        <enum name="taken"/>
        <enum name="failed"/>
      </arg>
      <arg name="error" type="enum">
        <enum name="ok"/>
        <enum name="unknown"/>
        <enum name="busy"/>
        <enum name="notAvailable"/>
        <enum name="memoryFull"/>
        <enum name="lowBattery"/>
      </arg>
    </cmd>
    <cmd name="VideoEventChanged" id="1" content="NOTIFICATION">
      <comment support="0901:2.0.1;090c;090e"/>
      <arg name="event" type="enum">
        <enum name="start"/>
        <enum name="stop"/>
        <enum name="failed"/>
      </arg>
      <arg name="error" type="enum">
        <enum name="ok"/>
        <enum name="unknown"/>
        <enum name="busy"/>
        <enum name="notAvailable"/>
        <enum name="memoryFull"/>
        <enum name="lowBattery"/>
        <enum name="autoStopped"/>
      </arg>
    </cmd>
  </class>
  <class name="PilotingState" id="4">
    <cmd name="FlyingStateChanged" id="1">
      <comment support="0901;090c;090e;0914;0919"/>
      <arg name="state" type="enum">
        <enum name="landed"/>
        <enum name="takingoff"/>
        <enum name="hovering"/>
        <enum name="flying"/>
        <enum name="landing"/>
        <enum name="emergency"/>
        <enum name="usertakeoff"/>
        <enum name="motor_ramping"/>
        <enum name="emergency_landing"/>
      </arg>
    </cmd>
    <cmd name="AlertStateChanged" id="2" deprecated="true">
      <comment support="0901;090c;090e;0914;0919"/>
      <arg name="state" type="enum">
        <enum name="none"/>
        <enum name="user"/>
        <enum name="cut_out"/>
        <enum name="critical_battery"/>
        <enum name="low_battery"/>
        <enum name="too_much_angle"/>
        <enum name="almost_empty_battery"/>
        <enum name="magneto_pertubation"/>
        <enum name="magneto_low_earth_field"/>
      </arg>
    </cmd>
    <cmd name="NavigateHomeStateChanged" id="3" deprecated="true">
      <comment support="0901;090c;090e;0914;0919"/>
      <arg name="state" type="enum">
        <enum name="available"/>
        <enum name="inProgress"/>
        <enum name="unavailable"/>
        <enum name="pending"/>
      </arg>
      <arg name="reason" type="enum">
        <enum name="userRequest"/>
        <enum name="connectionLost"/>
        <enum name="lowBattery"/>
        <enum name="finished"/>
        <enum name="stopped"/>
        <enum name="disabled"/>
        <enum name="enabled"/>
        <enum name="flightplan"/>
        <enum name="icing"/>
      </arg>
    </cmd>
    <cmd name="PositionChanged" id="4" buffer="NON_ACK" deprecated="true">
      <comment support="0901;090c;090e;0914;0919"/>
      <arg name="latitude" type="double"/>
      <arg name="longitude" type="double"/>
      <arg name="altitude" type="double"/>
    </cmd>
    <cmd name="SpeedChanged" id="5" buffer="NON_ACK">
      <comment support="0901;090c;090e;0914;0919"/>
      <arg name="speedX" type="float"/>
      <arg name="speedY" type="float"/>
      <arg name="speedZ" type="float"/>
    </cmd>
    <cmd name="AttitudeChanged" id="6" buffer="NON_ACK">
      <comment support="0901;090c;090e;0914;0919"/>
      <arg name="roll" type="float"/>
      <arg name="pitch" type="float"/>
      <arg name="yaw" type="float"/>
    </cmd>
    <cmd name="AltitudeChanged" id="8" buffer="NON_ACK" deprecated="true">
      <comment
        support="0901;090c;090e;0914;0919;091f;0920;0924;0925"
        deprecatedVersion="8.4.0"
        replacedBy="../protobuf/arsdk/navigation.proto;Event;location;altitude_ato"/>
      <arg name="altitude" type="double"/>
    </cmd>
    <cmd name="GpsLocationChanged" id="9" buffer="NON_ACK" deprecated="true">
      <comment support="0901:4.0.0;090c:4.0.0;0914;0919"/>
      <arg name="latitude" type="double"/>
      <arg name="longitude" type="double"/>
      <arg name="altitude" type="double"/>
      <arg name="latitude_accuracy" type="i8"/>
      <arg name="longitude_accuracy" type="i8"/>
      <arg name="altitude_accuracy" type="i8"/>
    </cmd>
    <cmd name="LandingStateChanged" id="10">
      <comment support="090e"/>
      <arg name="state" type="enum">
        <enum name="linear"/>
        <enum name="spiral"/>
      </arg>
    </cmd>
    <cmd name="AirSpeedChanged" id="11" buffer="NON_ACK">
      <comment support="090e:1.2.0"/>
      <arg name="airSpeed" type="float"/>
    </cmd>
    <cmd name="moveToChanged" id="12">
      <comment support="090c:4.3.0;0914;0919"/>
      <arg name="latitude" type="double"/>
      <arg name="longitude" type="double"/>
      <arg name="altitude" type="double"/>
      <arg name="orientation_mode" type="enum">
        <enum name="NONE"/>
        <enum name="TO_TARGET"/>
        <enum name="HEADING_START"/>
        <enum name="HEADING_DURING"/>
      </arg>
      <arg name="heading" type="float"/>
      <arg name="status" type="enum">
        <enum name="RUNNING"/>
        <enum name="DONE"/>
        <enum name="CANCELED"/>
        <enum name="ERROR"/>
      </arg>
    </cmd>
    <cmd name="MotionState" id="13">
      <comment support="090c:4.3.0;0914;0919"/>
      <arg name="state" type="enum">
        <enum name="steady"/>
        <enum name="moving"/>
      </arg>
    </cmd>
    <cmd name="PilotedPOI" id="14" deprecated="true">
      <comment support="090c:4.3.0"/>
      <arg name="latitude" type="double"/>
      <arg name="longitude" type="double"/>
      <arg name="altitude" type="double"/>
      <arg name="status" type="enum">
        <enum name="UNAVAILABLE"/>
        <enum name="AVAILABLE"/>
        <enum name="PENDING"/>
        <enum name="RUNNING"/>
      </arg>
    </cmd>
    <cmd name="ReturnHomeBatteryCapacity" id="15">
      <comment support="090c:4.3.0"/>
      <arg name="status" type="enum">
        <enum name="OK"/>
        <enum name="WARNING"/>
        <enum name="CRITICAL"/>
        <enum name="UNKNOWN"/>
      </arg>
    </cmd>
    <cmd name="moveByChanged" id="16">
      <arg name="dXAsked" type="float"/>
      <arg name="dYAsked" type="float"/>
      <arg name="dZAsked" type="float"/>
      <arg name="dPsiAsked" type="float"/>
      <arg name="dX" type="float"/>
      <arg name="dY" type="float"/>
      <arg name="dZ" type="float"/>
      <arg name="dPsi" type="float"/>
      <arg name="status" type="enum">
        <enum name="RUNNING"/>
        <enum name="DONE"/>
        <enum name="CANCELED"/>
        <enum name="ERROR"/>
      </arg>
    </cmd>
    <cmd name="HoveringWarning" id="17">
      <comment support="0915;0914;0919"/>
      <arg name="no_gps_too_dark" type="u8"/>
      <arg name="no_gps_too_high" type="u8"/>
    </cmd>
    <cmd name="ForcedLandingAutoTrigger" id="18">
      <arg name="reason" type="enum">
        <enum name="NONE"/>
        <enum name="BATTERY_CRITICAL_SOON"/>
        <enum name="PROPELLER_ICING_CRITICAL"/>
        <enum name="BATTERY_TOO_COLD"/>
        <enum name="BATTERY_TOO_HOT"/>
        <enum name="ESC_TOO_HOT"/>
        <enum name="CELL_VOLTAGE_TOO_LOW"/>
        <enum name="DEFECTIVE_SENSOR"/>
        <enum name="FLYAWAY_DETECTED"/>
      </arg>
      <arg name="delay" type="u32"/>
    </cmd>
    <cmd name="WindStateChanged" id="19">
      <comment support="0914;0919"/>
      <arg name="state" type="enum">
        <enum name="ok"/>
        <enum name="warning"/>
        <enum name="critical"/>
      </arg>
    </cmd>
    <cmd name="VibrationLevelChanged" id="20">
      <comment support="0914:1.6.0;0919:1.6.0"/>
      <arg name="state" type="enum">
        <enum name="ok"/>
        <enum name="warning"/>
        <enum name="critical"/>
      </arg>
    </cmd>
    <cmd name="AltitudeAboveGroundChanged" id="21" buffer="NON_ACK" deprecated="true">
      <comment support="0914:1.6.2;0919:1.6.2"/>
      <arg name="altitude" type="float"/>
    </cmd>
    <cmd name="PilotedPOIV2" id="22">
      <comment support="0914:1.6.3;0919:1.6.3"/>
      <arg name="latitude" type="double"/>
      <arg name="longitude" type="double"/>
      <arg name="altitude" type="double"/>
      <arg name="mode" type="enum">
        <enum name="locked_gimbal"/>
        <enum name="locked_once_gimbal"/>
        <enum name="free_gimbal"/>
        <enum name="locked_once_gimbal_and_exit"/>
      </arg>
      <arg name="status" type="enum">
        <enum name="UNAVAILABLE"/>
        <enum name="AVAILABLE"/>
        <enum name="PENDING"/>
        <enum name="RUNNING"/>
      </arg>
    </cmd>
    <cmd name="HeadingLockedStateChanged" id="23">
      <comment support="0914:1.7.6;0919:1.7.6"/>
      <arg name="state" type="enum">
        <enum name="ok"/>
        <enum name="warning"/>
        <enum name="critical"/>
      </arg>
    </cmd>
    <cmd name="IcingLevelChanged" id="26">
      <comment support="091a:7.3.0"/>
      <arg name="state" type="enum">
        <enum name="ok"/>
        <enum name="warning"/>
        <enum name="critical"/>
      </arg>
    </cmd>
  </class>
  <class name="Animations" id="5">
    <cmd name="Flip" id="0">
      <comment support="0901;090c"/>
      <expectations>
        <immediate>
          #1-4-1(state: flying)
        </immediate>
      </expectations>
      <arg name="direction" type="enum">
        <enum name="front"/>
        <enum name="back"/>
        <enum name="right"/>
        <enum name="left"/>
      </arg>
    </cmd>
  </class>
  <class name="PilotingSettingsState" id="6">
    <cmd name="MaxAltitudeChanged" id="0" deprecated="true">
      <comment support="0901;090c;090e;0914;0919"/>
      <arg name="current" type="float"/>
      <arg name="min" type="float"/>
      <arg name="max" type="float"/>
    </cmd>
    <cmd name="MaxTiltChanged" id="1">
      <comment support="0901;090c;0914;0919"/>
      <arg name="current" type="float"/>
      <arg name="min" type="float"/>
      <arg name="max" type="float"/>
    </cmd>
    <cmd name="AbsolutControlChanged" id="2" deprecated="true">
      <arg name="on" type="u8"/>
    </cmd>
    <cmd name="MaxDistanceChanged" id="3" deprecated="true">
      <comment support="0901;090c;090e;0914;0919"/>
      <arg name="current" type="float"/>
      <arg name="min" type="float"/>
      <arg name="max" type="float"/>
    </cmd>
    <cmd name="NoFlyOverMaxDistanceChanged" id="4" deprecated="true">
      <comment support="0901;090c;090e;0914;0919"/>
      <arg name="shouldNotFlyOver" type="u8"/>
    </cmd>
    <cmd name="BankedTurnChanged" id="10">
      <comment support="0901:3.2.0;090c:3.2.0;0914;0919"/>
      <arg name="state" type="u8"/>
    </cmd>
    <cmd name="MinAltitudeChanged" id="11">
      <comment support="090e"/>
      <arg name="current" type="float"/>
      <arg name="min" type="float"/>
      <arg name="max" type="float"/>
    </cmd>
    <cmd name="CirclingDirectionChanged" id="12">
      <comment support="090e"/>
      <arg name="value" type="enum">
        <enum name="CW"/>
        <enum name="CCW"/>
      </arg>
    </cmd>
    <cmd name="CirclingRadiusChanged" id="13" deprecated="true">
      <comment support="none"/>
      <arg name="current" type="u16"/>
      <arg name="min" type="u16"/>
      <arg name="max" type="u16"/>
    </cmd>
    <cmd name="CirclingAltitudeChanged" id="14">
      <comment support="090e"/>
      <arg name="current" type="u16"/>
      <arg name="min" type="u16"/>
      <arg name="max" type="u16"/>
    </cmd>
    <cmd name="PitchModeChanged" id="15">
      <comment support="090e"/>
      <arg name="value" type="enum">
        <enum name="NORMAL"/>
        <enum name="INVERTED"/>
      </arg>
    </cmd>
    <cmd name="MotionDetection" id="16">
      <comment support="090c:4.3.0;0914;0919"/>
      <arg name="enabled" type="u8"/>
    </cmd>
    <cmd name="MaxHorizontalSpeedChanged" id="17">
      <comment support="091f;0920;0924"/>
      <arg name="current" type="float"/>
      <arg name="min" type="float"/>
      <arg name="max" type="float"/>
    </cmd>
  </class>
  <class name="MediaRecord" id="7">
    <cmd name="Picture" id="0" deprecated="true">
      <arg name="mass_storage_id" type="u8"/>
    </cmd>
    <cmd name="Video" id="1" deprecated="true">
      <arg name="record" type="enum">
        <enum name="stop"/>
        <enum name="start"/>
      </arg>
      <arg name="mass_storage_id" type="u8"/>
    </cmd>
    <cmd name="PictureV2" id="2">
      <comment support="0901:2.0.1;090c;090e"/>
      <expectations>
        <immediate>
          #1-8-2(state: busy, error: ok)
        </immediate>
      </expectations>
    </cmd>
    <cmd name="VideoV2" id="3">
      <comment support="0901:2.0.1;090c;090e"/>
      <expectations>
        <immediate>
          #1-8-3(state: this.record, error: ok)
        </immediate>
      </expectations>
      <arg name="record" type="enum">
        <enum name="stop"/>
        <enum name="start"/>
      </arg>
    </cmd>
  </class>
  <class name="MediaRecordState" id="8">
    <cmd name="PictureStateChanged" id="0" deprecated="true">
      <arg name="state" type="u8"/>
      <arg name="mass_storage_id" type="u8"/>
    </cmd>
    <cmd name="VideoStateChanged" id="1" deprecated="true">
      <arg name="state" type="enum">
        <enum name="stopped"/>
        <enum name="started"/>
        <enum name="failed"/>
        <enum name="autostopped"/>
      </arg>
      <arg name="mass_storage_id" type="u8"/>
    </cmd>
    <cmd name="PictureStateChangedV2" id="2">
      <comment support="0901:2.0.1;090c;090e"/>
      <arg name="state" type="enum">
        <enum name="ready"/>
        <enum name="busy"/>
        <enum name="notAvailable"/>
      </arg>
      <arg name="error" type="enum">
        <enum name="ok"/>
        <enum name="unknown"/>
        <enum name="camera_ko"/>
        <enum name="memoryFull"/>
        <enum name="lowBattery"/>
      </arg>
    </cmd>
    <cmd name="VideoStateChangedV2" id="3">
      <comment support="0901:2.0.1;090c;090e"/>
      <arg name="state" type="enum">
        <enum name="stopped"/>
        <enum name="started"/>
        <enum name="notAvailable"/>
      </arg>
      <arg name="error" type="enum">
        <enum name="ok"/>
        <enum name="unknown"/>
        <enum name="camera_ko"/>
        <enum name="memoryFull"/>
        <enum name="lowBattery"/>
      </arg>
    </cmd>
    <cmd name="VideoResolutionState" id="4" deprecated="true">
      <comment support="none"/>
      <arg name="streaming" type="enum">
        <enum name="res360p"/>
        <enum name="res480p"/>
        <enum name="res720p"/>
        <enum name="res1080p"/>
      </arg>
      <arg name="recording" type="enum">
        <enum name="res360p"/>
        <enum name="res480p"/>
        <enum name="res720p"/>
        <enum name="res1080p"/>
      </arg>
    </cmd>
  </class>
  <class name="NetworkSettings" id="9">
    <cmd name="WifiSelection" id="0">
      <comment support="0901;090c;090e"/>
      <expectations>
        <immediate>
          #1-10-0
        </immediate>
      </expectations>
      <arg name="type" type="enum">
        <enum name="auto"/>
        <enum name="manual"/>
      </arg>
      <arg name="band" type="enum">
        <enum name="2_4ghz"/>
        <enum name="5ghz"/>
        <enum name="all"/>
      </arg>
      <arg name="channel" type="u8"/>
    </cmd>
    <cmd name="wifiSecurity" id="1">
      <comment support="0901;090c;090e"/>
      <expectations>
        <immediate>
          #1-10-2(type: this.type, key: this.key, keyType: this.keyType)
        </immediate>
      </expectations>
      <arg name="type" type="enum">
        <enum name="open"/>
        <enum name="wpa2"/>
      </arg>
      <arg name="key" type="string"/>
      <arg name="keyType" type="enum">
        <enum name="plain"/>
      </arg>
    </cmd>
  </class>
  <class name="NetworkSettingsState" id="10">
    <cmd name="WifiSelectionChanged" id="0">
      <comment support="0901;090c;090e"/>
      <arg name="type" type="enum">
        <enum name="auto_all"/>
        <enum name="auto_2_4ghz"/>
        <enum name="auto_5ghz"/>
        <enum name="manual"/>
      </arg>
      <arg name="band" type="enum">
        <enum name="2_4ghz"/>
        <enum name="5ghz"/>
        <enum name="all"/>
      </arg>
      <arg name="channel" type="u8"/>
    </cmd>
    <cmd name="wifiSecurityChanged" id="1" deprecated="true">
      <arg name="type" type="enum">
        <enum name="open"/>
        <enum name="wpa2"/>
      </arg>
    </cmd>
    <cmd name="wifiSecurity" id="2">
      <comment support="0901;090c;090e"/>
      <arg name="type" type="enum">
        <enum name="open"/>
        <enum name="wpa2"/>
      </arg>
      <arg name="key" type="string"/>
      <arg name="keyType" type="enum">
        <enum name="plain"/>
      </arg>
    </cmd>
  </class>
  <class name="SpeedSettings" id="11">
    <cmd name="MaxVerticalSpeed" id="0">
      <comment support="0901;090c;0914;0919"/>
      <expectations>
        <immediate>
          #1-12-0(current: this.current)
        </immediate>
      </expectations>
      <arg name="current" type="float"/>
    </cmd>
    <cmd name="MaxRotationSpeed" id="1">
      <comment support="0901;090c;0914;0919"/>
      <expectations>
        <immediate>
          #1-12-1(current: this.current)
        </immediate>
      </expectations>
      <arg name="current" type="float"/>
    </cmd>
    <cmd name="HullProtection" id="2">
      <comment support="0901;090c"/>
      <expectations>
        <immediate>
          #1-12-2(present: this.present)
        </immediate>
      </expectations>
      <arg name="present" type="u8"/>
    </cmd>
    <cmd name="Outdoor" id="3" deprecated="true">
      <expectations>
        <immediate>
          #1-12-3(outdoor: this.outdoor)
        </immediate>
      </expectations>
      <arg name="outdoor" type="u8"/>
    </cmd>
    <cmd name="MaxPitchRollRotationSpeed" id="4">
      <comment support="0901;090c;0914;0919"/>
      <expectations>
        <immediate>
          #1-12-4(current: this.current)
        </immediate>
      </expectations>
      <arg name="current" type="float"/>
    </cmd>
  </class>
  <class name="SpeedSettingsState" id="12">
    <cmd name="MaxVerticalSpeedChanged" id="0">
      <comment support="0901;090c;0914;0919"/>
      <arg name="current" type="float"/>
      <arg name="min" type="float"/>
      <arg name="max" type="float"/>
    </cmd>
    <cmd name="MaxRotationSpeedChanged" id="1">
      <comment support="0901;090c;0914;0919"/>
      <arg name="current" type="float"/>
      <arg name="min" type="float"/>
      <arg name="max" type="float"/>
    </cmd>
    <cmd name="HullProtectionChanged" id="2">
      <comment support="0901;090c"/>
      <arg name="present" type="u8"/>
    </cmd>
    <cmd name="OutdoorChanged" id="3" deprecated="true">
      <arg name="outdoor" type="u8"/>
    </cmd>
    <cmd name="MaxPitchRollRotationSpeedChanged" id="4">
      <comment support="0901;090c;0914;0919"/>
      <arg name="current" type="float"/>
      <arg name="min" type="float"/>
      <arg name="max" type="float"/>
    </cmd>
  </class>
  <class name="Network" id="13">
    <cmd name="WifiScan" id="0">
      <comment support="0901;090c;090e"/>
      <expectations>
        <delayed>
          #1-14-0
        </delayed>
      </expectations>
      <arg name="band" type="enum">
        <enum name="2_4ghz"/>
        <enum name="5ghz"/>
        <enum name="all"/>
      </arg>
    </cmd>
    <cmd name="WifiAuthChannel" id="1">
      <comment support="0901;090c;090e"/>
      <expectations>
        <delayed>
          #1-14-2
        </delayed>
      </expectations>
    </cmd>
  </class>
  <class name="NetworkState" id="14">
    <cmd name="WifiScanListChanged" id="0" type="MAP_ITEM">
      <comment support="0901;090c;090e"/>
      <arg name="ssid" type="string"/>
      <arg name="rssi" type="i16"/>
      <arg name="band" type="enum">
        <enum name="2_4ghz"/>
        <enum name="5ghz"/>
      </arg>
      <arg name="channel" type="u8"/>
    </cmd>
    <cmd name="AllWifiScanChanged" id="1">
      <comment support="0901;090c;090e"/>
    </cmd>
    <cmd name="WifiAuthChannelListChanged" id="2" type="LIST_ITEM">
      <comment support="0901;090c;090e"/>
      <arg name="band" type="enum">
        <enum name="2_4ghz"/>
        <enum name="5ghz"/>
      </arg>
      <arg name="channel" type="u8"/>
      <arg name="in_or_out" type="u8"/>
    </cmd>
    <cmd name="AllWifiAuthChannelChanged" id="3">
      <comment support="0901;090c;090e"/>
    </cmd>
  </class>
  <class name="SettingsState" id="16">
    <cmd name="ProductMotorVersionListChanged" id="0" type="MAP_ITEM" deprecated="true">
      <arg name="motor_number" type="u8"/>
      <arg name="type" type="string"/>
      <arg name="software" type="string"/>
      <arg name="hardware" type="string"/>
    </cmd>
    <cmd name="ProductGPSVersionChanged" id="1">
      <comment support="0901;090c;090e;0914;0919"/>
      <arg name="software" type="string"/>
      <arg name="hardware" type="string"/>
    </cmd>
    <cmd name="MotorErrorStateChanged" id="2">
      <comment support="0901;090c;090e;0914;0919"/>
      <arg name="motorIds" type="u8"/>
      <arg name="motorError" type="enum">
        <enum name="noError"/>
        <enum name="errorEEPRom"/>
        <enum name="errorMotorStalled"/>
        <enum name="errorPropellerSecurity"/>
        <enum name="errorCommLost"/>
        <enum name="errorRCEmergencyStop"/>
        <enum name="errorRealTime"/>
        <enum name="errorMotorSetting"/>
        <enum name="errorTemperature"/>
        <enum name="errorBatteryVoltage"/>
        <enum name="errorLipoCells"/>
        <enum name="errorMOSFET"/>
        <enum name="errorBootloader"/>
        <enum name="errorAssert"/>
      </arg>
    </cmd>
    <cmd name="MotorSoftwareVersionChanged" id="3" deprecated="true">
      <comment support="0914;0919"/>
      <arg name="version" type="string"/>
    </cmd>
    <cmd name="MotorFlightsStatusChanged" id="4">
      <comment support="0901;090c;090e;0914;0919"/>
      <arg name="nbFlights" type="u16"/>
      <arg name="lastFlightDuration" type="u16"/>
      <arg name="totalFlightDuration" type="u32"/>
    </cmd>
    <cmd name="MotorErrorLastErrorChanged" id="5">
      <comment support="0901;090c;090e;0914;0919"/>
      <arg name="motorError" type="enum">
        <enum name="noError"/>
        <enum name="errorEEPRom"/>
        <enum name="errorMotorStalled"/>
        <enum name="errorPropellerSecurity"/>
        <enum name="errorCommLost"/>
        <enum name="errorRCEmergencyStop"/>
        <enum name="errorRealTime"/>
        <enum name="errorMotorSetting"/>
        <enum name="errorBatteryVoltage"/>
        <enum name="errorLipoCells"/>
        <enum name="errorMOSFET"/>
        <enum name="errorTemperature"/>
        <enum name="errorBootloader"/>
        <enum name="errorAssert"/>
      </arg>
    </cmd>
    <cmd name="P7ID" id="6" deprecated="true">
      <arg name="serialID" type="string"/>
    </cmd>
    <cmd name="CPUID" id="7">
      <arg name="id" type="string"/>
    </cmd>
  </class>
  <class name="PictureSettings" id="19">
    <cmd name="PictureFormatSelection" id="0">
      <comment support="0901;090c;090e"/>
      <expectations>
        <immediate>
          #1-20-0(type: this.type)
        </immediate>
      </expectations>
      <arg name="type" type="enum">
        <enum name="raw"/>
        <enum name="jpeg"/>
        <enum name="snapshot"/>
        <enum name="jpeg_fisheye"/>
      </arg>
    </cmd>
    <cmd name="AutoWhiteBalanceSelection" id="1">
      <comment support="0901;090c;090e"/>
      <expectations>
        <immediate>
          #1-20-1(type: this.type)
        </immediate>
      </expectations>
      <arg name="type" type="enum">
        <enum name="auto"/>
        <enum name="tungsten"/>
        <enum name="daylight"/>
        <enum name="cloudy"/>
        <enum name="cool_white"/>
      </arg>
    </cmd>
    <cmd name="ExpositionSelection" id="2">
      <comment support="0901;090c;090e"/>
      <expectations>
        <immediate>
          #1-20-2(value: this.value)
        </immediate>
      </expectations>
      <arg name="value" type="float"/>
    </cmd>
    <cmd name="SaturationSelection" id="3">
      <comment support="0901;090c;090e"/>
      <expectations>
        <immediate>
          #1-20-3(value: this.value)
        </immediate>
      </expectations>
      <arg name="value" type="float"/>
    </cmd>
    <cmd name="TimelapseSelection" id="4">
      <comment support="0901;090c;090e"/>
      <expectations>
        <immediate>
          #1-20-4(enabled: this.enabled)
          |#1-20-4(enabled: this.enabled, interval: this.interval)
        </immediate>
      </expectations>
      <arg name="enabled" type="u8"/>
      <arg name="interval" type="float"/>
    </cmd>
    <cmd name="VideoAutorecordSelection" id="5">
      <comment support="0901;090c;090e"/>
      <expectations>
        <immediate>
          #1-20-5(enabled: this.enabled, mass_storage_id: this.mass_storage_id)
        </immediate>
      </expectations>
      <arg name="enabled" type="u8"/>
      <arg name="mass_storage_id" type="u8"/>
    </cmd>
    <cmd name="VideoStabilizationMode" id="6">
      <comment support="0901:3.4.0;090c:3.4.0;090e"/>
      <expectations>
        <immediate>
          #1-20-6(mode: this.mode)
        </immediate>
      </expectations>
      <arg name="mode" type="enum">
        <enum name="roll_pitch"/>
        <enum name="pitch"/>
        <enum name="roll"/>
        <enum name="none"/>
      </arg>
    </cmd>
    <cmd name="VideoRecordingMode" id="7">
      <comment support="0901:3.4.0;090c:3.4.0;090e"/>
      <expectations>
        <immediate>
          #1-20-7(mode: this.mode)
        </immediate>
      </expectations>
      <arg name="mode" type="enum">
        <enum name="quality"/>
        <enum name="time"/>
      </arg>
    </cmd>
    <cmd name="VideoFramerate" id="8">
      <comment support="0901:3.4.0;090c:3.4.0;090e"/>
      <expectations>
        <immediate>
          #1-20-8(framerate: this.framerate)
        </immediate>
      </expectations>
      <arg name="framerate" type="enum">
        <enum name="24_FPS"/>
        <enum name="25_FPS"/>
        <enum name="30_FPS"/>
      </arg>
    </cmd>
    <cmd name="VideoResolutions" id="9">
      <comment support="0901:3.4.0;090c:3.4.0;090e"/>
      <expectations>
        <immediate>
          #1-20-9(type: this.type)
        </immediate>
      </expectations>
      <arg name="type" type="enum">
        <enum name="rec1080_stream480"/>
        <enum name="rec720_stream720"/>
      </arg>
    </cmd>
  </class>
  <class name="PictureSettingsState" id="20">
    <cmd name="PictureFormatChanged" id="0">
      <comment support="0901;090c;090e"/>
      <arg name="type" type="enum">
        <enum name="raw"/>
        <enum name="jpeg"/>
        <enum name="snapshot"/>
        <enum name="jpeg_fisheye"/>
      </arg>
    </cmd>
    <cmd name="AutoWhiteBalanceChanged" id="1">
      <comment support="0901;090c;090e"/>
      <arg name="type" type="enum">
        <enum name="auto"/>
        <enum name="tungsten"/>
        <enum name="daylight"/>
        <enum name="cloudy"/>
        <enum name="cool_white"/>
      </arg>
    </cmd>
    <cmd name="ExpositionChanged" id="2">
      <comment support="0901;090c;090e"/>
      <arg name="value" type="float"/>
      <arg name="min" type="float"/>
      <arg name="max" type="float"/>
    </cmd>
    <cmd name="SaturationChanged" id="3">
      <comment support="0901;090c;090e"/>
      <arg name="value" type="float"/>
      <arg name="min" type="float"/>
      <arg name="max" type="float"/>
    </cmd>
    <cmd name="TimelapseChanged" id="4">
      <comment support="0901;090c;090e"/>
      <arg name="enabled" type="u8"/>
      <arg name="interval" type="float"/>
      <arg name="minInterval" type="float"/>
      <arg name="maxInterval" type="float"/>
    </cmd>
    <cmd name="VideoAutorecordChanged" id="5">
      <comment support="0901;090c;090e"/>
      <arg name="enabled" type="u8"/>
      <arg name="mass_storage_id" type="u8"/>
    </cmd>
    <cmd name="VideoStabilizationModeChanged" id="6">
      <comment support="0901:3.4.0;090c:3.4.0;090e"/>
      <arg name="mode" type="enum">
        <enum name="roll_pitch"/>
        <enum name="pitch"/>
        <enum name="roll"/>
        <enum name="none"/>
      </arg>
    </cmd>
    <cmd name="VideoRecordingModeChanged" id="7">
      <comment support="0901:3.4.0;090c:3.4.0;090e"/>
      <arg name="mode" type="enum">
        <enum name="quality"/>
        <enum name="time"/>
      </arg>
    </cmd>
    <cmd name="VideoFramerateChanged" id="8">
      <comment support="0901:3.4.0;090c:3.4.0;090e"/>
      <arg name="framerate" type="enum">
        <enum name="24_FPS"/>
        <enum name="25_FPS"/>
        <enum name="30_FPS"/>
      </arg>
    </cmd>
    <cmd name="VideoResolutionsChanged" id="9">
      <comment support="0901:3.4.0;090c:3.4.0;090e"/>
      <arg name="type" type="enum">
        <enum name="rec1080_stream480"/>
        <enum name="rec720_stream720"/>
      </arg>
    </cmd>
  </class>
  <class name="MediaStreaming" id="21">
    <cmd name="VideoEnable" id="0">
      <comment support="0901;090c;090e"/>
      <expectations>
        <immediate>
          #1-22-0
        </immediate>
      </expectations>
      <arg name="enable" type="u8"/>
    </cmd>
    <cmd name="VideoStreamMode" id="1">
      <comment support="0901;090c;090e"/>
      <expectations>
        <immediate>
          #1-22-1(mode: this.mode)
        </immediate>
      </expectations>
      <arg name="mode" type="enum">
        <enum name="low_latency"/>
        <enum name="high_reliability"/>
        <enum name="high_reliability_low_framerate"/>
      </arg>
    </cmd>
  </class>
  <class name="MediaStreamingState" id="22">
    <cmd name="VideoEnableChanged" id="0">
      <comment support="0901;090c;090e"/>
      <arg name="enabled" type="enum">
        <enum name="enabled"/>
        <enum name="disabled"/>
        <enum name="error"/>
      </arg>
    </cmd>
    <cmd name="VideoStreamModeChanged" id="1">
      <arg name="mode" type="enum">
        <enum name="low_latency"/>
        <enum name="high_reliability"/>
        <enum name="high_reliability_low_framerate"/>
      </arg>
    </cmd>
  </class>
  <class name="GPSSettings" id="23">
    <cmd name="SetHome" id="0" deprecated="true">
      <arg name="latitude" type="double"/>
      <arg name="longitude" type="double"/>
      <arg name="altitude" type="double"/>
    </cmd>
    <cmd name="ResetHome" id="1" deprecated="true">
      <comment support="0901;090c"/>
    </cmd>
    <cmd name="SendControllerGPS" id="2">
      <comment support="0901;090c;090e"/>
      <expectations>
        <immediate>
          #1-24-2
        </immediate>
      </expectations>
      <arg name="latitude" type="double"/>
      <arg name="longitude" type="double"/>
      <arg name="altitude" type="double"/>
      <arg name="horizontalAccuracy" type="double"/>
      <arg name="verticalAccuracy" type="double"/>
    </cmd>
    <cmd name="HomeType" id="3" deprecated="true">
      <comment support="0901;090c;090e;0914;0919"/>
      <expectations>
        <immediate>
          #1-24-4(type: this.type)
        </immediate>
      </expectations>
      <arg name="type" type="enum">
        <enum name="TAKEOFF"/>
        <enum name="PILOT"/>
        <enum name="FOLLOWEE"/>
      </arg>
    </cmd>
    <cmd name="ReturnHomeDelay" id="4" deprecated="true">
      <comment support="0901;090c;090e;0914;0919"/>
      <expectations>
        <immediate>
          #1-24-5(delay: this.delay)
        </immediate>
      </expectations>
      <arg name="delay" type="u16"/>
    </cmd>
    <cmd name="ReturnHomeMinAltitude" id="5" deprecated="true">
      <comment support="0914;0919"/>
      <expectations>
        <immediate>
          #1-24-7(value: this.value)
        </immediate>
      </expectations>
      <arg name="value" type="float"/>
    </cmd>
  </class>
  <class name="GPSSettingsState" id="24">
    <cmd name="HomeChanged" id="0">
      <comment support="0901;090c;090e;0914;0919"/>
      <arg name="latitude" type="double"/>
      <arg name="longitude" type="double"/>
      <arg name="altitude" type="double"/>
    </cmd>
    <cmd name="ResetHomeChanged" id="1" deprecated="true">
      <comment support="0901;090c"/>
      <arg name="latitude" type="double"/>
      <arg name="longitude" type="double"/>
      <arg name="altitude" type="double"/>
    </cmd>
    <cmd name="GPSFixStateChanged" id="2" deprecated="true">
      <comment support="0901;090c;090e;0914;0919"/>
      <arg name="fixed" type="u8"/>
    </cmd>
    <cmd name="GPSUpdateStateChanged" id="3" deprecated="true">
      <comment support="0901;090c;090e"/>
      <arg name="state" type="enum">
        <enum name="updated"/>
        <enum name="inProgress"/>
        <enum name="failed"/>
      </arg>
    </cmd>
    <cmd name="HomeTypeChanged" id="4" deprecated="true">
      <comment support="0901;090c;090e;0914;0919"/>
      <arg name="type" type="enum">
        <enum name="TAKEOFF"/>
        <enum name="PILOT"/>
        <enum name="FOLLOWEE"/>
      </arg>
    </cmd>
    <cmd name="ReturnHomeDelayChanged" id="5" deprecated="true">
      <comment support="0901;090c;090e;0914;0919"/>
      <arg name="delay" type="u16"/>
    </cmd>
    <cmd name="GeofenceCenterChanged" id="6" deprecated="true">
      <arg name="latitude" type="double"/>
      <arg name="longitude" type="double"/>
    </cmd>
    <cmd name="ReturnHomeMinAltitudeChanged" id="7" deprecated="true">
      <comment support="0914;0919"/>
      <arg name="value" type="float"/>
      <arg name="min" type="float"/>
      <arg name="max" type="float"/>
    </cmd>
  </class>
  <class name="CameraState" id="25" deprecated="true">
    <cmd name="Orientation" id="0" buffer="NON_ACK" deprecated="true">
      <comment support="0901;090c;090e"/>
      <arg name="tilt" type="i8"/>
      <arg name="pan" type="i8"/>
    </cmd>
    <cmd name="defaultCameraOrientation" id="1" deprecated="true">
      <comment support="0901;090c;090e"/>
      <arg name="tilt" type="i8"/>
      <arg name="pan" type="i8"/>
    </cmd>
    <cmd name="OrientationV2" id="2" buffer="NON_ACK" deprecated="true">
      <comment support="0901;090c;090e"/>
      <arg name="tilt" type="float"/>
      <arg name="pan" type="float"/>
    </cmd>
    <cmd name="defaultCameraOrientationV2" id="3" deprecated="true">
      <comment support="0901;090c;090e"/>
      <arg name="tilt" type="float"/>
      <arg name="pan" type="float"/>
    </cmd>
    <cmd name="VelocityRange" id="4" deprecated="true">
      <comment support="0901;090c;090e"/>
      <arg name="max_tilt" type="float"/>
      <arg name="max_pan" type="float"/>
    </cmd>
  </class>
  <class name="Antiflickering" id="29">
    <cmd name="electricFrequency" id="0">
      <comment support="0901;090c"/>
      <expectations>
        <immediate>
          #1-30-0(frequency: this.frequency)
        </immediate>
      </expectations>
      <arg name="frequency" type="enum">
        <enum name="fiftyHertz"/>
        <enum name="sixtyHertz"/>
      </arg>
    </cmd>
    <cmd name="setMode" id="1">
      <comment support="0901;090c"/>
      <expectations>
        <immediate>
          #1-30-1(mode: this.mode)
        </immediate>
      </expectations>
      <arg name="mode" type="enum">
        <enum name="auto"/>
        <enum name="FixedFiftyHertz"/>
        <enum name="FixedSixtyHertz"/>
      </arg>
    </cmd>
  </class>
  <class name="AntiflickeringState" id="30">
    <cmd name="electricFrequencyChanged" id="0">
      <comment support="0901;090c"/>
      <arg name="frequency" type="enum">
        <enum name="fiftyHertz"/>
        <enum name="sixtyHertz"/>
      </arg>
    </cmd>
    <cmd name="modeChanged" id="1">
      <comment support="0901;090c"/>
      <arg name="mode" type="enum">
        <enum name="auto"/>
        <enum name="FixedFiftyHertz"/>
        <enum name="FixedSixtyHertz"/>
      </arg>
    </cmd>
  </class>
  <class name="GPSState" id="31">
    <cmd name="NumberOfSatelliteChanged" id="0" deprecated="true">
      <comment support="0901;090c;090e;0914;0919"/>
      <arg name="numberOfSatellite" type="u8"/>
    </cmd>
    <cmd name="HomeTypeAvailabilityChanged" id="1" type="MAP_ITEM" deprecated="true">
      <comment support="0901;090c;090e;0914;0919"/>
      <arg name="type" type="enum">
        <enum name="TAKEOFF"/>
        <enum name="PILOT"/>
        <enum name="FIRST_FIX"/>
        <enum name="FOLLOWEE"/>
      </arg>
      <arg name="available" type="u8"/>
    </cmd>
    <cmd name="HomeTypeChosenChanged" id="2" deprecated="true">
      <comment support="0901;090c;090e;0914;0919"/>
      <arg name="type" type="enum">
        <enum name="TAKEOFF"/>
        <enum name="PILOT"/>
        <enum name="FIRST_FIX"/>
        <enum name="FOLLOWEE"/>
      </arg>
    </cmd>
  </class>
  <class name="PROState" id="32">
    <cmd name="Features" id="0" deprecated="true">
      <arg name="features" type="u64"/>
    </cmd>
  </class>
  <class name="AccessoryState" id="33">
    <cmd name="ConnectedAccessories" id="0" type="MAP_ITEM">
      <comment support="090e:1.5.0"/>
      <arg name="id" type="u8"/>
      <arg name="accessory_type" type="enum">
        <enum name="sequoia"/>
        <enum name="flir"/>
      </arg>
      <arg name="uid" type="string"/>
      <arg name="swVersion" type="string"/>
      <arg name="list_flags" type="u8"/>
    </cmd>
    <cmd name="Battery" id="1" type="MAP_ITEM">
      <comment support="none"/>
      <arg name="id" type="u8"/>
      <arg name="batteryLevel" type="u8"/>
      <arg name="list_flags" type="u8"/>
    </cmd>
  </class>
  <class name="PilotingEvent" id="34">
    <cmd name="moveByEnd" id="0" content="NOTIFICATION">
      <comment support="0901:3.3.0;090c:3.3.0;0914;0919"/>
      <arg name="dX" type="float"/>
      <arg name="dY" type="float"/>
      <arg name="dZ" type="float"/>
      <arg name="dPsi" type="float"/>
      <arg name="error" type="enum">
        <enum name="ok"/>
        <enum name="unknown"/>
        <enum name="busy"/>
        <enum name="notAvailable"/>
        <enum name="interrupted"/>
      </arg>
    </cmd>
    <cmd name="UserTakeoffReady" id="1">
      <comment support="091a"/>
    </cmd>
  </class>
  <class name="Sound" id="35">
    <cmd name="StartAlertSound" id="0">
      <comment support="none"/>
      <expectations>
        <immediate>
          #1-36-0(state: playing)
        </immediate>
      </expectations>
    </cmd>
    <cmd name="StopAlertSound" id="1">
      <comment support="none"/>
      <expectations>
        <immediate>
          #1-36-0(state: stopped)
        </immediate>
      </expectations>
    </cmd>
  </class>
  <class name="SoundState" id="36">
    <cmd name="AlertSound" id="0">
      <comment support="none"/>
      <arg name="state" type="enum">
        <enum name="stopped"/>
        <enum name="playing"/>
      </arg>
    </cmd>
  </class>
</project>
