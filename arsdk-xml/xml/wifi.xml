<?xml version="1.0" encoding="UTF-8"?>
<feature name="wifi" id="135">
  The drone's Wi-Fi access point: channel, country, password and signal strength.
  <enums>
    <enum name="band">
      The frequency ranges that Wi-Fi uses.
      <value name="2_4_ghz">The lower one, around 2.4 GHz.</value>
      <value name="5_ghz">The upper one, around 5 GHz.</value>
    </enum>
    <enum name="selection_type">
      Who picks the channel, and from where.
      <value name="auto_all">The drone, from either band.</value>
      <value name="auto_2_4_ghz">The drone, from the 2.4 GHz band.</value>
      <value name="auto_5_ghz">The drone, from the 5 GHz band.</value>
      <value name="manual">You.</value>
    </enum>
    <enum name="security_type">
      What it takes to join the drone's network.
      <value name="open">Nothing: anyone in range can.</value>
      <value name="wpa2">A WPA2 passphrase.</value>
    </enum>
    <enum name="security_key_type">
      The form in which a passphrase travels.
      <value name="plain">Readable, just as typed.</value>
    </enum>
    <enum name="environment">
      Where the drone is used, which bears on the channels that are legal.
      <value name="indoor">Inside a building.</value>
      <value name="outdoor">In the open air.</value>
    </enum>
    <enum name="country_selection">
      Who decides whose radio rules apply.
      <value name="manual">You, by a country code.</value>
      <value name="auto">The drone.</value>
    </enum>
  </enums>
  <msgs>
    <cmd name="scan" id="1">
      <comment
        desc="Has the drone listen for other networks, as a help in choosing a quiet channel. Each comes back as a
          `scanned_item`."
        support="0901;0902;0905;0906;090c;0914;0919"/>
      <expectations>
        <delayed>
          #135-2
        </delayed>
      </expectations>
      <arg name="band" type="bitfield:u8:band">The bands to listen on, one or both.</arg>
    </cmd>
    <evt name="scanned_item" id="2" type="MAP_ITEM:ssid">
      <comment
        desc="One network that the drone heard; the list answers `scan`."
        support="0901;0902;0905;0906;090c;0914;0919"/>
      <arg name="ssid" type="string">The network's name.</arg>
      <arg name="rssi" type="i16">How strongly the drone hears it; nearer to zero is stronger.</arg>
      <arg name="band" type="enum:band">The band that it is on.</arg>
      <arg name="channel" type="u8">Its channel within that band.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <cmd name="update_authorized_channels" id="3">
      <comment
        desc="Asks which channels are legal in the drone's country. Each comes back as an `authorized_channel`."
        support="0901;0902;0905;0906;090c;0914;0919"/>
      <expectations>
        <delayed>
          #135-4
        </delayed>
      </expectations>
    </cmd>
    <evt name="authorized_channel" id="4" type="LIST_ITEM">
      <comment
        desc="One channel that the drone may use; the list answers `update_authorized_channels`."
        support="0901;0902;0905;0906;090c;0914;0919"/>
      <arg name="band" type="enum:band">The band that it lies in.</arg>
      <arg name="channel" type="u8">Its number, as `set_ap_channel` takes it.</arg>
      <arg name="environment" type="bitfield:u8:environment">Where it is legal: indoors, outdoors or both.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <cmd name="set_ap_channel" id="5">
      <comment
        desc="Moves the drone's network to another channel, or lets the drone pick one. The link may drop as it
          moves."
        support="0901;0902;0905;0906;090c;0914;0919"/>
      <expectations>
        <delayed>
          #135-6(type: this.type)
        </delayed>
      </expectations>
      <arg name="type" type="enum:selection_type">Who picks, and from which band.</arg>
      <arg name="band" type="enum:band">The band to move to; counts only for `manual`.</arg>
      <arg name="channel" type="u8">One of those in `authorized_channel`; counts only for `manual`.</arg>
    </cmd>
    <evt name="ap_channel_changed" id="6">
      <comment
        desc="Where the drone's network now is; answers `set_ap_channel`."
        support="0901;0902;0905;0906;090c;0914;0919"/>
      <arg name="type" type="enum:selection_type">Who picked the channel.</arg>
      <arg name="band" type="enum:band">The band in use.</arg>
      <arg name="channel" type="u8">The channel in use within that band.</arg>
    </evt>
    <cmd name="set_security" id="7">
      <comment
        desc="Sets or removes the passphrase of the drone's network. It takes effect only after a reboot."
        support="0901;0902;0905;0906;090c:3.1.0;0914;0919"/>
      <expectations>
        <delayed>
          #135-8(type: this.type)
        </delayed>
      </expectations>
      <arg name="type" type="enum:security_type">Whether a passphrase is needed.</arg>
      <arg name="key" type="string">The passphrase; disregarded for `open`.</arg>
      <arg name="key_type" type="enum:security_key_type">Always `plain`.</arg>
    </cmd>
    <evt name="security_changed" id="8">
      <comment
        desc="How the drone's network is protected from its next boot, passphrase included; answers `set_security`."
        support="0901;0902;0905;0906;090c:3.1.0;0914;0919"/>
      <arg name="type" type="enum:security_type">Whether a passphrase is needed.</arg>
      <arg name="key" type="string">The passphrase; disregarded for `open`.</arg>
      <arg name="key_type" type="enum:security_key_type">Always `plain`.</arg>
    </evt>
    <cmd name="set_country" id="9">
      <comment
        desc="Says whose radio rules the drone keeps to, which decides the channels that it may use."
        support="0901;0902;0905;0906;090c;0914;0919"/>
      <expectations>
        <delayed>
          #135-10(selection_mode: this.selection_mode)
        </delayed>
      </expectations>
      <arg name="selection_mode" type="enum:country_selection">Whether to go by `code` or leave it to the drone.</arg>
      <arg name="code" type="string">The country by ISO 3166, such as "FR"; disregarded for `auto`.</arg>
    </cmd>
    <evt name="country_changed" id="10">
      <comment
        desc="Whose radio rules the drone keeps to; answers `set_country`."
        support="0901;0902;0905;0906;090c;0914;0919"/>
      <arg name="selection_mode" type="enum:country_selection">Whether you or the drone decided.</arg>
      <arg name="code" type="string">The country by ISO 3166, such as "FR".</arg>
    </evt>
    <cmd name="set_environment" id="11">
      <comment
        desc="Says whether indoor or outdoor radio rules apply. If its channel is then illegal the drone leaves it,
          and the link may drop."
        support="0901;0902;0905;0906;090c;0914;0919"/>
      <expectations>
        <delayed>
          #135-12(environment: this.environment)
        </delayed>
      </expectations>
      <arg name="environment" type="enum:environment">Where the drone is being used.</arg>
    </cmd>
    <evt name="environment_changed" id="12">
      <comment
        desc="Whether indoor or outdoor radio rules apply; answers `set_environment`."
        support="0901;0902;0905;0906;090c;0914;0919"/>
      <arg name="environment" type="enum:environment">Where the drone is being used.</arg>
    </evt>
    <evt name="rssi_changed" id="13">
      <comment
        desc="The strength of the Wi-Fi link; sent again and again as it varies."
        support="0901;0902;0905;0906;090c;0914;0919"/>
      <arg name="rssi" type="i16">Typically from -120 (faint) to -30 (strong).</arg>
    </evt>
    <evt name="supported_countries" id="14">
      <comment desc="What `set_country` accepts; sent on change." support="0914;0919"/>
      <arg name="countries" type="string">One string of ISO 3166 codes, with semicolons between them.</arg>
    </evt>
    <evt name="supported_security_types" id="15">
      <comment
        desc="The ways in which this drone can protect its network; sent on connecting and on change."
        support="0914;0919"/>
      <arg name="types" type="bitfield:u8:security_type">What `set_security` accepts.</arg>
    </evt>
  </msgs>
</feature>
