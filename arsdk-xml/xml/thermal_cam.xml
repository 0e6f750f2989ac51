<?xml version="1.0" encoding="UTF-8"?>
<feature name="thermal_cam" id="142">
  <enums>
    <enum name="state">
      <value name="activated"/>
      <value name="deactivated"/>
      <value name="pending"/>
    </enum>
    <enum name="range">
      <value name="high"/>
      <value name="low"/>
    </enum>
    <enum name="charging_state">
      <value name="not_charging"/>
      <value name="charging_only"/>
      <value name="charging"/>
      <value name="unknown"/>
    </enum>
    <enum name="flat_field_calibration_state">
      <value name="calibrated"/>
      <value name="calibration_required"/>
      <value name="calibration_in_progress"/>
      <value name="calibration_unknown"/>
    </enum>
    <enum name="flat_field_calibration_mode">
      <value name="automatic"/>
      <value name="manual"/>
    </enum>
  </enums>
  <msgs>
    <cmd name="activate" id="1">
      <comment support="none"/>
      <expectations>
        <delayed>
          #142-3(cam_id: this.cam_id, state: activated)
        </delayed>
      </expectations>
      <arg name="cam_id" type="u8"/>
    </cmd>
    <cmd name="deactivate" id="2">
      <comment support="none"/>
      <expectations>
        <delayed>
          #142-3(cam_id: this.cam_id, state: deactivated)
        </delayed>
      </expectations>
      <arg name="cam_id" type="u8"/>
    </cmd>
    <evt name="camera_state" id="3" type="MAP_ITEM:cam_id">
      <comment support="none"/>
      <arg name="cam_id" type="u8"/>
      <arg name="state" type="enum:state"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <cmd name="set_sensitivity" id="4">
      <comment support="none"/>
      <expectations>
        <delayed>
          #142-5(cam_id: this.cam_id, current_range: this.range)
        </delayed>
      </expectations>
      <arg name="cam_id" type="u8"/>
      <arg name="range" type="enum:range"/>
    </cmd>
    <evt name="sensitivity" id="5" type="MAP_ITEM:cam_id">
      <comment support="none"/>
      <arg name="cam_id" type="u8"/>
      <arg name="current_range" type="enum:range"/>
      <arg name="available_ranges" type="bitfield:u8:range"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <evt name="calibration_infos" id="6" type="MAP_ITEM:cam_id">
      <comment support="none"/>
      <arg name="cam_id" type="u8"/>
      <arg name="roll" type="float"/>
      <arg name="pitch" type="float"/>
      <arg name="yaw" type="float"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <evt name="charging_status" id="7" type="MAP_ITEM:cam_id">
      <comment support="none"/>
      <arg name="cam_id" type="u8"/>
      <arg name="state" type="enum:charging_state"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <cmd name="flat_field_calibrate" id="8">
      <comment support="none"/>
      <expectations>
        <delayed>
          #142-9(cam_id: this.cam_id)
        </delayed>
      </expectations>
      <arg name="cam_id" type="u8"/>
    </cmd>
    <evt name="flat_field_calibration_status" id="9" type="MAP_ITEM:cam_id">
      <comment support="none"/>
      <arg name="cam_id" type="u8"/>
      <arg name="state" type="enum:flat_field_calibration_state"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <cmd name="set_flat_field_calibration_mode" id="10">
      <comment support="none"/>
      <expectations>
        <delayed>
          #142-11(cam_id: this.cam_id, mode: this.mode)
        </delayed>
      </expectations>
      <arg name="cam_id" type="u8"/>
      <arg name="mode" type="enum:flat_field_calibration_mode"/>
    </cmd>
    <evt name="flat_field_calibration_mode" id="11" type="MAP_ITEM:cam_id">
      <comment support="none"/>
      <arg name="cam_id" type="u8"/>
      <arg name="mode" type="enum:flat_field_calibration_mode"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
  </msgs>
</feature>
