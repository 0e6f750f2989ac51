<?xml version="1.0" encoding="UTF-8"?>
<feature name="dri" id="164">
  Remote identification: the beacon by which a drone tells those nearby what and where it is. `dri2` replaces all of it.
  <enums>
    <enum name="mode">
      Whether the identification beacon transmits.
      <value name="disabled">It is silent.</value>
      <value name="enabled">It transmits.</value>
    </enum>
    <enum name="supported_capabilities">
      What a drone's beacon may offer.
      <value name="on_off">`dri_mode` can switch it.</value>
      <value name="french_regulation">It can follow France's rules.</value>
      <value name="en4709_002_regulation">It can follow Europe's EN 4709-002.</value>
      <value name="astm_f3411_regulation">It can follow ASTM F3411, used in the United States.</value>
    </enum>
    <enum name="id_type">
      The layout of the identifier that is broadcast.
      <value name="FR_30_Octets">France's, 30 bytes long.</value>
      <value name="ANSI_CTA_2063">A CTA-2063 serial number, 40 bytes long.</value>
    </enum>
    <enum name="dri_type">
      Whose rules the beacon follows.
      <value name="french">France's.</value>
      <value name="en4709_002">Europe's.</value>
      <value name="astm_f3411">Those of the United States.</value>
    </enum>
    <enum name="status">
      How `set_dri_type` turned out.
      <value name="failure">It could not be applied.</value>
      <value name="success">It was applied.</value>
      <value name="invalid_id">Its `id` was absent or badly formed.</value>
    </enum>
  </enums>
  <msgs>
    <evt name="capabilities" id="1" deprecated="true">
      <comment
        desc="What this drone's beacon offers; sent once, on connecting. Use `dri2.Event.State` instead."
        support="0914:1.6.8;0919:1.6.8"/>
      <arg name="supported_capabilities" type="bitfield:u16:supported_capabilities">
        The rules that it can follow, and whether it can be switched.
      </arg>
    </evt>
    <cmd name="dri_mode" id="2" deprecated="true">
      <comment
        desc="Switches the identification beacon on or off. Use `dri2.Command.Enable` instead."
        support="0914:1.6.8;0919:1.6.8"/>
      <expectations>
        <immediate>
          #164-3(mode: this.mode)
        </immediate>
      </expectations>
      <arg name="mode" type="enum:mode">Whether it transmits.</arg>
    </cmd>
    <evt name="dri_state" id="3" deprecated="true">
      <comment
        desc="Whether the identification beacon is on; sent on connecting and on change. Use `dri2.Event.State`
          instead."
        support="0914:1.6.8;0919:1.6.8"/>
      <arg name="mode" type="enum:mode">Whether it transmits.</arg>
    </evt>
    <evt name="drone_id" id="4" deprecated="true">
      <comment
        desc="What the beacon calls this drone; sent on connecting. Use `dri2.Event.State` instead."
        support="0914:1.7.0;0919:1.7.0"/>
      <arg name="type" type="enum:id_type">The layout of `value`.</arg>
      <arg name="value" type="string">The identifier that is broadcast.</arg>
    </evt>
    <cmd name="set_dri_type" id="5" deprecated="true">
      <comment
        desc="Chooses whose rules the beacon follows; check `status` in `dri_type` for the outcome. Use
          `dri2.Command.Configure` instead."
        support="0914:1.7.7;0919:1.7.7"/>
      <expectations>
        <immediate>
          #164-6(type: this.type, id: this.id)
        </immediate>
      </expectations>
      <arg name="type" type="enum:dri_type">The rules to follow.</arg>
      <arg name="id" type="string">
        The identifier that those rules call for, or empty if they need none. For `en4709_002`, give it in full, down to
        the dash and three check characters.
      </arg>
    </cmd>
    <evt name="dri_type" id="6" deprecated="true">
      <comment
        desc="The rules that the beacon follows, and how `set_dri_type` went; sent on change. Use `dri2.Event.State`
          instead."
        support="0914:1.7.7;0919:1.7.7"/>
      <arg name="id" type="string">
        The identifier kept. For `en4709_002` the dash and three check characters are dropped, so it differs from what
        was sent.
      </arg>
      <arg name="type" type="enum:dri_type">The rules in force.</arg>
      <arg name="status" type="enum:status">Whether the set-up was accepted.</arg>
    </evt>
  </msgs>
</feature>
