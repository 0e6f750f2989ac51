<?xml version="1.0" encoding="UTF-8"?>
<feature name="terrain" id="176">
  <enums>
    <enum name="type">
      <value name="none"/>
      <value name="dted"/>
    </enum>
    <enum name="calibration_state">
      <value name="required"/>
      <value name="ok"/>
    </enum>
    <enum name="calibration_issue">
      <value name="too_close"/>
      <value name="too_low"/>
      <value name="invalid_controller_coords"/>
      <value name="bad_pitch"/>
    </enum>
    <enum name="calibrate_result_reason">
      <value name="unmet_position_requirements"/>
      <value name="imprecise_location"/>
      <value name="too_large_pitch_offset"/>
    </enum>
    <enum name="calibrate_result">
      <value name="success"/>
      <value name="failure"/>
    </enum>
  </enums>
  <msgs>
    <evt name="altitude_above_terrain" id="1" buffer="NON_ACK">
      <comment support="091e"/>
      <arg name="altitude" type="i32"/>
      <arg name="type" type="enum:type"/>
      <arg name="grid_precision" type="float"/>
    </evt>
    <cmd name="calibrate" id="2">
      <comment support="091e"/>
      <expectations>
        <immediate>
          #176-4(state: ok)
          |#176-4(issue:too_low|too_close)
          #176-6(result: success,failure_reason: unmet_position_requirements|imprecise_location|too_large_pitch_offset)
        </immediate>
      </expectations>
    </cmd>
    <cmd name="calibration_reset" id="3">
      <comment support="091e"/>
      <expectations>
        <immediate>
          #176-4(state: required)
        </immediate>
      </expectations>
    </cmd>
    <evt name="calibration_state" id="4">
      <comment support="091e"/>
      <arg name="state" type="enum:calibration_state"/>
      <arg name="issue" type="bitfield:u8:calibration_issue"/>
    </evt>
    <cmd name="set_amsl_reference" id="5">
      <comment support="091a"/>
      <arg name="elevation" type="float"/>
      <arg name="latitude" type="double"/>
      <arg name="longitude" type="double"/>
    </cmd>
    <evt name="calibrate_result" id="6">
      <comment support="0920"/>
      <arg name="result" type="enum:calibrate_result"/>
      <arg name="failure_reason" type="bitfield:u8:calibrate_result_reason"/>
    </evt>
  </msgs>
</feature>
