<?xml version="1.0" encoding="UTF-8"?>
<feature name="thermal_cam" id="142">
  A thermal camera carried as an accessory. For a built-in one, see `thermal`.
  <enums>
    <enum name="state">
      Whether the camera is running.
      <value name="activated">On.</value>
      <value name="deactivated">Off.</value>
      <value name="pending">Asked to start, but not yet on.</value>
    </enum>
    <enum name="range">
      The span of temperatures that the sensor measures.
      <value name="high">The wide one, 0 °C to 400 °C.</value>
      <value name="low">The narrow one, 0 °C to 120 °C.</value>
    </enum>
    <enum name="charging_state">
      Whether the camera's own battery is being charged.
      <value name="not_charging">No cable is attached.</value>
      <value name="charging_only">It is so flat that the camera is saving power while it charges.</value>
      <value name="charging">It is filling normally.</value>
      <value name="unknown">The drone cannot tell.</value>
    </enum>
    <enum name="flat_field_calibration_state">
      Whether the sensor's pixels need evening out.
      <value name="calibrated">They do not.</value>
      <value name="calibration_required">They do; see `flat_field_calibrate`.</value>
      <value name="calibration_in_progress">That is being done.</value>
      <value name="calibration_unknown">The drone cannot tell.</value>
    </enum>
    <enum name="flat_field_calibration_mode">
      Who decides when the sensor's pixels are evened out.
      <value name="automatic">The camera, as it sees the need.</value>
      <value name="manual">You, with `flat_field_calibrate`.</value>
    </enum>
  </enums>
  <msgs>
    <cmd name="activate" id="1">
      <comment desc="Switches the camera on, which on certain drones switches other cameras off." support="none"/>
      <expectations>
        <delayed>
          #142-3(cam_id: this.cam_id, state: activated)
        </delayed>
      </expectations>
      <arg name="cam_id" type="u8">
        Which thermal camera, as listed by `ardrone3.AccessoryState.ConnectedAccessories`.
      </arg>
    </cmd>
    <cmd name="deactivate" id="2">
      <comment desc="Switches the camera off; `camera_state` confirms it." support="none"/>
      <expectations>
        <delayed>
          #142-3(cam_id: this.cam_id, state: deactivated)
        </delayed>
      </expectations>
      <arg name="cam_id" type="u8">
        Which thermal camera, as listed by `ardrone3.AccessoryState.ConnectedAccessories`.
      </arg>
    </cmd>
    <evt name="camera_state" id="3" type="MAP_ITEM:cam_id">
      <comment desc="Whether a thermal camera is running; answers `activate` and `deactivate`." support="none"/>
      <arg name="cam_id" type="u8">
        Which thermal camera, as listed by `ardrone3.AccessoryState.ConnectedAccessories`.
      </arg>
      <arg name="state" type="enum:state">On, off or starting.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <cmd name="set_sensitivity" id="4">
      <comment desc="Chooses how hot a thing the sensor can measure." support="none"/>
      <expectations>
        <delayed>
          #142-5(cam_id: this.cam_id, current_range: this.range)
        </delayed>
      </expectations>
      <arg name="cam_id" type="u8">
        Which thermal camera, as listed by `ardrone3.AccessoryState.ConnectedAccessories`.
      </arg>
      <arg name="range" type="enum:range">One of the `available_ranges` in `sensitivity`.</arg>
    </cmd>
    <evt name="sensitivity" id="5" type="MAP_ITEM:cam_id">
      <comment desc="How hot a thing the sensor can measure; answers `set_sensitivity`." support="none"/>
      <arg name="cam_id" type="u8">
        Which thermal camera, as listed by `ardrone3.AccessoryState.ConnectedAccessories`.
      </arg>
      <arg name="current_range" type="enum:range">The span in use.</arg>
      <arg name="available_ranges" type="bitfield:u8:range">What `set_sensitivity` accepts.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <evt name="calibration_infos" id="6" type="MAP_ITEM:cam_id">
      <comment
        desc="How far the visible camera is out of line with the thermal one, for laying one picture over the other;
          sent on connecting and when the camera is attached."
        support="none"/>
      <arg name="cam_id" type="u8">
        Which thermal camera, as listed by `ardrone3.AccessoryState.ConnectedAccessories`.
      </arg>
      <arg name="roll" type="float">The mismatch in roll, as an Euler angle.</arg>
      <arg name="pitch" type="float">The mismatch in pitch, as an Euler angle.</arg>
      <arg name="yaw" type="float">The mismatch in yaw, as an Euler angle.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <evt name="charging_status" id="7" type="MAP_ITEM:cam_id">
      <comment desc="Whether the camera's own battery is being charged; sent on change." support="none"/>
      <arg name="cam_id" type="u8">
        Which thermal camera, as listed by `ardrone3.AccessoryState.ConnectedAccessories`.
      </arg>
      <arg name="state" type="enum:charging_state">Unplugged, charging, or charging from nearly flat.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <cmd name="flat_field_calibrate" id="8">
      <comment
        desc="Evens out the response of the sensor's pixels now; follow it in `flat_field_calibration_status`."
        support="none"/>
      <expectations>
        <delayed>
          #142-9(cam_id: this.cam_id)
        </delayed>
      </expectations>
      <arg name="cam_id" type="u8">
        Which thermal camera, as listed by `ardrone3.AccessoryState.ConnectedAccessories`.
      </arg>
    </cmd>
    <evt name="flat_field_calibration_status" id="9" type="MAP_ITEM:cam_id">
      <comment desc="Whether the sensor's pixels need evening out; sent on change." support="none"/>
      <arg name="cam_id" type="u8">
        Which thermal camera, as listed by `ardrone3.AccessoryState.ConnectedAccessories`.
      </arg>
      <arg name="state" type="enum:flat_field_calibration_state">Needed, under way or done.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <cmd name="set_flat_field_calibration_mode" id="10">
      <comment
        desc="Decides whether the sensor evens out its pixels by itself, or only on `flat_field_calibrate`."
        support="none"/>
      <expectations>
        <delayed>
          #142-11(cam_id: this.cam_id, mode: this.mode)
        </delayed>
      </expectations>
      <arg name="cam_id" type="u8">
        Which thermal camera, as listed by `ardrone3.AccessoryState.ConnectedAccessories`.
      </arg>
      <arg name="mode" type="enum:flat_field_calibration_mode">Who sets that off.</arg>
    </cmd>
    <evt name="flat_field_calibration_mode" id="11" type="MAP_ITEM:cam_id">
      <comment desc="Whether the sensor evens out its pixels by itself; sent on change." support="none"/>
      <arg name="cam_id" type="u8">
        Which thermal camera, as listed by `ardrone3.AccessoryState.ConnectedAccessories`.
      </arg>
      <arg name="mode" type="enum:flat_field_calibration_mode">Who sets that off.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
  </msgs>
</feature>
