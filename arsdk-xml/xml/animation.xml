<?xml version="1.0" encoding="UTF-8"?>
<feature name="animation" id="144">
  <enums>
    <enum name="type">
      <value name="none"/>
      <value name="flip"/>
      <value name="horizontal_panorama"/>
      <value name="dronie"/>
      <value name="horizontal_reveal"/>
      <value name="vertical_reveal"/>
      <value name="spiral"/>
      <value name="parabola"/>
      <value name="candle"/>
      <value name="dolly_slide"/>
      <value name="vertigo"/>
      <value name="twist_up"/>
      <value name="position_twist_up"/>
      <value name="horizontal_180_photo_panorama"/>
      <value name="vertical_180_photo_panorama"/>
      <value name="spherical_photo_panorama"/>
      <value name="super_wide_photo_panorama"/>
    </enum>
    <enum name="state">
      <value name="idle"/>
      <value name="running"/>
      <value name="canceling"/>
    </enum>
    <enum name="play_mode">
      <value name="normal"/>
      <value name="once_then_mirrored"/>
    </enum>
    <enum name="flip_type">
      <value name="front"/>
      <value name="back"/>
      <value name="left"/>
      <value name="right"/>
    </enum>
    <enum name="horizontal_panorama_config_param">
      <value name="rotation_angle"/>
      <value name="rotation_speed"/>
    </enum>
    <enum name="dronie_config_param">
      <value name="speed"/>
      <value name="distance"/>
      <value name="play_mode"/>
    </enum>
    <enum name="horizontal_reveal_config_param">
      <value name="speed"/>
      <value name="distance"/>
      <value name="play_mode"/>
    </enum>
    <enum name="vertical_reveal_config_param">
      <value name="speed"/>
      <value name="vertical_distance"/>
      <value name="rotation_angle"/>
      <value name="rotation_speed"/>
      <value name="play_mode"/>
    </enum>
    <enum name="spiral_config_param">
      <value name="speed"/>
      <value name="radius_variation"/>
      <value name="vertical_distance"/>
      <value name="revolution_nb"/>
      <value name="play_mode"/>
    </enum>
    <enum name="parabola_config_param">
      <value name="speed"/>
      <value name="vertical_distance"/>
      <value name="play_mode"/>
    </enum>
    <enum name="candle_config_param">
      <value name="speed"/>
      <value name="vertical_distance"/>
      <value name="play_mode"/>
    </enum>
    <enum name="dolly_slide_config_param">
      <value name="speed"/>
      <value name="angle"/>
      <value name="horizontal_distance"/>
      <value name="play_mode"/>
    </enum>
    <enum name="vertigo_config_param">
      <value name="duration"/>
      <value name="max_zoom_level"/>
      <value name="finish_action"/>
      <value name="play_mode"/>
    </enum>
    <enum name="twist_up_config_param">
      <value name="speed"/>
      <value name="vertical_distance"/>
      <value name="rotation_angle"/>
      <value name="rotation_speed"/>
      <value name="play_mode"/>
    </enum>
    <enum name="vertigo_finish_action">
      <value name="none"/>
      <value name="unzoom"/>
    </enum>
    <enum name="indicator">
      <value name="drone_gps"/>
      <value name="drone_magneto"/>
      <value name="drone_geofence"/>
      <value name="drone_min_altitude"/>
      <value name="drone_max_altitude"/>
      <value name="drone_flying"/>
      <value name="target_position_accuracy"/>
      <value name="target_image_detection"/>
      <value name="drone_target_distance_min"/>
      <value name="drone_target_distance_max"/>
      <value name="target_horiz_speed"/>
      <value name="target_vert_speed"/>
      <value name="target_altitude_accuracy"/>
      <value name="drone_battery"/>
      <value name="drone_state"/>
    </enum>
    <enum name="mode">
      <value name="follow_me"/>
      <value name="manual"/>
      <value name="poi"/>
      <value name="look_at"/>
      <value name="flight_plan"/>
    </enum>
  </enums>
  <msgs>
    <evt name="availability" id="1">
      <comment support="0901:4.3.0;090c:4.3.0;0914:0.8.1"/>
      <arg name="values" type="bitfield:u32:type"/>
    </evt>
    <evt name="state" id="2">
      <comment support="0901:4.3.0;090c:4.3.0;0914:0.8.1"/>
      <arg name="type" type="enum:type"/>
      <arg name="percent" type="u8"/>
    </evt>
    <cmd name="cancel" id="3">
      <comment support="0901:4.3.0;090c:4.3.0;090e:1.6.0;0914:0.8.1"/>
      <expectations>
        <immediate>
          #144-2
        </immediate>
      </expectations>
    </cmd>
    <cmd name="start_flip" id="4">
      <comment support="0901:4.3.0;090c:4.3.0;090e:1.6.0"/>
      <expectations>
        <immediate>
          #144-5(type: this.type, state: running)
          #144-2(type: flip)
        </immediate>
      </expectations>
      <arg name="type" type="enum:flip_type"/>
    </cmd>
    <evt name="flip_state" id="5">
      <comment support="0901:4.3.0;090c:4.3.0"/>
      <arg name="state" type="enum:state"/>
      <arg name="type" type="enum:flip_type"/>
    </evt>
    <cmd name="start_horizontal_panorama" id="6">
      <comment support="0901:4.3.0;090c:4.3.0;090e:1.6.0;0914:0.8.1"/>
      <expectations>
        <immediate>
          #144-7(state: running)
          #144-2(type: horizontal_panorama)
        </immediate>
      </expectations>
      <arg name="provided_params" type="bitfield:u8:horizontal_panorama_config_param"/>
      <arg name="rotation_angle" type="float"/>
      <arg name="rotation_speed" type="float"/>
    </cmd>
    <evt name="horizontal_panorama_state" id="7">
      <comment support="0901:4.3.0;090c:4.3.0;0914:0.8.1"/>
      <arg name="state" type="enum:state"/>
      <arg name="rotation_angle" type="float"/>
      <arg name="rotation_speed" type="float"/>
    </evt>
    <cmd name="start_dronie" id="8">
      <comment support="0901:4.3.0;090c:4.3.0;090e:1.6.0;0914:0.8.1"/>
      <expectations>
        <immediate>
          #144-9(state: running)
          #144-2(type: dronie)
        </immediate>
      </expectations>
      <arg name="provided_params" type="bitfield:u8:dronie_config_param"/>
      <arg name="speed" type="float"/>
      <arg name="distance" type="float"/>
      <arg name="play_mode" type="enum:play_mode"/>
    </cmd>
    <evt name="dronie_state" id="9">
      <comment support="0901:4.3.0;090c:4.3.0;0914:0.8.1"/>
      <arg name="state" type="enum:state"/>
      <arg name="speed" type="float"/>
      <arg name="distance" type="float"/>
      <arg name="play_mode" type="enum:play_mode"/>
    </evt>
    <cmd name="start_horizontal_reveal" id="10">
      <comment support="0901:4.3.0;090c:4.3.0;090e:1.6.0;0914:0.8.1"/>
      <expectations>
        <immediate>
          #144-11(state: running)
          #144-2(type: horizontal_reveal)
        </immediate>
      </expectations>
      <arg name="provided_params" type="bitfield:u8:horizontal_reveal_config_param"/>
      <arg name="speed" type="float"/>
      <arg name="distance" type="float"/>
      <arg name="play_mode" type="enum:play_mode"/>
    </cmd>
    <evt name="horizontal_reveal_state" id="11">
      <comment support="0901:4.3.0;090c:4.3.0;0914:0.8.1"/>
      <arg name="state" type="enum:state"/>
      <arg name="speed" type="float"/>
      <arg name="distance" type="float"/>
      <arg name="play_mode" type="enum:play_mode"/>
    </evt>
    <cmd name="start_vertical_reveal" id="12">
      <comment support="0901:4.3.0;090c:4.3.0;090e:1.6.0;0914:0.8.1"/>
      <expectations>
        <immediate>
          #144-13(state: running)
          #144-2(type: vertical_reveal)
        </immediate>
      </expectations>
      <arg name="provided_params" type="bitfield:u8:vertical_reveal_config_param"/>
      <arg name="speed" type="float"/>
      <arg name="vertical_distance" type="float"/>
      <arg name="rotation_angle" type="float"/>
      <arg name="rotation_speed" type="float"/>
      <arg name="play_mode" type="enum:play_mode"/>
    </cmd>
    <evt name="vertical_reveal_state" id="13">
      <comment support="0901:4.3.0;090c:4.3.0;0914:0.8.1"/>
      <arg name="state" type="enum:state"/>
      <arg name="speed" type="float"/>
      <arg name="vertical_distance" type="float"/>
      <arg name="rotation_angle" type="float"/>
      <arg name="rotation_speed" type="float"/>
      <arg name="play_mode" type="enum:play_mode"/>
    </evt>
    <cmd name="start_spiral" id="14">
      <comment support="0901:4.3.0;090c:4.3.0;090e:1.6.0;0914:0.8.1"/>
      <expectations>
        <immediate>
          #144-15(state: running)
          #144-2(type: spiral)
        </immediate>
      </expectations>
      <arg name="provided_params" type="bitfield:u8:spiral_config_param"/>
      <arg name="speed" type="float"/>
      <arg name="radius_variation" type="float"/>
      <arg name="vertical_distance" type="float"/>
      <arg name="revolution_nb" type="float"/>
      <arg name="play_mode" type="enum:play_mode"/>
    </cmd>
    <evt name="spiral_state" id="15">
      <comment support="0901:4.3.0;090c:4.3.0;0914:0.8.1"/>
      <arg name="state" type="enum:state"/>
      <arg name="speed" type="float"/>
      <arg name="radius_variation" type="float"/>
      <arg name="vertical_distance" type="float"/>
      <arg name="revolution_nb" type="float"/>
      <arg name="play_mode" type="enum:play_mode"/>
    </evt>
    <cmd name="start_parabola" id="16">
      <comment support="0901:4.3.0;090c:4.3.0;090e:1.6.0;0914:0.8.1"/>
      <expectations>
        <immediate>
          #144-17(state: running)
          #144-2(type: parabola)
        </immediate>
      </expectations>
      <arg name="provided_params" type="bitfield:u8:parabola_config_param"/>
      <arg name="speed" type="float"/>
      <arg name="vertical_distance" type="float"/>
      <arg name="play_mode" type="enum:play_mode"/>
    </cmd>
    <evt name="parabola_state" id="17">
      <comment support="0901:4.3.0;090c:4.3.0;0914:0.8.1"/>
      <arg name="state" type="enum:state"/>
      <arg name="speed" type="float"/>
      <arg name="vertical_distance" type="float"/>
      <arg name="play_mode" type="enum:play_mode"/>
    </evt>
    <cmd name="start_candle" id="18">
      <comment support="0901:4.3.0;090c:4.3.0;090e:1.6.0;0914:0.8.1"/>
      <expectations>
        <immediate>
          #144-19(state: running)
          #144-2(type: candle)
        </immediate>
      </expectations>
      <arg name="provided_params" type="bitfield:u8:candle_config_param"/>
      <arg name="speed" type="float"/>
      <arg name="vertical_distance" type="float"/>
      <arg name="play_mode" type="enum:play_mode"/>
    </cmd>
    <evt name="candle_state" id="19">
      <comment support="0901:4.3.0;090c:4.3.0;0914:0.8.1"/>
      <arg name="state" type="enum:state"/>
      <arg name="speed" type="float"/>
      <arg name="vertical_distance" type="float"/>
      <arg name="play_mode" type="enum:play_mode"/>
    </evt>
    <cmd name="start_dolly_slide" id="20">
      <comment support="0901:4.3.0;090c:4.3.0;090e:1.6.0;0914:0.8.1"/>
      <expectations>
        <immediate>
          #144-21(state: running)
          #144-2(type: dolly_slide)
        </immediate>
      </expectations>
      <arg name="provided_params" type="bitfield:u8:dolly_slide_config_param"/>
      <arg name="speed" type="float"/>
      <arg name="angle" type="float"/>
      <arg name="horizontal_distance" type="float"/>
      <arg name="play_mode" type="enum:play_mode"/>
    </cmd>
    <evt name="dolly_slide_state" id="21">
      <comment support="0901:4.3.0;090c:4.3.0;0914:0.8.1"/>
      <arg name="state" type="enum:state"/>
      <arg name="speed" type="float"/>
      <arg name="angle" type="float"/>
      <arg name="horizontal_distance" type="float"/>
      <arg name="play_mode" type="enum:play_mode"/>
    </evt>
    <cmd name="start_vertigo" id="22">
      <comment support="0914:0.9.0"/>
      <expectations>
        <immediate>
          #144-23(state: running)
          #144-2(type: vertigo)
        </immediate>
      </expectations>
      <arg name="provided_params" type="bitfield:u8:vertigo_config_param"/>
      <arg name="duration" type="float"/>
      <arg name="max_zoom_level" type="float"/>
      <arg name="finish_action" type="enum:vertigo_finish_action"/>
      <arg name="play_mode" type="enum:play_mode"/>
    </cmd>
    <evt name="vertigo_state" id="23">
      <comment support="0914:0.9.0"/>
      <arg name="state" type="enum:state"/>
      <arg name="duration" type="float"/>
      <arg name="max_zoom_level" type="float"/>
      <arg name="finish_action" type="enum:vertigo_finish_action"/>
      <arg name="play_mode" type="enum:play_mode"/>
    </evt>
    <cmd name="start_twist_up" id="24">
      <comment support="0914:1.2.0"/>
      <expectations>
        <immediate>
          #144-25(state: running)
          #144-2(type: twist_up)
        </immediate>
      </expectations>
      <arg name="provided_params" type="bitfield:u8:twist_up_config_param"/>
      <arg name="speed" type="float"/>
      <arg name="vertical_distance" type="float"/>
      <arg name="rotation_angle" type="float"/>
      <arg name="rotation_speed" type="float"/>
      <arg name="play_mode" type="enum:play_mode"/>
    </cmd>
    <evt name="twist_up_state" id="25">
      <comment support="0914:1.2.0"/>
      <arg name="state" type="enum:state"/>
      <arg name="speed" type="float"/>
      <arg name="vertical_distance" type="float"/>
      <arg name="rotation_angle" type="float"/>
      <arg name="rotation_speed" type="float"/>
      <arg name="play_mode" type="enum:play_mode"/>
    </evt>
    <cmd name="start_position_twist_up" id="26">
      <comment support="0914:1.2.0"/>
      <expectations>
        <immediate>
          #144-27(state: running)
          #144-2(type: position_twist_up)
        </immediate>
      </expectations>
      <arg name="provided_params" type="bitfield:u8:twist_up_config_param"/>
      <arg name="speed" type="float"/>
      <arg name="vertical_distance" type="float"/>
      <arg name="rotation_angle" type="float"/>
      <arg name="rotation_speed" type="float"/>
      <arg name="play_mode" type="enum:play_mode"/>
    </cmd>
    <evt name="position_twist_up_state" id="27">
      <comment support="0914:1.2.0"/>
      <arg name="state" type="enum:state"/>
      <arg name="speed" type="float"/>
      <arg name="vertical_distance" type="float"/>
      <arg name="rotation_angle" type="float"/>
      <arg name="rotation_speed" type="float"/>
      <arg name="play_mode" type="enum:play_mode"/>
    </evt>
    <cmd name="start_horizontal_180_photo_panorama" id="28">
      <comment support="0914:1.2.0"/>
      <expectations>
        <immediate>
          #144-29(state: running)
          #144-2(type: horizontal_180_photo_panorama)
        </immediate>
      </expectations>
    </cmd>
    <evt name="horizontal_180_photo_panorama_state" id="29">
      <comment support="0914:1.2.0"/>
      <arg name="state" type="enum:state"/>
    </evt>
    <cmd name="start_vertical_180_photo_panorama" id="30">
      <comment support="0914:1.2.0"/>
      <expectations>
        <immediate>
          #144-31(state: running)
          #144-2(type: vertical_180_photo_panorama)
        </immediate>
      </expectations>
    </cmd>
    <evt name="vertical_180_photo_panorama_state" id="31">
      <comment support="0914:1.2.0"/>
      <arg name="state" type="enum:state"/>
    </evt>
    <cmd name="start_spherical_photo_panorama" id="32">
      <comment support="0914:1.2.0"/>
      <expectations>
        <immediate>
          #144-33(state: running)
          #144-2(type: spherical_photo_panorama)
        </immediate>
      </expectations>
    </cmd>
    <evt name="spherical_photo_panorama_state" id="33">
      <comment support="0914:1.2.0"/>
      <arg name="state" type="enum:state"/>
    </evt>
    <evt name="capabilities" id="34" type="MAP_ITEM:mode">
      <comment support="091a"/>
      <arg name="mode" type="enum:mode"/>
      <arg name="type" type="bitfield:u32:type"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <evt name="info" id="35" type="MAP_ITEM:type">
      <comment support="091a"/>
      <arg name="type" type="enum:type"/>
      <arg name="missing_inputs" type="bitfield:u32:indicator"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <evt name="super_wide_photo_panorama_state" id="36">
      <comment support="091a"/>
      <arg name="state" type="enum:state"/>
    </evt>
    <cmd name="start_super_wide_photo_panorama" id="37">
      <comment support="091a"/>
      <expectations>
        <immediate>
          #144-36(state: running)
          #144-2(type: super_wide_photo_panorama)
        </immediate>
      </expectations>
    </cmd>
  </msgs>
</feature>
