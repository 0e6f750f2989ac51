<?xml version="1.0" encoding="UTF-8"?>
<feature name="follow_me" id="134">
  <enums>
    <enum name="mode">
      <value name="none"/>
      <value name="look_at"/>
      <value name="geographic"/>
      <value name="relative"/>
      <value name="leash"/>
    </enum>
    <enum name="behavior">
      <value name="idle"/>
      <value name="follow"/>
      <value name="look_at"/>
    </enum>
    <enum name="input">
      <value name="drone_calibrated"/>
      <value name="drone_gps_good_accuracy"/>
      <value name="target_gps_good_accuracy"/>
      <value name="target_barometer_ok"/>
      <value name="drone_far_enough"/>
      <value name="drone_high_enough"/>
      <value name="image_detection"/>
      <value name="target_good_speed"/>
      <value name="drone_close_enough"/>
    </enum>
    <enum name="geo_rel_configure_param">
      <value name="distance"/>
      <value name="elevation"/>
      <value name="azimuth"/>
    </enum>
    <enum name="animation">
      <value name="none"/>
      <value name="helicoid"/>
      <value name="swing"/>
      <value name="boomerang"/>
      <value name="candle"/>
      <value name="dolly_slide"/>
    </enum>
    <enum name="helicoid_configure_param">
      <value name="speed"/>
      <value name="revolution_nb"/>
      <value name="vertical_distance"/>
    </enum>
    <enum name="swing_configure_param">
      <value name="speed"/>
      <value name="vertical_distance"/>
    </enum>
    <enum name="boomerang_configure_param">
      <value name="speed"/>
      <value name="distance"/>
    </enum>
    <enum name="candle_configure_param">
      <value name="speed"/>
      <value name="vertical_distance"/>
    </enum>
    <enum name="dolly_slide_configure_param">
      <value name="speed"/>
      <value name="angle"/>
      <value name="horizontal_distance"/>
    </enum>
    <enum name="image_detection_status">
      <value name="none"/>
      <value name="ok"/>
      <value name="lost"/>
    </enum>
  </enums>
  <msgs>
    <cmd name="start" id="1">
      <comment support="090c:4.0.0;0914;0919"/>
      <expectations>
        <immediate>
          #134-3(mode: this.mode, behavior: look_at)
          |#134-3(mode: this.mode, behavior: follow)
        </immediate>
      </expectations>
      <arg name="mode" type="enum:mode"/>
    </cmd>
    <cmd name="stop" id="2">
      <comment support="090c:4.0.0;0914;0919"/>
      <expectations>
        <immediate>
          #134-3(mode: none)
        </immediate>
      </expectations>
    </cmd>
    <evt name="state" id="3">
      <comment support="090c:4.0.0;0914;0919"/>
      <arg name="mode" type="enum:mode"/>
      <arg name="behavior" type="enum:behavior"/>
      <arg name="animation" type="enum:animation"/>
      <arg name="animation_available" type="bitfield:u16:animation"/>
    </evt>
    <evt name="mode_info" id="4" type="MAP_ITEM:mode">
      <comment support="090c:4.0.0;0914;0919"/>
      <arg name="mode" type="enum:mode"/>
      <arg name="missing_requirements" type="bitfield:u16:input"/>
      <arg name="improvements" type="bitfield:u16:input"/>
    </evt>
    <cmd name="configure_geographic" id="6">
      <comment support="090c:4.0.0"/>
      <expectations>
        <immediate>
          #134-7(use_default: this.use_default)
        </immediate>
      </expectations>
      <arg name="use_default" type="bitfield:u8:geo_rel_configure_param"/>
      <arg name="distance" type="float"/>
      <arg name="elevation" type="float"/>
      <arg name="azimuth" type="float"/>
    </cmd>
    <evt name="geographic_config" id="7">
      <comment support="090c:4.0.0"/>
      <arg name="use_default" type="bitfield:u8:geo_rel_configure_param"/>
      <arg name="distance" type="float"/>
      <arg name="elevation" type="float"/>
      <arg name="azimuth" type="float"/>
    </evt>
    <cmd name="configure_relative" id="8">
      <comment support="090c:4.0.0"/>
      <expectations>
        <immediate>
          #134-9(use_default: this.use_default, distance: this.distance, elevation: this.elevation, azimuth: this.azimuth)
        </immediate>
      </expectations>
      <arg name="use_default" type="bitfield:u8:geo_rel_configure_param"/>
      <arg name="distance" type="float"/>
      <arg name="elevation" type="float"/>
      <arg name="azimuth" type="float"/>
    </cmd>
    <evt name="relative_config" id="9">
      <comment support="090c:4.0.0"/>
      <arg name="use_default" type="bitfield:u8:geo_rel_configure_param"/>
      <arg name="distance" type="float"/>
      <arg name="elevation" type="float"/>
      <arg name="azimuth" type="float"/>
    </evt>
    <evt name="target_trajectory" id="10" buffer="NON_ACK">
      <comment support="090c:4.0.0;0914;0919"/>
      <arg name="latitude" type="double"/>
      <arg name="longitude" type="double"/>
      <arg name="altitude" type="float"/>
      <arg name="north_speed" type="float"/>
      <arg name="east_speed" type="float"/>
      <arg name="down_speed" type="float"/>
    </evt>
    <cmd name="stop_animation" id="11" deprecated="true">
      <comment support="090c:4.0.0"/>
      <expectations>
        <immediate>
          #134-3
        </immediate>
      </expectations>
    </cmd>
    <cmd name="start_helicoid_anim" id="12" deprecated="true">
      <comment support="090c:4.0.0"/>
      <expectations>
        <immediate>
          #134-3
        </immediate>
      </expectations>
      <arg name="use_default" type="bitfield:u8:helicoid_configure_param"/>
      <arg name="speed" type="float"/>
      <arg name="revolution_number" type="float"/>
      <arg name="vertical_distance" type="float"/>
    </cmd>
    <evt name="helicoid_anim_config" id="13" deprecated="true">
      <comment support="090c:4.0.0"/>
      <arg name="use_default" type="bitfield:u8:helicoid_configure_param"/>
      <arg name="speed" type="float"/>
      <arg name="revolution_nb" type="float"/>
      <arg name="vertical_distance" type="float"/>
    </evt>
    <cmd name="start_swing_anim" id="14" deprecated="true">
      <comment support="090c:4.0.0"/>
      <expectations>
        <immediate>
          #134-3
        </immediate>
      </expectations>
      <arg name="use_default" type="bitfield:u8:swing_configure_param"/>
      <arg name="speed" type="float"/>
      <arg name="vertical_distance" type="float"/>
    </cmd>
    <evt name="swing_anim_config" id="15" deprecated="true">
      <comment support="090c:4.0.0"/>
      <arg name="use_default" type="bitfield:u8:swing_configure_param"/>
      <arg name="speed" type="float"/>
      <arg name="vertical_distance" type="float"/>
    </evt>
    <cmd name="start_boomerang_anim" id="16" deprecated="true">
      <comment support="090c:4.0.0"/>
      <expectations>
        <immediate>
          #134-3
        </immediate>
      </expectations>
      <arg name="use_default" type="bitfield:u8:boomerang_configure_param"/>
      <arg name="speed" type="float"/>
      <arg name="distance" type="float"/>
    </cmd>
    <evt name="boomerang_anim_config" id="17" deprecated="true">
      <comment support="090c:4.0.0"/>
      <arg name="use_default" type="bitfield:u8:boomerang_configure_param"/>
      <arg name="speed" type="float"/>
      <arg name="distance" type="float"/>
    </evt>
    <cmd name="start_candle_anim" id="18" deprecated="true">
      <comment support="090c:4.0.0"/>
      <expectations>
        <immediate>
          #134-3
        </immediate>
      </expectations>
      <arg name="use_default" type="bitfield:u8:candle_configure_param"/>
      <arg name="speed" type="float"/>
      <arg name="vertical_distance" type="float"/>
    </cmd>
    <evt name="candle_anim_config" id="19" deprecated="true">
      <comment support="090c:4.0.0"/>
      <arg name="use_default" type="bitfield:u8:candle_configure_param"/>
      <arg name="speed" type="float"/>
      <arg name="vertical_distance" type="float"/>
    </evt>
    <cmd name="start_dolly_slide_anim" id="20" deprecated="true">
      <comment support="090c:4.0.0"/>
      <expectations>
        <immediate>
          #134-3
        </immediate>
      </expectations>
      <arg name="use_default" type="bitfield:u8:dolly_slide_configure_param"/>
      <arg name="speed" type="float"/>
      <arg name="angle" type="float"/>
      <arg name="horizontal_distance" type="float"/>
    </cmd>
    <evt name="dolly_slide_anim_config" id="21" deprecated="true">
      <comment support="090c:4.0.0"/>
      <arg name="use_default" type="bitfield:u8:dolly_slide_configure_param"/>
      <arg name="speed" type="float"/>
      <arg name="angle" type="float"/>
      <arg name="horizontal_distance" type="float"/>
    </evt>
    <cmd name="target_framing_position" id="22">
      <comment support="090c:4.0.0;0914;0919"/>
      <expectations>
        <immediate>
          #134-23(horizontal: this.horizontal, vertical: this.vertical)
        </immediate>
      </expectations>
      <arg name="horizontal" type="i8"/>
      <arg name="vertical" type="i8"/>
    </cmd>
    <evt name="target_framing_position_changed" id="23">
      <comment support="090c:4.0.0;0914;0919"/>
      <arg name="horizontal" type="i8"/>
      <arg name="vertical" type="i8"/>
    </evt>
    <cmd name="target_image_detection" id="24" buffer="NON_ACK">
      <comment support="090c:4.0.0;0914;0919"/>
      <expectations>
        <immediate>
          #134-25
        </immediate>
      </expectations>
      <arg name="target_azimuth" type="float"/>
      <arg name="target_elevation" type="float"/>
      <arg name="change_of_scale" type="float"/>
      <arg name="confidence_index" type="u8"/>
      <arg name="is_new_selection" type="u8"/>
      <arg name="timestamp" type="u64"/>
    </cmd>
    <evt name="target_image_detection_state" id="25">
      <comment support="090c:4.0.0;0914;0919"/>
      <arg name="state" type="enum:image_detection_status"/>
    </evt>
    <cmd name="set_target_is_controller" id="26">
      <comment support="0914;0919"/>
      <expectations>
        <immediate>
          #134-27(state: this.target_is_controller)
        </immediate>
      </expectations>
      <arg name="target_is_controller" type="u8"/>
    </cmd>
    <evt name="target_is_controller" id="27">
      <comment support="0914;0919"/>
      <arg name="state" type="u8"/>
    </evt>
    <cmd name="configure_leash" id="28">
      <expectations>
        <immediate>
          #134-29(use_default: this.use_default, distance: this.distance, elevation: this.elevation, azimuth: this.azimuth)
        </immediate>
      </expectations>
      <arg name="use_default" type="bitfield:u8:geo_rel_configure_param"/>
      <arg name="distance" type="float"/>
      <arg name="elevation" type="float"/>
      <arg name="azimuth" type="float"/>
    </cmd>
    <evt name="leash_config" id="29">
      <arg name="use_default" type="bitfield:u8:geo_rel_configure_param"/>
      <arg name="distance" type="float"/>
      <arg name="elevation" type="float"/>
      <arg name="azimuth" type="float"/>
    </evt>
  </msgs>
</feature>
