<?xml version="1.0" encoding="UTF-8"?>
<feature name="gauge_fw_updater" id="160">
  <enums>
    <enum name="diag">
      <value name="up_to_date"/>
      <value name="cannot_update"/>
      <value name="updatable"/>
    </enum>
    <enum name="state">
      <value name="ready_to_prepare"/>
      <value name="preparation_in_progress"/>
      <value name="ready_to_update"/>
      <value name="update_in_progress"/>
    </enum>
    <enum name="requirements">
      <value name="usb"/>
      <value name="rsoc"/>
      <value name="drone_state"/>
    </enum>
    <enum name="result">
      <value name="success"/>
      <value name="in_progress"/>
      <value name="bad_diag"/>
      <value name="not_prepared"/>
      <value name="requirements_not_achieved"/>
      <value name="battery_error"/>
    </enum>
  </enums>
  <msgs>
    <cmd name="prepare" id="1">
      <comment support="0914:1.6.5;0919:1.6.5"/>
      <expectations>
        <immediate>
          #160-3(state: preparation_in_progress)
          #160-4(result: in_progress)
        </immediate>
        <delayed>
          #160-3(state: ready_to_update)
          #160-4(result: success)
        </delayed>
      </expectations>
    </cmd>
    <cmd name="update" id="2">
      <comment support="0914:1.6.5;0919:1.6.5"/>
      <expectations>
        <immediate>
          #160-3(state: update_in_progress)
          #160-4(result: in_progress)
        </immediate>
      </expectations>
    </cmd>
    <evt name="status" id="3">
      <comment support="0914:1.6.5;0919:1.6.5"/>
      <arg name="diag" type="enum:diag"/>
      <arg name="missing_requirements" type="bitfield:u32:requirements"/>
      <arg name="state" type="enum:state"/>
    </evt>
    <evt name="progress" id="4">
      <comment support="0914:1.6.5;0919:1.6.5"/>
      <arg name="result" type="enum:result"/>
      <arg name="percent" type="u8"/>
    </evt>
  </msgs>
</feature>
