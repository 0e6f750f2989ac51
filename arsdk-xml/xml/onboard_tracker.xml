<?xml version="1.0" encoding="UTF-8"?>
<feature name="onboard_tracker" id="157">
  <enums>
    <enum name="target_tracking_state">
      <value name="tracking"/>
      <value name="searching"/>
      <value name="abandon"/>
      <value name="pause"/>
    </enum>
    <enum name="tracking_answer">
      <value name="processed"/>
      <value name="target_limit_reached"/>
      <value name="not_found"/>
      <value name="invalid"/>
    </enum>
    <enum name="tracking_engine_state">
      <value name="drone_activated"/>
      <value name="activated"/>
      <value name="available"/>
    </enum>
  </enums>
  <msgs>
    <cmd name="add_target_from_rect" id="1">
      <comment support="091a"/>
      <expectations>
        <immediate>
          #157-8
        </immediate>
      </expectations>
      <arg name="timestamp" type="u64"/>
      <arg name="horizontal_position" type="float"/>
      <arg name="vertical_position" type="float"/>
      <arg name="height" type="float"/>
      <arg name="width" type="float"/>
      <arg name="cookie" type="u32"/>
    </cmd>
    <cmd name="add_target_from_proposal" id="2">
      <comment support="091a"/>
      <expectations>
        <immediate>
          #157-8
        </immediate>
      </expectations>
      <arg name="timestamp" type="u64"/>
      <arg name="target_id" type="u32"/>
      <arg name="cookie" type="u32"/>
    </cmd>
    <cmd name="remove_target" id="3">
      <comment support="091a"/>
      <expectations>
        <immediate>
          #157-8
        </immediate>
      </expectations>
      <arg name="target_id" type="u32"/>
    </cmd>
    <cmd name="replace_all_by_target_from_rect" id="4">
      <comment support="091a"/>
      <expectations>
        <immediate>
          #157-8
        </immediate>
      </expectations>
      <arg name="timestamp" type="u64"/>
      <arg name="horizontal_position" type="float"/>
      <arg name="vertical_position" type="float"/>
      <arg name="height" type="float"/>
      <arg name="width" type="float"/>
      <arg name="cookie" type="u32"/>
    </cmd>
    <cmd name="replace_all_by_target_from_proposal" id="5">
      <comment support="091a"/>
      <expectations>
        <immediate>
          #157-8
        </immediate>
      </expectations>
      <arg name="timestamp" type="u64"/>
      <arg name="target_id" type="u32"/>
      <arg name="cookie" type="u32"/>
    </cmd>
    <cmd name="remove_all_targets" id="6">
      <comment support="091a"/>
      <expectations>
        <immediate>
          #157-8
        </immediate>
      </expectations>
    </cmd>
    <evt name="target_tracking_state" id="7" type="MAP_ITEM:target_id">
      <comment support="091a"/>
      <arg name="target_id" type="u32"/>
      <arg name="cookie" type="u32"/>
      <arg name="state" type="enum:target_tracking_state"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <evt name="tracking_answer" id="8">
      <comment support="091a"/>
      <arg name="answer" type="enum:tracking_answer"/>
    </evt>
    <evt name="tracking_feature_availability" id="9">
      <comment support="091a"/>
      <arg name="availability" type="u8"/>
    </evt>
    <cmd name="start_tracking_engine" id="10">
      <comment support="091a"/>
      <expectations>
        <immediate>
          #157-12
        </immediate>
      </expectations>
      <arg name="box_proposals" type="u8"/>
    </cmd>
    <cmd name="stop_tracking_engine" id="11">
      <comment support="091a"/>
      <expectations>
        <immediate>
          #157-12
        </immediate>
      </expectations>
    </cmd>
    <evt name="tracking_engine_state" id="12">
      <comment support="091a"/>
      <arg name="state" type="enum:tracking_engine_state"/>
    </evt>
  </msgs>
</feature>
