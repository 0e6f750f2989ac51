<?xml version="1.0" encoding="UTF-8"?>
<feature name="mission" id="165">
  Loads, starts and talks to Air SDK missions, which are programs installed on the drone.
  <enums>
    <enum name="state">
      How near a mission is to running.
      <value name="unavailable">It cannot be used; see `unavailability_reason`.</value>
      <value name="unloaded">Installed, and waiting for `load`.</value>
      <value name="idle">Loaded, and waiting for `activate`.</value>
      <value name="active">Running.</value>
    </enum>
    <enum name="unavailability_reason">
      Why a mission cannot be used.
      <value name="none">Nothing is wrong.</value>
      <value name="broken">It is damaged or of an unsuitable version, for good.</value>
      <value name="load_failed">Loading it went wrong.</value>
    </enum>
  </enums>
  <msgs>
    <evt name="capabilities" id="1" type="MAP_ITEM:uid">
      <comment
        desc="One installed mission. The list is sent only on connecting, ahead of other mission events; a new
          upload appears after a reboot."
        support="091a"/>
      <arg name="uid" type="string">Identifies this mission in the other messages.</arg>
      <arg name="name" type="string">Its title, for people to read.</arg>
      <arg name="desc" type="string">Its author's account of what it does.</arg>
      <arg name="version" type="string">Its own release, not the firmware's.</arg>
      <arg name="recipient_id" type="u16">The address that the drone gave it, for `custom_cmd` and `custom_evt`.</arg>
      <arg name="target_model_id" type="u16">Product id of the drone model that it was built for.</arg>
      <arg name="target_min_version" type="string">Oldest firmware that it runs on.</arg>
      <arg name="target_max_version" type="string">Newest firmware that it runs on.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <evt name="state" id="2">
      <comment desc="Whether one mission is loaded or running; sent on connecting and on change." support="091a"/>
      <arg name="uid" type="string">Which mission, as listed by `capabilities`.</arg>
      <arg name="state" type="enum:state">How near it is to running.</arg>
      <arg name="unavailability_reason" type="enum:unavailability_reason">Why it cannot be loaded, else `none`.</arg>
    </evt>
    <cmd name="load" id="3">
      <comment
        desc="Readies an installed mission without starting it, taking it from `unloaded` to `idle`."
        support="091a"/>
      <expectations>
        <immediate>
          #165-2(uid: this.uid, state: idle)
        </immediate>
      </expectations>
      <arg name="uid" type="string">Which mission, as listed by `capabilities`.</arg>
    </cmd>
    <cmd name="activate" id="4">
      <comment
        desc="Starts a mission, which must be `idle` and have all that it requires. No command deactivates one."
        support="091a"/>
      <expectations>
        <immediate>
          #165-2(uid: this.uid, state: active)
        </immediate>
      </expectations>
      <arg name="uid" type="string">Which mission, as listed by `capabilities`.</arg>
    </cmd>
    <cmd name="unload" id="5">
      <comment
        desc="Undoes `load`: the mission stays installed, but must be loaded again before it can start."
        support="091a"/>
      <expectations>
        <immediate>
          #165-2(uid: this.uid, state: unloaded)
        </immediate>
      </expectations>
      <arg name="uid" type="string">Which mission, as listed by `capabilities`.</arg>
    </cmd>
    <cmd name="custom_cmd" id="6">
      <comment desc="Carries one of a mission's own protobuf commands to it." support="091a"/>
      <arg name="recipient_id" type="u16">The mission's address, from `capabilities`.</arg>
      <arg name="service_id" type="u16">
        Low 16 bits of the Jenkins hash of the full name of the protobuf `Command` or `Event` type.
      </arg>
      <arg name="msg_num" type="u16">Field number of the member that is set in that type's `oneof`.</arg>
      <arg name="payload" type="binary">The whole `Command` or `Event`, encoded, and not just that member.</arg>
    </cmd>
    <evt name="custom_evt" id="7">
      <comment desc="Carries one of a mission's own protobuf events from it. See `custom_msg_enable`." support="091a"/>
      <arg name="recipient_id" type="u16">The mission's address, from `capabilities`.</arg>
      <arg name="service_id" type="u16">
        Low 16 bits of the Jenkins hash of the full name of the protobuf `Command` or `Event` type.
      </arg>
      <arg name="msg_num" type="u16">Field number of the member that is set in that type's `oneof`.</arg>
      <arg name="payload" type="binary">The whole `Command` or `Event`, encoded, and not just that member.</arg>
    </evt>
    <evt name="suggested_activation" id="8">
      <comment desc="An `idle` mission asks to be started; send `activate` to agree." support="091a"/>
      <arg name="uid" type="string">Which mission, as listed by `capabilities`.</arg>
    </evt>
    <cmd name="custom_msg_enable" id="9">
      <comment
        desc="Turns on the exchange of every mission's own messages. Parrot's clients send it at each connection."
        support="091a"/>
    </cmd>
    <cmd name="custom_msg_disable" id="10">
      <comment
        desc="Turns off the exchange of every mission's own messages, until `custom_msg_enable`."
        support="091a"/>
    </cmd>
  </msgs>
</feature>
