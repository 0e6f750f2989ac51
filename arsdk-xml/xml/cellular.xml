<?xml version="1.0" encoding="UTF-8"?>
<feature name="cellular" id="171">
  <enums>
    <enum name="supported_capabilities">
      <value name="4g"/>
    </enum>
    <enum name="mode">
      <value name="disabled"/>
      <value name="nodata"/>
      <value name="data"/>
    </enum>
    <enum name="sim_status">
      <value name="unknown"/>
      <value name="absent"/>
      <value name="initializing"/>
      <value name="locked"/>
      <value name="ready"/>
    </enum>
    <enum name="modem_status">
      <value name="off"/>
      <value name="offline"/>
      <value name="online"/>
      <value name="error"/>
      <value name="flashing"/>
    </enum>
    <enum name="registration_status">
      <value name="not_registered"/>
      <value name="searching"/>
      <value name="registered_home"/>
      <value name="registered_roaming"/>
      <value name="denied"/>
    </enum>
    <enum name="network_status">
      <value name="deactivated"/>
      <value name="activated"/>
      <value name="denied"/>
      <value name="error"/>
    </enum>
    <enum name="technology">
      <value name="gsm"/>
      <value name="gprs"/>
      <value name="edge"/>
      <value name="3g"/>
      <value name="hsdpa"/>
      <value name="hsupa"/>
      <value name="hspa"/>
      <value name="4g"/>
      <value name="4g_plus"/>
      <value name="5g"/>
    </enum>
    <enum name="network_mode">
      <value name="auto"/>
      <value name="3g"/>
      <value name="4g"/>
      <value name="5g"/>
    </enum>
  </enums>
  <msgs>
    <evt name="capabilities" id="1">
      <comment support="091a"/>
      <arg name="modem_id" type="u8"/>
      <arg name="supported_capabilities" type="bitfield:u16:supported_capabilities"/>
    </evt>
    <evt name="mode" id="2">
      <comment support="091a"/>
      <arg name="modem_id" type="u8"/>
      <arg name="mode" type="enum:mode"/>
    </evt>
    <cmd name="set_mode" id="3">
      <comment support="091a"/>
      <expectations>
        <delayed>
          #171-2(mode: this.mode)
        </delayed>
      </expectations>
      <arg name="modem_id" type="u8"/>
      <arg name="mode" type="enum:mode"/>
    </cmd>
    <evt name="sim_information" id="4">
      <comment support="091a"/>
      <arg name="modem_id" type="u8"/>
      <arg name="status" type="enum:sim_status"/>
      <arg name="iccid" type="string"/>
      <arg name="imsi" type="string"/>
    </evt>
    <cmd name="set_pin_code" id="5">
      <comment support="091a"/>
      <expectations>
        <delayed>
          #171-4(status: ready)
        </delayed>
      </expectations>
      <arg name="modem_id" type="u8"/>
      <arg name="pin" type="string"/>
    </cmd>
    <evt name="registration_information" id="6">
      <comment support="091a"/>
      <arg name="modem_id" type="u8"/>
      <arg name="status" type="enum:registration_status"/>
      <arg name="operator" type="string"/>
      <arg name="technology" type="enum:technology"/>
    </evt>
    <evt name="network_mode" id="7">
      <comment support="091a"/>
      <arg name="modem_id" type="u8"/>
      <arg name="network_mode" type="enum:network_mode"/>
    </evt>
    <cmd name="set_network_mode" id="8">
      <comment support="091a"/>
      <expectations>
        <delayed>
          #171-7(network_mode: this.network_mode)
        </delayed>
      </expectations>
      <arg name="modem_id" type="u8"/>
      <arg name="network_mode" type="enum:network_mode"/>
    </cmd>
    <evt name="roaming_allowed" id="9">
      <comment support="091a"/>
      <arg name="modem_id" type="u8"/>
      <arg name="roaming_allowed" type="u8"/>
    </evt>
    <cmd name="set_roaming_allowed" id="10">
      <comment support="091a"/>
      <expectations>
        <delayed>
          #171-9(roaming_allowed: this.allowed)
        </delayed>
      </expectations>
      <arg name="modem_id" type="u8"/>
      <arg name="allowed" type="u8"/>
    </cmd>
    <evt name="modem_information" id="11">
      <comment support="091a"/>
      <arg name="modem_id" type="u8"/>
      <arg name="status" type="enum:modem_status"/>
      <arg name="imei" type="string"/>
    </evt>
    <evt name="network_information" id="12">
      <comment support="091a"/>
      <arg name="modem_id" type="u8"/>
      <arg name="status" type="enum:network_status"/>
    </evt>
    <evt name="apn_information" id="13">
      <comment support="091a"/>
      <arg name="modem_id" type="u8"/>
      <arg name="mode" type="u8"/>
      <arg name="url" type="string"/>
      <arg name="username" type="string"/>
      <arg name="password" type="string"/>
    </evt>
    <cmd name="set_apn" id="14">
      <comment support="091a"/>
      <expectations>
        <delayed>
          #171-13(mode: this.mode, url: this.url, username: this.username, password: this.password)
        </delayed>
      </expectations>
      <arg name="modem_id" type="u8"/>
      <arg name="mode" type="u8"/>
      <arg name="url" type="string"/>
      <arg name="username" type="string"/>
      <arg name="password" type="string"/>
    </cmd>
    <evt name="pincode_request" id="15">
      <comment support="091a"/>
      <arg name="modem_id" type="u8"/>
      <arg name="invalid_pincode" type="u8"/>
      <arg name="pin_remaining_tries" type="u8"/>
    </evt>
    <cmd name="reset_config" id="16">
      <comment support="091a"/>
    </cmd>
    <evt name="reset_config_failed" id="17">
      <comment support="091a"/>
    </evt>
  </msgs>
</feature>
