<?xml version="1.0" encoding="UTF-8"?>
<feature name="camera" id="143">
  <enums>
    <enum name="model">
      <value name="main"/>
      <value name="thermal"/>
      <value name="thermal_blended"/>
    </enum>
    <enum name="supported">
      <value name="not_supported"/>
      <value name="supported"/>
    </enum>
    <enum name="availability">
      <value name="not_available"/>
      <value name="available"/>
    </enum>
    <enum name="state">
      <value name="inactive"/>
      <value name="active"/>
    </enum>
    <enum name="exposure_mode">
      <value name="automatic"/>
      <value name="automatic_prefer_iso_sensitivity"/>
      <value name="automatic_prefer_shutter_speed"/>
      <value name="manual_iso_sensitivity"/>
      <value name="manual_shutter_speed"/>
      <value name="manual"/>
    </enum>
    <enum name="shutter_speed">
      <value name="shutter_1_over_10000"/>
      <value name="shutter_1_over_8000"/>
      <value name="shutter_1_over_6400"/>
      <value name="shutter_1_over_5000"/>
      <value name="shutter_1_over_4000"/>
      <value name="shutter_1_over_3200"/>
      <value name="shutter_1_over_2500"/>
      <value name="shutter_1_over_2000"/>
      <value name="shutter_1_over_1600"/>
      <value name="shutter_1_over_1250"/>
      <value name="shutter_1_over_1000"/>
      <value name="shutter_1_over_800"/>
      <value name="shutter_1_over_640"/>
      <value name="shutter_1_over_500"/>
      <value name="shutter_1_over_400"/>
      <value name="shutter_1_over_320"/>
      <value name="shutter_1_over_240"/>
      <value name="shutter_1_over_200"/>
      <value name="shutter_1_over_160"/>
      <value name="shutter_1_over_120"/>
      <value name="shutter_1_over_100"/>
      <value name="shutter_1_over_80"/>
      <value name="shutter_1_over_60"/>
      <value name="shutter_1_over_50"/>
      <value name="shutter_1_over_40"/>
      <value name="shutter_1_over_30"/>
      <value name="shutter_1_over_25"/>
      <value name="shutter_1_over_15"/>
      <value name="shutter_1_over_10"/>
      <value name="shutter_1_over_8"/>
      <value name="shutter_1_over_6"/>
      <value name="shutter_1_over_4"/>
      <value name="shutter_1_over_3"/>
      <value name="shutter_1_over_2"/>
      <value name="shutter_1_over_1_5"/>
      <value name="shutter_1"/>
    </enum>
    <enum name="iso_sensitivity">
      <value name="iso_50"/>
      <value name="iso_64"/>
      <value name="iso_80"/>
      <value name="iso_100"/>
      <value name="iso_125"/>
      <value name="iso_160"/>
      <value name="iso_200"/>
      <value name="iso_250"/>
      <value name="iso_320"/>
      <value name="iso_400"/>
      <value name="iso_500"/>
      <value name="iso_640"/>
      <value name="iso_800"/>
      <value name="iso_1200"/>
      <value name="iso_1600"/>
      <value name="iso_2500"/>
      <value name="iso_3200"/>
    </enum>
    <enum name="ev_compensation">
      <value name="ev_minus_3_00"/>
      <value name="ev_minus_2_67"/>
      <value name="ev_minus_2_33"/>
      <value name="ev_minus_2_00"/>
      <value name="ev_minus_1_67"/>
      <value name="ev_minus_1_33"/>
      <value name="ev_minus_1_00"/>
      <value name="ev_minus_0_67"/>
      <value name="ev_minus_0_33"/>
      <value name="ev_0_00"/>
      <value name="ev_0_33"/>
      <value name="ev_0_67"/>
      <value name="ev_1_00"/>
      <value name="ev_1_33"/>
      <value name="ev_1_67"/>
      <value name="ev_2_00"/>
      <value name="ev_2_33"/>
      <value name="ev_2_67"/>
      <value name="ev_3_00"/>
    </enum>
    <enum name="white_balance_mode">
      <value name="automatic"/>
      <value name="candle"/>
      <value name="sunset"/>
      <value name="incandescent"/>
      <value name="warm_white_fluorescent"/>
      <value name="halogen"/>
      <value name="fluorescent"/>
      <value name="cool_white_fluorescent"/>
      <value name="flash"/>
      <value name="daylight"/>
      <value name="sunny"/>
      <value name="cloudy"/>
      <value name="snow"/>
      <value name="hazy"/>
      <value name="shaded"/>
      <value name="green_foliage"/>
      <value name="blue_sky"/>
      <value name="custom"/>
    </enum>
    <enum name="white_balance_temperature">
      <value name="t_1500"/>
      <value name="t_1750"/>
      <value name="t_2000"/>
      <value name="t_2250"/>
      <value name="t_2500"/>
      <value name="t_2750"/>
      <value name="t_3000"/>
      <value name="t_3250"/>
      <value name="t_3500"/>
      <value name="t_3750"/>
      <value name="t_4000"/>
      <value name="t_4250"/>
      <value name="t_4500"/>
      <value name="t_4750"/>
      <value name="t_5000"/>
      <value name="t_5250"/>
      <value name="t_5500"/>
      <value name="t_5750"/>
      <value name="t_6000"/>
      <value name="t_6250"/>
      <value name="t_6500"/>
      <value name="t_6750"/>
      <value name="t_7000"/>
      <value name="t_7250"/>
      <value name="t_7500"/>
      <value name="t_7750"/>
      <value name="t_8000"/>
      <value name="t_8250"/>
      <value name="t_8500"/>
      <value name="t_8750"/>
      <value name="t_9000"/>
      <value name="t_9250"/>
      <value name="t_9500"/>
      <value name="t_9750"/>
      <value name="t_10000"/>
      <value name="t_10250"/>
      <value name="t_10500"/>
      <value name="t_10750"/>
      <value name="t_11000"/>
      <value name="t_11250"/>
      <value name="t_11500"/>
      <value name="t_11750"/>
      <value name="t_12000"/>
      <value name="t_12250"/>
      <value name="t_12500"/>
      <value name="t_12750"/>
      <value name="t_13000"/>
      <value name="t_13250"/>
      <value name="t_13500"/>
      <value name="t_13750"/>
      <value name="t_14000"/>
      <value name="t_14250"/>
      <value name="t_14500"/>
      <value name="t_14750"/>
      <value name="t_15000"/>
    </enum>
    <enum name="style">
      <value name="standard"/>
      <value name="plog"/>
      <value name="intense"/>
      <value name="pastel"/>
    </enum>
    <enum name="camera_mode">
      <value name="recording"/>
      <value name="photo"/>
    </enum>
    <enum name="recording_mode">
      <value name="standard"/>
      <value name="hyperlapse"/>
      <value name="slow_motion"/>
      <value name="high_framerate"/>
    </enum>
    <enum name="photo_mode">
      <value name="single"/>
      <value name="bracketing"/>
      <value name="burst"/>
      <value name="time_lapse"/>
      <value name="gps_lapse"/>
    </enum>
    <enum name="resolution">
      <value name="res_dci_4k"/>
      <value name="res_uhd_4k"/>
      <value name="res_2_7k"/>
      <value name="res_1080p"/>
      <value name="res_720p"/>
      <value name="res_480p"/>
      <value name="res_1080p_sd"/>
      <value name="res_720p_sd"/>
      <value name="res_uhd_8k"/>
      <value name="res_5k"/>
    </enum>
    <enum name="framerate">
      <value name="fps_24"/>
      <value name="fps_25"/>
      <value name="fps_30"/>
      <value name="fps_48"/>
      <value name="fps_50"/>
      <value name="fps_60"/>
      <value name="fps_96"/>
      <value name="fps_100"/>
      <value name="fps_120"/>
      <value name="fps_9"/>
      <value name="fps_15"/>
      <value name="fps_20"/>
      <value name="fps_192"/>
      <value name="fps_200"/>
      <value name="fps_240"/>
      <value name="fps_10"/>
      <value name="fps_8_6"/>
    </enum>
    <enum name="photo_format">
      <value name="full_frame"/>
      <value name="rectilinear"/>
    </enum>
    <enum name="photo_file_format">
      <value name="jpeg"/>
      <value name="dng"/>
      <value name="dng_jpeg"/>
    </enum>
    <enum name="antiflicker_mode">
      <value name="off"/>
      <value name="auto"/>
      <value name="mode_50hz"/>
      <value name="mode_60hz"/>
    </enum>
    <enum name="hyperlapse_value">
      <value name="ratio_15"/>
      <value name="ratio_30"/>
      <value name="ratio_60"/>
      <value name="ratio_120"/>
      <value name="ratio_240"/>
    </enum>
    <enum name="burst_value">
      <value name="burst_14_over_4s"/>
      <value name="burst_14_over_2s"/>
      <value name="burst_14_over_1s"/>
      <value name="burst_10_over_4s"/>
      <value name="burst_10_over_2s"/>
      <value name="burst_10_over_1s"/>
      <value name="burst_4_over_4s"/>
      <value name="burst_4_over_2s"/>
      <value name="burst_4_over_1s"/>
    </enum>
    <enum name="bracketing_preset">
      <value name="preset_1ev"/>
      <value name="preset_2ev"/>
      <value name="preset_3ev"/>
      <value name="preset_1ev_2ev"/>
      <value name="preset_1ev_3ev"/>
      <value name="preset_2ev_3ev"/>
      <value name="preset_1ev_2ev_3ev"/>
    </enum>
    <enum name="streaming_mode">
      <value name="low_latency"/>
      <value name="high_reliability"/>
      <value name="high_reliability_low_framerate"/>
    </enum>
    <enum name="photo_result">
      <value name="taking_photo"/>
      <value name="photo_taken"/>
      <value name="photo_saved"/>
      <value name="error_no_storage_space"/>
      <value name="error_bad_state"/>
      <value name="error"/>
    </enum>
    <enum name="recording_result">
      <value name="started"/>
      <value name="stopped"/>
      <value name="stopped_no_storage_space"/>
      <value name="stopped_storage_too_slow"/>
      <value name="error_bad_state"/>
      <value name="error"/>
      <value name="stopped_reconfigured"/>
    </enum>
    <enum name="zoom_control_mode">
      <value name="level"/>
      <value name="velocity"/>
    </enum>
    <enum name="auto_exposure_metering_mode">
      <value name="standard"/>
      <value name="center_top"/>
    </enum>
  </enums>
  <msgs>
    <evt name="camera_capabilities" id="1">
      <comment support="0914;0919"/>
      <arg name="cam_id" type="u8"/>
      <arg name="model" type="enum:model"/>
      <arg name="exposure_modes" type="bitfield:u8:exposure_mode"/>
      <arg name="exposure_lock_supported" type="enum:supported"/>
      <arg name="exposure_roi_lock_supported" type="enum:supported"/>
      <arg name="ev_compensations" type="bitfield:u64:ev_compensation"/>
      <arg name="white_balance_modes" type="bitfield:u32:white_balance_mode"/>
      <arg name="custom_white_balance_temperatures" type="bitfield:u64:white_balance_temperature"/>
      <arg name="white_balance_lock_supported" type="enum:supported"/>
      <arg name="styles" type="bitfield:u16:style"/>
      <arg name="camera_modes" type="bitfield:u8:camera_mode"/>
      <arg name="hyperlapse_values" type="bitfield:u16:hyperlapse_value"/>
      <arg name="bracketing_presets" type="bitfield:u16:bracketing_preset"/>
      <arg name="burst_values" type="bitfield:u16:burst_value"/>
      <arg name="streaming_modes" type="bitfield:u8:streaming_mode"/>
      <arg name="timelapse_interval_min" type="float"/>
      <arg name="gpslapse_interval_min" type="float"/>
      <arg name="auto_exposure_metering_modes" type="bitfield:u16:auto_exposure_metering_mode"/>
    </evt>
    <evt name="recording_capabilities" id="2" type="MAP_ITEM:id">
      <comment support="0914;0919"/>
      <arg name="id" type="u16"/>
      <arg name="recording_modes" type="bitfield:u16:recording_mode"/>
      <arg name="resolutions" type="bitfield:u16:resolution"/>
      <arg name="framerates" type="bitfield:u32:framerate"/>
      <arg name="hdr" type="enum:supported"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <evt name="photo_capabilities" id="3" type="MAP_ITEM:id">
      <comment support="0914;0919"/>
      <arg name="id" type="u16"/>
      <arg name="photo_modes" type="bitfield:u16:photo_mode"/>
      <arg name="photo_formats" type="bitfield:u16:photo_format"/>
      <arg name="photo_file_formats" type="bitfield:u16:photo_file_format"/>
      <arg name="hdr" type="enum:supported"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <evt name="antiflicker_capabilities" id="4">
      <comment support="0914;0919"/>
      <arg name="supported_modes" type="bitfield:u8:antiflicker_mode"/>
    </evt>
    <cmd name="set_exposure_settings" id="5">
      <comment support="0914;0919"/>
      <expectations>
        <immediate>
          #143-9(mode: this.mode)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8"/>
      <arg name="mode" type="enum:exposure_mode"/>
      <arg name="shutter_speed" type="enum:shutter_speed"/>
      <arg name="iso_sensitivity" type="enum:iso_sensitivity"/>
      <arg name="max_iso_sensitivity" type="enum:iso_sensitivity"/>
      <arg name="metering_mode" type="enum:auto_exposure_metering_mode"/>
    </cmd>
    <cmd name="lock_exposure" id="6">
      <comment support="0914;0919"/>
      <arg name="cam_id" type="u8"/>
    </cmd>
    <cmd name="lock_exposure_on_roi" id="7">
      <comment support="0914;0919"/>
      <arg name="cam_id" type="u8"/>
      <arg name="roi_center_x" type="float"/>
      <arg name="roi_center_y" type="float"/>
    </cmd>
    <cmd name="unlock_exposure" id="8">
      <comment support="0914;0919"/>
      <arg name="cam_id" type="u8"/>
    </cmd>
    <evt name="exposure_settings" id="9">
      <comment support="0914;0919"/>
      <arg name="cam_id" type="u8"/>
      <arg name="mode" type="enum:exposure_mode"/>
      <arg name="manual_shutter_speed" type="enum:shutter_speed"/>
      <arg name="manual_shutter_speed_capabilities" type="bitfield:u64:shutter_speed"/>
      <arg name="manual_iso_sensitivity" type="enum:iso_sensitivity"/>
      <arg name="manual_iso_sensitivity_capabilities" type="bitfield:u64:iso_sensitivity"/>
      <arg name="max_iso_sensitivity" type="enum:iso_sensitivity"/>
      <arg name="max_iso_sensitivities_capabilities" type="bitfield:u64:iso_sensitivity"/>
      <arg name="metering_mode" type="enum:auto_exposure_metering_mode"/>
    </evt>
    <evt name="exposure" id="10" buffer="NON_ACK">
      <comment support="0914;0919"/>
      <arg name="cam_id" type="u8"/>
      <arg name="shutter_speed" type="enum:shutter_speed"/>
      <arg name="iso_sensitivity" type="enum:iso_sensitivity"/>
      <arg name="lock" type="enum:state"/>
      <arg name="lock_roi_x" type="float"/>
      <arg name="lock_roi_y" type="float"/>
      <arg name="lock_roi_width" type="float"/>
      <arg name="lock_roi_height" type="float"/>
    </evt>
    <cmd name="set_white_balance" id="11">
      <comment support="0914;0919"/>
      <expectations>
        <immediate>
          #143-13(cam_id: this.cam_id, mode: this.mode)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8"/>
      <arg name="mode" type="enum:white_balance_mode"/>
      <arg name="temperature" type="enum:white_balance_temperature"/>
    </cmd>
    <cmd name="set_white_balance_lock" id="12">
      <comment support="0914;0919"/>
      <expectations>
        <immediate>
          #143-13(cam_id: this.cam_id, lock: this.state)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8"/>
      <arg name="state" type="enum:state"/>
    </cmd>
    <evt name="white_balance" id="13">
      <comment support="0914;0919"/>
      <arg name="cam_id" type="u8"/>
      <arg name="mode" type="enum:white_balance_mode"/>
      <arg name="temperature" type="enum:white_balance_temperature"/>
      <arg name="lock" type="enum:state"/>
    </evt>
    <cmd name="set_ev_compensation" id="14">
      <comment support="0914;0919"/>
      <expectations>
        <immediate>
          #143-15(cam_id: this.cam_id, value: this.value)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8"/>
      <arg name="value" type="enum:ev_compensation"/>
    </cmd>
    <evt name="ev_compensation" id="15">
      <comment support="0914;0919"/>
      <arg name="cam_id" type="u8"/>
      <arg name="value" type="enum:ev_compensation"/>
    </evt>
    <cmd name="set_antiflicker_mode" id="16">
      <comment support="0914;0919"/>
      <expectations>
        <immediate>
          #143-17(mode: this.mode)
        </immediate>
      </expectations>
      <arg name="mode" type="enum:antiflicker_mode"/>
    </cmd>
    <evt name="antiflicker_mode" id="17">
      <comment support="0914;0919"/>
      <arg name="mode" type="enum:antiflicker_mode"/>
      <arg name="value" type="enum:antiflicker_mode"/>
    </evt>
    <cmd name="set_style" id="18">
      <comment support="0914;0919"/>
      <expectations>
        <immediate>
          #143-20(cam_id: this.cam_id, style: this.style)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8"/>
      <arg name="style" type="enum:style"/>
    </cmd>
    <cmd name="set_style_params" id="19">
      <comment support="0914;0919"/>
      <expectations>
        <immediate>
          #143-20(cam_id: this.cam_id, saturation: this.saturation, contrast: this.contrast, sharpness: this.sharpness)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8"/>
      <arg name="saturation" type="i8"/>
      <arg name="contrast" type="i8"/>
      <arg name="sharpness" type="i8"/>
    </cmd>
    <evt name="style" id="20">
      <comment support="0914;0919"/>
      <arg name="cam_id" type="u8"/>
      <arg name="style" type="enum:style"/>
      <arg name="saturation" type="i8"/>
      <arg name="saturation_min" type="i8"/>
      <arg name="saturation_max" type="i8"/>
      <arg name="contrast" type="i8"/>
      <arg name="contrast_min" type="i8"/>
      <arg name="contrast_max" type="i8"/>
      <arg name="sharpness" type="i8"/>
      <arg name="sharpness_min" type="i8"/>
      <arg name="sharpness_max" type="i8"/>
    </evt>
    <cmd name="set_zoom_target" id="21" buffer="NON_ACK">
      <comment support="0914;0919"/>
      <arg name="cam_id" type="u8"/>
      <arg name="control_mode" type="enum:zoom_control_mode"/>
      <arg name="target" type="float"/>
    </cmd>
    <evt name="zoom_level" id="22" buffer="NON_ACK">
      <comment support="0914;0919"/>
      <arg name="cam_id" type="u8"/>
      <arg name="level" type="float"/>
    </evt>
    <evt name="zoom_info" id="23">
      <comment support="0914;0919"/>
      <arg name="cam_id" type="u8"/>
      <arg name="available" type="enum:availability"/>
      <arg name="high_quality_maximum_level" type="float"/>
      <arg name="maximum_level" type="float"/>
    </evt>
    <evt name="max_zoom_speed" id="24">
      <comment support="0914;0919"/>
      <arg name="cam_id" type="u8"/>
      <arg name="min" type="float"/>
      <arg name="max" type="float"/>
      <arg name="current" type="float"/>
    </evt>
    <cmd name="set_max_zoom_speed" id="25">
      <comment support="0914;0919"/>
      <expectations>
        <immediate>
          #143-24(cam_id: this.cam_id, current: this.max)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8"/>
      <arg name="max" type="float"/>
    </cmd>
    <evt name="zoom_velocity_quality_degradation" id="26">
      <comment support="0914;0919"/>
      <arg name="cam_id" type="u8"/>
      <arg name="allowed" type="u8"/>
    </evt>
    <cmd name="set_zoom_velocity_quality_degradation" id="27">
      <comment support="0914;0919"/>
      <expectations>
        <immediate>
          #143-26(cam_id: this.cam_id, allowed: this.allow)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8"/>
      <arg name="allow" type="u8"/>
    </cmd>
    <cmd name="set_hdr_setting" id="28">
      <comment support="0914;0919"/>
      <expectations>
        <immediate>
          #143-29(cam_id: this.cam_id, value: this.value)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8"/>
      <arg name="value" type="enum:state"/>
    </cmd>
    <evt name="hdr_setting" id="29">
      <comment support="0914;0919"/>
      <arg name="cam_id" type="u8"/>
      <arg name="value" type="enum:state"/>
    </evt>
    <evt name="hdr" id="30">
      <comment support="0914;0919"/>
      <arg name="cam_id" type="u8"/>
      <arg name="available" type="enum:availability"/>
      <arg name="state" type="enum:state"/>
    </evt>
    <cmd name="set_camera_mode" id="31">
      <comment support="0914;0919"/>
      <expectations>
        <immediate>
          #143-32(cam_id: this.cam_id, mode: this.value)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8"/>
      <arg name="value" type="enum:camera_mode"/>
    </cmd>
    <evt name="camera_mode" id="32">
      <comment support="0914;0919"/>
      <arg name="cam_id" type="u8"/>
      <arg name="mode" type="enum:camera_mode"/>
    </evt>
    <cmd name="set_recording_mode" id="33">
      <comment support="0914;0919"/>
      <expectations>
        <immediate>
          #143-34(cam_id: this.cam_id, mode: this.mode, resolution: this.resolution, framerate: this.framerate)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8"/>
      <arg name="mode" type="enum:recording_mode"/>
      <arg name="resolution" type="enum:resolution"/>
      <arg name="framerate" type="enum:framerate"/>
      <arg name="hyperlapse" type="enum:hyperlapse_value"/>
    </cmd>
    <evt name="recording_mode" id="34">
      <comment support="0914;0919"/>
      <arg name="cam_id" type="u8"/>
      <arg name="mode" type="enum:recording_mode"/>
      <arg name="resolution" type="enum:resolution"/>
      <arg name="framerate" type="enum:framerate"/>
      <arg name="hyperlapse" type="enum:hyperlapse_value"/>
      <arg name="bitrate" type="u32"/>
    </evt>
    <cmd name="set_photo_mode" id="35">
      <comment support="0914;0919"/>
      <expectations>
        <immediate>
          #143-36(cam_id: this.cam_id, mode: this.mode, format: this.format, file_format: this.file_format)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8"/>
      <arg name="mode" type="enum:photo_mode"/>
      <arg name="format" type="enum:photo_format"/>
      <arg name="file_format" type="enum:photo_file_format"/>
      <arg name="burst" type="enum:burst_value"/>
      <arg name="bracketing" type="enum:bracketing_preset"/>
      <arg name="capture_interval" type="float"/>
    </cmd>
    <evt name="photo_mode" id="36">
      <comment support="0914;0919"/>
      <arg name="cam_id" type="u8"/>
      <arg name="mode" type="enum:photo_mode"/>
      <arg name="format" type="enum:photo_format"/>
      <arg name="file_format" type="enum:photo_file_format"/>
      <arg name="burst" type="enum:burst_value"/>
      <arg name="bracketing" type="enum:bracketing_preset"/>
      <arg name="capture_interval" type="float"/>
    </evt>
    <cmd name="set_streaming_mode" id="37">
      <comment support="0914;0919"/>
      <expectations>
        <immediate>
          #143-38(cam_id: this.cam_id, value:this.value)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8"/>
      <arg name="value" type="enum:streaming_mode"/>
    </cmd>
    <evt name="streaming_mode" id="38">
      <comment support="0914;0919"/>
      <arg name="cam_id" type="u8"/>
      <arg name="value" type="enum:streaming_mode"/>
    </evt>
    <cmd name="take_photo" id="39">
      <comment support="0914;0919"/>
      <expectations>
        <immediate>
          #143-41(cam_id: this.cam_id, state: active)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8"/>
    </cmd>
    <evt name="photo_progress" id="40" content="NOTIFICATION">
      <comment support="0914;0919"/>
      <arg name="cam_id" type="u8"/>
      <arg name="result" type="enum:photo_result"/>
      <arg name="photo_count" type="u8"/>
      <arg name="media_id" type="string"/>
    </evt>
    <evt name="photo_state" id="41">
      <comment support="0914;0919"/>
      <arg name="cam_id" type="u8"/>
      <arg name="available" type="enum:availability"/>
      <arg name="state" type="enum:state"/>
    </evt>
    <cmd name="start_recording" id="42">
      <comment support="0914;0919"/>
      <expectations>
        <immediate>
          #143-44(cam_id: this.cam_id)
          #143-45(cam_id: this.cam_id, state: active)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8"/>
    </cmd>
    <cmd name="stop_recording" id="43">
      <comment support="0914;0919"/>
      <expectations>
        <immediate>
          #143-44(cam_id: this.cam_id, result: stopped)
          #143-45(cam_id: this.cam_id, state: inactive)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8"/>
    </cmd>
    <evt name="recording_progress" id="44" content="NOTIFICATION">
      <comment support="0914;0919"/>
      <arg name="cam_id" type="u8"/>
      <arg name="result" type="enum:recording_result"/>
      <arg name="media_id" type="string"/>
    </evt>
    <evt name="recording_state" id="45">
      <comment support="0914;0919"/>
      <arg name="cam_id" type="u8"/>
      <arg name="available" type="enum:availability"/>
      <arg name="state" type="enum:state"/>
      <arg name="start_timestamp" type="u64"/>
    </evt>
    <cmd name="set_autorecord" id="46">
      <comment support="0914;0919"/>
      <expectations>
        <immediate>
          #143-47(cam_id: this.cam_id, state: this.state)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8"/>
      <arg name="state" type="enum:state"/>
    </cmd>
    <evt name="autorecord" id="47">
      <comment support="0914;0919"/>
      <arg name="cam_id" type="u8"/>
      <arg name="state" type="enum:state"/>
    </evt>
    <cmd name="reset_zoom" id="48">
      <comment support="0914;0919"/>
      <arg name="cam_id" type="u8"/>
    </cmd>
    <evt name="camera_states" id="49">
      <comment support="0914;0919"/>
      <arg name="active_cameras" type="u32"/>
    </evt>
    <cmd name="stop_photo" id="50">
      <comment support="0914"/>
      <expectations>
        <immediate>
          #143-40(cam_id: this.cam_id)
          #143-41(cam_id: this.cam_id, state: inactive)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8"/>
    </cmd>
    <evt name="next_photo_delay" id="51" buffer="NON_ACK">
      <comment support="0914:1.5.0;0919:1.5.0"/>
      <arg name="mode" type="enum:photo_mode"/>
      <arg name="remaining" type="float"/>
    </evt>
    <evt name="alignment_offsets" id="52">
      <comment support="0919:1.6.0"/>
      <arg name="cam_id" type="u8"/>
      <arg name="min_bound_yaw" type="float"/>
      <arg name="max_bound_yaw" type="float"/>
      <arg name="current_yaw" type="float"/>
      <arg name="min_bound_pitch" type="float"/>
      <arg name="max_bound_pitch" type="float"/>
      <arg name="current_pitch" type="float"/>
      <arg name="min_bound_roll" type="float"/>
      <arg name="max_bound_roll" type="float"/>
      <arg name="current_roll" type="float"/>
    </evt>
    <cmd name="set_alignment_offsets" id="53">
      <comment support="0919:1.6.0"/>
      <expectations>
        <immediate>
          #143-52(cam_id: this.cam_id)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8"/>
      <arg name="yaw" type="float"/>
      <arg name="pitch" type="float"/>
      <arg name="roll" type="float"/>
    </cmd>
    <cmd name="reset_alignment_offsets" id="54">
      <comment support="0919:1.6.0"/>
      <expectations>
        <immediate>
          #143-52(cam_id: this.cam_id)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8"/>
    </cmd>
  </msgs>
</feature>
