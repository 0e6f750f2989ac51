<?xml version="1.0" encoding="UTF-8"?>
<feature name="mapper_mini" id="141">
  Decides what a gamepad's buttons and sticks do on a minidrone, which keeps the bindings itself.
  <enums>
    <enum name="button_action">
      What a button can be bound to.
      <value name="takeoff_land">Leaves the ground if landed, and lands if flying.</value>
      <value name="take_picture">Shoots a still.</value>
      <value name="flip_left">Somersaults to the left.</value>
      <value name="flip_right">Somersaults to the right.</value>
      <value name="flip_front">Somersaults forwards.</value>
      <value name="flip_back">Somersaults backwards.</value>
      <value name="emergency">Cuts the motors, even in the air.</value>
      <value name="accessory_gun">Fires the cannon accessory.</value>
      <value name="thrown_takeoff">Takes off by being tossed.</value>
      <value name="cw_90_swipe">A quarter turn clockwise.</value>
      <value name="ccw_90_swipe">A quarter turn anticlockwise.</value>
      <value name="cw_180_swipe">A half turn clockwise.</value>
      <value name="ccw_180_swipe">A half turn anticlockwise.</value>
      <value name="gear_up">Shifts to the next gear.</value>
      <value name="gear_down">Shifts to the previous gear.</value>
      <value name="plane_mode_half_barel_roll_right">As a plane, half a roll anticlockwise.</value>
      <value name="plane_mode_half_barel_roll_left">As a plane, half a roll clockwise.</value>
      <value name="plane_mode_backswap">As a plane, half a turn in pitch.</value>
      <value name="plane_mode_looping">As a plane, loops the loop.</value>
      <value name="plane_mode_toggle">Changes from quadcopter to plane, or back.</value>
      <value name="accessory_claw">Opens or shuts the grabber accessory.</value>
      <value name="light_continuous">Toggles a steady light.</value>
      <value name="light_blink">Toggles a flashing light.</value>
      <value name="light_sinus">Toggles a light that swells and fades.</value>
      <value name="light_toggle">Steps the light through steady, flashing, swelling and dark.</value>
      <value name="piloting_mode_toggle">Swaps easy handling for the pilot's favourite, or back.</value>
      <value name="video_record_toggle">Begins or ends filming.</value>
    </enum>
    <enum name="axis_action">
      What a stick can be bound to.
      <value name="roll">Flies left and right.</value>
      <value name="pitch">Flies forwards and backwards.</value>
      <value name="yaw">Turns on the spot.</value>
      <value name="gaz">Climbs and descends.</value>
    </enum>
    <enum name="mode">
      The ways in which a minidrone flies, each with its own bindings.
      <value name="quad">Hovering on its rotors.</value>
      <value name="plane">On its wings.</value>
    </enum>
  </enums>
  <msgs>
    <cmd name="map_button_action" id="1">
      <comment
        desc="Binds an action to a button, or to several held together. It replaces that action's earlier binding
          for the same way of flying."
        support="090b;0910"/>
      <arg name="modes" type="bitfield:u8:mode">The ways of flying in which the binding holds.</arg>
      <arg name="action" type="enum:button_action">What the press does.</arg>
      <arg name="buttons" type="u32">The buttons to hold, one bit for each; 0 removes the binding.</arg>
    </cmd>
    <cmd name="map_axis_action" id="2">
      <comment
        desc="Binds an action to a stick or slider, if wished only while some buttons are held. It replaces that
          action's earlier binding for the same way of flying."
        support="090b;0910"/>
      <arg name="modes" type="bitfield:u8:mode">The ways of flying in which the binding holds.</arg>
      <arg name="action" type="enum:axis_action">What the axis controls.</arg>
      <arg name="axis" type="i8">Number of the physical axis; any negative number removes the binding.</arg>
      <arg name="buttons" type="u32">The buttons to hold meanwhile, one bit for each; 0 for none.</arg>
    </cmd>
    <evt name="button_mapping_item" id="3" type="MAP_ITEM:uid">
      <comment
        desc="One button binding in force; the items are sent when bindings are changed or reset."
        support="090b;0910"/>
      <arg name="uid" type="u16">The key of this item in its map.</arg>
      <arg name="modes" type="bitfield:u8:mode">The ways of flying in which the binding holds.</arg>
      <arg name="action" type="enum:button_action">What the press does.</arg>
      <arg name="buttons" type="u32">The buttons to hold, one bit for each.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <evt name="axis_mapping_item" id="4" type="MAP_ITEM:uid">
      <comment
        desc="One stick or slider binding in force; the items are sent when bindings are changed or reset."
        support="090b;0910"/>
      <arg name="uid" type="u16">The key of this item in its map.</arg>
      <arg name="modes" type="bitfield:u8:mode">The ways of flying in which the binding holds.</arg>
      <arg name="action" type="enum:axis_action">What the axis controls.</arg>
      <arg name="axis" type="i8">Number of the physical axis.</arg>
      <arg name="buttons" type="u32">The buttons to hold meanwhile, one bit for each; 0 for none.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <cmd name="reset_mapping" id="5">
      <comment desc="Discards custom bindings, and has both lists of bindings sent again." support="090b;0910"/>
      <arg name="modes" type="bitfield:u8:mode">The ways of flying to do it for.</arg>
    </cmd>
  </msgs>
</feature>
