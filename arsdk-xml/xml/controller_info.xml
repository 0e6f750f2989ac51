<?xml version="1.0" encoding="UTF-8"?>
<feature name="controller_info" id="140">
  Tells the drone where its pilot is, so that it can follow them or return to them.
  <enums>
    <enum name="source">
      Which of the controller's sensors a reading comes from.
      <value name="main">The primary one.</value>
      <value name="auxiliary">A secondary one.</value>
    </enum>
    <enum name="supported_command">
      The kinds of report that a drone may accept.
      <value name="gps">It takes `gps`.</value>
      <value name="gps_v2">It takes `gps_v2`.</value>
      <value name="barometer_v2">It takes `barometer_v2`.</value>
    </enum>
    <enum name="available_data">
      The arguments of `gps_v2` that a receiver may be unable to supply.
      <value name="amsl_altitude">Height over sea level.</value>
      <value name="wgs84_altitude">Height over the GPS ellipsoid.</value>
      <value name="altitude_accuracy">Uncertainty of the height.</value>
      <value name="north_velocity">Northward speed.</value>
      <value name="east_velocity">Eastward speed.</value>
      <value name="up_velocity">Rate of climb.</value>
      <value name="velocity_accuracy">Uncertainty of the speeds.</value>
      <value name="number_of_satellites">The satellite count.</value>
    </enum>
    <enum name="barometer_available_data">
      The arguments of `barometer_v2` that a sensor may be unable to supply.
      <value name="pressure">The air pressure.</value>
      <value name="temperature">The sensor's own temperature.</value>
    </enum>
  </enums>
  <msgs>
    <cmd name="gps" id="1" buffer="NON_ACK">
      <comment
        desc="One fix of the pilot's position and speed, for following them or returning to them. It is not
          acknowledged; `validity_from_drone` tells whether the drone accepts the fixes."
        support="090c:4.0.0;0914;0919;091a;091b;091e"/>
      <arg name="latitude" type="double">Of the controller; north is positive.</arg>
      <arg name="longitude" type="double">Of the controller; east is positive.</arg>
      <arg name="altitude" type="float">Height over sea level.</arg>
      <arg name="horizontal_accuracy" type="float">Uncertainty of latitude and longitude.</arg>
      <arg name="vertical_accuracy" type="float">Uncertainty of the altitude.</arg>
      <arg name="north_speed" type="float">Northward; negative is southward.</arg>
      <arg name="east_speed" type="float">Eastward; negative is westward.</arg>
      <arg name="down_speed" type="float">Downward, so a climb is negative.</arg>
      <arg name="timestamp" type="double">When it was measured, on any clock that never runs backward.</arg>
    </cmd>
    <cmd name="barometer" id="2" buffer="NON_ACK">
      <comment
        desc="One reading of the air pressure where the pilot is, from which the drone works out their height. It is
          not acknowledged."
        support="090c:4.0.0;0914;0919;091a;091b;091e"/>
      <arg name="pressure" type="float">Air pressure at the controller.</arg>
      <arg name="timestamp" type="double">When it was measured, on any clock that never runs backward.</arg>
    </cmd>
    <evt name="validity_from_drone" id="3" buffer="NON_ACK">
      <comment
        desc="Whether the drone finds the pilot's GPS fixes good enough to use. Sent on connecting and on change."
        support="0914:1.7.0;0919:1.7.0;091a;091b;091e"/>
      <arg name="is_valid" type="u8">1 when it does, else 0.</arg>
    </evt>
    <evt name="capabilities" id="4">
      <comment
        desc="Which of this feature's reports the drone understands; sent on connecting."
        support="0914;0919;091a;091b;091e"/>
      <arg name="supported_command" type="bitfield:u8:supported_command">Those that are worth sending.</arg>
    </evt>
    <cmd name="gps_v2_available_data" id="5">
      <comment
        desc="Declares which optional arguments of `gps_v2` will hold real values for one receiver."
        support="0914;0919;091a;091b;091e"/>
      <arg name="source" type="enum:source">The sensor that this is about.</arg>
      <arg name="available_data" type="bitfield:u16:available_data">Those that it supplies.</arg>
    </cmd>
    <cmd name="gps_v2" id="6" buffer="NON_ACK">
      <comment
        desc="One fix of the pilot's position and speed, from one of two receivers; say what it holds with
          `gps_v2_available_data`. It is not acknowledged. Its vertical speed has the opposite sign to that of `gps`."
        support="0914;0919;091a;091b;091e"/>
      <arg name="source" type="enum:source">The sensor that this is about.</arg>
      <arg name="latitude" type="double">Of the controller; north is positive.</arg>
      <arg name="longitude" type="double">Of the controller; east is positive.</arg>
      <arg name="amsl_altitude" type="float">Height over sea level.</arg>
      <arg name="wgs84_altitude" type="float">Height over the GPS ellipsoid.</arg>
      <arg name="latitude_accuracy" type="float">North-south uncertainty.</arg>
      <arg name="longitude_accuracy" type="float">East-west uncertainty.</arg>
      <arg name="altitude_accuracy" type="float">Vertical uncertainty.</arg>
      <arg name="north_velocity" type="float">Northward; negative is southward.</arg>
      <arg name="east_velocity" type="float">Eastward; negative is westward.</arg>
      <arg name="up_velocity" type="float">Upward, so a climb is positive.</arg>
      <arg name="velocity_accuracy" type="float">Uncertainty of the speeds.</arg>
      <arg name="number_of_satellites" type="u8">How many satellites the receiver counts.</arg>
      <arg name="timestamp" type="u64">When it was measured, on any clock that never runs backward.</arg>
    </cmd>
    <cmd name="magneto_temperature" id="7" buffer="NON_ACK">
      <comment
        desc="A SkyController's report to the drone, once a second, of how warm its compass is."
        support="0x091a"/>
      <arg name="temp" type="float">Subtract 273.15 for Celsius.</arg>
    </cmd>
    <cmd name="barometer_v2_available_data" id="8">
      <comment
        desc="Declares which arguments of `barometer_v2` will hold real values for one sensor."
        support="0x091a"/>
      <arg name="source" type="enum:source">The sensor that this is about.</arg>
      <arg name="available_data" type="bitfield:u16:barometer_available_data">Those that it supplies.</arg>
    </cmd>
    <cmd name="barometer_v2" id="9" buffer="NON_ACK">
      <comment
        desc="One reading of the air pressure where the pilot is, with its sensor and temperature; say what it holds
          with `barometer_v2_available_data`. It is not acknowledged."
        support="0x091a"/>
      <arg name="source" type="enum:source">The sensor that this is about.</arg>
      <arg name="pressure" type="float">Air pressure at the controller.</arg>
      <arg name="temperature" type="float">How warm the sensor itself is.</arg>
      <arg name="timestamp" type="u64">When it was measured, on any clock that never runs backward.</arg>
    </cmd>
  </msgs>
</feature>
