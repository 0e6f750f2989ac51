<?xml version="1.0" encoding="UTF-8"?>
<feature name="mapper" id="138">
  <enums>
    <enum name="button_action">
      <value name="app_0"/>
      <value name="app_1"/>
      <value name="app_2"/>
      <value name="app_3"/>
      <value name="app_4"/>
      <value name="app_5"/>
      <value name="app_6"/>
      <value name="app_7"/>
      <value name="app_8"/>
      <value name="app_9"/>
      <value name="app_10"/>
      <value name="app_11"/>
      <value name="app_12"/>
      <value name="app_13"/>
      <value name="app_14"/>
      <value name="app_15"/>
      <value name="return_home"/>
      <value name="takeoff_land"/>
      <value name="video_record"/>
      <value name="take_picture"/>
      <value name="camera_exposition_inc"/>
      <value name="camera_exposition_dec"/>
      <value name="flip_left"/>
      <value name="flip_right"/>
      <value name="flip_front"/>
      <value name="flip_back"/>
      <value name="emergency"/>
      <value name="center_camera"/>
      <value name="cycle_hud"/>
      <value name="camera_auto"/>
      <value name="debug_tag"/>
      <value name="smart_takeoff_land"/>
      <value name="toggle_antenna"/>
      <value name="change_spectrum"/>
      <value name="screenshot"/>
      <value name="piloting_mode"/>
      <value name="assistance_mode"/>
    </enum>
    <enum name="axis_action">
      <value name="app_0"/>
      <value name="app_1"/>
      <value name="app_2"/>
      <value name="app_3"/>
      <value name="app_4"/>
      <value name="app_5"/>
      <value name="app_6"/>
      <value name="app_7"/>
      <value name="app_8"/>
      <value name="app_9"/>
      <value name="app_10"/>
      <value name="app_11"/>
      <value name="app_12"/>
      <value name="app_13"/>
      <value name="app_14"/>
      <value name="app_15"/>
      <value name="roll"/>
      <value name="pitch"/>
      <value name="yaw"/>
      <value name="gaz"/>
      <value name="camera_pan"/>
      <value name="camera_tilt"/>
      <value name="camera_zoom"/>
    </enum>
    <enum name="button_event">
      <value name="release"/>
      <value name="press"/>
    </enum>
    <enum name="expo_type">
      <value name="linear"/>
      <value name="expo_0"/>
      <value name="expo_1"/>
      <value name="expo_2"/>
      <value name="expo_4"/>
    </enum>
  </enums>
  <msgs>
    <cmd name="grab" id="1">
      <comment support="090f;0913;0915;0918"/>
      <expectations>
        <immediate>
          #138-2(buttons: this.buttons, axes: this.axes)
        </immediate>
      </expectations>
      <arg name="buttons" type="u32"/>
      <arg name="axes" type="u32"/>
    </cmd>
    <evt name="grab_state" id="2">
      <comment support="090f;0913;0915;0918"/>
      <arg name="buttons" type="u32"/>
      <arg name="axes" type="u32"/>
      <arg name="buttons_state" type="u32"/>
    </evt>
    <evt name="grab_button_event" id="3" content="NOTIFICATION">
      <comment support="090f;0913;0915;0918"/>
      <arg name="button" type="u32"/>
      <arg name="event" type="enum:button_event"/>
    </evt>
    <evt name="grab_axis_event" id="4" content="NOTIFICATION">
      <comment support="090f;0913;0915;0918"/>
      <arg name="axis" type="u32"/>
      <arg name="value" type="i8"/>
    </evt>
    <cmd name="map_button_action" id="5">
      <comment support="090f;0913;0915;0918"/>
      <expectations>
        <immediate>
          #138-7
          #138-8
        </immediate>
      </expectations>
      <arg name="product" type="u16"/>
      <arg name="action" type="enum:button_action"/>
      <arg name="buttons" type="u32"/>
    </cmd>
    <cmd name="map_axis_action" id="6">
      <comment support="090f;0913;0915;0918"/>
      <expectations>
        <immediate>
          #138-7(product: this.product, action: this.action, buttons: this.buttons)
          #138-8(product: this.product, action: this.action, buttons: this.buttons)
        </immediate>
      </expectations>
      <arg name="product" type="u16"/>
      <arg name="action" type="enum:axis_action"/>
      <arg name="axis" type="i32"/>
      <arg name="buttons" type="u32"/>
    </cmd>
    <evt name="button_mapping_item" id="7" type="MAP_ITEM:uid">
      <comment support="090f;0913;0915;0918"/>
      <arg name="uid" type="u32"/>
      <arg name="product" type="u16"/>
      <arg name="action" type="enum:button_action"/>
      <arg name="buttons" type="u32"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <evt name="axis_mapping_item" id="8" type="MAP_ITEM:uid">
      <comment support="090f;0913;0915;0918"/>
      <arg name="uid" type="u32"/>
      <arg name="product" type="u16"/>
      <arg name="action" type="enum:axis_action"/>
      <arg name="axis" type="i32"/>
      <arg name="buttons" type="u32"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <evt name="application_axis_event" id="9" content="NOTIFICATION">
      <comment support="090f;0913;0915;0918"/>
      <arg name="action" type="enum:axis_action"/>
      <arg name="value" type="i8"/>
    </evt>
    <evt name="application_button_event" id="10" content="NOTIFICATION">
      <comment support="090f;0913;0915;0918"/>
      <arg name="action" type="enum:button_action"/>
    </evt>
    <cmd name="reset_mapping" id="11">
      <comment support="090f;0913;0915;0918"/>
      <arg name="product" type="u16"/>
    </cmd>
    <cmd name="set_expo" id="12">
      <comment support="090f;0913;0915;0918"/>
      <expectations>
        <immediate>
          #138-13
        </immediate>
      </expectations>
      <arg name="product" type="u16"/>
      <arg name="axis" type="i32"/>
      <arg name="expo" type="enum:expo_type"/>
    </cmd>
    <evt name="expo_map_item" id="13" type="MAP_ITEM:uid">
      <comment support="090f;0913;0915;0918"/>
      <arg name="uid" type="u32"/>
      <arg name="product" type="u16"/>
      <arg name="axis" type="i32"/>
      <arg name="expo" type="enum:expo_type"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <cmd name="set_inverted" id="14">
      <comment support="090f;0913;0915;0918"/>
      <expectations>
        <immediate>
          #138-15
        </immediate>
      </expectations>
      <arg name="product" type="u16"/>
      <arg name="axis" type="i32"/>
      <arg name="inverted" type="u8"/>
    </cmd>
    <evt name="inverted_map_item" id="15" type="MAP_ITEM:uid">
      <comment support="090f;0913;0915;0918"/>
      <arg name="uid" type="u32"/>
      <arg name="product" type="u16"/>
      <arg name="axis" type="i32"/>
      <arg name="inverted" type="u8"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <evt name="active_product" id="16">
      <comment support="090f:1.0.5;0913;0915;0918"/>
      <arg name="product" type="u16"/>
    </evt>
    <cmd name="enter_volatile_mapping" id="17">
      <comment support="090f;0913;0915;0918"/>
      <expectations>
        <immediate>
          #138-19(active: 1)
        </immediate>
      </expectations>
    </cmd>
    <cmd name="exit_volatile_mapping" id="18">
      <comment support="090f;0913;0915;0918"/>
      <expectations>
        <immediate>
          #138-19(active: 0)
        </immediate>
      </expectations>
    </cmd>
    <evt name="volatile_mapping_state" id="19">
      <comment support="090f;0913;0915;0918"/>
      <arg name="active" type="u8"/>
    </evt>
  </msgs>
</feature>
