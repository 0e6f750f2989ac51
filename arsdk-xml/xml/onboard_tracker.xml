<?xml version="1.0" encoding="UTF-8"?>
<feature name="onboard_tracker" id="157">
  Has the drone follow objects in its own video, from a box that you draw or one that it proposes.
  <enums>
    <enum name="target_tracking_state">
      Whether the tracker has sight of a target.
      <value name="tracking">It is in sight.</value>
      <value name="searching">It slipped away and is being sought.</value>
      <value name="abandon">The search was given up for good; the target stays listed until you remove it.</value>
      <value name="pause">Suspended while the pilot steers; a search follows.</value>
    </enum>
    <enum name="tracking_answer">
      What became of a command to add or remove targets.
      <value name="processed">It was carried out.</value>
      <value name="target_limit_reached">Refused: there is no room for another target.</value>
      <value name="not_found">Refused: there is no such target.</value>
      <value name="invalid">Refused: its values make no sense.</value>
    </enum>
    <enum name="tracking_engine_state">
      Whether the tracker is running, and on whose behalf.
      <value name="drone_activated">Running for the drone's own needs, such as a mission.</value>
      <value name="activated">Running because of `start_tracking_engine`.</value>
      <value name="available">Stopped, and ready to start.</value>
    </enum>
  </enums>
  <msgs>
    <cmd name="add_target_from_rect" id="1">
      <comment
        desc="Tracks what lies in a box drawn on a video frame, alongside any other targets. Check `tracking_answer`
          for a refusal."
        support="091a"/>
      <expectations>
        <immediate>
          #157-8
        </immediate>
      </expectations>
      <arg name="timestamp" type="u64">When the frame in which you picked the target was captured.</arg>
      <arg name="horizontal_position" type="float">The box's left edge, as a share of the frame's width (0 to 1).</arg>
      <arg name="vertical_position" type="float">The box's upper edge, as a share of the frame's height (0 to 1).</arg>
      <arg name="height" type="float">
        How much of the frame's height the box spans (0 to 1). It comes before `width`.
      </arg>
      <arg name="width" type="float">How much of the frame's width the box spans (0 to 1).</arg>
      <arg name="cookie" type="u32">Any number of your choosing, which comes back in `target_tracking_state`.</arg>
    </cmd>
    <cmd name="add_target_from_proposal" id="2">
      <comment
        desc="Tracks an object that the drone has itself picked out, alongside any other targets. Check
          `tracking_answer` for a refusal."
        support="091a"/>
      <expectations>
        <immediate>
          #157-8
        </immediate>
      </expectations>
      <arg name="timestamp" type="u64">When the frame in which you picked the target was captured.</arg>
      <arg name="target_id" type="u32">The drone's number for the object, found in the video's frame metadata.</arg>
      <arg name="cookie" type="u32">Any number of your choosing, which comes back in `target_tracking_state`.</arg>
    </cmd>
    <cmd name="remove_target" id="3">
      <comment
        desc="Forgets one target. To swap it for another, a `replace_all_` command does better. Check
          `tracking_answer` for a refusal."
        support="091a"/>
      <expectations>
        <immediate>
          #157-8
        </immediate>
      </expectations>
      <arg name="target_id" type="u32">The drone's number for the object, found in the video's frame metadata.</arg>
    </cmd>
    <cmd name="replace_all_by_target_from_rect" id="4">
      <comment
        desc="Makes what lies in a box drawn on a video frame the only target. Check `tracking_answer` for a
          refusal."
        support="091a"/>
      <expectations>
        <immediate>
          #157-8
        </immediate>
      </expectations>
      <arg name="timestamp" type="u64">When the frame in which you picked the target was captured.</arg>
      <arg name="horizontal_position" type="float">The box's left edge, as a share of the frame's width (0 to 1).</arg>
      <arg name="vertical_position" type="float">The box's upper edge, as a share of the frame's height (0 to 1).</arg>
      <arg name="height" type="float">
        How much of the frame's height the box spans (0 to 1). It comes before `width`.
      </arg>
      <arg name="width" type="float">How much of the frame's width the box spans (0 to 1).</arg>
      <arg name="cookie" type="u32">Any number of your choosing, which comes back in `target_tracking_state`.</arg>
    </cmd>
    <cmd name="replace_all_by_target_from_proposal" id="5">
      <comment
        desc="Makes an object that the drone has itself picked out the only target. Check `tracking_answer` for a
          refusal."
        support="091a"/>
      <expectations>
        <immediate>
          #157-8
        </immediate>
      </expectations>
      <arg name="timestamp" type="u64">When the frame in which you picked the target was captured.</arg>
      <arg name="target_id" type="u32">The drone's number for the object, found in the video's frame metadata.</arg>
      <arg name="cookie" type="u32">Any number of your choosing, which comes back in `target_tracking_state`.</arg>
    </cmd>
    <cmd name="remove_all_targets" id="6">
      <comment desc="Forgets every target, abandoned ones too; `tracking_answer` confirms it." support="091a"/>
      <expectations>
        <immediate>
          #157-8
        </immediate>
      </expectations>
    </cmd>
    <evt name="target_tracking_state" id="7" type="MAP_ITEM:target_id">
      <comment
        desc="Whether the drone still sees a target; one item for each, sent on connecting and on change."
        support="091a"/>
      <arg name="target_id" type="u32">The drone's number for the object, found in the video's frame metadata.</arg>
      <arg name="cookie" type="u32">The number that you gave when adding this target.</arg>
      <arg name="state" type="enum:target_tracking_state">In sight, being sought, suspended or given up.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <evt name="tracking_answer" id="8">
      <comment
        desc="The verdict on the latest command to add, replace or remove targets. It does not say which command
          that was."
        support="091a"/>
      <arg name="answer" type="enum:tracking_answer">`processed`, or the reason for refusing.</arg>
    </evt>
    <evt name="tracking_feature_availability" id="9">
      <comment
        desc="Whether the drone could track anything at present; sent on connecting and on change."
        support="091a"/>
      <arg name="availability" type="u8">1 if it could, 0 if not.</arg>
    </evt>
    <cmd name="start_tracking_engine" id="10">
      <comment
        desc="Sets the tracker running, if it can run; read `tracking_engine_state` to learn whether it did."
        support="091a"/>
      <expectations>
        <immediate>
          #157-12
        </immediate>
      </expectations>
      <arg name="box_proposals" type="u8">1 has the drone suggest objects to track, 0 does not.</arg>
    </cmd>
    <cmd name="stop_tracking_engine" id="11">
      <comment
        desc="Undoes `start_tracking_engine`; read `tracking_engine_state` to learn whether the tracker stopped."
        support="091a"/>
      <expectations>
        <immediate>
          #157-12
        </immediate>
      </expectations>
    </cmd>
    <evt name="tracking_engine_state" id="12">
      <comment desc="Whether the tracker is running; sent on connecting and on change." support="091a"/>
      <arg name="state" type="enum:tracking_engine_state">Stopped, or running for you or for the drone.</arg>
    </evt>
  </msgs>
</feature>
