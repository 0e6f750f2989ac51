<?xml version="1.0" encoding="UTF-8"?>
<feature name="mapper_mini" id="141">
  <enums>
    <enum name="button_action">
      <value name="takeoff_land"/>
      <value name="take_picture"/>
      <value name="flip_left"/>
      <value name="flip_right"/>
      <value name="flip_front"/>
      <value name="flip_back"/>
      <value name="emergency"/>
      <value name="accessory_gun"/>
      <value name="thrown_takeoff"/>
      <value name="cw_90_swipe"/>
      <value name="ccw_90_swipe"/>
      <value name="cw_180_swipe"/>
      <value name="ccw_180_swipe"/>
      <value name="gear_up"/>
      <value name="gear_down"/>
      <value name="plane_mode_half_barel_roll_right"/>
      <value name="plane_mode_half_barel_roll_left"/>
      <value name="plane_mode_backswap"/>
      <value name="plane_mode_looping"/>
      <value name="plane_mode_toggle"/>
      <value name="accessory_claw"/>
      <value name="light_continuous"/>
      <value name="light_blink"/>
      <value name="light_sinus"/>
      <value name="light_toggle"/>
      <value name="piloting_mode_toggle"/>
      <value name="video_record_toggle"/>
    </enum>
    <enum name="axis_action">
      <value name="roll"/>
      <value name="pitch"/>
      <value name="yaw"/>
      <value name="gaz"/>
    </enum>
    <enum name="mode">
      <value name="quad"/>
      <value name="plane"/>
    </enum>
  </enums>
  <msgs>
    <cmd name="map_button_action" id="1">
      <comment support="090b;0910"/>
      <arg name="modes" type="bitfield:u8:mode"/>
      <arg name="action" type="enum:button_action"/>
      <arg name="buttons" type="u32"/>
    </cmd>
    <cmd name="map_axis_action" id="2">
      <comment support="090b;0910"/>
      <arg name="modes" type="bitfield:u8:mode"/>
      <arg name="action" type="enum:axis_action"/>
      <arg name="axis" type="i8"/>
      <arg name="buttons" type="u32"/>
    </cmd>
    <evt name="button_mapping_item" id="3" type="MAP_ITEM:uid">
      <comment support="090b;0910"/>
      <arg name="uid" type="u16"/>
      <arg name="modes" type="bitfield:u8:mode"/>
      <arg name="action" type="enum:button_action"/>
      <arg name="buttons" type="u32"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <evt name="axis_mapping_item" id="4" type="MAP_ITEM:uid">
      <comment support="090b;0910"/>
      <arg name="uid" type="u16"/>
      <arg name="modes" type="bitfield:u8:mode"/>
      <arg name="action" type="enum:axis_action"/>
      <arg name="axis" type="i8"/>
      <arg name="buttons" type="u32"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <cmd name="reset_mapping" id="5">
      <comment support="090b;0910"/>
      <arg name="modes" type="bitfield:u8:mode"/>
    </cmd>
  </msgs>
</feature>
