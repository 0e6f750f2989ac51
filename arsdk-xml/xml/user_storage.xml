<?xml version="1.0" encoding="UTF-8"?>
<feature name="user_storage" id="145">
  The memory card for photos and videos. `user_storage_v2` does the same for drones with several stores.
  <enums>
    <enum name="phy_state">
      Whether the card itself is there and fit for use.
      <value name="undetected">None was found.</value>
      <value name="too_small">Its capacity is not enough.</value>
      <value name="too_slow">Its speed is not enough.</value>
      <value name="available">It is there.</value>
      <value name="usb_mass_storage">It is lent to a computer as a USB drive.</value>
    </enum>
    <enum name="fs_state">
      Whether the card's file system can be used.
      <value name="unknown">The drone cannot tell so far.</value>
      <value name="format_needed">It must be formatted, being blank, foreign or undersized.</value>
      <value name="formatting">It is being made anew.</value>
      <value name="ready">Files can be written.</value>
      <value name="error">It cannot be reached.</value>
      <value name="password_needed">It is locked until `encryption_password`.</value>
      <value name="checking">It is being scanned for damage.</value>
      <value name="external_access_ok">Something other than the drone is in charge of it, and can reach it.</value>
    </enum>
    <enum name="attribute">
      Further facts about a card.
      <value name="low_perf">It is on the slow side.</value>
      <value name="encrypted">A password protects it.</value>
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
      The optional abilities of a card.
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
      What the card is being unlocked for.
      <value name="record">For the drone to write to it.</value>
      <value name="usb">For a computer to use it as a drive.</value>
    </enum>
  </enums>
  <msgs>
    <evt name="info" id="1">
      <comment desc="The card's name and size; sent as it is formatted, becomes ready or goes missing." support="0914"/>
      <arg name="name" type="string">What the volume is called.</arg>
      <arg name="capacity" type="u64">Its whole size; for the room left, see `monitor`.</arg>
    </evt>
    <evt name="monitor" id="2" buffer="NON_ACK">
      <comment
        desc="How much room is left; sent at intervals between `start_monitoring` and `stop_monitoring`,
          unacknowledged."
        support="0914"/>
      <arg name="available_bytes" type="u64">What can still be written.</arg>
    </evt>
    <evt name="state" id="3">
      <comment
        desc="Whether the card can be recorded to, and if not, why; sent on connecting and on change."
        support="0914"/>
      <arg name="physical_state" type="enum:phy_state">Whether it is there and fit for use.</arg>
      <arg name="file_system_state" type="enum:fs_state">`ready` when files can be written.</arg>
      <arg name="attribute" type="bitfield:u8:attribute">Whether it is slow or encrypted.</arg>
      <arg name="monitor_enabled" type="u8">1 while `monitor` is being sent, else 0.</arg>
      <arg name="monitor_period" type="u8">Time from one `monitor` to the next.</arg>
    </evt>
    <cmd name="format" id="4">
      <comment
        desc="ERASES the card, partitioning it anew if it must. The file system has to be `format_needed`, or
          `ready` where `capabilities` allows that."
        support="0914"/>
      <expectations>
        <delayed>
          #145-3(file_system_state: ready)
        </delayed>
      </expectations>
      <arg name="label" type="string">What to call the volume; empty names it after the product.</arg>
    </cmd>
    <cmd name="start_monitoring" id="5">
      <comment desc="Has the drone report the room left, as `monitor` events, until `stop_monitoring`." support="0914"/>
      <expectations>
        <immediate>
          #145-2
        </immediate>
      </expectations>
      <arg name="period" type="u8">Time from one report to the next; 0 stands for 1.</arg>
    </cmd>
    <cmd name="stop_monitoring" id="6">
      <comment desc="Ends the reports of room left that `start_monitoring` began." support="0914"/>
    </cmd>
    <evt name="format_result" id="7">
      <comment
        desc="How formatting ended; sent only if `capabilities` lists `format_result_evt_supported`."
        support="0914:1.1.0"/>
      <arg name="result" type="enum:formatting_result">Done, failed or not allowed.</arg>
    </evt>
    <evt name="capabilities" id="8">
      <comment desc="The optional abilities that the drone has for its card; sent only on connecting." support="0914"/>
      <arg name="supported_features" type="bitfield:u16:feature">Those that can be relied on.</arg>
    </evt>
    <evt name="supported_formatting_types" id="9">
      <comment
        desc="How thoroughly the card can be formatted; sent only on connecting. If it does not come, use `format`
          and not `format_with_type`."
        support="0914:1.3.0"/>
      <arg name="supported_types" type="bitfield:u8:formatting_type">What `format_with_type` accepts.</arg>
    </evt>
    <cmd name="format_with_type" id="10">
      <comment
        desc="ERASES the card as `format` does, with a choice of thoroughness. Only for drones that send
          `supported_formatting_types`."
        support="0914:1.3.0"/>
      <expectations>
        <delayed>
          #145-3(file_system_state: ready)
          #145-7(result: success)
          #145-11
        </delayed>
      </expectations>
      <arg name="label" type="string">What to call the volume; empty names it after the product.</arg>
      <arg name="type" type="enum:formatting_type">Quick, or slow and in depth.</arg>
    </cmd>
    <evt name="format_progress" id="11">
      <comment
        desc="How formatting is getting on; sent only if `capabilities` lists `format_progress_evt_supported`."
        support="0914:1.3.0"/>
      <arg name="step" type="enum:formatting_step">The stage reached.</arg>
      <arg name="percentage" type="u8">Share completed of that stage alone, not of the whole job.</arg>
    </evt>
    <cmd name="encryption_password" id="12">
      <comment
        desc="Unlocks an encrypted card whose file system is `password_needed`. `decryption` gives the verdict."
        support="0914;0919"/>
      <expectations>
        <immediate>
          #145-14(result: success)
        </immediate>
      </expectations>
      <arg name="password" type="string">The secret given to `format_with_encryption`.</arg>
      <arg name="type" type="enum:password_usage">
        What to unlock it for, which must agree with what the drone is doing.
      </arg>
    </cmd>
    <cmd name="format_with_encryption" id="13">
      <comment
        desc="ERASES the card and encrypts it, so that using it takes `encryption_password`."
        support="0914;0919"/>
      <expectations>
        <delayed>
          #145-3(file_system_state: ready)
          #145-7(result: success)
          #145-11
        </delayed>
      </expectations>
      <arg name="label" type="string">What to call the volume; empty names it after the product.</arg>
      <arg name="password" type="string">The secret that will unlock it.</arg>
      <arg name="type" type="enum:formatting_type">Quick, or slow and in depth.</arg>
    </cmd>
    <evt name="decryption" id="14">
      <comment desc="The verdict on `encryption_password`." support="0914;0919"/>
      <arg name="result" type="enum:password_result">`success`, or why the card stays locked.</arg>
    </evt>
    <evt name="sdcard_uuid" id="15">
      <comment
        desc="Identifies an encrypted card, so that you can pick its password; sent on connecting, after
          `format_with_encryption` and when a password becomes needed."
        support="0914;0919"/>
      <arg name="uuid" type="string">The identifier that is unique to this card.</arg>
    </evt>
  </msgs>
</feature>
