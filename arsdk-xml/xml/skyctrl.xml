<?xml version="1.0" encoding="UTF-8"?>
<project name="skyctrl" id="4">
  The SkyController itself, as opposed to the drone behind it: who pilots, its battery, position, compass and identity.
  The Wi-Fi, mapping and filter classes serve the oldest models; later ones have `drone_manager` and `mapper`.
  <class name="WifiState" id="0">
    The long-range Wi-Fi by which an early SkyController reaches a drone.
    <cmd name="WifiList" id="0" type="MAP_ITEM">
      <comment
        desc="One network that `RequestWifiList` found. No event says that the scan is over, and entries from
          earlier scans are not withdrawn."
        support="0903"/>
      <arg name="bssid" type="string">The access point's MAC address.</arg>
      <arg name="ssid" type="string">The network's name.</arg>
      <arg name="secured" type="u8">Nonzero when joining takes a passphrase.</arg>
      <arg name="saved" type="u8">Nonzero when the SkyController remembers it.</arg>
      <arg name="rssi" type="i32">Its signal strength.</arg>
      <arg name="frequency" type="i32">The radio frequency that it is on.</arg>
    </cmd>
    <cmd name="ConnexionChanged" id="1">
      <comment
        desc="Whether the SkyController has joined a Wi-Fi network; sent on change and after `RequestCurrentWifi`.
          Whether it has reached the drone there is in `DeviceState.ConnexionChanged`."
        support="0903"/>
      <arg name="ssid" type="string">The network's name.</arg>
      <arg name="status" type="enum">
        How joining went.
        <enum name="connected">It is on the network.</enum>
        <enum name="error">Something went wrong.</enum>
        <enum name="disconnected">It is off the network.</enum>
      </arg>
    </cmd>
    <cmd name="WifiAuthChannelListChanged" id="2" type="LIST_ITEM">
      <comment
        desc="One channel that the country permits, in answer to `WifiAuthChannel`. More may follow until
          `AllWifiAuthChannelChanged`."
        support="0903"/>
      <arg name="band" type="enum">
        The band that the channel lies in.
        <enum name="2_4ghz">Around 2.4 GHz.</enum>
        <enum name="5ghz">Around 5 GHz.</enum>
      </arg>
      <arg name="channel" type="u8">Its number in that band.</arg>
      <arg name="in_or_out" type="u8">Where it may be used: 1 outdoors, 2 indoors, 3 both.</arg>
    </cmd>
    <cmd name="AllWifiAuthChannelChanged" id="3">
      <comment desc="Comes after the last of the channels that `WifiAuthChannel` asked for." support="0903"/>
    </cmd>
    <cmd name="WifiSignalChanged" id="4">
      <comment desc="The strength of the link towards the drone, in bars; sent on change." support="0903"/>
      <arg name="level" type="u8">From 1, weak, to 5, strongest; there is no level without a network.</arg>
    </cmd>
    <cmd name="WifiAuthChannelListChangedV2" id="5" type="LIST_ITEM">
      <comment
        desc="One channel that the country permits, in a list that marks its own end. Sent after `WifiAuthChannel`
          and whenever the list changes."
        support="0913"/>
      <arg name="band" type="enum">
        The band that the channel lies in.
        <enum name="2_4ghz">Around 2.4 GHz.</enum>
        <enum name="5ghz">Around 5 GHz.</enum>
      </arg>
      <arg name="channel" type="u8">Its number in that band.</arg>
      <arg name="in_or_out" type="u8">Where it may be used: 1 outdoors, 2 indoors, 3 both.</arg>
      <arg name="list_flags" type="u8">
        A sum of: 1 first item, 2 last item, 4 there are no items, 8 remove this item.
      </arg>
    </cmd>
    <cmd name="WifiCountryChanged" id="6">
      <comment
        desc="Whose radio rules the SkyController obeys. It copies its drone's country, unless it was built for a
          single one."
        support="0913"/>
      <arg name="code" type="string">The country, as an ISO 3166 code.</arg>
    </cmd>
    <cmd name="WifiEnvironmentChanged" id="7">
      <comment
        desc="Whether the SkyController obeys indoor or outdoor radio rules, a choice that it copies from its
          drone."
        support="0913"/>
      <arg name="environment" type="enum">
        The rules in force.
        <enum name="indoor">Those for use inside buildings.</enum>
        <enum name="outdoor">Those for the open air.</enum>
      </arg>
    </cmd>
  </class>
  <class name="Wifi" id="1">
    Choosing the network that the first SkyController joins. Later models have `drone_manager`.
    <cmd name="RequestWifiList" id="0">
      <comment
        desc="Scans for networks, each of which comes as a `WifiList`. The drone is out of contact during the scan,
          so never send it in flight."
        support="0903"/>
      <expectations>
        <immediate>
          #4-0-0
        </immediate>
      </expectations>
    </cmd>
    <cmd name="RequestCurrentWifi" id="1">
      <comment
        desc="Asks for `WifiState.ConnexionChanged`. Once after connecting is enough, as changes come unasked."
        support="0903"/>
      <expectations>
        <immediate>
          #4-0-1
        </immediate>
      </expectations>
    </cmd>
    <cmd name="ConnectToWifi" id="2">
      <comment
        desc="Joins one of the networks in `WifiList`; `WifiState.ConnexionChanged` gives the outcome."
        support="0903"/>
      <expectations>
        <immediate>
          #4-0-1(ssid: this.ssid)
        </immediate>
      </expectations>
      <arg name="bssid" type="string">The access point's MAC address.</arg>
      <arg name="ssid" type="string">The network's name.</arg>
      <arg name="passphrase" type="string">The network's password; disregarded for an open one.</arg>
    </cmd>
    <cmd name="ForgetWifi" id="3">
      <comment desc="Stops remembering a network, and leaves it if it is the one in use." support="0903"/>
      <expectations>
        <immediate>
          #4-0-1(ssid: this.ssid)
        </immediate>
      </expectations>
      <arg name="ssid" type="string">The network's name.</arg>
    </cmd>
    <cmd name="WifiAuthChannel" id="4">
      <comment
        desc="Asks which channels the SkyController's own access point may use. Each comes as a
          `WifiAuthChannelListChanged`, and `AllWifiAuthChannelChanged` closes the list."
        support="0903"/>
      <expectations>
        <immediate>
          #4-0-3
        </immediate>
      </expectations>
    </cmd>
  </class>
  <class name="Device" id="2">
    Commands for choosing a drone that no SkyController implements. See `drone_manager`.
    <cmd name="RequestDeviceList" id="0" deprecated="true">
      <comment desc="Does nothing on any model. To list drones, use `drone_manager.discover_drones`." support="none"/>
    </cmd>
    <cmd name="RequestCurrentDevice" id="1" deprecated="true">
      <comment
        desc="Does nothing on any model. The drone in use is in `drone_manager.connection_state`."
        support="none"/>
    </cmd>
    <cmd name="ConnectToDevice" id="2" deprecated="true">
      <comment desc="Does nothing on any model. To choose a drone, use `drone_manager.connect`." support="none"/>
      <arg name="deviceName" type="string">The drone that was to be joined.</arg>
    </cmd>
  </class>
  <class name="DeviceState" id="3">
    The SkyController's link to its drone.
    <cmd name="DeviceList" id="0" type="LIST_ITEM" deprecated="true">
      <comment desc="No model sends it. Drones in range are in `drone_manager.drone_list_item`." support="none"/>
      <arg name="name" type="string">What a drone in range is called.</arg>
    </cmd>
    <cmd name="ConnexionChanged" id="1">
      <comment
        desc="Whether the SkyController has a drone on the line; sent on change. The SkyController 3 reports this in
          `drone_manager.connection_state`."
        support="0903;090f;0913;0915"/>
      <arg name="status" type="enum">
        Where the link stands.
        <enum name="notConnected">There is no drone.</enum>
        <enum name="connecting">Being set up.</enum>
        <enum name="connected">Up, so commands reach the drone.</enum>
        <enum name="disconnecting">Being closed.</enum>
      </arg>
      <arg name="deviceName" type="string">What the drone is called.</arg>
      <arg name="deviceProductID" type="u16">Its model, as a product id such as 0x090c for a Bebop 2.</arg>
    </cmd>
  </class>
  <class name="Settings" id="4">
    The SkyController's settings as a whole.
    <cmd name="AllSettings" id="0" timeout="RETRY">
      <comment
        desc="Has the SkyController send each of its own settings, followed by `AllSettingsChanged`. `Drone.connect`
          does this for you."
        support="0903;090f;0913;0915;0918"/>
      <expectations>
        <immediate>
          #4-5-0
        </immediate>
      </expectations>
    </cmd>
    <cmd name="Reset" id="1">
      <comment
        desc="Puts the SkyController's settings back to their defaults, while it stays paired with its drones."
        support="090f:1.0.5;0913;0915;0918"/>
    </cmd>
  </class>
  <class name="SettingsState" id="5">
    The SkyController's identity, sent on connecting.
    <cmd name="AllSettingsChanged" id="0" timeout="RETRY">
      <comment
        desc="Comes after the last of the SkyController's own settings; the drone's have a marker in `common`."
        support="0903;090f;0913;0915;0918"/>
    </cmd>
    <cmd name="ResetChanged" id="1" deprecated="true">
      <comment desc="Meant to confirm `Settings.Reset`, but no model sends it." support="none"/>
    </cmd>
    <cmd name="ProductSerialChanged" id="2">
      <comment
        desc="Identifies this SkyController, not its drone; sent with the settings."
        support="0903;090f;0913;0915;0918"/>
      <arg name="serialNumber" type="string">The whole serial number.</arg>
    </cmd>
    <cmd name="ProductVariantChanged" id="3">
      <comment desc="Tells apart editions that share a product id; sent with the settings." support="0903;0913;0923"/>
      <arg name="variant" type="enum">
        The edition.
        <enum name="bebop">The first model, in colour, as sold for the Bebop.</enum>
        <enum name="bebop2">The first model, in black, as sold for the Bebop 2.</enum>
        <enum name="standard">The usual edition, with a Wi-Fi or MARS radio.</enum>
        <enum name="mission">An edition that has no radio.</enum>
        <enum name="mee">The MEE edition, which works with a distant antenna.</enum>
      </arg>
    </cmd>
    <cmd name="ProductVersionChanged" id="4">
      <comment
        desc="The firmware that the SkyController runs, not its drone's; sent with the settings."
        support="090f;0913;0915;0918"/>
      <arg name="software" type="string">The firmware version.</arg>
      <arg name="hardware" type="string">The hardware revision.</arg>
    </cmd>
    <cmd name="CPUID" id="5">
      <comment
        desc="Identifies the SkyController's main processor; sent with the settings."
        support="090f:1.0.5;0913;0915;0918"/>
      <arg name="id" type="string">The chip's identifier.</arg>
    </cmd>
  </class>
  <class name="Common" id="6">
    The SkyController's clock, and its states as a whole.
    <cmd name="AllStates" id="0" timeout="RETRY">
      <comment
        desc="Has the SkyController send each of its own states, followed by `AllStatesChanged`. `Drone.connect`
          does this for you."
        support="0903;090f;0913;0915;0918"/>
      <expectations>
        <immediate>
          #4-7-0
        </immediate>
      </expectations>
    </cmd>
    <cmd name="CurrentDateTime" id="1">
      <comment desc="Sets the SkyController's clock, which dates its files." support="090f;0913;0915;0918"/>
      <expectations>
        <immediate>
          #4-7-1
        </immediate>
      </expectations>
      <arg name="datetime" type="string">Local time with its offset from UTC, written like `20240131T154500+0100`.</arg>
    </cmd>
  </class>
  <class name="CommonState" id="7">
    The SkyController's clock and power cycle.
    <cmd name="AllStatesChanged" id="0" timeout="RETRY">
      <comment
        desc="Comes after the last of the SkyController's own states; the drone's have a marker in `common`."
        support="0903;090f;0913;0915;0918"/>
    </cmd>
    <cmd name="CurrentDateTimeChanged" id="1">
      <comment desc="Echoes `CurrentDateTime`; it is not a running clock." support="090f;0913;0915;0918"/>
      <arg name="datetime" type="string">Local time with its offset from UTC, written like `20240131T154500+0100`.</arg>
    </cmd>
    <cmd name="ImminentShutdownChanged" id="2">
      <comment
        desc="Warns that someone is holding the power button down, and again if they let go in time."
        support="091d"/>
      <arg name="duration" type="i16">Time left until it switches off; there is none once the button is let go.</arg>
    </cmd>
    <cmd name="BootId" id="3">
      <comment
        desc="Names the period from the SkyController's power-on to its power-off, so a new value reveals a restart.
          Sent on connecting."
        support="0918;091c;091d"/>
      <arg name="bootId" type="string">An opaque identifier.</arg>
    </cmd>
  </class>
  <class name="SkyControllerState" id="8">
    The SkyController's own battery, position and orientation.
    <cmd name="BatteryChanged" id="0">
      <comment
        desc="The charge left in the SkyController, not in the drone; sent on change."
        support="0903;090f;0913;0915;0918"/>
      <arg name="percent" type="u8">Share of a full charge. No level is given during charging.</arg>
    </cmd>
    <cmd name="GpsFixChanged" id="1">
      <comment
        desc="Whether the SkyController's own GPS is accurate enough for `GpsPositionChanged` to hold a position;
          sent on change."
        support="0903;0913"/>
      <arg name="fixed" type="u8">Nonzero with a fix, 0 without.</arg>
    </cmd>
    <cmd name="GpsPositionChanged" id="2">
      <comment
        desc="Where the SkyController is and which way it points; sent on change. Either can be missing without the
          other."
        support="0903;0913"/>
      <arg name="latitude" type="double">North is positive.</arg>
      <arg name="longitude" type="double">East is positive.</arg>
      <arg name="altitude" type="double">Height over sea level; disregard it when the position is missing.</arg>
      <arg name="heading" type="float">Compass bearing, from magnetic rather than true north.</arg>
    </cmd>
    <cmd name="BatteryState" id="3">
      <comment
        desc="Whether the SkyController is filling, draining or close to empty; sent on change."
        support="090f;0913;0915;0918"/>
      <arg name="state" type="enum">
        What its battery is doing.
        <enum name="charging">Plugged in and filling.</enum>
        <enum name="charged">Full.</enum>
        <enum name="discharging">Draining normally.</enum>
        <enum name="discharging_low">A few minutes are left.</enum>
        <enum name="discharging_critical">It will switch off unless plugged in.</enum>
      </arg>
    </cmd>
    <cmd name="AttitudeChanged" id="4" buffer="NON_ACK">
      <comment
        desc="How the SkyController is being held, as a quaternion in north, east and down axes; sent on change."
        support="090f;0913;0915;0918"/>
      <arg name="q0" type="float">The real component, w.</arg>
      <arg name="q1" type="float">The x component.</arg>
      <arg name="q2" type="float">The y component.</arg>
      <arg name="q3" type="float">The z component.</arg>
    </cmd>
    <cmd name="ChargerType" id="5">
      <comment
        desc="What kind of USB supply the SkyController is plugged into, which decides how fast it fills; sent on
          change."
        support="0923"/>
      <arg name="type" type="enum">
        The supply.
        <enum name="disconnected">None.</enum>
        <enum name="sdp">An ordinary data port; slow.</enum>
        <enum name="cdp">A data port made for charging too; slow.</enum>
        <enum name="dcp">A plain wall charger; normal speed.</enum>
        <enum name="power_delivery">A USB-PD supply; fast.</enum>
      </arg>
    </cmd>
    <cmd name="ChargeTimeLeft" id="6">
      <comment desc="A countdown to a full battery, sent once a minute during charging." support="0923"/>
      <arg name="time" type="u16">How much longer it will take.</arg>
    </cmd>
  </class>
  <class name="AccessPointSettings" id="9">
    The Wi-Fi network that an early SkyController offers to a tablet or computer. Changing it usually drops your link.
    <cmd name="AccessPointSSID" id="0">
      <comment
        desc="Renames the SkyController's own network, which will probably drop your link. It may alter the name;
          `AccessPointSSIDChanged` has the one used."
        support="0903;0913"/>
      <expectations>
        <immediate>
          #4-10-0
        </immediate>
      </expectations>
      <arg name="ssid" type="string">The network's name.</arg>
    </cmd>
    <cmd name="AccessPointChannel" id="1" deprecated="true">
      <comment
        desc="Moves the SkyController's own network to another channel. Replaced by `WifiSelection`, which names the
          band too."
        support="0903"/>
      <arg name="channel" type="u8">The channel's number.</arg>
    </cmd>
    <cmd name="WifiSelection" id="2">
      <comment
        desc="Moves the SkyController's own network to one of the channels that `Wifi.WifiAuthChannel` lists, which
          will probably drop your link. It may pick another; `WifiSelectionChanged` has the one used."
        support="0903;0913"/>
      <expectations>
        <immediate>
          #4-10-2(type: this.type, band: this.band, channel: this.channel)
        </immediate>
      </expectations>
      <arg name="type" type="enum">
        Who picks the channel.
        <enum name="manual">The user; there is no automatic choice.</enum>
      </arg>
      <arg name="band" type="enum">
        The band that the channel lies in.
        <enum name="2_4ghz">Around 2.4 GHz.</enum>
        <enum name="5ghz">Around 5 GHz.</enum>
      </arg>
      <arg name="channel" type="u8">Its number in that band.</arg>
    </cmd>
    <cmd name="WifiSecurity" id="3">
      <comment
        desc="Puts a password on the SkyController's own network, or removes it, which will probably drop your link.
          An unacceptable key changes nothing."
        support="0913"/>
      <expectations>
        <immediate>
          #4-10-3(security_type: this.security_type)
        </immediate>
      </expectations>
      <arg name="security_type" type="enum">
        How the network is guarded.
        <enum name="open">Anyone can join, as when new.</enum>
        <enum name="wpa2">Joining takes a WPA2 passphrase.</enum>
      </arg>
      <arg name="key" type="string">The passphrase; disregarded for an open network.</arg>
    </cmd>
  </class>
  <class name="AccessPointSettingsState" id="10">
    How the SkyController's own Wi-Fi network is set up. Since a change usually drops the link, expect these on the next
    connection.
    <cmd name="AccessPointSSIDChanged" id="0">
      <comment
        desc="What the SkyController's own network is called. After a change it usually comes only on reconnecting."
        support="0903;0913"/>
      <arg name="ssid" type="string">The network's name.</arg>
    </cmd>
    <cmd name="AccessPointChannelChanged" id="1" deprecated="true">
      <comment
        desc="The channel of the SkyController's own network. Replaced by `WifiSelectionChanged`, which names the
          band too."
        support="0903"/>
      <arg name="channel" type="u8">The channel's number.</arg>
    </cmd>
    <cmd name="WifiSelectionChanged" id="2">
      <comment
        desc="The band and channel of the SkyController's own network. After a change it usually comes only on
          reconnecting."
        support="0903;0913"/>
      <arg name="type" type="enum">
        Who picks the channel.
        <enum name="manual">The user; there is no automatic choice.</enum>
      </arg>
      <arg name="band" type="enum">
        The band that the channel lies in.
        <enum name="2_4ghz">Around 2.4 GHz.</enum>
        <enum name="5ghz">Around 5 GHz.</enum>
      </arg>
      <arg name="channel" type="u8">Its number in that band.</arg>
    </cmd>
    <cmd name="WifiSecurityChanged" id="3">
      <comment
        desc="The protection of the SkyController's own network, passphrase included. After a change it usually
          comes only on reconnecting."
        support="0913"/>
      <arg name="security_type" type="enum">
        How the network is guarded.
        <enum name="open">Anyone can join, as when new.</enum>
        <enum name="wpa2">Joining takes a WPA2 passphrase.</enum>
      </arg>
      <arg name="key" type="string">The passphrase; disregarded for an open network.</arg>
    </cmd>
  </class>
  <class name="Camera" id="11">
    An obsolete shortcut to the drone's camera.
    <cmd name="ResetOrientation" id="0" deprecated="true">
      <comment
        desc="Recentres the drone's camera. Instead, give `ardrone3.Camera.Orientation` the angles in
          `ardrone3.CameraState.defaultCameraOrientation`."
        support="0903"/>
    </cmd>
  </class>
  <class name="ButtonMappings" id="12">
    Assigning actions to the buttons of the first SkyController. Later models have `mapper`.
    <cmd name="getCurrentButtonMappings" id="0">
      <comment
        desc="Asks what every button does, as a series of `currentButtonMappings`. Once is enough, as changes come
          unasked."
        support="0903"/>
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
      <comment
        desc="Asks what a button could be made to do, as a series of `availableButtonMappings`. The answer never
          changes."
        support="0903"/>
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
      <comment
        desc="Gives a button a new action in place of its old one. An action that only one button may have is taken
          from any other."
        support="0903"/>
      <expectations>
        <immediate>
          #4-13-0
        </immediate>
        <delayed>
          #4-13-1
        </delayed>
      </expectations>
      <arg name="key_id" type="i32">The button, by its `id` in `gamepadControl`.</arg>
      <arg name="mapping_uid" type="string">
        The action, from `availableButtonMappings`; `NO_ACTION` leaves the button idle.
      </arg>
    </cmd>
    <cmd name="defaultButtonMapping" id="3">
      <comment
        desc="Gives every button its original action back. What that is depends on the firmware and the edition."
        support="0903"/>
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
    What the buttons of the first SkyController do, and could do.
    <cmd name="currentButtonMappings" id="0" type="MAP_ITEM">
      <comment
        desc="What one button does. All are sent after `getCurrentButtonMappings`, and after an edit only those
          affected."
        support="0903"/>
      <arg name="key_id" type="i32">The button, by its `id` in `gamepadControl`.</arg>
      <arg name="mapping_uid" type="string">
        The action, from `availableButtonMappings`; `NO_ACTION` leaves the button idle.
      </arg>
    </cmd>
    <cmd name="allCurrentButtonMappingsSent" id="1">
      <comment
        desc="Closes a series of `currentButtonMappings`. It comes even when an edit changed nothing, so it is the
          reply to wait for."
        support="0903"/>
    </cmd>
    <cmd name="availableButtonMappings" id="2" type="MAP_ITEM">
      <comment desc="One action that a button can be given, in answer to `getAvailableButtonMappings`." support="0903"/>
      <arg name="mapping_uid" type="string">What to pass to `setButtonMapping` for it.</arg>
      <arg name="name" type="string">An English label for it.</arg>
    </cmd>
    <cmd name="allAvailableButtonsMappingsSent" id="3">
      <comment desc="Comes after the last `availableButtonMappings`." support="0903"/>
    </cmd>
  </class>
  <class name="AxisMappings" id="14">
    Assigning actions to the sticks of the first SkyController. Later models have `mapper`.
    <cmd name="getCurrentAxisMappings" id="0">
      <comment
        desc="Asks what every axis does, as a series of `currentAxisMappings`. Once is enough, as changes come
          unasked."
        support="0903"/>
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
      <comment
        desc="Asks what an axis could be made to do, as a series of `availableAxisMappings`. The answer never
          changes."
        support="0903"/>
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
      <comment
        desc="Gives an axis a new action in place of its old one. An action that only one axis may have is taken
          from any other."
        support="0903"/>
      <expectations>
        <immediate>
          #4-15-0
        </immediate>
        <delayed>
          #4-15-1
        </delayed>
      </expectations>
      <arg name="axis_id" type="i32">The axis, by its `id` in `gamepadControl`.</arg>
      <arg name="mapping_uid" type="string">
        The action, from `availableAxisMappings`; `NO_ACTION` leaves the axis idle.
      </arg>
    </cmd>
    <cmd name="defaultAxisMapping" id="3">
      <comment desc="Gives every axis its original action back. What that is depends on the firmware." support="0903"/>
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
    What the sticks of the first SkyController do, and could do.
    <cmd name="currentAxisMappings" id="0" type="MAP_ITEM">
      <comment
        desc="What one axis does. All are sent after `getCurrentAxisMappings`, and after an edit only those
          affected."
        support="0903"/>
      <arg name="axis_id" type="i32">The axis, by its `id` in `gamepadControl`.</arg>
      <arg name="mapping_uid" type="string">
        The action, from `availableAxisMappings`; `NO_ACTION` leaves the axis idle.
      </arg>
    </cmd>
    <cmd name="allCurrentAxisMappingsSent" id="1">
      <comment
        desc="Closes a series of `currentAxisMappings`. It comes even when an edit changed nothing, so it is the
          reply to wait for."
        support="0903"/>
    </cmd>
    <cmd name="availableAxisMappings" id="2" type="MAP_ITEM">
      <comment desc="One action that an axis can be given, in answer to `getAvailableAxisMappings`." support="0903"/>
      <arg name="mapping_uid" type="string">What to pass to `setAxisMapping` for it.</arg>
      <arg name="name" type="string">An English label for it.</arg>
    </cmd>
    <cmd name="allAvailableAxisMappingsSent" id="3">
      <comment desc="Comes after the last `availableAxisMappings`." support="0903"/>
    </cmd>
  </class>
  <class name="AxisFilters" id="16">
    Shaping how the sticks of the first SkyController respond. Later models have `mapper`.
    <cmd name="getCurrentAxisFilters" id="0">
      <comment
        desc="Asks for the curve of every axis, as a series of `currentAxisFilters`. Once is enough, as changes come
          unasked."
        support="0903"/>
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
      <comment
        desc="Asks for ready-made curves, of which there are none: only `allPresetFiltersSent` comes back. Spell a
          curve out in `setAxisFilter` instead."
        support="0903"/>
    </cmd>
    <cmd name="setAxisFilter" id="2">
      <comment
        desc="Sets the curve that turns an axis's travel into its output, for instance to soften it near the
          centre."
        support="0903"/>
      <expectations>
        <immediate>
          #4-17-0
        </immediate>
        <delayed>
          #4-17-1
        </delayed>
      </expectations>
      <arg name="axis_id" type="i32">The axis, by its `id` in `gamepadControl`.</arg>
      <arg name="filter_uid_or_builder" type="string">
        The curve, in one of two forms. `ARMF;` is a straight line from -1 to 1, and each `x&gt;y;` appended adds a
        corner in that range, with x rising and y never falling. `ARXF;x;y;` is an exponential shaped by one point
        between 0 and 1; it works best with x the larger and the two summing to 1, and is straight when they are equal.
      </arg>
    </cmd>
    <cmd name="defaultAxisFilters" id="3">
      <comment desc="Gives every axis its original curve back. What that is depends on the firmware." support="0903"/>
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
    The curves that the sticks of the first SkyController follow.
    <cmd name="currentAxisFilters" id="0" type="MAP_ITEM">
      <comment
        desc="The curve of one axis. All are sent after `getCurrentAxisFilters`, and after an edit only those
          affected."
        support="0903"/>
      <arg name="axis_id" type="i32">The axis, by its `id` in `gamepadControl`.</arg>
      <arg name="filter_uid_or_builder" type="string">The curve, written as for `setAxisFilter`.</arg>
    </cmd>
    <cmd name="allCurrentFiltersSent" id="1">
      <comment
        desc="Closes a series of `currentAxisFilters`. It comes even when an edit changed nothing, so it is the
          reply to wait for."
        support="0903"/>
    </cmd>
    <cmd name="presetAxisFilters" id="2" type="MAP_ITEM" deprecated="true">
      <comment desc="Meant to offer a ready-made curve, but there are none, so it never comes." support="0903"/>
      <arg name="filter_uid" type="string">What `setAxisFilter` would take for it.</arg>
      <arg name="name" type="string">A label for it.</arg>
    </cmd>
    <cmd name="allPresetFiltersSent" id="3" deprecated="true">
      <comment desc="The whole answer to the obsolete `getPresetAxisFilters`." support="0903"/>
    </cmd>
  </class>
  <class name="GamepadInfos" id="18">
    Finding out which buttons and sticks the first SkyController has.
    <cmd name="getGamepadControls" id="0">
      <comment
        desc="Asks which buttons and axes can be reassigned; those with a fixed job are left out. Each comes as a
          `gamepadControl`, and `allGamepadControlsSent` closes the list."
        support="0903"/>
      <expectations>
        <immediate>
          #4-19-1
        </immediate>
      </expectations>
    </cmd>
  </class>
  <class name="GamepadInfosState" id="19">
    The buttons and sticks of the first SkyController that can be reassigned.
    <cmd name="gamepadControl" id="0" type="LIST_ITEM">
      <comment desc="One button or axis that can be reassigned, in answer to `getGamepadControls`." support="0903"/>
      <arg name="type" type="enum">
        Which sort of input it is.
        <enum name="axis">One direction of a stick's travel.</enum>
        <enum name="button">Something pressed, a stick's click included.</enum>
      </arg>
      <arg name="id" type="i32">
        Its number, for use as `key_id` or `axis_id`. Buttons and axes are numbered separately.
      </arg>
      <arg name="name" type="string">An English label that says where to find it.</arg>
    </cmd>
    <cmd name="allGamepadControlsSent" id="1">
      <comment desc="Comes after the last `gamepadControl`." support="0903"/>
    </cmd>
  </class>
  <class name="CoPiloting" id="20">
    Handing the sticks between the SkyController's holder and your program.
    <cmd name="setPilotingSource" id="0">
      <comment
        desc="Decides whose stick input reaches the drone. Until you choose `Controller`, your `PCMD` and
          `drone.piloting()` have no effect; once you do, the person holding the SkyController cannot steer. Control
          returns to them when you disconnect."
        support="0903;090f;0913;0915;0918"/>
      <expectations>
        <immediate>
          #4-21-0(source: this.source)
        </immediate>
      </expectations>
      <arg name="source" type="enum">
        Who steers.
        <enum name="SkyController">The physical sticks, as by default.</enum>
        <enum name="Controller">The connected program; the physical sticks are dead.</enum>
      </arg>
    </cmd>
  </class>
  <class name="CoPilotingState" id="21">
    Who has the sticks.
    <cmd name="pilotingSource" id="0">
      <comment
        desc="Whose stick input reaches the drone; answers `setPilotingSource`."
        support="0903;090f;0913;0915;0918"/>
      <arg name="source" type="enum">
        Who steers.
        <enum name="SkyController">The physical sticks, as by default.</enum>
        <enum name="Controller">The connected program; the physical sticks are dead.</enum>
      </arg>
    </cmd>
  </class>
  <class name="Calibration" id="22">
    Calibrating the SkyController's own compass. For the drone's, see `common.Calibration`.
    <cmd name="enableMagnetoCalibrationQualityUpdates" id="0">
      <comment
        desc="Chooses whether `MagnetoCalibrationState` comes with every change in quality, which is a lot of
          traffic, or only with a change of status."
        support="0903;090f;0913;0918"/>
      <expectations>
        <immediate>
          #4-23-1
        </immediate>
      </expectations>
      <arg name="enable" type="u8">1 for every change, 0 for the status alone.</arg>
    </cmd>
    <cmd name="StartCalibration" id="1">
      <comment
        desc="Begins calibrating the SkyController's compass, one axis at a time as `MagnetoCalibrationStateV2`
          prompts. Nothing happens if that is already under way."
        support="0915;0918"/>
      <expectations>
        <immediate>
          #4-23-2
        </immediate>
      </expectations>
    </cmd>
    <cmd name="AbortCalibration" id="2">
      <comment desc="Abandons a calibration of the SkyController's compass, if one is under way." support="0915;0918"/>
      <expectations>
        <immediate>
          #4-23-2
        </immediate>
      </expectations>
    </cmd>
  </class>
  <class name="CalibrationState" id="23">
    How well the SkyController's own compass is calibrated.
    <cmd name="MagnetoCalibrationState" id="0" deprecated="true">
      <comment
        desc="How well the compass is calibrated, axis by axis; `enableMagnetoCalibrationQualityUpdates` decides how
          often it comes. Models that calibrate in steps send `MagnetoCalibrationStateV2`."
        support="0903;090f;0913;0918"/>
      <arg name="status" type="enum">
        The overall verdict.
        <enum name="Unreliable">It must be calibrated.</enum>
        <enum name="Assessing">A new calibration is on trial.</enum>
        <enum name="Calibrated">It is fit for use.</enum>
      </arg>
      <arg name="X_Quality" type="u8">Score of the x axis, from 0 (worst) to 255 (best).</arg>
      <arg name="Y_Quality" type="u8">Score of the y axis, from 0 (worst) to 255 (best).</arg>
      <arg name="Z_Quality" type="u8">Score of the z axis, from 0 (worst) to 255 (best).</arg>
    </cmd>
    <cmd name="MagnetoCalibrationQualityUpdatesState" id="1">
      <comment
        desc="How often `MagnetoCalibrationState` comes; answers `enableMagnetoCalibrationQualityUpdates`."
        support="0903;090f;0913;0918"/>
      <arg name="enabled" type="u8">1 with every change in quality, 0 only with a change of status.</arg>
    </cmd>
    <cmd name="MagnetoCalibrationStateV2" id="2">
      <comment
        desc="The step that a compass calibration has reached: x, y, z, then done. A fall back to `NotCalibrated`
          means that it failed, and needs a new `StartCalibration`."
        support="0915;0918"/>
      <arg name="state" type="enum">
        The present step.
        <enum name="NotCalibrated">It must be calibrated.</enum>
        <enum name="CalibratingX">First step, the x axis.</enum>
        <enum name="CalibratingY">Second step, the y axis.</enum>
        <enum name="CalibratingZ">Last step, the z axis.</enum>
        <enum name="Calibrated">It is fit for use.</enum>
      </arg>
    </cmd>
  </class>
  <class name="ButtonEvents" id="24">
    Button presses that the first SkyController leaves to the app.
    <cmd name="Settings" id="0" content="NOTIFICATION">
      <comment
        desc="Sent for each press of the settings button, provided that the SkyController has a drone on the line."
        support="0903"/>
    </cmd>
  </class>
  <class name="Factory" id="25">
    Wiping the SkyController.
    <cmd name="Reset" id="0">
      <comment
        desc="Restores the SkyController's factory settings and restarts it at once. A SkyController 2 keeps the
          drone that it was sold paired with; the first model forgets even that one."
        support="090f;0913;0915;0918"/>
    </cmd>
  </class>
  <class name="CommonEventState" id="26">
    One-off notices from the SkyController.
    <cmd name="Shutdown" id="0" content="NOTIFICATION">
      <comment
        desc="The SkyController's notice that it is switching off, which will end your link and the drone's."
        support="090f:1.0.5;0913;0915;0918"/>
      <arg name="reason" type="enum">
        Why it is switching off.
        <enum name="poweroff_button">Someone pressed its power button.</enum>
        <enum name="update">To install new firmware.</enum>
        <enum name="low_battery">Its charge has run out.</enum>
        <enum name="factory_reset">To return to its factory state.</enum>
      </arg>
    </cmd>
  </class>
</project>
