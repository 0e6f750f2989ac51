<?xml version="1.0" encoding="UTF-8"?>
<feature name="sequoia_cam" id="147">
  Runs the Sequoia, a multispectral camera for crop surveys that is carried as an accessory.
  <enums>
    <enum name="radiometric_calib_status_value">
      Whether the light response of the sensors can be calibrated now.
      <value name="available">It can.</value>
      <value name="unavailable">It cannot.</value>
      <value name="in_progress">That is being done.</value>
    </enum>
    <enum name="radiometric_calib_result_value">
      How calibrating the light response ended.
      <value name="success">It worked.</value>
      <value name="error">It did not work.</value>
    </enum>
    <enum name="session_status_value">
      Whether pictures are being gathered under a session's name.
      <value name="opened">They are.</value>
      <value name="closed">They are not.</value>
    </enum>
    <enum name="sensor_value">
      The four single-band sensors.
      <value name="near_infra_red">The band just beyond visible red.</value>
      <value name="green">The visible green band.</value>
      <value name="red">The visible red band.</value>
      <value name="red_edge">The narrow band between red and infrared.</value>
    </enum>
    <enum name="storage_infos_selected">
      Where pictures are written.
      <value name="sd">To the memory card.</value>
      <value name="internal">To the camera's own memory.</value>
    </enum>
    <enum name="system_error">
      The faults that the camera can report.
      <value name="update_err">A problem with an update.</value>
      <value name="temp_err">A temperature problem.</value>
      <value name="no_sunshine_err">The sunshine sensor is missing.</value>
    </enum>
  </enums>
  <msgs>
    <evt name="radiometric_calib_status" id="1" type="MAP_ITEM:cam_id">
      <comment desc="Whether `radiometric_calib_start` can be used now, or is still at work." support="0916;090e"/>
      <arg name="cam_id" type="u8">Which Sequoia, as listed by `ardrone3.AccessoryState.ConnectedAccessories`.</arg>
      <arg name="value" type="enum:radiometric_calib_status_value">Possible, impossible or under way.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <evt name="radiometric_calib_result" id="2" type="MAP_ITEM:cam_id">
      <comment desc="The outcome of the latest `radiometric_calib_start`." support="0916;090e"/>
      <arg name="cam_id" type="u8">Which Sequoia, as listed by `ardrone3.AccessoryState.ConnectedAccessories`.</arg>
      <arg name="value" type="enum:radiometric_calib_result_value">Whether it worked.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <cmd name="radiometric_calib_start" id="3">
      <comment
        desc="Shoots the pictures from which the sensors' light response is calibrated. The outcome comes in
          `radiometric_calib_result`."
        support="0916;090e"/>
      <expectations>
        <immediate>
          #147-1(cam_id: this.id)
        </immediate>
      </expectations>
      <arg name="id" type="u8">Which Sequoia, as listed by `ardrone3.AccessoryState.ConnectedAccessories`.</arg>
    </cmd>
    <cmd name="open_session" id="4">
      <comment
        desc="Gathers the pictures to come in a folder of their own, and makes live stitching possible. An open
          session of another name is closed."
        support="0916;090e"/>
      <expectations>
        <immediate>
          #147-6(cam_id: this.id)
        </immediate>
      </expectations>
      <arg name="id" type="u8">Which Sequoia, as listed by `ardrone3.AccessoryState.ConnectedAccessories`.</arg>
      <arg name="name" type="string">What to call the session, in letters, digits, hyphens and underscores alone.</arg>
    </cmd>
    <cmd name="close_session" id="5">
      <comment
        desc="Goes back to the ordinary folders for new pictures. Live stitching ends, and its files are deleted."
        support="0916;090e"/>
      <expectations>
        <immediate>
          #147-6(cam_id: this.id)
        </immediate>
      </expectations>
      <arg name="id" type="u8">Which Sequoia, as listed by `ardrone3.AccessoryState.ConnectedAccessories`.</arg>
    </cmd>
    <evt name="session_state_changed" id="6" type="MAP_ITEM:cam_id">
      <comment
        desc="Whether a session is open, and where its files go; answers `open_session` and `close_session`."
        support="0916;090e"/>
      <arg name="cam_id" type="u8">Which Sequoia, as listed by `ardrone3.AccessoryState.ConnectedAccessories`.</arg>
      <arg name="state" type="enum:session_status_value">Open or not.</arg>
      <arg name="session_path" type="string">The folder for the session's pictures.</arg>
      <arg name="live_stitch_path" type="string">The folder for the pictures used in live stitching.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <cmd name="set_live_stitch_mask" id="7">
      <comment
        desc="Chooses the bands whose pictures are offered for stitching as they are shot. It needs an open
          session."
        support="0916;090e"/>
      <expectations>
        <immediate>
          #147-8(cam_id: this.id)
        </immediate>
      </expectations>
      <arg name="id" type="u8">Which Sequoia, as listed by `ardrone3.AccessoryState.ConnectedAccessories`.</arg>
      <arg name="sensors_mask" type="bitfield:u8:sensor_value">The bands wanted; none switches live stitching off.</arg>
    </cmd>
    <evt name="live_stitch_mask_changed" id="8" type="MAP_ITEM:cam_id">
      <comment desc="Which bands are offered for live stitching; answers `set_live_stitch_mask`." support="0916;090e"/>
      <arg name="cam_id" type="u8">Which Sequoia, as listed by `ardrone3.AccessoryState.ConnectedAccessories`.</arg>
      <arg name="mask" type="bitfield:u8:sensor_value">The bands on offer; always empty outside a session.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <evt name="live_stitch_last_picture_id_changed" id="9" type="MAP_ITEM:cam_id">
      <comment desc="A newer picture is ready to be stitched." support="0916;090e"/>
      <arg name="cam_id" type="u8">Which Sequoia, as listed by `ardrone3.AccessoryState.ConnectedAccessories`.</arg>
      <arg name="picture_id" type="u32">The number of the newest.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <evt name="storage_infos" id="10" type="MAP_ITEM:cam_id">
      <comment
        desc="The room in, and health of, the camera's two stores; sent on connecting and after
          `get_storage_infos`."
        support="0916;090e"/>
      <arg name="cam_id" type="u8">Which Sequoia, as listed by `ardrone3.AccessoryState.ConnectedAccessories`.</arg>
      <arg name="selected" type="enum:storage_infos_selected">The store that is being written to.</arg>
      <arg name="internal_available" type="u8">
        By its name, whether the built-in memory can be used; the protocol's account of 0 and 1 here is not to be
        trusted.
      </arg>
      <arg name="internal_total_size" type="u64">Capacity of the built-in memory.</arg>
      <arg name="internal_free_size" type="u64">Room left on the built-in memory.</arg>
      <arg name="internal_is_ro" type="u8">1 if the built-in memory is read-only, 0 if it can be written.</arg>
      <arg name="internal_is_corrupted" type="u8">1 if the built-in memory holds damaged data, 0 if it is sound.</arg>
      <arg name="sd_available" type="u8">
        By its name, whether the memory card can be used; the protocol's account of 0 and 1 here is not to be trusted.
      </arg>
      <arg name="sd_total_size" type="u64">Capacity of the memory card.</arg>
      <arg name="sd_free_size" type="u64">Room left on the memory card.</arg>
      <arg name="sd_is_ro" type="u8">1 if the memory card is read-only, 0 if it can be written.</arg>
      <arg name="sd_is_corrupted" type="u8">1 if the memory card holds damaged data, 0 if it is sound.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <evt name="system_status" id="11" type="MAP_ITEM:cam_id">
      <comment desc="What is wrong with the camera; sent on connecting and as faults arise." support="0916;090e"/>
      <arg name="cam_id" type="u8">Which Sequoia, as listed by `ardrone3.AccessoryState.ConnectedAccessories`.</arg>
      <arg name="errors" type="bitfield:u16:system_error">The present faults; empty when all is well.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <cmd name="get_storage_infos" id="12">
      <comment desc="Asks for a fresh `storage_infos`, to see how much room is left." support="0916;090e"/>
      <expectations>
        <immediate>
          #147-10(cam_id: this.id)
        </immediate>
      </expectations>
      <arg name="id" type="u8">Which Sequoia, as listed by `ardrone3.AccessoryState.ConnectedAccessories`.</arg>
    </cmd>
    <cmd name="factory_reset" id="13">
      <comment desc="Wipes the camera's settings, and reboots it at once." support="0916;090e"/>
      <arg name="id" type="u8">Which Sequoia, as listed by `ardrone3.AccessoryState.ConnectedAccessories`.</arg>
    </cmd>
    <evt name="live_stitch_pictures_in_progress_number_changed" id="14" type="MAP_ITEM:cam_id">
      <comment desc="The backlog of live stitching; sent with the other states and on change." support="0916;090e"/>
      <arg name="cam_id" type="u8">Which Sequoia, as listed by `ardrone3.AccessoryState.ConnectedAccessories`.</arg>
      <arg name="nb_pictures" type="u32">How many pictures are still being worked on.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
  </msgs>
</feature>
