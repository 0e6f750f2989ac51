<?xml version="1.0" encoding="UTF-8"?>
<feature name="wifi" id="135">
  <enums>
    <enum name="band">
      <value name="2_4_ghz"/>
      <value name="5_ghz"/>
    </enum>
    <enum name="selection_type">
      <value name="auto_all"/>
      <value name="auto_2_4_ghz"/>
      <value name="auto_5_ghz"/>
      <value name="manual"/>
    </enum>
    <enum name="security_type">
      <value name="open"/>
      <value name="wpa2"/>
    </enum>
    <enum name="security_key_type">
      <value name="plain"/>
    </enum>
    <enum name="environment">
      <value name="indoor"/>
      <value name="outdoor"/>
    </enum>
    <enum name="country_selection">
      <value name="manual"/>
      <value name="auto"/>
    </enum>
  </enums>
  <msgs>
    <cmd name="scan" id="1">
      <comment support="0901;0902;0905;0906;090c;0914;0919"/>
      <expectations>
        <delayed>
          #135-2
        </delayed>
      </expectations>
      <arg name="band" type="bitfield:u8:band"/>
    </cmd>
    <evt name="scanned_item" id="2" type="MAP_ITEM:ssid">
      <comment support="0901;0902;0905;0906;090c;0914;0919"/>
      <arg name="ssid" type="string"/>
      <arg name="rssi" type="i16"/>
      <arg name="band" type="enum:band"/>
      <arg name="channel" type="u8"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <cmd name="update_authorized_channels" id="3">
      <comment support="0901;0902;0905;0906;090c;0914;0919"/>
      <expectations>
        <delayed>
          #135-4
        </delayed>
      </expectations>
    </cmd>
    <evt name="authorized_channel" id="4" type="LIST_ITEM">
      <comment support="0901;0902;0905;0906;090c;0914;0919"/>
      <arg name="band" type="enum:band"/>
      <arg name="channel" type="u8"/>
      <arg name="environment" type="bitfield:u8:environment"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <cmd name="set_ap_channel" id="5">
      <comment support="0901;0902;0905;0906;090c;0914;0919"/>
      <expectations>
        <delayed>
          #135-6(type: this.type)
        </delayed>
      </expectations>
      <arg name="type" type="enum:selection_type"/>
      <arg name="band" type="enum:band"/>
      <arg name="channel" type="u8"/>
    </cmd>
    <evt name="ap_channel_changed" id="6">
      <comment support="0901;0902;0905;0906;090c;0914;0919"/>
      <arg name="type" type="enum:selection_type"/>
      <arg name="band" type="enum:band"/>
      <arg name="channel" type="u8"/>
    </evt>
    <cmd name="set_security" id="7">
      <comment support="0901;0902;0905;0906;090c:3.1.0;0914;0919"/>
      <expectations>
        <delayed>
          #135-8(type: this.type)
        </delayed>
      </expectations>
      <arg name="type" type="enum:security_type"/>
      <arg name="key" type="string"/>
      <arg name="key_type" type="enum:security_key_type"/>
    </cmd>
    <evt name="security_changed" id="8">
      <comment support="0901;0902;0905;0906;090c:3.1.0;0914;0919"/>
      <arg name="type" type="enum:security_type"/>
      <arg name="key" type="string"/>
      <arg name="key_type" type="enum:security_key_type"/>
    </evt>
    <cmd name="set_country" id="9">
      <comment support="0901;0902;0905;0906;090c;0914;0919"/>
      <expectations>
        <delayed>
          #135-10(selection_mode: this.selection_mode)
        </delayed>
      </expectations>
      <arg name="selection_mode" type="enum:country_selection"/>
      <arg name="code" type="string"/>
    </cmd>
    <evt name="country_changed" id="10">
      <comment support="0901;0902;0905;0906;090c;0914;0919"/>
      <arg name="selection_mode" type="enum:country_selection"/>
      <arg name="code" type="string"/>
    </evt>
    <cmd name="set_environment" id="11">
      <comment support="0901;0902;0905;0906;090c;0914;0919"/>
      <expectations>
        <delayed>
          #135-12(environment: this.environment)
        </delayed>
      </expectations>
      <arg name="environment" type="enum:environment"/>
    </cmd>
    <evt name="environment_changed" id="12">
      <comment support="0901;0902;0905;0906;090c;0914;0919"/>
      <arg name="environment" type="enum:environment"/>
    </evt>
    <evt name="rssi_changed" id="13">
      <comment support="0901;0902;0905;0906;090c;0914;0919"/>
      <arg name="rssi" type="i16"/>
    </evt>
    <evt name="supported_countries" id="14">
      <comment support="0914;0919"/>
      <arg name="countries" type="string"/>
    </evt>
    <evt name="supported_security_types" id="15">
      <comment support="0914;0919"/>
      <arg name="types" type="bitfield:u8:security_type"/>
    </evt>
  </msgs>
</feature>
