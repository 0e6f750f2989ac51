<?xml version="1.0" encoding="UTF-8"?>
<project name="common" id="0">
  What all Parrot drones have in common: identity, clock, battery, storage, calibration and flight plans, and a few
  extras of the Minidrone and Jumping toys.
  <class name="Network" id="0">
    Ending the link from the controller's side.
    <cmd name="Disconnect" id="0" deprecated="true">
      <comment
        desc="Once warned the drone that the controller was leaving. No model acts on it; use `drone.disconnect()`."
        support="none"/>
    </cmd>
  </class>
  <class name="NetworkEvent" id="1">
    Ending the link from the drone's side.
    <cmd name="Disconnection" id="0" content="NOTIFICATION">
      <comment
        desc="The drone's notice that it is about to drop the link, most often because it is being switched off."
        support="0901;090c;0914;0919"/>
      <arg name="cause" type="enum">
        Why it is leaving.
        <enum name="off_button">Someone pressed its power button.</enum>
        <enum name="unknown">No cause is given.</enum>
        <enum name="reset_factory">It is being returned to its factory state.</enum>
      </arg>
    </cmd>
  </class>
  <class name="Settings" id="2">
    The drone's name and country, and its settings as a whole.
    <cmd name="AllSettings" id="0" timeout="RETRY">
      <comment
        desc="Has the drone send every setting, followed by `AllSettingsChanged`. `Drone.connect` does this for
          you."
        support="drones"/>
      <expectations>
        <immediate>
          #0-3-0
        </immediate>
      </expectations>
    </cmd>
    <cmd name="Reset" id="1">
      <comment
        desc="Puts every setting back to its factory value. `ResetChanged` comes first, then each setting anew. To
          erase data too, see `Factory.Reset`."
        support="drones"/>
      <expectations>
        <immediate>
          #0-3-1
        </immediate>
      </expectations>
    </cmd>
    <cmd name="ProductName" id="2">
      <comment
        desc="Renames the drone. Its Wi-Fi network or Bluetooth name follows at the next boot."
        support="drones"/>
      <expectations>
        <immediate>
          #0-3-2(name: this.name)
        </immediate>
      </expectations>
      <arg name="name" type="string">What to call it.</arg>
    </cmd>
    <cmd name="Country" id="3">
      <comment
        desc="Chooses whose radio rules the Wi-Fi obeys. The band or channel may change, dropping your link. An
          ANAFI has `wifi.set_country` instead."
        support="0901;0902;0905;0906;090c;090e"/>
      <expectations>
        <immediate>
          #0-3-6(code: this.code)
        </immediate>
      </expectations>
      <arg name="code" type="string">The country, as an ISO 3166 code.</arg>
    </cmd>
    <cmd name="AutoCountry" id="4">
      <comment
        desc="Chooses whether the drone infers its country from the Wi-Fi networks nearby. A change of country may
          drop your link."
        support="0901;0902;0905;0906;090c;090e"/>
      <expectations>
        <immediate>
          #0-3-7(automatic: this.automatic)
          #0-3-6
        </immediate>
      </expectations>
      <arg name="automatic" type="u8">1 infers it; 0 uses the one given with `Country`.</arg>
    </cmd>
  </class>
  <class name="SettingsState" id="3">
    The drone's identity and country, sent on connecting.
    <cmd name="AllSettingsChanged" id="0" timeout="RETRY">
      <comment
        desc="Comes after the last of the settings that `AllSettings` asked for. `Drone.connect` waits for it."
        support="drones"/>
    </cmd>
    <cmd name="ResetChanged" id="1">
      <comment desc="Confirms `Settings.Reset`; the factory values come after it." support="drones"/>
    </cmd>
    <cmd name="ProductNameChanged" id="2">
      <comment desc="What the drone is called; also answers `ProductName`." support="drones"/>
      <arg name="name" type="string">The name, which its Wi-Fi network takes at boot.</arg>
    </cmd>
    <cmd name="ProductVersionChanged" id="3">
      <comment
        desc="The firmware that the drone runs, which decides what messages it understands; sent on connecting."
        support="drones"/>
      <arg name="software" type="string">The firmware version.</arg>
      <arg name="hardware" type="string">The hardware revision.</arg>
    </cmd>
    <cmd name="ProductSerialHighChanged" id="4">
      <comment
        desc="The start of the serial number; append `ProductSerialLowChanged` for the whole. Sent on connecting."
        support="drones"/>
      <arg name="high" type="string">The leading characters.</arg>
    </cmd>
    <cmd name="ProductSerialLowChanged" id="5">
      <comment
        desc="The rest of the serial number, after `ProductSerialHighChanged`. Sent on connecting."
        support="drones"/>
      <arg name="low" type="string">The trailing characters.</arg>
    </cmd>
    <cmd name="CountryChanged" id="6" timeout="RETRY">
      <comment desc="Whose radio rules the Wi-Fi obeys; answers `Country` and `AutoCountry`." support="drones"/>
      <arg name="code" type="string">The country, as an ISO 3166 code.</arg>
    </cmd>
    <cmd name="AutoCountryChanged" id="7">
      <comment desc="Whether the drone infers its country from the Wi-Fi networks nearby." support="drones"/>
      <arg name="automatic" type="u8">1 infers it; 0 uses the one given with `Country`.</arg>
    </cmd>
    <cmd name="BoardIdChanged" id="8">
      <comment desc="Identifies the drone's circuit board; sent on connecting." support="drones"/>
      <arg name="id" type="string">The board's identifier.</arg>
    </cmd>
  </class>
  <class name="Common" id="4">
    The drone's clock and power, and its states as a whole.
    <cmd name="AllStates" id="0" timeout="RETRY">
      <comment
        desc="Has the drone send every state, followed by `AllStatesChanged`. `Drone.connect` does this for you."
        support="drones"/>
      <expectations>
        <immediate>
          #0-5-0
        </immediate>
      </expectations>
    </cmd>
    <cmd name="CurrentDate" id="1" deprecated="true">
      <comment
        desc="Sets the day on the drone's clock, which dates its photos and files. Replaced, with `CurrentTime`, by
          `CurrentDateTime`."
        support="drones"/>
      <expectations>
        <immediate>
          #0-5-4(date: this.date)
        </immediate>
      </expectations>
      <arg name="date" type="string">The day, in ISO 8601.</arg>
    </cmd>
    <cmd name="CurrentTime" id="2" deprecated="true">
      <comment
        desc="Sets the hour on the drone's clock, which dates its photos and files. Replaced, with `CurrentDate`, by
          `CurrentDateTime`."
        support="drones"/>
      <expectations>
        <immediate>
          #0-5-5(time: this.time)
        </immediate>
      </expectations>
      <arg name="time" type="string">The time of day, in ISO 8601.</arg>
    </cmd>
    <cmd name="Reboot" id="3">
      <comment desc="Restarts the drone, dropping the link. It is disregarded in flight." support="drones"/>
    </cmd>
    <cmd name="CurrentDateTime" id="4">
      <comment
        desc="Sets the drone's clock, which dates its photos and files. Do not mix it with `CurrentDate` and
          `CurrentTime`."
        support="0914;0919"/>
      <expectations>
        <immediate>
          #0-5-15(datetime: this.datetime)
        </immediate>
      </expectations>
      <arg name="datetime" type="string">Local time with its offset from UTC, written like `20240131T154500+0100`.</arg>
    </cmd>
    <cmd name="PowerOff" id="5">
      <comment
        desc="Switches the drone off, dropping the link. It is disregarded in flight."
        support="091f:8.3.0;0920:8.3.0;0924:8.3.0;0925:8.3.0;"/>
    </cmd>
  </class>
  <class name="CommonState" id="5">
    Battery, link, sensors, storage and clock.
    <cmd name="AllStatesChanged" id="0" timeout="RETRY">
      <comment
        desc="Comes after the last of the states that `AllStates` asked for. `Drone.connect` waits for it."
        support="drones"/>
    </cmd>
    <cmd name="BatteryStateChanged" id="1" buffer="NON_ACK">
      <comment desc="The charge left, sent on change. The `battery` feature has more detail." support="drones"/>
      <arg name="percent" type="u8">Share of a full charge.</arg>
    </cmd>
    <cmd name="MassStorageStateListChanged" id="2" type="MAP_ITEM" deprecated="true">
      <comment
        desc="Names one storage device; sent when one is put in or taken out. An ANAFI has the `user_storage` or
          `user_storage_v2` feature instead."
        support="drones"/>
      <arg name="mass_storage_id" type="u8">The storage's number, the same in every message about it.</arg>
      <arg name="name" type="string">What it is called.</arg>
    </cmd>
    <cmd name="MassStorageInfoStateListChanged" id="3" type="MAP_ITEM" deprecated="true">
      <comment
        desc="How big and how full one storage device is; sent on change. An ANAFI has the `user_storage` or
          `user_storage_v2` feature instead."
        support="drones"/>
      <arg name="mass_storage_id" type="u8">The storage's number, the same in every message about it.</arg>
      <arg name="size" type="u32">Its whole capacity.</arg>
      <arg name="used_size" type="u32">How much of that is taken.</arg>
      <arg name="plugged" type="u8">1 when it is present, else 0.</arg>
      <arg name="full" type="u8">1 when it has no room left, else 0.</arg>
      <arg name="internal" type="u8">1 when built in, 0 when removable.</arg>
    </cmd>
    <cmd name="CurrentDateChanged" id="4" deprecated="true">
      <comment
        desc="Echoes `CurrentDate`; it is not a running clock. Replaced by `CurrentDateTimeChanged`."
        support="drones"/>
      <arg name="date" type="string">The day, in ISO 8601.</arg>
    </cmd>
    <cmd name="CurrentTimeChanged" id="5" deprecated="true">
      <comment
        desc="Echoes `CurrentTime`; it is not a running clock. Replaced by `CurrentDateTimeChanged`."
        support="drones"/>
      <arg name="time" type="string">The time of day, in ISO 8601.</arg>
    </cmd>
    <cmd name="MassStorageInfoRemainingListChanged" id="6" type="LIST_ITEM" deprecated="true">
      <comment desc="How much more a storage device can hold. Obsolete; no model is listed as sending it."/>
      <arg name="free_space" type="u32">The room left.</arg>
      <arg name="rec_time" type="u16">How much video would fit.</arg>
      <arg name="photo_remaining" type="u32">How many photos would fit.</arg>
    </cmd>
    <cmd name="WifiSignalChanged" id="7" buffer="NON_ACK">
      <comment
        desc="The strength of the Wi-Fi link to the controller, sent periodically. An ANAFI sends
          `wifi.rssi_changed` instead."
        support="0901;0902;0905;0906;090c;090e"/>
      <arg name="rssi" type="i16">Received power; nearer to zero is stronger.</arg>
    </cmd>
    <cmd name="SensorsStatesListChanged" id="8" type="MAP_ITEM">
      <comment
        desc="The health of one sensor. All are listed on connecting, and each again when it changes."
        support="0901:2.0.3;0902;0905;0906;0907;0909;090a;090c;090e;0914;0919"/>
      <arg name="sensorName" type="enum">
        The sensor that this is about.
        <enum name="IMU">The gyroscopes and accelerometers.</enum>
        <enum name="barometer">The air-pressure altimeter.</enum>
        <enum name="ultrasound">The sonar that measures height.</enum>
        <enum name="GPS">The satellite receiver.</enum>
        <enum name="magnetometer">The compass.</enum>
        <enum name="vertical_camera">The camera that looks straight down.</enum>
        <enum name="vertical_tof">The time-of-flight rangefinder that looks straight down.</enum>
      </arg>
      <arg name="sensorState" type="u8">1 when it works, 0 when it is faulty.</arg>
    </cmd>
    <cmd name="ProductModel" id="9">
      <comment
        desc="Which edition of a toy drone this is, so that an app can picture it; sent on connecting."
        support="0905;0906;0907;0909"/>
      <arg name="model" type="enum">
        The edition.
        <enum name="RS_TRAVIS">Travis, a flying Minidrone in taxi colours.</enum>
        <enum name="RS_MARS">Mars, a flying Minidrone in space colours.</enum>
        <enum name="RS_SWAT">SWAT, a flying Minidrone.</enum>
        <enum name="RS_MCLANE">McLane, a flying Minidrone in police colours.</enum>
        <enum name="RS_BLAZE">Blaze, a flying Minidrone in fire colours.</enum>
        <enum name="RS_ORAK">Orak, a Hydrofoil with a carbon look.</enum>
        <enum name="RS_NEWZ">New Z, a Hydrofoil with a wooden look.</enum>
        <enum name="JS_MARSHALL">Marshall, a Jumping drone in fire colours.</enum>
        <enum name="JS_DIESEL">Diesel, a Jumping drone in SWAT colours.</enum>
        <enum name="JS_BUZZ">Buzz, a Jumping drone in space colours.</enum>
        <enum name="JS_MAX">Max, a Jumping drone in racing colours.</enum>
        <enum name="JS_JETT">Jett, a Jumping drone with flames.</enum>
        <enum name="JS_TUKTUK">Tuk-Tuk, a Jumping drone in taxi colours.</enum>
        <enum name="SW_BLACK">A Swing in black.</enum>
        <enum name="SW_WHITE">A Swing in white.</enum>
      </arg>
    </cmd>
    <cmd name="CountryListKnown" id="10" type="LIST_ITEM" deprecated="true">
      <comment
        desc="A batch of the countries that the drone has radio rules for; a long list takes several. An ANAFI sends
          `wifi.supported_countries` instead."/>
      <arg name="listFlags" type="u8">A sum of: 1 first batch, 2 last batch, 4 there are no countries.</arg>
      <arg name="countryCodes" type="string">ISO 3166 codes, joined by semicolons.</arg>
    </cmd>
    <cmd name="DeprecatedMassStorageContentChanged" id="11" type="MAP_ITEM" deprecated="true">
      <comment
        desc="Counts the files on one storage device. Replaced by `MassStorageContent`, which counts raw photos
          too."/>
      <arg name="mass_storage_id" type="u8">The storage's number, the same in every message about it.</arg>
      <arg name="nbPhotos" type="u16">How many photos, leaving out raw ones.</arg>
      <arg name="nbVideos" type="u16">How many recordings.</arg>
      <arg name="nbPuds" type="u16">How many flight data (PUD) files.</arg>
      <arg name="nbCrashLogs" type="u16">How many crash reports.</arg>
    </cmd>
    <cmd name="MassStorageContent" id="12" type="MAP_ITEM" deprecated="true">
      <comment
        desc="Counts the files on one storage device; sent on change. An ANAFI sends `mediastore.counters` instead."
        support="090c:4.0.0;090e:4.0.0"/>
      <arg name="mass_storage_id" type="u8">The storage's number, the same in every message about it.</arg>
      <arg name="nbPhotos" type="u16">How many photos, leaving out raw ones.</arg>
      <arg name="nbVideos" type="u16">How many recordings.</arg>
      <arg name="nbPuds" type="u16">How many flight data (PUD) files.</arg>
      <arg name="nbCrashLogs" type="u16">How many crash reports.</arg>
      <arg name="nbRawPhotos" type="u16">How many unprocessed photos.</arg>
    </cmd>
    <cmd name="MassStorageContentForCurrentRun" id="13" type="MAP_ITEM" deprecated="true">
      <comment
        desc="Counts only the files made during the run that `RunState.RunIdChanged` names; sent on change.
          Obsolete."
        support="090c:4.0.0;090e:4.0.0"/>
      <arg name="mass_storage_id" type="u8">The storage's number, the same in every message about it.</arg>
      <arg name="nbPhotos" type="u16">How many photos, leaving out raw ones.</arg>
      <arg name="nbVideos" type="u16">How many recordings.</arg>
      <arg name="nbRawPhotos" type="u16">How many unprocessed photos.</arg>
    </cmd>
    <cmd name="VideoRecordingTimestamp" id="14" deprecated="true">
      <comment
        desc="When the latest recording began and ended; sent at each end of it and when the clock is set, and
          forgotten on a restart. An ANAFI sends `camera.recording_state` instead."/>
      <arg name="startTimestamp" type="u64">The beginning, in Unix time.</arg>
      <arg name="stopTimestamp" type="u64">The end, in Unix time; there is none while the recording runs.</arg>
    </cmd>
    <cmd name="CurrentDateTimeChanged" id="15">
      <comment desc="Echoes `CurrentDateTime`; it is not a running clock." support="0914;0919"/>
      <arg name="datetime" type="string">Local time with its offset from UTC, written like `20240131T154500+0100`.</arg>
    </cmd>
    <cmd name="LinkSignalQuality" id="16">
      <comment
        desc="A grade for the radio link, with hints at what is harming it; sent on change."
        support="0914;0919"/>
      <arg name="value" type="u8">
        `value &amp; 15` is the grade, from 1 (about to drop) to 5 (excellent). 64 is added when a phone's 4G seems to
        interfere, and 128 when the signal is strong but disturbed.
      </arg>
    </cmd>
    <cmd name="BootId" id="17">
      <comment
        desc="Names the period from power-on to power-off, so a new value reveals a restart. Photos and videos carry
          it too. Sent on connecting."
        support="0914;0919"/>
      <arg name="bootId" type="string">An opaque identifier.</arg>
    </cmd>
    <cmd name="FlightId" id="18">
      <comment
        desc="Names the flight under way. Sent on connecting, renewed at each take-off and cleared at each landing."
        support="0914;0919;091a;091b;091e"/>
      <arg name="flightId" type="string">An opaque identifier.</arg>
    </cmd>
  </class>
  <class name="OverHeat" id="6">
    Obsolete responses to overheating, which no model acts on.
    <cmd name="SwitchOff" id="0" deprecated="true">
      <comment desc="Once told an overheated drone to power down. No model acts on it." support="none"/>
    </cmd>
    <cmd name="Ventilate" id="1" deprecated="true">
      <comment desc="Once told an overheated drone to cool itself with air. No model acts on it." support="none"/>
    </cmd>
  </class>
  <class name="OverHeatState" id="7">
    Reports of overheating, which no model is listed as sending.
    <cmd name="OverHeatChanged" id="0" deprecated="true">
      <comment desc="An obsolete warning that the drone has become too hot."/>
    </cmd>
    <cmd name="OverHeatRegulationChanged" id="1">
      <comment desc="What an overheated drone is doing about it."/>
      <arg name="regulationType" type="u8">0 when cooling itself with air, 1 when powering down.</arg>
    </cmd>
  </class>
  <class name="Controller" id="8">
    What an app or a SkyController tells the drone about itself.
    <cmd name="isPiloting" id="0" deprecated="true">
      <comment
        desc="Says whether the app's driving screen is open. On a ground or water toy, opening it begins a new run,
          and a Jumping Sumo may start filming. Obsolete."
        support="drones"/>
      <arg name="piloting" type="u8">1 on opening the screen, 0 on leaving it.</arg>
    </cmd>
    <cmd name="PeerStateChanged" id="1">
      <comment
        desc="A SkyController's word to the drone that an app has joined or left it. Despite its name it is a
          command, and not one for scripts to send."
        support="0918"/>
      <arg name="state" type="enum">
        What the app did.
        <enum name="connected">It joined.</enum>
        <enum name="disconnected">It left.</enum>
      </arg>
      <arg name="type" type="enum">
        How it reaches the SkyController.
        <enum name="unknown">Not known.</enum>
        <enum name="net">Over an IP network.</enum>
        <enum name="mux">Over Parrot's multiplexed transport, as on USB.</enum>
      </arg>
      <arg name="peerName" type="string">What the app calls itself; can be missing when it leaves.</arg>
      <arg name="peerId" type="string">The app's identifier; can be missing when it leaves.</arg>
      <arg name="peerType" type="string">The kind of app; can be missing when it leaves.</arg>
    </cmd>
  </class>
  <class name="WifiSettings" id="9">
    Indoor or outdoor radio rules. An ANAFI has `wifi.set_environment` instead.
    <cmd name="OutdoorSetting" id="0">
      <comment
        desc="Chooses between the indoor and outdoor rules for Wi-Fi, which permit different channels. The change
          may drop your link."
        support="0901;0902;0905;0906;090c;090e"/>
      <expectations>
        <immediate>
          #0-10-0(outdoor: this.outdoor)
        </immediate>
      </expectations>
      <arg name="outdoor" type="u8">1 for outdoors, 0 for indoors.</arg>
    </cmd>
  </class>
  <class name="WifiSettingsState" id="10">
    Which radio rules apply. An ANAFI sends `wifi.environment_changed` instead.
    <cmd name="outdoorSettingsChanged" id="0">
      <comment
        desc="Whether the Wi-Fi follows the indoor or the outdoor rules; answers `OutdoorSetting`."
        support="0901;0902;0905;0906;090c;090e"/>
      <arg name="outdoor" type="u8">1 for outdoors, 0 for indoors.</arg>
    </cmd>
  </class>
  <class name="Mavlink" id="11">
    Running a flight plan, a file of MAVLink mission items uploaded beforehand.
    <cmd name="Start" id="0">
      <comment
        desc="Flies an uploaded plan, or resumes a paused one; a landed drone may take off. It needs a GPS fix,
          calibrated sensors and outdoor mode. Success means that the plan has begun. On a refusal the state stays
          `stopped`, and `FlightPlanState.ComponentStateListChanged` shows what is lacking."
        support="0901:2.0.29;090c;090e;0914;0919"/>
      <expectations>
        <immediate>
          #0-12-0(state: playing, type: this.type)
        </immediate>
      </expectations>
      <arg name="filepath" type="string">
        The plan: the id that an HTTP upload returned or, for one sent by FTP, its path there.
      </arg>
      <arg name="type" type="enum">
        The dialect of the file.
        <enum name="flightPlan">Parrot's original reading of the MAVLink items.</enum>
        <enum name="mapMyHouse">A plan made by the MapMyHouse app.</enum>
        <enum name="flightPlanV2">The later reading, closer to standard MAVLink.</enum>
      </arg>
    </cmd>
    <cmd name="Pause" id="1">
      <comment
        desc="Suspends the plan being flown and keeps its place, for `Start` to resume from."
        support="0901:2.0.29;090c;090e;0914;0919"/>
      <expectations>
        <immediate>
          #0-12-0(state: paused)
        </immediate>
      </expectations>
    </cmd>
    <cmd name="Stop" id="2">
      <comment
        desc="Abandons the plan, so that the next `Start` begins it afresh."
        support="0901:2.0.29;090c;090e;0914;0919"/>
      <expectations>
        <immediate>
          #0-12-0(state: stopped)
        </immediate>
      </expectations>
    </cmd>
  </class>
  <class name="MavlinkState" id="12">
    Progress of a flight plan.
    <cmd name="MavlinkFilePlayingStateChanged" id="0">
      <comment
        desc="Whether a plan is being flown, and which; answers `Start`, `Pause` and `Stop`."
        support="0901:2.0.29;090c;090e;0914;0919"/>
      <arg name="state" type="enum">
        Where the plan stands.
        <enum name="playing">Being flown.</enum>
        <enum name="stopped">None is active; disregard the other arguments.</enum>
        <enum name="paused">Suspended, and able to resume.</enum>
        <enum name="loaded">Ready, and due to begin when the drone takes off.</enum>
      </arg>
      <arg name="filepath" type="string">
        The plan: the id that an HTTP upload returned or, for one sent by FTP, its path there.
      </arg>
      <arg name="type" type="enum">
        The dialect of the file.
        <enum name="flightPlan">Parrot's original reading of the MAVLink items.</enum>
        <enum name="mapMyHouse">A plan made by the MapMyHouse app.</enum>
        <enum name="flightPlanV2">The later reading, closer to standard MAVLink.</enum>
      </arg>
    </cmd>
    <cmd name="MavlinkPlayErrorStateChanged" id="1" deprecated="true">
      <comment
        desc="Why a Bebop or Disco refused `Mavlink.Start`. `FlightPlanState.ComponentStateListChanged` covers more
          causes."
        support="0901:2.0.29;090c;090e"/>
      <arg name="error" type="enum">
        The obstacle.
        <enum name="none">Nothing.</enum>
        <enum name="notInOutDoorMode">The drone is set for indoors.</enum>
        <enum name="gpsNotFixed">It has no satellite fix.</enum>
        <enum name="notCalibrated">Its compass needs calibrating.</enum>
      </arg>
    </cmd>
    <cmd name="MissionItemExecuted" id="2" content="NOTIFICATION">
      <comment
        desc="Sent as the drone completes each item of a plan, waypoint or otherwise."
        support="090c:4.2.0;090e:1.4.0;0914;0919"/>
      <arg name="idx" type="u32">The item's position in the file, counting from 0.</arg>
    </cmd>
  </class>
  <class name="Calibration" id="13">
    Calibrating the compass and the airspeed sensor, by hand and on the ground.
    <cmd name="MagnetoCalibration" id="0">
      <comment
        desc="Begins or abandons a compass calibration, in which someone turns the drone about each axis that
          `MagnetoCalibrationAxisToCalibrateChanged` names."
        support="0901;090c;090e;0914;0919"/>
      <expectations>
        <immediate>
          #0-14-3
          #0-14-2
        </immediate>
      </expectations>
      <arg name="calibrate" type="u8">1 begins it, 0 abandons it.</arg>
    </cmd>
    <cmd name="PitotCalibration" id="1">
      <comment
        desc="Begins or abandons a calibration of a Disco's airspeed sensor; follow it in
          `PitotCalibrationStateChanged`."
        support="090e:1.1.0"/>
      <expectations>
        <immediate>
          #0-14-4
        </immediate>
      </expectations>
      <arg name="calibrate" type="u8">1 begins it, 0 abandons it.</arg>
    </cmd>
  </class>
  <class name="CalibrationState" id="14">
    Whether a calibration is due, and how one is going.
    <cmd name="MagnetoCalibrationStateChanged" id="0">
      <comment
        desc="Which axes of a compass calibration are finished; sent as it begins and after each one."
        support="0901;090c;090e;0914;0919"/>
      <arg name="xAxisCalibration" type="u8">1 once the roll axis is finished, else 0.</arg>
      <arg name="yAxisCalibration" type="u8">1 once the pitch axis is finished, else 0.</arg>
      <arg name="zAxisCalibration" type="u8">1 once the yaw axis is finished, else 0.</arg>
      <arg name="calibrationFailed" type="u8">1 when the attempt went wrong, which voids the three others; else 0.</arg>
    </cmd>
    <cmd name="MagnetoCalibrationRequiredState" id="1">
      <comment desc="Whether the compass is due for calibration; sent on change." support="0901;090c;090e;0914;0919"/>
      <arg name="required" type="u8">Not a plain flag: 0 for no, 1 for necessary, 2 for advisable.</arg>
    </cmd>
    <cmd name="MagnetoCalibrationAxisToCalibrateChanged" id="2">
      <comment
        desc="Prompts whoever holds the drone with the axis to turn it about next."
        support="0901;090c;090e;0914;0919"/>
      <arg name="axis" type="enum">
        The turn that is wanted.
        <enum name="xAxis">Roll it.</enum>
        <enum name="yAxis">Pitch it.</enum>
        <enum name="zAxis">Yaw it.</enum>
        <enum name="none">No turn is wanted.</enum>
      </arg>
    </cmd>
    <cmd name="MagnetoCalibrationStartedChanged" id="3">
      <comment
        desc="Whether a compass calibration is under way; sent as one begins, succeeds or is abandoned."
        support="0901;090c;090e;0914;0919"/>
      <arg name="started" type="u8">1 during one, else 0.</arg>
    </cmd>
    <cmd name="PitotCalibrationStateChanged" id="4">
      <comment desc="Whether the airspeed sensor is due for calibration, and how one is going; sent on change."/>
      <arg name="state" type="enum">
        Where the calibration stands.
        <enum name="done">The sensor is fit for use.</enum>
        <enum name="ready">Begun, and waiting on the user.</enum>
        <enum name="in_progress">Measuring.</enum>
        <enum name="required">It must be done.</enum>
      </arg>
      <arg name="lastError" type="u8">1 when the latest attempt went wrong, else 0.</arg>
    </cmd>
  </class>
  <class name="CameraSettingsState" id="15">
    Fixed facts about the camera of a Bebop or Disco.
    <cmd name="CameraSettingsChanged" id="0">
      <comment
        desc="The camera's width of view, and how far `ardrone3.Camera.OrientationV2` can aim it; sent on
          connecting."
        support="0901;090c;090e"/>
      <arg name="fov" type="float">The angle seen from left edge to right edge.</arg>
      <arg name="panMax" type="float">The furthest right.</arg>
      <arg name="panMin" type="float">The furthest left.</arg>
      <arg name="tiltMax" type="float">The furthest up.</arg>
      <arg name="tiltMin" type="float">The furthest down.</arg>
    </cmd>
  </class>
  <class name="GPS" id="16">
    Lending the controller's position to a toy without a receiver.
    <cmd name="ControllerPositionForRun" id="0">
      <comment
        desc="Gives a Jumping drone, which has no GPS, a position to tag its photos and videos with."
        support="0902;0905;0906"/>
      <arg name="latitude" type="double">Of the controller; north is positive.</arg>
      <arg name="longitude" type="double">Of the controller; east is positive.</arg>
    </cmd>
  </class>
  <class name="FlightPlanState" id="17">
    Whether a flight plan can start, and if not, why.
    <cmd name="AvailabilityStateChanged" id="0">
      <comment
        desc="Whether the drone is fit to fly a plan, given its fix, compass and other sensors; sent on change.
          `ComponentStateListChanged` has the details."
        support="0901:2.0.29;090c;090e;0914;0919"/>
      <arg name="AvailabilityState" type="u8">1 when it is, 0 when it is not.</arg>
    </cmd>
    <cmd name="ComponentStateListChanged" id="1" type="MAP_ITEM">
      <comment
        desc="Whether one precondition of a flight plan holds. Those about the file are judged only on
          `Mavlink.Start`, and those about the drone as they change."
        support="0901:2.0.29;090c;090e;0914;0919"/>
      <arg name="component" type="enum">
        The precondition.
        <enum name="GPS">There is a satellite fix.</enum>
        <enum name="Calibration">No sensor is due for calibration.</enum>
        <enum name="Mavlink_File">The file exists and is valid.</enum>
        <enum name="TakeOff">A take-off is possible.</enum>
        <enum name="WaypointsBeyondGeofence">Every waypoint lies inside the geofence, despite the name.</enum>
        <enum name="CameraAvailable">The camera is ready.</enum>
        <enum name="Mavlink_State">The drone's state allows a start.</enum>
        <enum name="Mavlink_Media">The plan's photo and video actions are possible.</enum>
        <enum name="FirstWaypointTooFar">The first waypoint is within reach, despite the name.</enum>
      </arg>
      <arg name="State" type="u8">1 when it holds; 0 means a problem.</arg>
    </cmd>
    <cmd name="LockStateChanged" id="2">
      <comment
        desc="Whether the plan being flown is shielded from `Mavlink.Pause` and `Mavlink.Stop`; sent on change."
        support="0901:2.0.29;090c;090e"/>
      <arg name="LockState" type="u8">1 when neither will work, 0 when both will.</arg>
    </cmd>
  </class>
  <class name="ARLibsVersionsState" id="18">
    Which release of Parrot's message library, libARCommands, each party was built with.
    <cmd name="ControllerLibARCommandsVersion" id="0">
      <comment desc="The release of Parrot's message library in the controlling app."/>
      <arg name="version" type="string">Four numbers joined by dots.</arg>
    </cmd>
    <cmd name="SkyControllerLibARCommandsVersion" id="1">
      <comment desc="The release of Parrot's message library in the SkyController."/>
      <arg name="version" type="string">Four numbers joined by dots.</arg>
    </cmd>
    <cmd name="DeviceLibARCommandsVersion" id="2">
      <comment desc="The release of Parrot's message library in the drone."/>
      <arg name="version" type="string">Four numbers joined by dots.</arg>
    </cmd>
  </class>
  <class name="FlightPlanEvent" id="19">
    One-off notices about a flight plan.
    <cmd name="StartingErrorEvent" id="0" content="NOTIFICATION">
      <comment
        desc="Says that `Mavlink.Start` failed, without a cause; `FlightPlanState.ComponentStateListChanged` may
          have one."
        support="0901:2.0.29;090c;090e"/>
    </cmd>
    <cmd name="SpeedBridleEvent" id="1" content="NOTIFICATION">
      <comment
        desc="Says that the plan asks for more speed than the drone allows, and will be flown slower. No model is
          listed as sending it."
        support="none"/>
    </cmd>
  </class>
  <class name="Audio" id="20">
    The microphone and speaker of a Jumping Night or Race.
    <cmd name="ControllerReadyForStreaming" id="0">
      <comment desc="Asks to hear the drone's microphone, to speak through it, or both." support="0905;0906"/>
      <expectations>
        <immediate>
          #0-21-0(running: this.ready)
        </immediate>
      </expectations>
      <arg name="ready" type="u8">1 to listen, 2 to speak, 3 for both, 0 for neither.</arg>
    </cmd>
  </class>
  <class name="AudioState" id="21">
    The sound flowing to and from a Jumping Night or Race.
    <cmd name="AudioStreamingRunning" id="0">
      <comment desc="Which ways sound is flowing; answers `ControllerReadyForStreaming`." support="0905;0906"/>
      <arg name="running" type="u8">1 from the drone, 2 to it, 3 both ways, 0 neither.</arg>
    </cmd>
  </class>
  <class name="Headlights" id="22">
    The front lamps of the toys that have them.
    <cmd name="intensity" id="0">
      <comment desc="Dims or brightens the two front lamps separately." support="0905;0906;0907"/>
      <expectations>
        <immediate>
          #0-23-0(left: this.left , right: this.right)
        </immediate>
      </expectations>
      <arg name="left" type="u8">Brightness of the left lamp, from 0 (dark) to 255.</arg>
      <arg name="right" type="u8">Brightness of the right lamp, from 0 (dark) to 255.</arg>
    </cmd>
  </class>
  <class name="HeadlightsState" id="23">
    What the front lamps are set to.
    <cmd name="intensityChanged" id="0">
      <comment desc="How bright each front lamp is; answers `intensity`." support="0905;0906;0907"/>
      <arg name="left" type="u8">Brightness of the left lamp, from 0 (dark) to 255.</arg>
      <arg name="right" type="u8">Brightness of the right lamp, from 0 (dark) to 255.</arg>
    </cmd>
  </class>
  <class name="Animations" id="24">
    Built-in tricks and light shows of the Minidrone and Jumping toys.
    <cmd name="StartAnimation" id="0">
      <comment
        desc="Performs a trick or light show, if `AnimationsState.List` offers it now."
        support="0902;0905;0906;0907;0909"/>
      <expectations>
        <immediate>
          #0-25-0(anim: this.anim)
        </immediate>
      </expectations>
      <arg name="anim" type="enum">
        Which trick or light show.
        <enum name="HEADLIGHTS_FLASH">The lamps flash.</enum>
        <enum name="HEADLIGHTS_BLINK">The lamps go on and off.</enum>
        <enum name="HEADLIGHTS_OSCILLATION">The lamps waver.</enum>
        <enum name="SPIN">It whirls on the spot.</enum>
        <enum name="TAP">It makes a tapping motion.</enum>
        <enum name="SLOW_SHAKE">It shakes gently.</enum>
        <enum name="METRONOME">It swings to and fro.</enum>
        <enum name="ONDULATION">It dances upright.</enum>
        <enum name="SPIN_JUMP">It whirls and leaps.</enum>
        <enum name="SPIN_TO_POSTURE">It whirls, and swaps between its standing and jumping postures.</enum>
        <enum name="SPIRAL">It follows a spiral.</enum>
        <enum name="SLALOM">It weaves from side to side.</enum>
        <enum name="BOOST">It puts on a burst of speed.</enum>
        <enum name="LOOPING">A WingX flies a loop.</enum>
        <enum name="BARREL_ROLL_180_RIGHT">A WingX rolls half over, to the right.</enum>
        <enum name="BARREL_ROLL_180_LEFT">A WingX rolls half over, to the left.</enum>
        <enum name="BACKSWAP">A WingX turns onto its back.</enum>
      </arg>
    </cmd>
    <cmd name="StopAnimation" id="1">
      <comment
        desc="Cuts one trick or light show short, leaving any others running."
        support="0902;0905;0906;0907;0909"/>
      <expectations>
        <immediate>
          #0-25-0
        </immediate>
      </expectations>
      <arg name="anim" type="enum">
        Which trick or light show.
        <enum name="HEADLIGHTS_FLASH">The lamps flash.</enum>
        <enum name="HEADLIGHTS_BLINK">The lamps go on and off.</enum>
        <enum name="HEADLIGHTS_OSCILLATION">The lamps waver.</enum>
        <enum name="SPIN">It whirls on the spot.</enum>
        <enum name="TAP">It makes a tapping motion.</enum>
        <enum name="SLOW_SHAKE">It shakes gently.</enum>
        <enum name="METRONOME">It swings to and fro.</enum>
        <enum name="ONDULATION">It dances upright.</enum>
        <enum name="SPIN_JUMP">It whirls and leaps.</enum>
        <enum name="SPIN_TO_POSTURE">It whirls, and swaps between its standing and jumping postures.</enum>
        <enum name="SPIRAL">It follows a spiral.</enum>
        <enum name="SLALOM">It weaves from side to side.</enum>
        <enum name="BOOST">It puts on a burst of speed.</enum>
        <enum name="LOOPING">A WingX flies a loop.</enum>
        <enum name="BARREL_ROLL_180_RIGHT">A WingX rolls half over, to the right.</enum>
        <enum name="BARREL_ROLL_180_LEFT">A WingX rolls half over, to the left.</enum>
        <enum name="BACKSWAP">A WingX turns onto its back.</enum>
      </arg>
    </cmd>
    <cmd name="StopAllAnimations" id="2">
      <comment desc="Cuts short every trick and light show under way." support="0902;0905;0906;0907;0909"/>
      <expectations>
        <immediate>
          #0-25-0
        </immediate>
      </expectations>
    </cmd>
  </class>
  <class name="AnimationsState" id="25">
    Which tricks and light shows a toy offers.
    <cmd name="List" id="0" type="MAP_ITEM">
      <comment
        desc="Whether one trick or light show is idle, running or impossible; sent on change."
        support="0902;0905;0906;0907;0909"/>
      <arg name="anim" type="enum">
        Which trick or light show.
        <enum name="HEADLIGHTS_FLASH">The lamps flash.</enum>
        <enum name="HEADLIGHTS_BLINK">The lamps go on and off.</enum>
        <enum name="HEADLIGHTS_OSCILLATION">The lamps waver.</enum>
        <enum name="SPIN">It whirls on the spot.</enum>
        <enum name="TAP">It makes a tapping motion.</enum>
        <enum name="SLOW_SHAKE">It shakes gently.</enum>
        <enum name="METRONOME">It swings to and fro.</enum>
        <enum name="ONDULATION">It dances upright.</enum>
        <enum name="SPIN_JUMP">It whirls and leaps.</enum>
        <enum name="SPIN_TO_POSTURE">It whirls, and swaps between its standing and jumping postures.</enum>
        <enum name="SPIRAL">It follows a spiral.</enum>
        <enum name="SLALOM">It weaves from side to side.</enum>
        <enum name="BOOST">It puts on a burst of speed.</enum>
        <enum name="LOOPING">A WingX flies a loop.</enum>
        <enum name="BARREL_ROLL_180_RIGHT">A WingX rolls half over, to the right.</enum>
        <enum name="BARREL_ROLL_180_LEFT">A WingX rolls half over, to the left.</enum>
        <enum name="BACKSWAP">A WingX turns onto its back.</enum>
      </arg>
      <arg name="state" type="enum">
        Where it stands.
        <enum name="stopped">Idle, and able to start.</enum>
        <enum name="started">Running.</enum>
        <enum name="notAvailable">Impossible now.</enum>
      </arg>
      <arg name="error" type="enum">
        Whether a fault lies behind that.
        <enum name="ok">No.</enum>
        <enum name="unknown">Yes, with no cause given.</enum>
      </arg>
    </cmd>
  </class>
  <class name="Accessory" id="26">
    Telling a toy which clip-on part it carries.
    <cmd name="Config" id="0">
      <comment
        desc="Declares which part is clipped on. Pick one from `SupportedAccessoriesListChanged`, at a time that
          `AccessoryConfigModificationEnabled` allows."
        support="0902;0905;0906;0907;0909;090a"/>
      <expectations>
        <immediate>
          #0-27-1(accessory: this.accessory)
        </immediate>
      </expectations>
      <arg name="accessory" type="enum">
        The clip-on part.
        <enum name="NO_ACCESSORY">None.</enum>
        <enum name="STD_WHEELS">The ordinary wheels.</enum>
        <enum name="TRUCK_WHEELS">The truck-style wheels.</enum>
        <enum name="HULL">The protective guards.</enum>
        <enum name="HYDROFOIL">The boat with foils.</enum>
      </arg>
    </cmd>
  </class>
  <class name="AccessoryState" id="27">
    The clip-on parts that a toy can carry, and the one declared.
    <cmd name="SupportedAccessoriesListChanged" id="0" type="MAP_ITEM">
      <comment
        desc="One part that `Accessory.Config` accepts on this model; all are listed on connecting."
        support="0902;0905;0906;0907;0909;090a"/>
      <arg name="accessory" type="enum">
        The clip-on part.
        <enum name="NO_ACCESSORY">None.</enum>
        <enum name="STD_WHEELS">The ordinary wheels.</enum>
        <enum name="TRUCK_WHEELS">The truck-style wheels.</enum>
        <enum name="HULL">The protective guards.</enum>
        <enum name="HYDROFOIL">The boat with foils.</enum>
      </arg>
    </cmd>
    <cmd name="AccessoryConfigChanged" id="1">
      <comment
        desc="The part that the toy believes it carries; answers `Accessory.Config`, refusals included."
        support="0902;0905;0906;0907;0909;090a"/>
      <arg name="newAccessory" type="enum">
        The part now declared.
        <enum name="UNCONFIGURED">Not declared yet; send `Accessory.Config`.</enum>
        <enum name="NO_ACCESSORY">None.</enum>
        <enum name="STD_WHEELS">The ordinary wheels.</enum>
        <enum name="TRUCK_WHEELS">The truck-style wheels.</enum>
        <enum name="HULL">The protective guards.</enum>
        <enum name="HYDROFOIL">The boat with foils.</enum>
        <enum name="IN_PROGRESS">A change is being applied.</enum>
      </arg>
      <arg name="error" type="enum">
        Whether the declaration was taken.
        <enum name="OK">It was.</enum>
        <enum name="UNKNOWN">Refused, with no cause given.</enum>
        <enum name="FLYING">Refused, as the drone is airborne.</enum>
      </arg>
    </cmd>
    <cmd name="AccessoryConfigModificationEnabled" id="2">
      <comment
        desc="Whether `Accessory.Config` would be accepted now; sent on change."
        support="0902;0905;0906;0907;0909;090a"/>
      <arg name="enabled" type="u8">1 when it would, else 0.</arg>
    </cmd>
  </class>
  <class name="Charger" id="28">
    An obsolete limit on how fast a toy charges.
    <cmd name="SetMaxChargeRate" id="0" deprecated="true">
      <comment
        desc="Once limited the charging current. No model acts on it; `ChargerState.ChargingInfo` reports the rate
          that the toy chose."
        support="none"/>
      <arg name="rate" type="enum">
        The fastest charging allowed.
        <enum name="SLOW">About 512 mA, to a complete charge.</enum>
        <enum name="MODERATE">Above 512 mA, to a nearly complete charge.</enum>
        <enum name="FAST">All that the charger can give, to a nearly complete charge.</enum>
      </arg>
    </cmd>
  </class>
  <class name="ChargerState" id="29">
    How a toy's battery is charging.
    <cmd name="MaxChargeRateChanged" id="0" deprecated="true">
      <comment desc="Echoes the limit given with `SetMaxChargeRate`. Replaced by `ChargingInfo`."/>
      <arg name="rate" type="enum">
        The fastest charging allowed.
        <enum name="SLOW">About 512 mA, to a complete charge.</enum>
        <enum name="MODERATE">Above 512 mA, to a nearly complete charge.</enum>
        <enum name="FAST">All that the charger can give, to a nearly complete charge.</enum>
      </arg>
    </cmd>
    <cmd name="CurrentChargeStateChanged" id="1" deprecated="true">
      <comment desc="Whether the battery is filling or draining, and at what stage. Replaced by `ChargingInfo`."/>
      <arg name="status" type="enum">
        Which way the current flows, and how fast.
        <enum name="DISCHARGING">Draining.</enum>
        <enum name="CHARGING_SLOW">Filling at about 512 mA.</enum>
        <enum name="CHARGING_MODERATE">Filling at more than 512 mA.</enum>
        <enum name="CHARGING_FAST">Filling at top speed.</enum>
        <enum name="BATTERY_FULL">Full, and still plugged in.</enum>
      </arg>
      <arg name="phase" type="enum">
        The stage reached.
        <enum name="UNKNOWN">Not known, or not applicable.</enum>
        <enum name="CONSTANT_CURRENT_1">First stage, at a steady current.</enum>
        <enum name="CONSTANT_CURRENT_2">Second stage, at a steady current and more volts.</enum>
        <enum name="CONSTANT_VOLTAGE">Final stage, at a steady voltage.</enum>
        <enum name="CHARGED">Full.</enum>
      </arg>
    </cmd>
    <cmd name="LastChargeRateChanged" id="2" deprecated="true">
      <comment desc="How fast the previous charge went. Replaced by `ChargingInfo`."/>
      <arg name="rate" type="enum">
        The speed of the charge.
        <enum name="UNKNOWN">Not known.</enum>
        <enum name="SLOW">The lowest of three speeds.</enum>
        <enum name="MODERATE">The middle speed.</enum>
        <enum name="FAST">The highest speed.</enum>
      </arg>
    </cmd>
    <cmd name="ChargingInfo" id="3">
      <comment
        desc="Progress of a charge, sent during it and on change. Under `DISCHARGING`, the other arguments describe
          the previous charge."
        support="0905;0906;0907;0909;090a"/>
      <arg name="phase" type="enum">
        The stage reached.
        <enum name="UNKNOWN">Not known, or not applicable.</enum>
        <enum name="CONSTANT_CURRENT_1">First stage, at a steady current.</enum>
        <enum name="CONSTANT_CURRENT_2">Second stage, at a steady current and more volts.</enum>
        <enum name="CONSTANT_VOLTAGE">Final stage, at a steady voltage.</enum>
        <enum name="CHARGED">Full.</enum>
        <enum name="DISCHARGING">Draining.</enum>
      </arg>
      <arg name="rate" type="enum">
        The speed of the charge.
        <enum name="UNKNOWN">Not known.</enum>
        <enum name="SLOW">The lowest of three speeds.</enum>
        <enum name="MODERATE">The middle speed.</enum>
        <enum name="FAST">The highest speed.</enum>
      </arg>
      <arg name="intensity" type="u8">The current, in tenths of an ampere.</arg>
      <arg name="fullChargingTime" type="u8">How long a complete charge is expected to take.</arg>
    </cmd>
  </class>
  <class name="RunState" id="30">
    The identity of a run, which is one flight or one drive.
    <cmd name="RunIdChanged" id="0">
      <comment
        desc="Names a new run, usually just after take-off. The name recurs in the file names of that run's photos
          and videos."
        support="0901:3.0.1;090c;090e;0914;0919"/>
      <arg name="runId" type="string">An opaque identifier.</arg>
    </cmd>
  </class>
  <class name="Factory" id="31">
    Wiping the drone.
    <cmd name="Reset" id="0">
      <comment
        desc="Erases everything stored on the drone, restores its factory settings and restarts it at once. For the
          settings alone, use `Settings.Reset`."
        support="0914;0919"/>
    </cmd>
  </class>
  <class name="FlightPlanSettings" id="32">
    What a Bebop or Disco does when the link drops during a flight plan.
    <cmd name="ReturnHomeOnDisconnect" id="0">
      <comment
        desc="Chooses whether losing the link breaks off a flight plan for a return home, once the return delay has
          passed."
        support="0901:4.1.0;090c:4.1.0;090e:1.4.0"/>
      <expectations>
        <immediate>
          #0-33-0(state: this.value)
        </immediate>
      </expectations>
      <arg name="value" type="u8">1 breaks it off, 0 does not.</arg>
    </cmd>
  </class>
  <class name="FlightPlanSettingsState" id="33">
    The flight plan settings in force on a Bebop or Disco.
    <cmd name="ReturnHomeOnDisconnectChanged" id="0">
      <comment
        desc="Whether losing the link will break off a flight plan for a return home; answers
          `ReturnHomeOnDisconnect`."
        support="0901:4.1.0;090c:4.1.0;090e:1.4.0"/>
      <arg name="state" type="u8">1 when it will, else 0.</arg>
      <arg name="isReadOnly" type="u8">1 when the choice is locked, 0 when you can change it.</arg>
    </cmd>
  </class>
  <class name="UpdateState" id="34">
    The outcome of a firmware update.
    <cmd name="UpdateStateChanged" id="0">
      <comment
        desc="How a firmware update went. Sent on connecting, but only until the drone next restarts."
        support="0914;0919"/>
      <arg name="sourceVersion" type="string">The firmware that it had before.</arg>
      <arg name="targetVersion" type="string">
        The firmware that it tried to install, which it runs only under `SUCCESS`.
      </arg>
      <arg name="status" type="enum">
        The outcome.
        <enum name="SUCCESS">Installed.</enum>
        <enum name="FAILURE_BAD_FILE">The file was damaged or unsuitable.</enum>
        <enum name="FAILURE_BAT_LEVEL_TOO_LOW">There was too little charge to install it.</enum>
        <enum name="FAILURE">It went wrong some other way.</enum>
      </arg>
    </cmd>
  </class>
</project>
