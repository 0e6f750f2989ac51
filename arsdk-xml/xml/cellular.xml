<?xml version="1.0" encoding="UTF-8"?>
<feature name="cellular" id="171">
  The drone's mobile modem: its SIM card, operator and data connection.
  <enums>
    <enum name="supported_capabilities">
      What a modem may be able to do.
      <value name="4g">It can use LTE networks.</value>
    </enum>
    <enum name="mode">
      How much of the modem is switched on.
      <value name="disabled">None: the radio is silent.</value>
      <value name="nodata">The radio, without a data connection.</value>
      <value name="data">The radio and a data connection.</value>
    </enum>
    <enum name="sim_status">
      Whether the SIM card can be used.
      <value name="unknown">The drone cannot tell.</value>
      <value name="absent">There is no card.</value>
      <value name="initializing">The card is starting up.</value>
      <value name="locked">It waits for `set_pin_code`.</value>
      <value name="ready">It can be used.</value>
    </enum>
    <enum name="modem_status">
      The condition of the modem itself.
      <value name="off">Powered down.</value>
      <value name="offline">Powered, but off the air.</value>
      <value name="online">On the air.</value>
      <value name="error">It failed to start.</value>
      <value name="flashing">Its firmware is being rewritten.</value>
    </enum>
    <enum name="registration_status">
      Whether an operator's network has admitted the modem.
      <value name="not_registered">It is on no network.</value>
      <value name="searching">It is looking for one.</value>
      <value name="registered_home">It is on the SIM's own network.</value>
      <value name="registered_roaming">It is a guest on another operator's.</value>
      <value name="denied">The network turned it away.</value>
    </enum>
    <enum name="network_status">
      Whether the data connection is up.
      <value name="deactivated">Down.</value>
      <value name="activated">Up.</value>
      <value name="denied">The request to bring it up was refused.</value>
      <value name="error">A fault within the drone.</value>
    </enum>
    <enum name="technology">
      The radio standard in use.
      <value name="gsm">Plain 2G.</value>
      <value name="gprs">2G with packet data.</value>
      <value name="edge">2G with faster packet data.</value>
      <value name="3g">Plain third generation.</value>
      <value name="hsdpa">3G with faster downloads.</value>
      <value name="hsupa">3G with faster uploads.</value>
      <value name="hspa">3G, faster in both directions.</value>
      <value name="4g">LTE.</value>
      <value name="4g_plus">LTE on several bands at once.</value>
      <value name="5g">Fifth generation.</value>
    </enum>
    <enum name="network_mode">
      The generations of network that the modem may join.
      <value name="auto">Whichever it sees fit.</value>
      <value name="3g">3G and no other.</value>
      <value name="4g">4G and no other.</value>
      <value name="5g">5G and no other.</value>
    </enum>
  </enums>
  <msgs>
    <evt name="capabilities" id="1">
      <comment desc="Announces a modem and what it can do; sent once, on connecting." support="091a"/>
      <arg name="modem_id" type="u8">
        Identifies this modem in the other messages. It is fixed for a drone model, and 0 is the built-in modem.
      </arg>
      <arg name="supported_capabilities" type="bitfield:u16:supported_capabilities">The abilities that it has.</arg>
    </evt>
    <evt name="mode" id="2">
      <comment
        desc="Whether the modem's radio and data are switched on; sent on connecting and after `set_mode`."
        support="091a"/>
      <arg name="modem_id" type="u8">Which modem, as listed by `capabilities`; 0 is the built-in one.</arg>
      <arg name="mode" type="enum:mode">Off, radio only, or radio with data.</arg>
    </evt>
    <cmd name="set_mode" id="3">
      <comment desc="Switches the modem's radio and its data connection on or off." support="091a"/>
      <expectations>
        <delayed>
          #171-2(mode: this.mode)
        </delayed>
      </expectations>
      <arg name="modem_id" type="u8">Which modem, as listed by `capabilities`; 0 is the built-in one.</arg>
      <arg name="mode" type="enum:mode">Off, radio only, or radio with data.</arg>
    </cmd>
    <evt name="sim_information" id="4">
      <comment
        desc="Which SIM card is fitted and whether it is usable; sent on connecting and on change."
        support="091a"/>
      <arg name="modem_id" type="u8">Which modem, as listed by `capabilities`; 0 is the built-in one.</arg>
      <arg name="status" type="enum:sim_status">Whether the card is there and unlocked.</arg>
      <arg name="iccid" type="string">The number that identifies the card.</arg>
      <arg name="imsi" type="string">The number that identifies the subscriber to operators.</arg>
    </evt>
    <cmd name="set_pin_code" id="5">
      <comment
        desc="Tries to unlock the SIM card. Success shows in `sim_information`; a wrong code uses up a try and
          brings another `pincode_request`."
        support="091a"/>
      <expectations>
        <delayed>
          #171-4(status: ready)
        </delayed>
      </expectations>
      <arg name="modem_id" type="u8">Which modem, as listed by `capabilities`; 0 is the built-in one.</arg>
      <arg name="pin" type="string">The card's code, as text.</arg>
    </cmd>
    <evt name="registration_information" id="6">
      <comment desc="Which network the modem has joined, if any; sent on connecting and on change." support="091a"/>
      <arg name="modem_id" type="u8">Which modem, as listed by `capabilities`; 0 is the built-in one.</arg>
      <arg name="status" type="enum:registration_status">Whether it was admitted, and as a subscriber or a guest.</arg>
      <arg name="operator" type="string">Who runs that network.</arg>
      <arg name="technology" type="enum:technology">The radio standard in use on it.</arg>
    </evt>
    <evt name="network_mode" id="7">
      <comment
        desc="Which generations of network the modem may join; sent on connecting and after `set_network_mode`."
        support="091a"/>
      <arg name="modem_id" type="u8">Which modem, as listed by `capabilities`; 0 is the built-in one.</arg>
      <arg name="network_mode" type="enum:network_mode">The only generation allowed, or `auto` for any.</arg>
    </evt>
    <cmd name="set_network_mode" id="8">
      <comment
        desc="Pins the modem to one generation of network, with no falling back on another, or frees it."
        support="091a"/>
      <expectations>
        <delayed>
          #171-7(network_mode: this.network_mode)
        </delayed>
      </expectations>
      <arg name="modem_id" type="u8">Which modem, as listed by `capabilities`; 0 is the built-in one.</arg>
      <arg name="network_mode" type="enum:network_mode">The only generation allowed, or `auto` for any.</arg>
    </cmd>
    <evt name="roaming_allowed" id="9">
      <comment
        desc="Whether the modem may use other operators' networks; sent on connecting and after
          `set_roaming_allowed`."
        support="091a"/>
      <arg name="modem_id" type="u8">Which modem, as listed by `capabilities`; 0 is the built-in one.</arg>
      <arg name="roaming_allowed" type="u8">1 if it may, 0 if not.</arg>
    </evt>
    <cmd name="set_roaming_allowed" id="10">
      <comment desc="Decides whether the modem may use networks other than the SIM's own." support="091a"/>
      <expectations>
        <delayed>
          #171-9(roaming_allowed: this.allowed)
        </delayed>
      </expectations>
      <arg name="modem_id" type="u8">Which modem, as listed by `capabilities`; 0 is the built-in one.</arg>
      <arg name="allowed" type="u8">1 lets it, 0 forbids it.</arg>
    </cmd>
    <evt name="modem_information" id="11">
      <comment desc="The modem's identity and condition; sent on connecting and on change." support="091a"/>
      <arg name="modem_id" type="u8">Which modem, as listed by `capabilities`; 0 is the built-in one.</arg>
      <arg name="status" type="enum:modem_status">Whether it is powered and working.</arg>
      <arg name="imei" type="string">The number that identifies the modem's hardware to operators.</arg>
    </evt>
    <evt name="network_information" id="12">
      <comment desc="Whether mobile data can flow; sent on connecting and on change." support="091a"/>
      <arg name="modem_id" type="u8">Which modem, as listed by `capabilities`; 0 is the built-in one.</arg>
      <arg name="status" type="enum:network_status">Up, down, or why it could not be brought up.</arg>
    </evt>
    <evt name="apn_information" id="13">
      <comment
        desc="The operator's gateway (APN) through which data goes, password included; sent on connecting and after
          `set_apn`."
        support="091a"/>
      <arg name="modem_id" type="u8">Which modem, as listed by `capabilities`; 0 is the built-in one.</arg>
      <arg name="mode" type="u8">0 leaves the choice to the drone; 1 uses the three values that follow.</arg>
      <arg name="url" type="string">The gateway's name, as the operator gives it.</arg>
      <arg name="username" type="string">The login for that gateway.</arg>
      <arg name="password" type="string">The secret for that login.</arg>
    </evt>
    <cmd name="set_apn" id="14">
      <comment desc="Chooses the operator's gateway (APN) through which data goes." support="091a"/>
      <expectations>
        <delayed>
          #171-13(mode: this.mode, url: this.url, username: this.username, password: this.password)
        </delayed>
      </expectations>
      <arg name="modem_id" type="u8">Which modem, as listed by `capabilities`; 0 is the built-in one.</arg>
      <arg name="mode" type="u8">0 leaves the choice to the drone; 1 uses the three values that follow.</arg>
      <arg name="url" type="string">The gateway's name, as the operator gives it.</arg>
      <arg name="username" type="string">The login for that gateway.</arg>
      <arg name="password" type="string">The secret for that login.</arg>
    </cmd>
    <evt name="pincode_request" id="15">
      <comment
        desc="The drone has found a SIM card but has no working code for it; answer with `set_pin_code`."
        support="091a"/>
      <arg name="modem_id" type="u8">Which modem, as listed by `capabilities`; 0 is the built-in one.</arg>
      <arg name="invalid_pincode" type="u8">1 if the card turned a code down, 0 if none was tried.</arg>
      <arg name="pin_remaining_tries" type="u8">How many more attempts the card allows.</arg>
    </evt>
    <cmd name="reset_config" id="16">
      <comment
        desc="Restores the default settings and REBOOTS the drone. In flight, or when otherwise not ready, it
          answers `reset_config_failed` instead."
        support="091a"/>
    </cmd>
    <evt name="reset_config_failed" id="17">
      <comment desc="The drone was in no state to carry out `reset_config`; it may work later." support="091a"/>
    </evt>
  </msgs>
</feature>
