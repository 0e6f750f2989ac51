<?xml version="1.0" encoding="UTF-8"?>
<feature name="sequoia_cam" id="147">
  <enums>
    <enum name="radiometric_calib_status_value">
      <value name="available"/>
      <value name="unavailable"/>
      <value name="in_progress"/>
    </enum>
    <enum name="radiometric_calib_result_value">
      <value name="success"/>
      <value name="error"/>
    </enum>
    <enum name="session_status_value">
      <value name="opened"/>
      <value name="closed"/>
    </enum>
    <enum name="sensor_value">
      <value name="near_infra_red"/>
      <value name="green"/>
      <value name="red"/>
      <value name="red_edge"/>
    </enum>
    <enum name="storage_infos_selected">
      <value name="sd"/>
      <value name="internal"/>
    </enum>
    <enum name="system_error">
      <value name="update_err"/>
      <value name="temp_err"/>
      <value name="no_sunshine_err"/>
    </enum>
  </enums>
  <msgs>
    <evt name="radiometric_calib_status" id="1" type="MAP_ITEM:cam_id">
      <comment support="0916;090e"/>
      <arg name="cam_id" type="u8"/>
      <arg name="value" type="enum:radiometric_calib_status_value"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <evt name="radiometric_calib_result" id="2" type="MAP_ITEM:cam_id">
      <comment support="0916;090e"/>
      <arg name="cam_id" type="u8"/>
      <arg name="value" type="enum:radiometric_calib_result_value"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <cmd name="radiometric_calib_start" id="3">
      <comment support="0916;090e"/>
      <expectations>
        <immediate>
          #147-1(cam_id: this.id)
        </immediate>
      </expectations>
      <arg name="id" type="u8"/>
    </cmd>
    <cmd name="open_session" id="4">
      <comment support="0916;090e"/>
      <expectations>
        <immediate>
          #147-6(cam_id: this.id)
        </immediate>
      </expectations>
      <arg name="id" type="u8"/>
      <arg name="name" type="string"/>
    </cmd>
    <cmd name="close_session" id="5">
      <comment support="0916;090e"/>
      <expectations>
        <immediate>
          #147-6(cam_id: this.id)
        </immediate>
      </expectations>
      <arg name="id" type="u8"/>
    </cmd>
    <evt name="session_state_changed" id="6" type="MAP_ITEM:cam_id">
      <comment support="0916;090e"/>
      <arg name="cam_id" type="u8"/>
      <arg name="state" type="enum:session_status_value"/>
      <arg name="session_path" type="string"/>
      <arg name="live_stitch_path" type="string"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <cmd name="set_live_stitch_mask" id="7">
      <comment support="0916;090e"/>
      <expectations>
        <immediate>
          #147-8(cam_id: this.id)
        </immediate>
      </expectations>
      <arg name="id" type="u8"/>
      <arg name="sensors_mask" type="bitfield:u8:sensor_value"/>
    </cmd>
    <evt name="live_stitch_mask_changed" id="8" type="MAP_ITEM:cam_id">
      <comment support="0916;090e"/>
      <arg name="cam_id" type="u8"/>
      <arg name="mask" type="bitfield:u8:sensor_value"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <evt name="live_stitch_last_picture_id_changed" id="9" type="MAP_ITEM:cam_id">
      <comment support="0916;090e"/>
      <arg name="cam_id" type="u8"/>
      <arg name="picture_id" type="u32"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <evt name="storage_infos" id="10" type="MAP_ITEM:cam_id">
      <comment support="0916;090e"/>
      <arg name="cam_id" type="u8"/>
      <arg name="selected" type="enum:storage_infos_selected"/>
      <arg name="internal_available" type="u8"/>
      <arg name="internal_total_size" type="u64"/>
      <arg name="internal_free_size" type="u64"/>
      <arg name="internal_is_ro" type="u8"/>
      <arg name="internal_is_corrupted" type="u8"/>
      <arg name="sd_available" type="u8"/>
      <arg name="sd_total_size" type="u64"/>
      <arg name="sd_free_size" type="u64"/>
      <arg name="sd_is_ro" type="u8"/>
      <arg name="sd_is_corrupted" type="u8"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <evt name="system_status" id="11" type="MAP_ITEM:cam_id">
      <comment support="0916;090e"/>
      <arg name="cam_id" type="u8"/>
      <arg name="errors" type="bitfield:u16:system_error"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <cmd name="get_storage_infos" id="12">
      <comment support="0916;090e"/>
      <expectations>
        <immediate>
          #147-10(cam_id: this.id)
        </immediate>
      </expectations>
      <arg name="id" type="u8"/>
    </cmd>
    <cmd name="factory_reset" id="13">
      <comment support="0916;090e"/>
      <arg name="id" type="u8"/>
    </cmd>
    <evt name="live_stitch_pictures_in_progress_number_changed" id="14" type="MAP_ITEM:cam_id">
      <comment support="0916;090e"/>
      <arg name="cam_id" type="u8"/>
      <arg name="nb_pictures" type="u32"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
  </msgs>
</feature>
