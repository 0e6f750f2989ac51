<?xml version="1.0" encoding="UTF-8"?>
<feature name="mapper" id="138">
  Decides what a remote control's buttons and sticks do, for each drone model, or hands them to your program.
  <enums>
    <enum name="button_action">
      What a button can be bound to.
      <value name="app_0">Free slot 0, passed to your program as `application_button_event`.</value>
      <value name="app_1">Free slot 1, passed to your program as `application_button_event`.</value>
      <value name="app_2">Free slot 2, passed to your program as `application_button_event`.</value>
      <value name="app_3">Free slot 3, passed to your program as `application_button_event`.</value>
      <value name="app_4">Free slot 4, passed to your program as `application_button_event`.</value>
      <value name="app_5">Free slot 5, passed to your program as `application_button_event`.</value>
      <value name="app_6">Free slot 6, passed to your program as `application_button_event`.</value>
      <value name="app_7">Free slot 7, passed to your program as `application_button_event`.</value>
      <value name="app_8">Free slot 8, passed to your program as `application_button_event`.</value>
      <value name="app_9">Free slot 9, passed to your program as `application_button_event`.</value>
      <value name="app_10">Free slot 10, passed to your program as `application_button_event`.</value>
      <value name="app_11">Free slot 11, passed to your program as `application_button_event`.</value>
      <value name="app_12">Free slot 12, passed to your program as `application_button_event`.</value>
      <value name="app_13">Free slot 13, passed to your program as `application_button_event`.</value>
      <value name="app_14">Free slot 14, passed to your program as `application_button_event`.</value>
      <value name="app_15">Free slot 15, passed to your program as `application_button_event`.</value>
      <value name="return_home">Sends the drone home.</value>
      <value name="takeoff_land">Leaves the ground if landed, and lands if flying.</value>
      <value name="video_record">Begins or ends filming.</value>
      <value name="take_picture">Shoots a still.</value>
      <value name="camera_exposition_inc">Brightens the picture a step.</value>
      <value name="camera_exposition_dec">Darkens the picture a step.</value>
      <value name="flip_left">Somersaults to the left.</value>
      <value name="flip_right">Somersaults to the right.</value>
      <value name="flip_front">Somersaults forwards.</value>
      <value name="flip_back">Somersaults backwards.</value>
      <value name="emergency">Cuts the motors, even in the air.</value>
      <value name="center_camera">Points the camera back where it started.</value>
      <value name="cycle_hud">Shows the next HDMI overlay, on the first SkyController alone.</value>
      <value name="camera_auto">
        A shutter button: shoots a still or toggles filming, as the camera's mode dictates.
      </value>
      <value name="debug_tag">Marks this moment in the remote's logs and tells the drone.</value>
      <value name="smart_takeoff_land">As `takeoff_land`, but the drone judges which is called for.</value>
      <value name="toggle_antenna">Swaps the built-in antenna for the external one, or back.</value>
      <value name="change_spectrum">Shows the next thermal view.</value>
      <value name="screenshot">Saves what the device's screen shows.</value>
      <value name="piloting_mode">Swaps loitering for manual flight, or back.</value>
      <value name="assistance_mode">Swaps attitude assistance for altitude assistance, or back.</value>
    </enum>
    <enum name="axis_action">
      What a stick or slider can be bound to.
      <value name="app_0">Free slot 0, passed to your program as `application_axis_event`.</value>
      <value name="app_1">Free slot 1, passed to your program as `application_axis_event`.</value>
      <value name="app_2">Free slot 2, passed to your program as `application_axis_event`.</value>
      <value name="app_3">Free slot 3, passed to your program as `application_axis_event`.</value>
      <value name="app_4">Free slot 4, passed to your program as `application_axis_event`.</value>
      <value name="app_5">Free slot 5, passed to your program as `application_axis_event`.</value>
      <value name="app_6">Free slot 6, passed to your program as `application_axis_event`.</value>
      <value name="app_7">Free slot 7, passed to your program as `application_axis_event`.</value>
      <value name="app_8">Free slot 8, passed to your program as `application_axis_event`.</value>
      <value name="app_9">Free slot 9, passed to your program as `application_axis_event`.</value>
      <value name="app_10">Free slot 10, passed to your program as `application_axis_event`.</value>
      <value name="app_11">Free slot 11, passed to your program as `application_axis_event`.</value>
      <value name="app_12">Free slot 12, passed to your program as `application_axis_event`.</value>
      <value name="app_13">Free slot 13, passed to your program as `application_axis_event`.</value>
      <value name="app_14">Free slot 14, passed to your program as `application_axis_event`.</value>
      <value name="app_15">Free slot 15, passed to your program as `application_axis_event`.</value>
      <value name="roll">Flies left and right.</value>
      <value name="pitch">Flies forwards and backwards.</value>
      <value name="yaw">Turns on the spot.</value>
      <value name="gaz">Climbs and descends.</value>
      <value name="camera_pan">Swings the camera left and right.</value>
      <value name="camera_tilt">Swings the camera up and down.</value>
      <value name="camera_zoom">Zooms in and out.</value>
    </enum>
    <enum name="button_event">
      Which way a button moved.
      <value name="release">It came up.</value>
      <value name="press">It went down.</value>
    </enum>
    <enum name="expo_type">
      How much an axis is softened near its centre, for finer control.
      <value name="linear">Not at all.</value>
      <value name="expo_0">A little.</value>
      <value name="expo_1">Moderately.</value>
      <value name="expo_2">Strongly.</value>
      <value name="expo_4">As much as possible. There is no `expo_3`.</value>
    </enum>
  </enums>
  <msgs>
    <cmd name="grab" id="1">
      <comment
        desc="Diverts buttons and axes to your program. They stop doing what they are bound to, flying included, and
          report through `grab_button_event` and `grab_axis_event`."
        support="090f;0913;0915;0918"/>
      <expectations>
        <immediate>
          #138-2(buttons: this.buttons, axes: this.axes)
        </immediate>
      </expectations>
      <arg name="buttons" type="u32">The buttons to hold on to, one bit for each; the rest are handed back.</arg>
      <arg name="axes" type="u32">The axes to hold on to, one bit for each; the rest are handed back.</arg>
    </cmd>
    <evt name="grab_state" id="2">
      <comment desc="Which controls are diverted to your program; answers `grab`." support="090f;0913;0915;0918"/>
      <arg name="buttons" type="u32">The diverted buttons, one bit for each.</arg>
      <arg name="axes" type="u32">The diverted axes, one bit for each.</arg>
      <arg name="buttons_state" type="u32">
        How each diverted button stood at the moment of diversion, one bit for each.
      </arg>
    </evt>
    <evt name="grab_button_event" id="3" content="NOTIFICATION">
      <comment desc="News that a button diverted by `grab` went down or came up." support="090f;0913;0915;0918"/>
      <arg name="button" type="u32">Its number, not a mask.</arg>
      <arg name="event" type="enum:button_event">Which of the two it did.</arg>
    </evt>
    <evt name="grab_axis_event" id="4" content="NOTIFICATION">
      <comment desc="News that a stick or slider diverted by `grab` moved." support="090f;0913;0915;0918"/>
      <arg name="axis" type="u32">Its number, not a mask.</arg>
      <arg name="value" type="i8">Its deflection, from -100 to 100, unaffected by `set_inverted`.</arg>
    </evt>
    <cmd name="map_button_action" id="5">
      <comment
        desc="Binds an action to a button, or to several held together. It replaces that action's earlier binding
          for the same drone model."
        support="090f;0913;0915;0918"/>
      <expectations>
        <immediate>
          #138-7
          #138-8
        </immediate>
      </expectations>
      <arg name="product" type="u16">
        The drone model that this applies to, by product id, such as 0x091a for ANAFI Ai.
      </arg>
      <arg name="action" type="enum:button_action">What the press does.</arg>
      <arg name="buttons" type="u32">The buttons to hold, one bit for each; 0 removes the binding.</arg>
    </cmd>
    <cmd name="map_axis_action" id="6">
      <comment
        desc="Binds an action to a stick or slider, if wished only while some buttons are held. It replaces that
          action's earlier binding for the same drone model."
        support="090f;0913;0915;0918"/>
      <expectations>
        <immediate>
          #138-7(product: this.product, action: this.action, buttons: this.buttons)
          #138-8(product: this.product, action: this.action, buttons: this.buttons)
        </immediate>
      </expectations>
      <arg name="product" type="u16">
        The drone model that this applies to, by product id, such as 0x091a for ANAFI Ai.
      </arg>
      <arg name="action" type="enum:axis_action">What the axis controls.</arg>
      <arg name="axis" type="i32">Number of the physical axis; any negative number removes the binding.</arg>
      <arg name="buttons" type="u32">The buttons to hold meanwhile, one bit for each; 0 for none.</arg>
    </cmd>
    <evt name="button_mapping_item" id="7" type="MAP_ITEM:uid">
      <comment
        desc="One button binding in force; the items are sent when bindings are changed or reset."
        support="090f;0913;0915;0918"/>
      <arg name="uid" type="u32">The key of this item in its map.</arg>
      <arg name="product" type="u16">
        The drone model that this applies to, by product id, such as 0x091a for ANAFI Ai.
      </arg>
      <arg name="action" type="enum:button_action">What the press does.</arg>
      <arg name="buttons" type="u32">The buttons to hold, one bit for each.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <evt name="axis_mapping_item" id="8" type="MAP_ITEM:uid">
      <comment
        desc="One stick or slider binding in force; the items are sent when bindings are changed or reset."
        support="090f;0913;0915;0918"/>
      <arg name="uid" type="u32">The key of this item in its map.</arg>
      <arg name="product" type="u16">
        The drone model that this applies to, by product id, such as 0x091a for ANAFI Ai.
      </arg>
      <arg name="action" type="enum:axis_action">What the axis controls.</arg>
      <arg name="axis" type="i32">Number of the physical axis.</arg>
      <arg name="buttons" type="u32">The buttons to hold meanwhile, one bit for each; 0 for none.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <evt name="application_axis_event" id="9" content="NOTIFICATION">
      <comment
        desc="News that a stick or slider bound to an `app_` slot was worked. What that means is up to your
          program."
        support="090f;0913;0915;0918"/>
      <arg name="action" type="enum:axis_action">The slot that it is bound to.</arg>
      <arg name="value" type="i8">Its present deflection.</arg>
    </evt>
    <evt name="application_button_event" id="10" content="NOTIFICATION">
      <comment
        desc="News that a button bound to an `app_` slot was worked. What that means is up to your program."
        support="090f;0913;0915;0918"/>
      <arg name="action" type="enum:button_action">The slot that it is bound to.</arg>
    </evt>
    <cmd name="reset_mapping" id="11">
      <comment
        desc="Discards custom bindings, response curves and inversions, and has the four lists of them sent again."
        support="090f;0913;0915;0918"/>
      <arg name="product" type="u16">The drone model to do it for, by product id; 0 means every model.</arg>
    </cmd>
    <cmd name="set_expo" id="12">
      <comment
        desc="Makes a stick gentler or more direct near its centre. In some set-ups a stick's two axes are tied, and
          both change."
        support="090f;0913;0915;0918"/>
      <expectations>
        <immediate>
          #138-13
        </immediate>
      </expectations>
      <arg name="product" type="u16">The drone model to do it for, by product id; 0 means every model.</arg>
      <arg name="axis" type="i32">Number of the physical axis; -1 means every one.</arg>
      <arg name="expo" type="enum:expo_type">How much to soften it near the centre.</arg>
    </cmd>
    <evt name="expo_map_item" id="13" type="MAP_ITEM:uid">
      <comment
        desc="The response curve of one axis for one drone model; the items are sent after `set_expo` and
          `reset_mapping`."
        support="090f;0913;0915;0918"/>
      <arg name="uid" type="u32">The key of this item in its map.</arg>
      <arg name="product" type="u16">
        The drone model that this applies to, by product id, such as 0x091a for ANAFI Ai.
      </arg>
      <arg name="axis" type="i32">Number of the physical axis.</arg>
      <arg name="expo" type="enum:expo_type">How much it is softened near the centre.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <cmd name="set_inverted" id="14">
      <comment
        desc="Reverses the direction of a stick or slider. An axis diverted by `grab`, or acting as a button, is not
          affected."
        support="090f;0913;0915;0918"/>
      <expectations>
        <immediate>
          #138-15
        </immediate>
      </expectations>
      <arg name="product" type="u16">The drone model to do it for, by product id; 0 means every model.</arg>
      <arg name="axis" type="i32">Number of the physical axis.</arg>
      <arg name="inverted" type="u8">1 for reversed, 0 for normal.</arg>
    </cmd>
    <evt name="inverted_map_item" id="15" type="MAP_ITEM:uid">
      <comment
        desc="Whether one axis is reversed for one drone model; the items are sent after `set_inverted` and
          `reset_mapping`."
        support="090f;0913;0915;0918"/>
      <arg name="uid" type="u32">The key of this item in its map.</arg>
      <arg name="product" type="u16">
        The drone model that this applies to, by product id, such as 0x091a for ANAFI Ai.
      </arg>
      <arg name="axis" type="i32">Number of the physical axis.</arg>
      <arg name="inverted" type="u8">1 for reversed, 0 for normal.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <evt name="active_product" id="16">
      <comment
        desc="Whose bindings the remote control is using now; sent on change."
        support="090f:1.0.5;0913;0915;0918"/>
      <arg name="product" type="u16">That drone model's product id.</arg>
    </evt>
    <cmd name="enter_volatile_mapping" id="17">
      <comment
        desc="Makes the bindings that follow temporary: they last until `exit_volatile_mapping`, or until your
          device is unplugged."
        support="090f;0913;0915;0918"/>
      <expectations>
        <immediate>
          #138-19(active: 1)
        </immediate>
      </expectations>
    </cmd>
    <cmd name="exit_volatile_mapping" id="18">
      <comment
        desc="Throws away the temporary bindings and stops what they were doing. A stick being held counts as
          centred until it has been let go."
        support="090f;0913;0915;0918"/>
      <expectations>
        <immediate>
          #138-19(active: 0)
        </immediate>
      </expectations>
    </cmd>
    <evt name="volatile_mapping_state" id="19">
      <comment
        desc="Whether bindings are temporary at present; sent on connecting and on change."
        support="090f;0913;0915;0918"/>
      <arg name="active" type="u8">1 if they are, 0 if not.</arg>
    </evt>
  </msgs>
</feature>
