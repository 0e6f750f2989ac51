<?xml version="1.0" encoding="UTF-8"?>
<feature name="drone_manager" id="137">
  How a SkyController finds, pairs with and connects to drones. These messages concern its link to the drone, not your
  link to it.
  <enums>
    <enum name="security">
      What it takes to join a drone's network.
      <value name="none">Nothing; it is open.</value>
      <value name="wpa2">A WPA2 passphrase.</value>
    </enum>
    <enum name="connection_state">
      The stages of a SkyController's link to a drone.
      <value name="idle">No drone, and not looking for one.</value>
      <value name="searching">Looking for one that it has paired with.</value>
      <value name="connecting">Setting the link up.</value>
      <value name="connected">Up, so commands reach the drone.</value>
      <value name="disconnecting">Closing the link.</value>
    </enum>
    <enum name="visible_state">
      The ways in which a drone can be within reach.
      <value name="wifi_visible">Its Wi-Fi network is in range.</value>
      <value name="cellular_online">It can be reached over the mobile network.</value>
    </enum>
  </enums>
  <msgs>
    <cmd name="discover_drones" id="1">
      <comment
        desc="Asks for every drone that is in range or was paired before; each comes as a `drone_list_item`."
        support="090f;0913;0915;0918"/>
      <expectations>
        <immediate>
          #137-2
        </immediate>
      </expectations>
    </cmd>
    <evt name="drone_list_item" id="2" type="MAP_ITEM:serial">
      <comment
        desc="One drone in the answer to `discover_drones`. A paired one is listed even when out of reach, so look
          at `visible`."
        support="090f;0913;0915;0918"/>
      <arg name="serial" type="string">The drone's serial number, by which `connect` and `forget` name it.</arg>
      <arg name="model" type="u16">Its product id, such as 0x0914 for an ANAFI 4K.</arg>
      <arg name="name" type="string">What it and its Wi-Fi network are called.</arg>
      <arg name="connection_order" type="u8">
        1 for the drone used last, 2 for the one before, and so on; 0 for one never used.
      </arg>
      <arg name="active" type="u8">1 for the drone that the SkyController is linked or linking to, else 0.</arg>
      <arg name="visible" type="bitfield:u8:visible_state">How it can be reached now; empty when it cannot.</arg>
      <arg name="security" type="enum:security">What it takes to join its network.</arg>
      <arg name="has_saved_key" type="u8">
        1 when the SkyController remembers its passphrase. With 0, `connect` needs one for a protected drone.
      </arg>
      <arg name="rssi" type="i8">The strength of its Wi-Fi; disregard it for a drone out of range.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <cmd name="connect" id="3">
      <comment
        desc="Has the SkyController link to this drone in place of the one that it would choose. Follow
          `connection_state`; a wrong key gives `authentication_failed`."
        support="090f;0913;0915;0918"/>
      <expectations>
        <immediate>
          #137-5
        </immediate>
      </expectations>
      <arg name="serial" type="string">The drone, as listed in `drone_list_item`.</arg>
      <arg name="key" type="string">
        Its Wi-Fi passphrase. Leave it empty for an open network, or to reuse the remembered one.
      </arg>
    </cmd>
    <cmd name="forget" id="4">
      <comment
        desc="Unpairs a drone. If it is the one in use, the SkyController looks for another; there is no other
          command to disconnect it."
        support="090f;0913;0915;0918"/>
      <expectations>
        <immediate>
          #137-8(serial: this.serial)
        </immediate>
      </expectations>
      <arg name="serial" type="string">The drone, as listed in `known_drone_item`.</arg>
    </cmd>
    <evt name="connection_state" id="5">
      <comment
        desc="Whether the SkyController has a drone on the line, and which; sent on change. Under `searching`, the
          drone named is the previous one."
        support="090f;0913;0915;0918"/>
      <arg name="state" type="enum:connection_state">Where the link stands.</arg>
      <arg name="serial" type="string">The drone's serial number, by which `connect` and `forget` name it.</arg>
      <arg name="model" type="u16">Its product id, such as 0x0914 for an ANAFI 4K.</arg>
      <arg name="name" type="string">What it and its Wi-Fi network are called.</arg>
    </evt>
    <evt name="authentication_failed" id="6">
      <comment
        desc="The drone rejected the passphrase of a `connect`; try again with another."
        support="090f;0913;0915;0918"/>
      <arg name="serial" type="string">The drone's serial number, by which `connect` and `forget` name it.</arg>
      <arg name="model" type="u16">Its product id, such as 0x0914 for an ANAFI 4K.</arg>
      <arg name="name" type="string">What it and its Wi-Fi network are called.</arg>
    </evt>
    <evt name="connection_refused" id="7">
      <comment
        desc="The drone turned a `connect` down because it already has a controller. The SkyController keeps
          trying."
        support="090f;0913;0915;0918"/>
      <arg name="serial" type="string">The drone's serial number, by which `connect` and `forget` name it.</arg>
      <arg name="model" type="u16">Its product id, such as 0x0914 for an ANAFI 4K.</arg>
      <arg name="name" type="string">What it and its Wi-Fi network are called.</arg>
    </evt>
    <evt name="known_drone_item" id="8" type="MAP_ITEM:serial">
      <comment
        desc="One drone that the SkyController has paired with, in range or not. Sent with the settings, and when
          one is added or forgotten."
        support="090f:1.0.3;0913;0915;0918"/>
      <arg name="serial" type="string">The drone's serial number, by which `connect` and `forget` name it.</arg>
      <arg name="model" type="u16">Its product id, such as 0x0914 for an ANAFI 4K.</arg>
      <arg name="name" type="string">What it was called when last seen.</arg>
      <arg name="security" type="enum:security">What it takes to join its network.</arg>
      <arg name="has_saved_key" type="u8">
        1 when the SkyController remembers its passphrase. With 0, `connect` needs one for a protected drone.
      </arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
  </msgs>
</feature>
