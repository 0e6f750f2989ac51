<?xml version="1.0" encoding="UTF-8"?>
<feature name="generic" id="133">
  Plumbing that other features rely on: the flags that frame lists, and the envelopes that protobuf messages travel in.
  <enums>
    <enum name="list_flags">
      How an item of a list or map changes the collection. With no flag, the item is simply added or updated.
      <value name="First">Discard the items held so far, then add this one.</value>
      <value name="Last">The collection is complete with this item.</value>
      <value name="Empty">The collection has no items; disregard the other arguments.</value>
      <value name="Remove">Delete this item instead of adding it.</value>
    </enum>
  </enums>
  <msgs>
    <cmd name="custom_cmd" id="1">
      <comment
        desc="The acknowledged envelope for protobuf commands numbered 16 and up. Sending such a command wraps it
          for you."/>
      <arg name="service_id" type="u16">Which protobuf service: the low 16 bits of a hash of its full name.</arg>
      <arg name="msg_num" type="u16">Which message, by its field number in the service's oneof.</arg>
      <arg name="payload" type="binary">The service's whole `Command` or `Event`, encoded as protobuf.</arg>
    </cmd>
    <cmd name="custom_cmd_non_ack" id="2" buffer="NON_ACK">
      <comment
        desc="The unacknowledged envelope for protobuf commands numbered 1 to 15, which may be lost. Sending such a
          command wraps it for you."/>
      <arg name="service_id" type="u16">Which protobuf service: the low 16 bits of a hash of its full name.</arg>
      <arg name="msg_num" type="u16">Which message, by its field number in the service's oneof.</arg>
      <arg name="payload" type="binary">The service's whole `Command` or `Event`, encoded as protobuf.</arg>
    </cmd>
    <evt name="custom_evt" id="3">
      <comment
        desc="The acknowledged envelope for protobuf events numbered 16 and up. Listen for the event inside rather
          than for this."/>
      <arg name="service_id" type="u16">Which protobuf service: the low 16 bits of a hash of its full name.</arg>
      <arg name="msg_num" type="u16">Which message, by its field number in the service's oneof.</arg>
      <arg name="payload" type="binary">The service's whole `Command` or `Event`, encoded as protobuf.</arg>
    </evt>
    <evt name="custom_evt_non_ack" id="4" buffer="NON_ACK">
      <comment
        desc="The unacknowledged envelope for protobuf events numbered 1 to 15, which may be lost. Listen for the
          event inside rather than for this."/>
      <arg name="service_id" type="u16">Which protobuf service: the low 16 bits of a hash of its full name.</arg>
      <arg name="msg_num" type="u16">Which message, by its field number in the service's oneof.</arg>
      <arg name="payload" type="binary">The service's whole `Command` or `Event`, encoded as protobuf.</arg>
    </evt>
  </msgs>
</feature>
