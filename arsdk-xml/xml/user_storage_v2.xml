<?xml version="1.0" encoding="UTF-8"?>
<feature name="user_storage_v2" id="166">
  The stores for photos and videos, built in or removable, each under its own `storage_id`.
  <enums>
    <enum name="storage_type">
      Whether a store can be taken out.
      <value name="internal_storage">Memory built into the drone.</value>
      <value name="removable_storage">A memory card.</value>
    </enum>
    <enum name="phy_state">
      Whether the store itself is there and fit for use.
      <value name="undetected">None was found.</value>
      <value name="too_small">Its capacity is not enough.</value>
      <value name="too_slow">Its speed is not enough.</value>
      <value name="available">It is there.</value>
      <value name="usb_mass_storage">It is lent to a computer as a USB drive.</value>
    </enum>
    <enum name="fs_state">
      Whether the store's file system can be used.
      <value name="unknown">The drone cannot tell so far.</value>
      <value name="format_needed">It must be formatted, being blank, foreign, damaged or undersized.</value>
      <value name="formatting">It is being made anew.</value>
      <value name="ready">Files can be written.</value>
      <value name="error">It cannot be reached.</value>
      <value name="password_needed">It is locked until `encryption_password`.</value>
      <value name="checking">It is being scanned for damage.</value>
      <value name="external_access_ok">Something other than the drone is in charge of it, and can reach it.</value>
    </enum>
    <enum name="attribute">
      Further facts about a store.
      <value name="low_perf">It is on the slow side.</value>
      <value name="encrypted">A password protects it.</value>
      <value name="check_error">A scan found damage.</value>
    </enum>
    <enum name="formatting_result">
      How a request to format ended.
      <value name="error">It was tried and went wrong.</value>
      <value name="denied">It was not allowed.</value>
      <value name="success">It worked.</value>
    </enum>
    <enum name="password_result">
      What the drone made of a password.
      <value name="wrong_password">It does not fit.</value>
      <value name="success">It fits.</value>
      <value name="wrong_usage">It was offered for recording when the drone is a USB drive, or the reverse.</value>
    </enum>
    <enum name="feature">
      The optional abilities of a store.
      <value name="format_when_ready_allowed">It can be formatted even when `ready`.</value>
      <value name="format_result_evt_supported">Formatting ends with a `format_result`.</value>
      <value name="format_progress_evt_supported">Formatting is accompanied by `format_progress`.</value>
      <value name="encryption_supported">`format_with_encryption` works.</value>
    </enum>
    <enum name="formatting_type">
      How thoroughly to format.
      <value name="full">Slowly and in depth, for the best speed afterwards.</value>
      <value name="quick">Just enough to empty it.</value>
    </enum>
    <enum name="formatting_step">
      The stages of formatting.
      <value name="partitioning">Laying out partitions.</value>
      <value name="clearing_data">Erasing the old content, for speed later.</value>
      <value name="creating_fs">Writing the empty file system.</value>
    </enum>
    <enum name="password_usage">
      What the store is being unlocked for.
      <value name="record">For the drone to write to it.</value>
      <value name="usb">For a computer to use it as a drive.</value>
    </enum>
  </enums>
  <msgs>
    <evt name="info" id="1" type="MAP_ITEM:storage_id">
      <comment
        desc="The store's name and size; sent as it is formatted, becomes ready or goes missing."
        support="091A"/>
      <arg name="storage_id" type="u8">Which store, as listed by `capabilities`.</arg>
      <arg name="name" type="string">What the volume is called.</arg>
      <arg name="capacity" type="u64">Its whole size; for the room left, see `monitor`.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <evt name="monitor" id="2" buffer="NON_ACK" type="MAP_ITEM:storage_id">
      <comment
        desc="How much room is left; sent at intervals between `start_monitoring` and `stop_monitoring`,
          unacknowledged."
        support="091A"/>
      <arg name="storage_id" type="u8">Which store, as listed by `capabilities`.</arg>
      <arg name="available_bytes" type="u64">What can still be written.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <evt name="state" id="3" type="MAP_ITEM:storage_id">
      <comment
        desc="Whether the store can be recorded to, and if not, why; sent on connecting and on change."
        support="091A"/>
      <arg name="storage_id" type="u8">Which store, as listed by `capabilities`.</arg>
      <arg name="physical_state" type="enum:phy_state">Whether it is there and fit for use.</arg>
      <arg name="file_system_state" type="enum:fs_state">`ready` when files can be written.</arg>
      <arg name="attribute" type="bitfield:u8:attribute">Whether it is slow, encrypted or damaged.</arg>
      <arg name="monitor_enabled" type="u8">1 while `monitor` is being sent, else 0.</arg>
      <arg name="monitor_period" type="u8">Time from one `monitor` to the next.</arg>
      <arg name="fstype" type="string">Names the kind of file system on it.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <cmd name="format" id="4">
      <comment
        desc="ERASES the store, partitioning it anew if it must. The file system has to be `format_needed`, or
          `ready` where `capabilities` allows that."
        support="091A"/>
      <expectations>
        <delayed>
          #166-3(file_system_state: ready, storage_id: this.storage_id)
        </delayed>
      </expectations>
      <arg name="storage_id" type="u8">Which store, as listed by `capabilities`.</arg>
      <arg name="label" type="string">What to call the volume; empty names it after the product.</arg>
    </cmd>
    <cmd name="start_monitoring" id="5">
      <comment desc="Has the drone report the room left, as `monitor` events, until `stop_monitoring`." support="091A"/>
      <expectations>
        <immediate>
          #166-2(storage_id: this.storage_id)
        </immediate>
      </expectations>
      <arg name="storage_id" type="u8">Which store, as listed by `capabilities`.</arg>
      <arg name="period" type="u8">Time from one report to the next; 0 stands for 1.</arg>
    </cmd>
    <cmd name="stop_monitoring" id="6">
      <comment desc="Ends the reports of room left that `start_monitoring` began." support="091A"/>
      <arg name="storage_id" type="u8">Which store, as listed by `capabilities`.</arg>
    </cmd>
    <evt name="format_result" id="7" type="MAP_ITEM:storage_id">
      <comment
        desc="How formatting ended; sent only if `capabilities` lists `format_result_evt_supported`."
        support="091A"/>
      <arg name="storage_id" type="u8">Which store, as listed by `capabilities`.</arg>
      <arg name="result" type="enum:formatting_result">Done, failed or not allowed.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <evt name="capabilities" id="8" type="MAP_ITEM:storage_id">
      <comment
        desc="Announces a store and its optional abilities; one item for each, sent only on connecting."
        support="091A"/>
      <arg name="storage_id" type="u8">Identifies this store in the other messages.</arg>
      <arg name="supported_features" type="bitfield:u16:feature">Those that can be relied on.</arg>
      <arg name="storage_type" type="enum:storage_type">Whether it is built in or a card.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <evt name="supported_formatting_types" id="9" type="MAP_ITEM:storage_id">
      <comment
        desc="How thoroughly the store can be formatted; sent only on connecting. If it does not come, use `format`
          and not `format_with_type`."
        support="091A"/>
      <arg name="storage_id" type="u8">Which store, as listed by `capabilities`.</arg>
      <arg name="supported_types" type="bitfield:u8:formatting_type">What `format_with_type` accepts.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <cmd name="format_with_type" id="10">
      <comment
        desc="ERASES the store as `format` does, with a choice of thoroughness. Only for drones that send
          `supported_formatting_types`."
        support="091A"/>
      <expectations>
        <delayed>
          #166-3(file_system_state: ready, storage_id: this.storage_id)
          #166-7(result: success, storage_id: this.storage_id)
          #166-11(storage_id: this.storage_id)
        </delayed>
      </expectations>
      <arg name="storage_id" type="u8">Which store, as listed by `capabilities`.</arg>
      <arg name="label" type="string">What to call the volume; empty names it after the product.</arg>
      <arg name="type" type="enum:formatting_type">Quick, or slow and in depth.</arg>
    </cmd>
    <evt name="format_progress" id="11" type="MAP_ITEM:storage_id">
      <comment
        desc="How formatting is getting on; sent only if `capabilities` lists `format_progress_evt_supported`."
        support="091A"/>
      <arg name="storage_id" type="u8">Which store, as listed by `capabilities`.</arg>
      <arg name="step" type="enum:formatting_step">The stage reached.</arg>
      <arg name="percentage" type="u8">Share completed of that stage alone, not of the whole job.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <cmd name="encryption_password" id="12">
      <comment
        desc="Unlocks an encrypted store whose file system is `password_needed`. `decryption` gives the verdict."
        support="091A"/>
      <expectations>
        <immediate>
          #166-14(result: success, storage_id: this.storage_id)
        </immediate>
      </expectations>
      <arg name="storage_id" type="u8">Which store, as listed by `capabilities`.</arg>
      <arg name="password" type="string">The secret given to `format_with_encryption`.</arg>
      <arg name="type" type="enum:password_usage">
        What to unlock it for, which must agree with what the drone is doing.
      </arg>
    </cmd>
    <cmd name="format_with_encryption" id="13">
      <comment desc="ERASES the store and encrypts it, so that using it takes `encryption_password`." support="091A"/>
      <expectations>
        <delayed>
          #166-3(file_system_state: ready, storage_id: this.storage_id)
          #166-7(result: success, storage_id: this.storage_id)
          #166-11(storage_id: this.storage_id)
        </delayed>
      </expectations>
      <arg name="storage_id" type="u8">Which store, as listed by `capabilities`.</arg>
      <arg name="label" type="string">What to call the volume; empty names it after the product.</arg>
      <arg name="password" type="string">The secret that will unlock it.</arg>
      <arg name="type" type="enum:formatting_type">Quick, or slow and in depth.</arg>
    </cmd>
    <evt name="decryption" id="14" type="MAP_ITEM:storage_id">
      <comment desc="The verdict on `encryption_password`." support="091A"/>
      <arg name="storage_id" type="u8">Which store, as listed by `capabilities`.</arg>
      <arg name="result" type="enum:password_result">`success`, or why the store stays locked.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <evt name="storage_uuid" id="15" type="MAP_ITEM:storage_id">
      <comment
        desc="Identifies an encrypted store, so that you can pick its password; sent on connecting, after
          `format_with_encryption` and when a password becomes needed."
        support="091A"/>
      <arg name="storage_id" type="u8">Which store, as listed by `capabilities`.</arg>
      <arg name="uuid" type="string">The identifier that is unique to this store.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
  </msgs>
</feature>
