<?xml version="1.0" encoding="UTF-8"?>
<project name="common" id="0">
  <class name="Network" id="0">
    <cmd name="Disconnect" id="0" deprecated="true">
      <comment support="none"/>
    </cmd>
  </class>
  <class name="NetworkEvent" id="1">
    <cmd name="Disconnection" id="0" content="NOTIFICATION">
      <comment support="0901;090c;0914;0919"/>
      <arg name="cause" type="enum">
        <enum name="off_button"/>
        <enum name="unknown"/>
        <enum name="reset_factory"/>
      </arg>
    </cmd>
  </class>
  <class name="Settings" id="2">
    <cmd name="AllSettings" id="0" timeout="RETRY">
      <comment support="drones"/>
      <expectations>
        <immediate>
          #0-3-0
        </immediate>
      </expectations>
    </cmd>
    <cmd name="Reset" id="1">
      <comment support="drones"/>
      <expectations>
        <immediate>
          #0-3-1
        </immediate>
      </expectations>
    </cmd>
    <cmd name="ProductName" id="2">
      <comment support="drones"/>
      <expectations>
        <immediate>
          #0-3-2(name: this.name)
        </immediate>
      </expectations>
      <arg name="name" type="string"/>
    </cmd>
    <cmd name="Country" id="3">
      <comment support="0901;0902;0905;0906;090c;090e"/>
      <expectations>
        <immediate>
          #0-3-6(code: this.code)
        </immediate>
      </expectations>
      <arg name="code" type="string"/>
    </cmd>
    <cmd name="AutoCountry" id="4">
      <comment support="0901;0902;0905;0906;090c;090e"/>
      <expectations>
        <immediate>
          #0-3-7(automatic: this.automatic)
          #0-3-6
        </immediate>
      </expectations>
      <arg name="automatic" type="u8"/>
    </cmd>
  </class>
  <class name="SettingsState" id="3">
    <cmd name="AllSettingsChanged" id="0" timeout="RETRY">
      <comment support="drones"/>
    </cmd>
    <cmd name="ResetChanged" id="1">
      <comment support="drones"/>
    </cmd>
    <cmd name="ProductNameChanged" id="2">
      <comment support="drones"/>
      <arg name="name" type="string"/>
    </cmd>
    <cmd name="ProductVersionChanged" id="3">
      <comment support="drones"/>
      <arg name="software" type="string"/>
      <arg name="hardware" type="string"/>
    </cmd>
    <cmd name="ProductSerialHighChanged" id="4">
      <comment support="drones"/>
      <arg name="high" type="string"/>
    </cmd>
    <cmd name="ProductSerialLowChanged" id="5">
      <comment support="drones"/>
      <arg name="low" type="string"/>
    </cmd>
    <cmd name="CountryChanged" id="6" timeout="RETRY">
      <comment support="drones"/>
      <arg name="code" type="string"/>
    </cmd>
    <cmd name="AutoCountryChanged" id="7">
      <comment support="drones"/>
      <arg name="automatic" type="u8"/>
    </cmd>
    <cmd name="BoardIdChanged" id="8">
      <comment support="drones"/>
      <arg name="id" type="string"/>
    </cmd>
  </class>
  <class name="Common" id="4">
    <cmd name="AllStates" id="0" timeout="RETRY">
      <comment support="drones"/>
      <expectations>
        <immediate>
          #0-5-0
        </immediate>
      </expectations>
    </cmd>
    <cmd name="CurrentDate" id="1" deprecated="true">
      <comment support="drones"/>
      <expectations>
        <immediate>
          #0-5-4(date: this.date)
        </immediate>
      </expectations>
      <arg name="date" type="string"/>
    </cmd>
    <cmd name="CurrentTime" id="2" deprecated="true">
      <comment support="drones"/>
      <expectations>
        <immediate>
          #0-5-5(time: this.time)
        </immediate>
      </expectations>
      <arg name="time" type="string"/>
    </cmd>
    <cmd name="Reboot" id="3">
      <comment support="drones"/>
    </cmd>
    <cmd name="CurrentDateTime" id="4">
      <comment support="0914;0919"/>
      <expectations>
        <immediate>
          #0-5-15(datetime: this.datetime)
        </immediate>
      </expectations>
      <arg name="datetime" type="string"/>
    </cmd>
    <cmd name="PowerOff" id="5">
      <comment support="091f:8.3.0;0920:8.3.0;0924:8.3.0;0925:8.3.0;"/>
    </cmd>
  </class>
  <class name="CommonState" id="5">
    <cmd name="AllStatesChanged" id="0" timeout="RETRY">
      <comment support="drones"/>
    </cmd>
    <cmd name="BatteryStateChanged" id="1" buffer="NON_ACK">
      <comment support="drones"/>
      <arg name="percent" type="u8"/>
    </cmd>
    <cmd name="MassStorageStateListChanged" id="2" type="MAP_ITEM" deprecated="true">
      <comment support="drones"/>
      <arg name="mass_storage_id" type="u8"/>
      <arg name="name" type="string"/>
    </cmd>
    <cmd name="MassStorageInfoStateListChanged" id="3" type="MAP_ITEM" deprecated="true">
      <comment support="drones"/>
      <arg name="mass_storage_id" type="u8"/>
      <arg name="size" type="u32"/>
      <arg name="used_size" type="u32"/>
      <arg name="plugged" type="u8"/>
      <arg name="full" type="u8"/>
      <arg name="internal" type="u8"/>
    </cmd>
    <cmd name="CurrentDateChanged" id="4" deprecated="true">
      <comment support="drones"/>
      <arg name="date" type="string"/>
    </cmd>
    <cmd name="CurrentTimeChanged" id="5" deprecated="true">
      <comment support="drones"/>
      <arg name="time" type="string"/>
    </cmd>
    <cmd name="MassStorageInfoRemainingListChanged" id="6" type="LIST_ITEM" deprecated="true">
      <arg name="free_space" type="u32"/>
      <arg name="rec_time" type="u16"/>
      <arg name="photo_remaining" type="u32"/>
    </cmd>
    <cmd name="WifiSignalChanged" id="7" buffer="NON_ACK">
      <comment support="0901;0902;0905;0906;090c;090e"/>
      <arg name="rssi" type="i16"/>
    </cmd>
    <cmd name="SensorsStatesListChanged" id="8" type="MAP_ITEM">
      <comment support="0901:2.0.3;0902;0905;0906;0907;0909;090a;090c;090e;0914;0919"/>
      <arg name="sensorName" type="enum">
        <enum name="IMU"/>
        <enum name="barometer"/>
        <enum name="ultrasound"/>
        <enum name="GPS"/>
        <enum name="magnetometer"/>
        <enum name="vertical_camera"/>
        <enum name="vertical_tof"/>
      </arg>
      <arg name="sensorState" type="u8"/>
    </cmd>
    <cmd name="ProductModel" id="9">
      <comment support="0905;0906;0907;0909"/>
      <arg name="model" type="enum">
        <enum name="RS_TRAVIS"/>
        <enum name="RS_MARS"/>
        <enum name="RS_SWAT"/>
        <enum name="RS_MCLANE"/>
        <enum name="RS_BLAZE"/>
        <enum name="RS_ORAK"/>
        <enum name="RS_NEWZ"/>
        <enum name="JS_MARSHALL"/>
        <enum name="JS_DIESEL"/>
        <enum name="JS_BUZZ"/>
        <enum name="JS_MAX"/>
        <enum name="JS_JETT"/>
        <enum name="JS_TUKTUK"/>
        <enum name="SW_BLACK"/>
        <enum name="SW_WHITE"/>
      </arg>
    </cmd>
    <cmd name="CountryListKnown" id="10" type="LIST_ITEM" deprecated="true">
      <arg name="listFlags" type="u8"/>
      <arg name="countryCodes" type="string"/>
    </cmd>
    <cmd name="DeprecatedMassStorageContentChanged" id="11" type="MAP_ITEM" deprecated="true">
      <arg name="mass_storage_id" type="u8"/>
      <arg name="nbPhotos" type="u16"/>
      <arg name="nbVideos" type="u16"/>
      <arg name="nbPuds" type="u16"/>
      <arg name="nbCrashLogs" type="u16"/>
    </cmd>
    <cmd name="MassStorageContent" id="12" type="MAP_ITEM" deprecated="true">
      <comment support="090c:4.0.0;090e:4.0.0"/>
      <arg name="mass_storage_id" type="u8"/>
      <arg name="nbPhotos" type="u16"/>
      <arg name="nbVideos" type="u16"/>
      <arg name="nbPuds" type="u16"/>
      <arg name="nbCrashLogs" type="u16"/>
      <arg name="nbRawPhotos" type="u16"/>
    </cmd>
    <cmd name="MassStorageContentForCurrentRun" id="13" type="MAP_ITEM" deprecated="true">
      <comment support="090c:4.0.0;090e:4.0.0"/>
      <arg name="mass_storage_id" type="u8"/>
      <arg name="nbPhotos" type="u16"/>
      <arg name="nbVideos" type="u16"/>
      <arg name="nbRawPhotos" type="u16"/>
    </cmd>
    <cmd name="VideoRecordingTimestamp" id="14" deprecated="true">
      <arg name="startTimestamp" type="u64"/>
      <arg name="stopTimestamp" type="u64"/>
    </cmd>
    <cmd name="CurrentDateTimeChanged" id="15">
      <comment support="0914;0919"/>
      <arg name="datetime" type="string"/>
    </cmd>
    <cmd name="LinkSignalQuality" id="16">
      <comment support="0914;0919"/>
      <arg name="value" type="u8"/>
    </cmd>
    <cmd name="BootId" id="17">
      <comment support="0914;0919"/>
      <arg name="bootId" type="string"/>
    </cmd>
    <cmd name="FlightId" id="18">
      <comment support="0914;0919;091a;091b;091e"/>
      <arg name="flightId" type="string"/>
    </cmd>
  </class>
  <class name="OverHeat" id="6">
    <cmd name="SwitchOff" id="0" deprecated="true">
      <comment support="none"/>
    </cmd>
    <cmd name="Ventilate" id="1" deprecated="true">
      <comment support="none"/>
    </cmd>
  </class>
  <class name="OverHeatState" id="7">
    <cmd name="OverHeatChanged" id="0" deprecated="true"/>
    <cmd name="OverHeatRegulationChanged" id="1">
      <arg name="regulationType" type="u8"/>
    </cmd>
  </class>
  <class name="Controller" id="8">
    <cmd name="isPiloting" id="0" deprecated="true">
      <comment support="drones"/>
      <arg name="piloting" type="u8"/>
    </cmd>
    <cmd name="PeerStateChanged" id="1">
      <comment support="0918"/>
      <arg name="state" type="enum">
        <enum name="connected"/>
        <enum name="disconnected"/>
      </arg>
      <arg name="type" type="enum">
        <enum name="unknown"/>
        <enum name="net"/>
        <enum name="mux"/>
      </arg>
      <arg name="peerName" type="string"/>
      <arg name="peerId" type="string"/>
      <arg name="peerType" type="string"/>
    </cmd>
  </class>
  <class name="WifiSettings" id="9">
    <cmd name="OutdoorSetting" id="0">
      <comment support="0901;0902;0905;0906;090c;090e"/>
      <expectations>
        <immediate>
          #0-10-0(outdoor: this.outdoor)
        </immediate>
      </expectations>
      <arg name="outdoor" type="u8"/>
    </cmd>
  </class>
  <class name="WifiSettingsState" id="10">
    <cmd name="outdoorSettingsChanged" id="0">
      <comment support="0901;0902;0905;0906;090c;090e"/>
      <arg name="outdoor" type="u8"/>
    </cmd>
  </class>
  <class name="Mavlink" id="11">
    <cmd name="Start" id="0">
      <comment support="0901:2.0.29;090c;090e;0914;0919"/>
      <expectations>
        <immediate>
          #0-12-0(state: playing, type: this.type)
        </immediate>
      </expectations>
      <arg name="filepath" type="string"/>
      <arg name="type" type="enum">
        <enum name="flightPlan"/>
        <enum name="mapMyHouse"/>
        <enum name="flightPlanV2"/>
      </arg>
    </cmd>
    <cmd name="Pause" id="1">
      <comment support="0901:2.0.29;090c;090e;0914;0919"/>
      <expectations>
        <immediate>
          #0-12-0(state: paused)
        </immediate>
      </expectations>
    </cmd>
    <cmd name="Stop" id="2">
      <comment support="0901:2.0.29;090c;090e;0914;0919"/>
      <expectations>
        <immediate>
          #0-12-0(state: stopped)
        </immediate>
      </expectations>
    </cmd>
  </class>
  <class name="MavlinkState" id="12">
    <cmd name="MavlinkFilePlayingStateChanged" id="0">
      <comment support="0901:2.0.29;090c;090e;0914;0919"/>
      <arg name="state" type="enum">
        <enum name="playing"/>
        <enum name="stopped"/>
        <enum name="paused"/>
        <enum name="loaded"/>
      </arg>
      <arg name="filepath" type="string"/>
      <arg name="type" type="enum">
        <enum name="flightPlan"/>
        <enum name="mapMyHouse"/>
        <enum name="flightPlanV2"/>
      </arg>
    </cmd>
    <cmd name="MavlinkPlayErrorStateChanged" id="1" deprecated="true">
      <comment support="0901:2.0.29;090c;090e"/>
      <arg name="error" type="enum">
        <enum name="none"/>
        <enum name="notInOutDoorMode"/>
        <enum name="gpsNotFixed"/>
        <enum name="notCalibrated"/>
      </arg>
    </cmd>
    <cmd name="MissionItemExecuted" id="2" content="NOTIFICATION">
      <comment support="090c:4.2.0;090e:1.4.0;0914;0919"/>
      <arg name="idx" type="u32"/>
    </cmd>
  </class>
  <class name="Calibration" id="13">
    <cmd name="MagnetoCalibration" id="0">
      <comment support="0901;090c;090e;0914;0919"/>
      <expectations>
        <immediate>
          #0-14-3
          #0-14-2
        </immediate>
      </expectations>
      <arg name="calibrate" type="u8"/>
    </cmd>
    <cmd name="PitotCalibration" id="1">
      <comment support="090e:1.1.0"/>
      <expectations>
        <immediate>
          #0-14-4
        </immediate>
      </expectations>
      <arg name="calibrate" type="u8"/>
    </cmd>
  </class>
  <class name="CalibrationState" id="14">
    <cmd name="MagnetoCalibrationStateChanged" id="0">
      <comment support="0901;090c;090e;0914;0919"/>
      <arg name="xAxisCalibration" type="u8"/>
      <arg name="yAxisCalibration" type="u8"/>
      <arg name="zAxisCalibration" type="u8"/>
      <arg name="calibrationFailed" type="u8"/>
    </cmd>
    <cmd name="MagnetoCalibrationRequiredState" id="1">
      <comment support="0901;090c;090e;0914;0919"/>
      <arg name="required" type="u8"/>
    </cmd>
    <cmd name="MagnetoCalibrationAxisToCalibrateChanged" id="2">
      <comment support="0901;090c;090e;0914;0919"/>
      <arg name="axis" type="enum">
        <enum name="xAxis"/>
        <enum name="yAxis"/>
        <enum name="zAxis"/>
        <enum name="none"/>
      </arg>
    </cmd>
    <cmd name="MagnetoCalibrationStartedChanged" id="3">
      <comment support="0901;090c;090e;0914;0919"/>
      <arg name="started" type="u8"/>
    </cmd>
    <cmd name="PitotCalibrationStateChanged" id="4">
      <arg name="state" type="enum">
        <enum name="done"/>
        <enum name="ready"/>
        <enum name="in_progress"/>
        <enum name="required"/>
      </arg>
      <arg name="lastError" type="u8"/>
    </cmd>
  </class>
  <class name="CameraSettingsState" id="15">
    <cmd name="CameraSettingsChanged" id="0">
      <comment support="0901;090c;090e"/>
      <arg name="fov" type="float"/>
      <arg name="panMax" type="float"/>
      <arg name="panMin" type="float"/>
      <arg name="tiltMax" type="float"/>
      <arg name="tiltMin" type="float"/>
    </cmd>
  </class>
  <class name="GPS" id="16">
    <cmd name="ControllerPositionForRun" id="0">
      <comment support="0902;0905;0906"/>
      <arg name="latitude" type="double"/>
      <arg name="longitude" type="double"/>
    </cmd>
  </class>
  <class name="FlightPlanState" id="17">
    <cmd name="AvailabilityStateChanged" id="0">
      <comment support="0901:2.0.29;090c;090e;0914;0919"/>
      <arg name="AvailabilityState" type="u8"/>
    </cmd>
    <cmd name="ComponentStateListChanged" id="1" type="MAP_ITEM">
      <comment support="0901:2.0.29;090c;090e;0914;0919"/>
      <arg name="component" type="enum">
        <enum name="GPS"/>
        <enum name="Calibration"/>
        <enum name="Mavlink_File"/>
        <enum name="TakeOff"/>
        <enum name="WaypointsBeyondGeofence"/>
        <enum name="CameraAvailable"/>
        <enum name="Mavlink_State"/>
        <enum name="Mavlink_Media"/>
        <enum name="FirstWaypointTooFar"/>
      </arg>
      <arg name="State" type="u8"/>
    </cmd>
    <cmd name="LockStateChanged" id="2">
      <comment support="0901:2.0.29;090c;090e"/>
      <arg name="LockState" type="u8"/>
    </cmd>
  </class>
  <class name="ARLibsVersionsState" id="18">
    <cmd name="ControllerLibARCommandsVersion" id="0">
      <arg name="version" type="string"/>
    </cmd>
    <cmd name="SkyControllerLibARCommandsVersion" id="1">
      <arg name="version" type="string"/>
    </cmd>
    <cmd name="DeviceLibARCommandsVersion" id="2">
      <arg name="version" type="string"/>
    </cmd>
  </class>
  <class name="FlightPlanEvent" id="19">
    <cmd name="StartingErrorEvent" id="0" content="NOTIFICATION">
      <comment support="0901:2.0.29;090c;090e"/>
    </cmd>
    <cmd name="SpeedBridleEvent" id="1" content="NOTIFICATION">
      <comment support="none"/>
    </cmd>
  </class>
  <class name="Audio" id="20">
    <cmd name="ControllerReadyForStreaming" id="0">
      <comment support="0905;0906"/>
      <expectations>
        <immediate>
          #0-21-0(running: this.ready)
        </immediate>
      </expectations>
      <arg name="ready" type="u8"/>
    </cmd>
  </class>
  <class name="AudioState" id="21">
    <cmd name="AudioStreamingRunning" id="0">
      <comment support="0905;0906"/>
      <arg name="running" type="u8"/>
    </cmd>
  </class>
  <class name="Headlights" id="22">
    <cmd name="intensity" id="0">
      <comment support="0905;0906;0907"/>
      <expectations>
        <immediate>
          #0-23-0(left: this.left , right: this.right)
        </immediate>
      </expectations>
      <arg name="left" type="u8"/>
      <arg name="right" type="u8"/>
    </cmd>
  </class>
  <class name="HeadlightsState" id="23">
    <cmd name="intensityChanged" id="0">
      <comment support="0905;0906;0907"/>
      <arg name="left" type="u8"/>
      <arg name="right" type="u8"/>
    </cmd>
  </class>
  <class name="Animations" id="24">
    <cmd name="StartAnimation" id="0">
      <comment support="0902;0905;0906;0907;0909"/>
      <expectations>
        <immediate>
          #0-25-0(anim: this.anim)
        </immediate>
      </expectations>
      <arg name="anim" type="enum">
        <enum name="HEADLIGHTS_FLASH"/>
        <enum name="HEADLIGHTS_BLINK"/>
        <enum name="HEADLIGHTS_OSCILLATION"/>
        <enum name="SPIN"/>
        <enum name="TAP"/>
        <enum name="SLOW_SHAKE"/>
        <enum name="METRONOME"/>
        <enum name="ONDULATION"/>
        <enum name="SPIN_JUMP"/>
        <enum name="SPIN_TO_POSTURE"/>
        <enum name="SPIRAL"/>
        <enum name="SLALOM"/>
        <enum name="BOOST"/>
        <enum name="LOOPING"/>
        <enum name="BARREL_ROLL_180_RIGHT"/>
        <enum name="BARREL_ROLL_180_LEFT"/>
        <enum name="BACKSWAP"/>
      </arg>
    </cmd>
    <cmd name="StopAnimation" id="1">
      <comment support="0902;0905;0906;0907;0909"/>
      <expectations>
        <immediate>
          #0-25-0
        </immediate>
      </expectations>
      <arg name="anim" type="enum">
        <enum name="HEADLIGHTS_FLASH"/>
        <enum name="HEADLIGHTS_BLINK"/>
        <enum name="HEADLIGHTS_OSCILLATION"/>
        <enum name="SPIN"/>
        <enum name="TAP"/>
        <enum name="SLOW_SHAKE"/>
        <enum name="METRONOME"/>
        <enum name="ONDULATION"/>
        <enum name="SPIN_JUMP"/>
        <enum name="SPIN_TO_POSTURE"/>
        <enum name="SPIRAL"/>
        <enum name="SLALOM"/>
        <enum name="BOOST"/>
        <enum name="LOOPING"/>
        <enum name="BARREL_ROLL_180_RIGHT"/>
        <enum name="BARREL_ROLL_180_LEFT"/>
        <enum name="BACKSWAP"/>
      </arg>
    </cmd>
    <cmd name="StopAllAnimations" id="2">
      <comment support="0902;0905;0906;0907;0909"/>
      <expectations>
        <immediate>
          #0-25-0
        </immediate>
      </expectations>
    </cmd>
  </class>
  <class name="AnimationsState" id="25">
    <cmd name="List" id="0" type="MAP_ITEM">
      <comment support="0902;0905;0906;0907;0909"/>
      <arg name="anim" type="enum">
        <enum name="HEADLIGHTS_FLASH"/>
        <enum name="HEADLIGHTS_BLINK"/>
        <enum name="HEADLIGHTS_OSCILLATION"/>
        <enum name="SPIN"/>
        <enum name="TAP"/>
        <enum name="SLOW_SHAKE"/>
        <enum name="METRONOME"/>
        <enum name="ONDULATION"/>
        <enum name="SPIN_JUMP"/>
        <enum name="SPIN_TO_POSTURE"/>
        <enum name="SPIRAL"/>
        <enum name="SLALOM"/>
        <enum name="BOOST"/>
        <enum name="LOOPING"/>
        <enum name="BARREL_ROLL_180_RIGHT"/>
        <enum name="BARREL_ROLL_180_LEFT"/>
        <enum name="BACKSWAP"/>
      </arg>
      <arg name="state" type="enum">
        <enum name="stopped"/>
        <enum name="started"/>
        <enum name="notAvailable"/>
      </arg>
      <arg name="error" type="enum">
        <enum name="ok"/>
        <enum name="unknown"/>
      </arg>
    </cmd>
  </class>
  <class name="Accessory" id="26">
    <cmd name="Config" id="0">
      <comment support="0902;0905;0906;0907;0909;090a"/>
      <expectations>
        <immediate>
          #0-27-1(accessory: this.accessory)
        </immediate>
      </expectations>
      <arg name="accessory" type="enum">
        <enum name="NO_ACCESSORY"/>
        <enum name="STD_WHEELS"/>
        <enum name="TRUCK_WHEELS"/>
        <enum name="HULL"/>
        <enum name="HYDROFOIL"/>
      </arg>
    </cmd>
  </class>
  <class name="AccessoryState" id="27">
    <cmd name="SupportedAccessoriesListChanged" id="0" type="MAP_ITEM">
      <comment support="0902;0905;0906;0907;0909;090a"/>
      <arg name="accessory" type="enum">
        <enum name="NO_ACCESSORY"/>
        <enum name="STD_WHEELS"/>
        <enum name="TRUCK_WHEELS"/>
        <enum name="HULL"/>
        <enum name="HYDROFOIL"/>
      </arg>
    </cmd>
    <cmd name="AccessoryConfigChanged" id="1">
      <comment support="0902;0905;0906;0907;0909;090a"/>
      <arg name="newAccessory" type="enum">
        <enum name="UNCONFIGURED"/>
        <enum name="NO_ACCESSORY"/>
        <enum name="STD_WHEELS"/>
        <enum name="TRUCK_WHEELS"/>
        <enum name="HULL"/>
        <enum name="HYDROFOIL"/>
        <enum name="IN_PROGRESS"/>
      </arg>
      <arg name="error" type="enum">
        <enum name="OK"/>
        <enum name="UNKNOWN"/>
        <enum name="FLYING"/>
      </arg>
    </cmd>
    <cmd name="AccessoryConfigModificationEnabled" id="2">
      <comment support="0902;0905;0906;0907;0909;090a"/>
      <arg name="enabled" type="u8"/>
    </cmd>
  </class>
  <class name="Charger" id="28">
    <cmd name="SetMaxChargeRate" id="0" deprecated="true">
      <comment support="none"/>
      <arg name="rate" type="enum">
        <enum name="SLOW"/>
        <enum name="MODERATE"/>
        <enum name="FAST"/>
      </arg>
    </cmd>
  </class>
  <class name="ChargerState" id="29">
    <cmd name="MaxChargeRateChanged" id="0" deprecated="true">
      <arg name="rate" type="enum">
        <enum name="SLOW"/>
        <enum name="MODERATE"/>
        <enum name="FAST"/>
      </arg>
    </cmd>
    <cmd name="CurrentChargeStateChanged" id="1" deprecated="true">
      <arg name="status" type="enum">
        <enum name="DISCHARGING"/>
        <enum name="CHARGING_SLOW"/>
        <enum name="CHARGING_MODERATE"/>
        <enum name="CHARGING_FAST"/>
        <enum name="BATTERY_FULL"/>
      </arg>
      <arg name="phase" type="enum">
        <enum name="UNKNOWN"/>
        <enum name="CONSTANT_CURRENT_1"/>
        <enum name="CONSTANT_CURRENT_2"/>
        <enum name="CONSTANT_VOLTAGE"/>
        <enum name="CHARGED"/>
      </arg>
    </cmd>
    <cmd name="LastChargeRateChanged" id="2" deprecated="true">
      <arg name="rate" type="enum">
        <enum name="UNKNOWN"/>
        <enum name="SLOW"/>
        <enum name="MODERATE"/>
        <enum name="FAST"/>
      </arg>
    </cmd>
    <cmd name="ChargingInfo" id="3">
      <comment support="0905;0906;0907;0909;090a"/>
      <arg name="phase" type="enum">
        <enum name="UNKNOWN"/>
        <enum name="CONSTANT_CURRENT_1"/>
        <enum name="CONSTANT_CURRENT_2"/>
        <enum name="CONSTANT_VOLTAGE"/>
        <enum name="CHARGED"/>
        <enum name="DISCHARGING"/>
      </arg>
      <arg name="rate" type="enum">
        <enum name="UNKNOWN"/>
        <enum name="SLOW"/>
        <enum name="MODERATE"/>
        <enum name="FAST"/>
      </arg>
      <arg name="intensity" type="u8"/>
      <arg name="fullChargingTime" type="u8"/>
    </cmd>
  </class>
  <class name="RunState" id="30">
    <cmd name="RunIdChanged" id="0">
      <comment support="0901:3.0.1;090c;090e;0914;0919"/>
      <arg name="runId" type="string"/>
    </cmd>
  </class>
  <class name="Factory" id="31">
    <cmd name="Reset" id="0">
      <comment support="0914;0919"/>
    </cmd>
  </class>
  <class name="FlightPlanSettings" id="32">
    <cmd name="ReturnHomeOnDisconnect" id="0">
      <comment support="0901:4.1.0;090c:4.1.0;090e:1.4.0"/>
      <expectations>
        <immediate>
          #0-33-0(state: this.value)
        </immediate>
      </expectations>
      <arg name="value" type="u8"/>
    </cmd>
  </class>
  <class name="FlightPlanSettingsState" id="33">
    <cmd name="ReturnHomeOnDisconnectChanged" id="0">
      <comment support="0901:4.1.0;090c:4.1.0;090e:1.4.0"/>
      <arg name="state" type="u8"/>
      <arg name="isReadOnly" type="u8"/>
    </cmd>
  </class>
  <class name="UpdateState" id="34">
    <cmd name="UpdateStateChanged" id="0">
      <comment support="0914;0919"/>
      <arg name="sourceVersion" type="string"/>
      <arg name="targetVersion" type="string"/>
      <arg name="status" type="enum">
        <enum name="SUCCESS"/>
        <enum name="FAILURE_BAD_FILE"/>
        <enum name="FAILURE_BAT_LEVEL_TOO_LOW"/>
        <enum name="FAILURE"/>
      </arg>
    </cmd>
  </class>
</project>
