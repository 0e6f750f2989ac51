<?xml version="1.0" encoding="UTF-8"?>
<feature name="terrain" id="176">
  Height over the ground from elevation maps, and the calibration that locates what the camera is aimed at.
  <enums>
    <enum name="type">
      The source of ground elevations.
      <value name="none">No map is in use.</value>
      <value name="dted">A map in Digital Terrain Elevation Data format.</value>
    </enum>
    <enum name="calibration_state">
      Whether the camera's line of sight has been corrected.
      <value name="required">Not yet; doing so would locate the middle of the picture better.</value>
      <value name="ok">It has.</value>
    </enum>
    <enum name="calibration_issue">
      What stands in the way of `calibrate`.
      <value name="too_close">The drone must go further off.</value>
      <value name="too_low">The drone must climb.</value>
      <value name="invalid_controller_coords">There is no usable position for the controller.</value>
      <value name="bad_pitch">The camera's tilt is unsuitable.</value>
    </enum>
    <enum name="calibrate_result_reason">
      Why `calibrate` failed.
      <value name="unmet_position_requirements">`calibration_state` still listed an issue.</value>
      <value name="imprecise_location">The fix of the drone or of the pilot is too rough.</value>
      <value name="too_large_pitch_offset">The camera's tilt is implausibly far from what was expected.</value>
    </enum>
    <enum name="calibrate_result">
      How `calibrate` ended.
      <value name="success">The correction was made.</value>
      <value name="failure">It was not; see `failure_reason`.</value>
    </enum>
  </enums>
  <msgs>
    <evt name="altitude_above_terrain" id="1" buffer="NON_ACK">
      <comment
        desc="Height over the ground according to a map, not to a sensor; sent at intervals, unacknowledged."
        support="091e"/>
      <arg name="altitude" type="i32">
        Clearance from the mapped ground, as a whole number; meaningless when `type` is `none`.
      </arg>
      <arg name="type" type="enum:type">The kind of map used, if any.</arg>
      <arg name="grid_precision" type="float">Spacing of the map's samples; meaningless when `type` is `none`.</arg>
    </evt>
    <cmd name="calibrate" id="2">
      <comment
        desc="Corrects the gimbal's angles by sighting on the pilot, so centre the pilot in the picture first.
          `calibrate_result` gives the outcome."
        support="091e"/>
      <expectations>
        <immediate>
          #176-4(state: ok)
          |#176-4(issue:too_low|too_close)
          #176-6(result: success,failure_reason: unmet_position_requirements|imprecise_location|too_large_pitch_offset)
        </immediate>
      </expectations>
    </cmd>
    <cmd name="calibration_reset" id="3">
      <comment
        desc="Discards the correction that `calibrate` made, so that `calibration_state` goes back to `required`."
        support="091e"/>
      <expectations>
        <immediate>
          #176-4(state: required)
        </immediate>
      </expectations>
    </cmd>
    <evt name="calibration_state" id="4">
      <comment
        desc="Whether the line of sight has been corrected, and what would prevent that; sent on connecting and on
          change."
        support="091e"/>
      <arg name="state" type="enum:calibration_state">Needed or done.</arg>
      <arg name="issue" type="bitfield:u8:calibration_issue">
        What to put right before `calibrate`; empty means ready.
      </arg>
    </evt>
    <cmd name="set_amsl_reference" id="5">
      <comment desc="Tells the drone how high the ground is at one known place. Nothing answers it." support="091a"/>
      <arg name="elevation" type="float">Height of the ground there, over mean sea level.</arg>
      <arg name="latitude" type="double">Where that place is; north is positive.</arg>
      <arg name="longitude" type="double">Where that place is; east is positive.</arg>
    </cmd>
    <evt name="calibrate_result" id="6">
      <comment desc="The verdict on `calibrate`, sent in answer to it." support="0920"/>
      <arg name="result" type="enum:calibrate_result">Whether the correction was made.</arg>
      <arg name="failure_reason" type="bitfield:u8:calibrate_result_reason">Why not; empty after a success.</arg>
    </evt>
  </msgs>
</feature>
