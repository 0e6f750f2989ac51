<?xml version="1.0" encoding="UTF-8"?>
<feature name="battery" id="149">
  The condition and identity of the drone's battery. The charge left, in percent, is in
  `common.CommonState.BatteryStateChanged`.
  <enums>
    <enum name="alert">
      What can be wrong with a battery.
      <value name="power_level">The charge is running out.</value>
      <value name="too_hot">It is overheating.</value>
      <value name="too_cold">It is below its working temperature.</value>
      <value name="gauge_too_old">Its fuel gauge is outdated.</value>
      <value name="authentication_failure">It could not be verified as genuine.</value>
      <value name="lost_comm">It has stopped answering the drone.</value>
    </enum>
    <enum name="alert_level">
      How serious a battery problem is.
      <value name="none">The problem is absent.</value>
      <value name="warning">It needs attention.</value>
      <value name="critical">It needs action now.</value>
    </enum>
  </enums>
  <msgs>
    <evt name="alert" id="1" type="MAP_ITEM:alert">
      <comment
        desc="How serious one battery problem is; sent when that changes. Several can be in force at once."
        support="0914;091a"/>
      <arg name="alert" type="enum:alert">The problem that this is about.</arg>
      <arg name="level" type="enum:alert_level">Its severity, which is `none` once it has cleared.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <evt name="health" id="2">
      <comment
        desc="How well the battery has aged, as opposed to how charged it is. Sent on connecting and on change."
        support="0914;0919;091a"/>
      <arg name="state_of_health" type="u8">100 is as good as new.</arg>
    </evt>
    <evt name="voltage" id="3" buffer="NON_ACK">
      <comment
        desc="The voltage of the whole pack, sent periodically. For single cells, see `cell_voltage`."
        support="0914:1.6.2;0919:1.6.2;091a"/>
      <arg name="voltage" type="u16">Across all the cells.</arg>
    </evt>
    <evt name="cycle_count" id="4">
      <comment desc="How much use the battery has had. Sent on connecting and on change." support="0914;0919;091a"/>
      <arg name="count" type="u32">Its charge cycles so far.</arg>
    </evt>
    <evt name="serial" id="5" deprecated="true">
      <comment desc="Identifies the battery; sent on connecting. Replaced by `description`." support="0914;0919;091a"/>
      <arg name="serial" type="string">The pack's serial number.</arg>
    </evt>
    <evt name="description" id="6">
      <comment desc="The fixed facts of the fitted battery; sent on connecting." support="091a"/>
      <arg name="serial" type="string">The pack's serial number.</arg>
      <arg name="date" type="string">When it was configured.</arg>
      <arg name="design" type="u32">What it was built to hold.</arg>
      <arg name="cell_count" type="u16">How many cells it has.</arg>
      <arg name="cell_min_voltage" type="u16">The bottom of a cell's range.</arg>
      <arg name="cell_max_voltage" type="u16">The top of a cell's range.</arg>
    </evt>
    <evt name="temperature" id="7" buffer="NON_ACK">
      <comment desc="How warm the battery is, sent periodically." support="091a"/>
      <arg name="temperature" type="u16">Subtract 273.15 for Celsius.</arg>
    </evt>
    <evt name="capacity" id="8">
      <comment
        desc="The charge left, as an amount rather than a percentage. Sent on connecting and on change."
        support="091a"/>
      <arg name="full_charge" type="u32">What the battery holds when full, at its present age.</arg>
      <arg name="remaining" type="u32">What it holds now.</arg>
    </evt>
    <evt name="cell_voltage" id="9" buffer="NON_ACK">
      <comment
        desc="The voltage of one cell, sent periodically for each. Listen to the events to see them all."
        support="091a"/>
      <arg name="index" type="u16">Which cell, counting from 0.</arg>
      <arg name="cell_voltage" type="u16">Across that cell.</arg>
    </evt>
    <evt name="version" id="10">
      <comment desc="Identifies the electronics inside the battery; sent on connecting." support="091a"/>
      <arg name="hw_revision" type="u16">The revision of its hardware.</arg>
      <arg name="fw_version" type="string">The version of its main firmware.</arg>
      <arg name="gauge_version" type="string">The version of its fuel gauge.</arg>
      <arg name="usb_version" type="string">The version of its USB part.</arg>
    </evt>
    <evt name="reliability" id="11">
      <comment
        desc="Whether to believe the percentage in `common.CommonState.BatteryStateChanged`; sent on connecting."
        support="091f;0920;0924;0925"/>
      <arg name="is_charge_level_reliable" type="u8">1 when it can be trusted, else 0.</arg>
    </evt>
    <evt name="cell_config" id="12">
      <comment desc="How the battery's cells are wired together; sent on connecting." support="091f;0920;0924;0925"/>
      <arg name="config" type="string">The arrangement, as text.</arg>
      <arg name="series" type="u8">How many are chained, adding their voltages.</arg>
      <arg name="parallel" type="u8">How many stand side by side, adding their capacities.</arg>
    </evt>
  </msgs>
</feature>
