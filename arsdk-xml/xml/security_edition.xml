<?xml version="1.0" encoding="UTF-8"?>
<feature name="security_edition" id="169">
  <enums>
    <enum name="log_storage_state">
      <value name="disabled"/>
      <value name="enabled"/>
    </enum>
    <enum name="supported_capabilities">
      <value name="deactivate_logs"/>
    </enum>
  </enums>
  <msgs>
    <evt name="capabilities" id="1">
      <comment support="0914:1.7.0;0919:1.7.0"/>
      <arg name="supported_capabilities" type="bitfield:u16:supported_capabilities"/>
    </evt>
    <cmd name="deactivate_logs" id="2">
      <comment support="0914:1.7.0;0919:1.7.0"/>
      <expectations>
        <immediate>
          #169-3
        </immediate>
      </expectations>
    </cmd>
    <evt name="log_storage_state" id="3">
      <comment support="0914:1.7.0;0919:1.7.0"/>
      <arg name="log_storage_state" type="enum:log_storage_state"/>
    </evt>
  </msgs>
</feature>
