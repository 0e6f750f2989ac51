<?xml version="1.0" encoding="UTF-8"?>
<project name="skyctrl" id="4">
  <class name="WifiState" id="0">
    <cmd name="WifiList" id="0" type="MAP_ITEM">
      <comment support="0903"/>
      <arg name="bssid" type="string"/>
      <arg name="ssid" type="string"/>
      <arg name="secured" type="u8"/>
      <arg name="saved" type="u8"/>
      <arg name="rssi" type="i32"/>
      <arg name="frequency" type="i32"/>
    </cmd>
    <cmd name="ConnexionChanged" id="1">
      <comment support="0903"/>
      <arg name="ssid" type="string"/>
      <arg name="status" type="enum">
        <enum name="connected"/>
        <enum name="error"/>
        <enum name="disconnected"/>
      </arg>
    </cmd>
    <cmd name="WifiAuthChannelListChanged" id="2" type="LIST_ITEM">
      <comment support="0903"/>
      <arg name="band" type="enum">
        <enum name="2_4ghz"/>
        <enum name="5ghz"/>
      </arg>
      <arg name="channel" type="u8"/>
      <arg name="in_or_out" type="u8"/>
    </cmd>
    <cmd name="AllWifiAuthChannelChanged" id="3">
      <comment support="0903"/>
    </cmd>
    <cmd name="WifiSignalChanged" id="4">
      <comment support="0903"/>
      <arg name="level" type="u8"/>
    </cmd>
    <cmd name="WifiAuthChannelListChangedV2" id="5" type="LIST_ITEM">
      <comment support="0913"/>
      <arg name="band" type="enum">
        <enum name="2_4ghz"/>
        <enum name="5ghz"/>
      </arg>
      <arg name="channel" type="u8"/>
      <arg name="in_or_out" type="u8"/>
      <arg name="list_flags" type="u8"/>
    </cmd>
    <cmd name="WifiCountryChanged" id="6">
      <comment support="0913"/>
      <arg name="code" type="string"/>
    </cmd>
    <cmd name="WifiEnvironmentChanged" id="7">
      <comment support="0913"/>
      <arg name="environment" type="enum">
        <enum name="indoor"/>
        <enum name="outdoor"/>
      </arg>
    </cmd>
  </class>
  <class name="Wifi" id="1">
    <cmd name="RequestWifiList" id="0">
      <comment support="0903"/>
      <expectations>
        <immediate>
          #4-0-0
        </immediate>
      </expectations>
    </cmd>
    <cmd name="RequestCurrentWifi" id="1">
      <comment support="0903"/>
      <expectations>
        <immediate>
          #4-0-1
        </immediate>
      </expectations>
    </cmd>
    <cmd name="ConnectToWifi" id="2">
      <comment support="0903"/>
      <expectations>
        <immediate>
          #4-0-1(ssid: this.ssid)
        </immediate>
      </expectations>
      <arg name="bssid" type="string"/>
      <arg name="ssid" type="string"/>
      <arg name="passphrase" type="string"/>
    </cmd>
    <cmd name="ForgetWifi" id="3">
      <comment support="0903"/>
      <expectations>
        <immediate>
          #4-0-1(ssid: this.ssid)
        </immediate>
      </expectations>
      <arg name="ssid" type="string"/>
    </cmd>
    <cmd name="WifiAuthChannel" id="4">
      <comment support="0903"/>
      <expectations>
        <immediate>
          #4-0-3
        </immediate>
      </expectations>
    </cmd>
  </class>
  <class name="Device" id="2">
    <cmd name="RequestDeviceList" id="0" deprecated="true">
      <comment support="none"/>
    </cmd>
    <cmd name="RequestCurrentDevice" id="1" deprecated="true">
      <comment support="none"/>
    </cmd>
    <cmd name="ConnectToDevice" id="2" deprecated="true">
      <comment support="none"/>
      <arg name="deviceName" type="string"/>
    </cmd>
  </class>
  <class name="DeviceState" id="3">
    <cmd name="DeviceList" id="0" type="LIST_ITEM" deprecated="true">
      <comment support="none"/>
      <arg name="name" type="string"/>
    </cmd>
    <cmd name="ConnexionChanged" id="1">
      <comment support="0903;090f;0913;0915"/>
      <arg name="status" type="enum">
        <enum name="notConnected"/>
        <enum name="connecting"/>
        <enum name="connected"/>
        <enum name="disconnecting"/>
      </arg>
      <arg name="deviceName" type="string"/>
      <arg name="deviceProductID" type="u16"/>
    </cmd>
  </class>
  <class name="Settings" id="4">
    <cmd name="AllSettings" id="0" timeout="RETRY">
      <comment support="0903;090f;0913;0915;0918"/>
      <expectations>
        <immediate>
          #4-5-0
        </immediate>
      </expectations>
    </cmd>
    <cmd name="Reset" id="1">
      <comment support="090f:1.0.5;0913;0915;0918"/>
    </cmd>
  </class>
  <class name="SettingsState" id="5">
    <cmd name="AllSettingsChanged" id="0" timeout="RETRY">
      <comment support="0903;090f;0913;0915;0918"/>
    </cmd>
    <cmd name="ResetChanged" id="1" deprecated="true">
      <comment support="none"/>
    </cmd>
    <cmd name="ProductSerialChanged" id="2">
      <comment support="0903;090f;0913;0915;0918"/>
      <arg name="serialNumber" type="string"/>
    </cmd>
    <cmd name="ProductVariantChanged" id="3">
      <comment support="0903;0913;0923"/>
      <arg name="variant" type="enum">
        <enum name="bebop"/>
        <enum name="bebop2"/>
        <enum name="standard"/>
        <enum name="mission"/>
        <enum name="mee"/>
      </arg>
    </cmd>
    <cmd name="ProductVersionChanged" id="4">
      <comment support="090f;0913;0915;0918"/>
      <arg name="software" type="string"/>
      <arg name="hardware" type="string"/>
    </cmd>
    <cmd name="CPUID" id="5">
      <comment support="090f:1.0.5;0913;0915;0918"/>
      <arg name="id" type="string"/>
    </cmd>
  </class>
  <class name="Common" id="6">
    <cmd name="AllStates" id="0" timeout="RETRY">
      <comment support="0903;090f;0913;0915;0918"/>
      <expectations>
        <immediate>
          #4-7-0
        </immediate>
      </expectations>
    </cmd>
    <cmd name="CurrentDateTime" id="1">
      <comment support="090f;0913;0915;0918"/>
      <expectations>
        <immediate>
          #4-7-1
        </immediate>
      </expectations>
      <arg name="datetime" type="string"/>
    </cmd>
  </class>
  <class name="CommonState" id="7">
    <cmd name="AllStatesChanged" id="0" timeout="RETRY">
      <comment support="0903;090f;0913;0915;0918"/>
    </cmd>
    <cmd name="CurrentDateTimeChanged" id="1">
      <comment support="090f;0913;0915;0918"/>
      <arg name="datetime" type="string"/>
    </cmd>
    <cmd name="ImminentShutdownChanged" id="2">
      <comment support="091d"/>
      <arg name="duration" type="i16"/>
    </cmd>
    <cmd name="BootId" id="3">
      <comment support="0918;091c;091d"/>
      <arg name="bootId" type="string"/>
    </cmd>
  </class>
  <class name="SkyControllerState" id="8">
    <cmd name="BatteryChanged" id="0">
      <comment support="0903;090f;0913;0915;0918"/>
      <arg name="percent" type="u8"/>
    </cmd>
    <cmd name="GpsFixChanged" id="1">
      <comment support="0903;0913"/>
      <arg name="fixed" type="u8"/>
    </cmd>
    <cmd name="GpsPositionChanged" id="2">
      <comment support="0903;0913"/>
      <arg name="latitude" type="double"/>
      <arg name="longitude" type="double"/>
      <arg name="altitude" type="double"/>
      <arg name="heading" type="float"/>
    </cmd>
    <cmd name="BatteryState" id="3">
      <comment support="090f;0913;0915;0918"/>
      <arg name="state" type="enum">
        <enum name="charging"/>
        <enum name="charged"/>
        <enum name="discharging"/>
        <enum name="discharging_low"/>
        <enum name="discharging_critical"/>
      </arg>
    </cmd>
    <cmd name="AttitudeChanged" id="4" buffer="NON_ACK">
      <comment support="090f;0913;0915;0918"/>
      <arg name="q0" type="float"/>
      <arg name="q1" type="float"/>
      <arg name="q2" type="float"/>
      <arg name="q3" type="float"/>
    </cmd>
    <cmd name="ChargerType" id="5">
      <comment support="0923"/>
      <arg name="type" type="enum">
        <enum name="disconnected"/>
        <enum name="sdp"/>
        <enum name="cdp"/>
        <enum name="dcp"/>
        <enum name="power_delivery"/>
      </arg>
    </cmd>
    <cmd name="ChargeTimeLeft" id="6">
      <comment support="0923"/>
      <arg name="time" type="u16"/>
    </cmd>
  </class>
  <class name="AccessPointSettings" id="9">
    <cmd name="AccessPointSSID" id="0">
      <comment support="0903;0913"/>
      <expectations>
        <immediate>
          #4-10-0
        </immediate>
      </expectations>
      <arg name="ssid" type="string"/>
    </cmd>
    <cmd name="AccessPointChannel" id="1" deprecated="true">
      <comment support="0903"/>
      <arg name="channel" type="u8"/>
    </cmd>
    <cmd name="WifiSelection" id="2">
      <comment support="0903;0913"/>
      <expectations>
        <immediate>
          #4-10-2(type: this.type, band: this.band, channel: this.channel)
        </immediate>
      </expectations>
      <arg name="type" type="enum">
        <enum name="manual"/>
      </arg>
      <arg name="band" type="enum">
        <enum name="2_4ghz"/>
        <enum name="5ghz"/>
      </arg>
      <arg name="channel" type="u8"/>
    </cmd>
    <cmd name="WifiSecurity" id="3">
      <comment support="0913"/>
      <expectations>
        <immediate>
          #4-10-3(security_type: this.security_type)
        </immediate>
      </expectations>
      <arg name="security_type" type="enum">
        <enum name="open"/>
        <enum name="wpa2"/>
      </arg>
      <arg name="key" type="string"/>
    </cmd>
  </class>
  <class name="AccessPointSettingsState" id="10">
    <cmd name="AccessPointSSIDChanged" id="0">
      <comment support="0903;0913"/>
      <arg name="ssid" type="string"/>
    </cmd>
    <cmd name="AccessPointChannelChanged" id="1" deprecated="true">
      <comment support="0903"/>
      <arg name="channel" type="u8"/>
    </cmd>
    <cmd name="WifiSelectionChanged" id="2">
      <comment support="0903;0913"/>
      <arg name="type" type="enum">
        <enum name="manual"/>
      </arg>
      <arg name="band" type="enum">
        <enum name="2_4ghz"/>
        <enum name="5ghz"/>
      </arg>
      <arg name="channel" type="u8"/>
    </cmd>
    <cmd name="WifiSecurityChanged" id="3">
      <comment support="0913"/>
      <arg name="security_type" type="enum">
        <enum name="open"/>
        <enum name="wpa2"/>
      </arg>
      <arg name="key" type="string"/>
    </cmd>
  </class>
  <class name="Camera" id="11">
    <cmd name="ResetOrientation" id="0" deprecated="true">
      <comment support="0903"/>
    </cmd>
  </class>
  <class name="ButtonMappings" id="12">
    <cmd name="getCurrentButtonMappings" id="0">
      <comment support="0903"/>
      <expectations>
        <immediate>
          #4-13-0
        </immediate>
        <delayed>
          #4-13-1
        </delayed>
      </expectations>
    </cmd>
    <cmd name="getAvailableButtonMappings" id="1">
      <comment support="0903"/>
      <expectations>
        <immediate>
          #4-13-2
        </immediate>
        <delayed>
          #4-13-3
        </delayed>
      </expectations>
    </cmd>
    <cmd name="setButtonMapping" id="2">
      <comment support="0903"/>
      <expectations>
        <immediate>
          #4-13-0
        </immediate>
        <delayed>
          #4-13-1
        </delayed>
      </expectations>
      <arg name="key_id" type="i32"/>
      <arg name="mapping_uid" type="string"/>
    </cmd>
    <cmd name="defaultButtonMapping" id="3">
      <comment support="0903"/>
      <expectations>
        <immediate>
          #4-13-0
        </immediate>
        <delayed>
          #4-13-1
        </delayed>
      </expectations>
    </cmd>
  </class>
  <class name="ButtonMappingsState" id="13">
    <cmd name="currentButtonMappings" id="0" type="MAP_ITEM">
      <comment support="0903"/>
      <arg name="key_id" type="i32"/>
      <arg name="mapping_uid" type="string"/>
    </cmd>
    <cmd name="allCurrentButtonMappingsSent" id="1">
      <comment support="0903"/>
    </cmd>
    <cmd name="availableButtonMappings" id="2" type="MAP_ITEM">
      <comment support="0903"/>
      <arg name="mapping_uid" type="string"/>
      <arg name="name" type="string"/>
    </cmd>
    <cmd name="allAvailableButtonsMappingsSent" id="3">
      <comment support="0903"/>
    </cmd>
  </class>
  <class name="AxisMappings" id="14">
    <cmd name="getCurrentAxisMappings" id="0">
      <comment support="0903"/>
      <expectations>
        <immediate>
          #4-15-0
        </immediate>
        <delayed>
          #4-15-1
        </delayed>
      </expectations>
    </cmd>
    <cmd name="getAvailableAxisMappings" id="1">
      <comment support="0903"/>
      <expectations>
        <immediate>
          #4-15-2
        </immediate>
        <delayed>
          #4-15-3
        </delayed>
      </expectations>
    </cmd>
    <cmd name="setAxisMapping" id="2">
      <comment support="0903"/>
      <expectations>
        <immediate>
          #4-15-0
        </immediate>
        <delayed>
          #4-15-1
        </delayed>
      </expectations>
      <arg name="axis_id" type="i32"/>
      <arg name="mapping_uid" type="string"/>
    </cmd>
    <cmd name="defaultAxisMapping" id="3">
      <comment support="0903"/>
      <expectations>
        <immediate>
          #4-15-0
        </immediate>
        <delayed>
          #4-15-1
        </delayed>
      </expectations>
    </cmd>
  </class>
  <class name="AxisMappingsState" id="15">
    <cmd name="currentAxisMappings" id="0" type="MAP_ITEM">
      <comment support="0903"/>
      <arg name="axis_id" type="i32"/>
      <arg name="mapping_uid" type="string"/>
    </cmd>
    <cmd name="allCurrentAxisMappingsSent" id="1">
      <comment support="0903"/>
    </cmd>
    <cmd name="availableAxisMappings" id="2" type="MAP_ITEM">
      <comment support="0903"/>
      <arg name="mapping_uid" type="string"/>
      <arg name="name" type="string"/>
    </cmd>
    <cmd name="allAvailableAxisMappingsSent" id="3">
      <comment support="0903"/>
    </cmd>
  </class>
  <class name="AxisFilters" id="16">
    <cmd name="getCurrentAxisFilters" id="0">
      <comment support="0903"/>
      <expectations>
        <immediate>
          #4-17-0
        </immediate>
        <delayed>
          #4-17-1
        </delayed>
      </expectations>
    </cmd>
    <cmd name="getPresetAxisFilters" id="1" deprecated="true">
      <comment support="0903"/>
    </cmd>
    <cmd name="setAxisFilter" id="2">
      <comment support="0903"/>
      <expectations>
        <immediate>
          #4-17-0
        </immediate>
        <delayed>
          #4-17-1
        </delayed>
      </expectations>
      <arg name="axis_id" type="i32"/>
      <arg name="filter_uid_or_builder" type="string"/>
    </cmd>
    <cmd name="defaultAxisFilters" id="3">
      <comment support="0903"/>
      <expectations>
        <immediate>
          #4-17-0
        </immediate>
        <delayed>
          #4-17-1
        </delayed>
      </expectations>
    </cmd>
  </class>
  <class name="AxisFiltersState" id="17">
    <cmd name="currentAxisFilters" id="0" type="MAP_ITEM">
      <comment support="0903"/>
      <arg name="axis_id" type="i32"/>
      <arg name="filter_uid_or_builder" type="string"/>
    </cmd>
    <cmd name="allCurrentFiltersSent" id="1">
      <comment support="0903"/>
    </cmd>
    <cmd name="presetAxisFilters" id="2" type="MAP_ITEM" deprecated="true">
      <comment support="0903"/>
      <arg name="filter_uid" type="string"/>
      <arg name="name" type="string"/>
    </cmd>
    <cmd name="allPresetFiltersSent" id="3" deprecated="true">
      <comment support="0903"/>
    </cmd>
  </class>
  <class name="GamepadInfos" id="18">
    <cmd name="getGamepadControls" id="0">
      <comment support="0903"/>
      <expectations>
        <immediate>
          #4-19-1
        </immediate>
      </expectations>
    </cmd>
  </class>
  <class name="GamepadInfosState" id="19">
    <cmd name="gamepadControl" id="0" type="LIST_ITEM">
      <comment support="0903"/>
      <arg name="type" type="enum">
        <enum name="axis"/>
        <enum name="button"/>
      </arg>
      <arg name="id" type="i32"/>
      <arg name="name" type="string"/>
    </cmd>
    <cmd name="allGamepadControlsSent" id="1">
      <comment support="0903"/>
    </cmd>
  </class>
  <class name="CoPiloting" id="20">
    <cmd name="setPilotingSource" id="0">
      <comment support="0903;090f;0913;0915;0918"/>
      <expectations>
        <immediate>
          #4-21-0(source: this.source)
        </immediate>
      </expectations>
      <arg name="source" type="enum">
        <enum name="SkyController"/>
        <enum name="Controller"/>
      </arg>
    </cmd>
  </class>
  <class name="CoPilotingState" id="21">
    <cmd name="pilotingSource" id="0">
      <comment support="0903;090f;0913;0915;0918"/>
      <arg name="source" type="enum">
        <enum name="SkyController"/>
        <enum name="Controller"/>
      </arg>
    </cmd>
  </class>
  <class name="Calibration" id="22">
    <cmd name="enableMagnetoCalibrationQualityUpdates" id="0">
      <comment support="0903;090f;0913;0918"/>
      <expectations>
        <immediate>
          #4-23-1
        </immediate>
      </expectations>
      <arg name="enable" type="u8"/>
    </cmd>
    <cmd name="StartCalibration" id="1">
      <comment support="0915;0918"/>
      <expectations>
        <immediate>
          #4-23-2
        </immediate>
      </expectations>
    </cmd>
    <cmd name="AbortCalibration" id="2">
      <comment support="0915;0918"/>
      <expectations>
        <immediate>
          #4-23-2
        </immediate>
      </expectations>
    </cmd>
  </class>
  <class name="CalibrationState" id="23">
    <cmd name="MagnetoCalibrationState" id="0" deprecated="true">
      <comment support="0903;090f;0913;0918"/>
      <arg name="status" type="enum">
        <enum name="Unreliable"/>
        <enum name="Assessing"/>
        <enum name="Calibrated"/>
      </arg>
      <arg name="X_Quality" type="u8"/>
      <arg name="Y_Quality" type="u8"/>
      <arg name="Z_Quality" type="u8"/>
    </cmd>
    <cmd name="MagnetoCalibrationQualityUpdatesState" id="1">
      <comment support="0903;090f;0913;0918"/>
      <arg name="enabled" type="u8"/>
    </cmd>
    <cmd name="MagnetoCalibrationStateV2" id="2">
      <comment support="0915;0918"/>
      <arg name="state" type="enum">
        <enum name="NotCalibrated"/>
        <enum name="CalibratingX"/>
        <enum name="CalibratingY"/>
        <enum name="CalibratingZ"/>
        <enum name="Calibrated"/>
      </arg>
    </cmd>
  </class>
  <class name="ButtonEvents" id="24">
    <cmd name="Settings" id="0" content="NOTIFICATION">
      <comment support="0903"/>
    </cmd>
  </class>
  <class name="Factory" id="25">
    <cmd name="Reset" id="0">
      <comment support="090f;0913;0915;0918"/>
    </cmd>
  </class>
  <class name="CommonEventState" id="26">
    <cmd name="Shutdown" id="0" content="NOTIFICATION">
      <comment support="090f:1.0.5;0913;0915;0918"/>
      <arg name="reason" type="enum">
        <enum name="poweroff_button"/>
        <enum name="update"/>
        <enum name="low_battery"/>
        <enum name="factory_reset"/>
      </arg>
    </cmd>
  </class>
</project>
