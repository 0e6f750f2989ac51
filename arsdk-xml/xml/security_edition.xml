<?xml version="1.0" encoding="UTF-8"?>
<feature name="security_edition" id="169">
  Lets a Security Edition drone fly without keeping logs.
  <enums>
    <enum name="log_storage_state">
      Whether the drone keeps logs.
      <value name="disabled">It writes none.</value>
      <value name="enabled">It writes them as usual.</value>
    </enum>
    <enum name="supported_capabilities">
      The privacy controls that a drone may have.
      <value name="deactivate_logs">Logging can be stopped.</value>
    </enum>
  </enums>
  <msgs>
    <evt name="capabilities" id="1">
      <comment desc="Which privacy controls this drone has; sent once, on connecting." support="0914:1.7.0;0919:1.7.0"/>
      <arg name="supported_capabilities" type="bitfield:u16:supported_capabilities">Those that can be used.</arg>
    </evt>
    <cmd name="deactivate_logs" id="2">
      <comment
        desc="Stops all logging until the drone next boots. This feature has no command to resume it."
        support="0914:1.7.0;0919:1.7.0"/>
      <expectations>
        <immediate>
          #169-3
        </immediate>
      </expectations>
    </cmd>
    <evt name="log_storage_state" id="3">
      <comment
        desc="Whether the drone is keeping logs; sent on connecting and on change."
        support="0914:1.7.0;0919:1.7.0"/>
      <arg name="log_storage_state" type="enum:log_storage_state">
        `disabled` from `deactivate_logs` until the next boot.
      </arg>
    </evt>
  </msgs>
</feature>
