<?xml version="1.0" encoding="UTF-8"?>
<feature name="gimbal" id="148">
  <enums>
    <enum name="model">
      <value name="main"/>
      <value name="fstcam"/>
    </enum>
    <enum name="state">
      <value name="inactive"/>
      <value name="active"/>
      <value name="partial"/>
    </enum>
    <enum name="error">
      <value name="calibration_error"/>
      <value name="overload_error"/>
      <value name="comm_error"/>
      <value name="critical_error"/>
    </enum>
    <enum name="calibration_state">
      <value name="required"/>
      <value name="in_progress"/>
      <value name="ok"/>
    </enum>
    <enum name="calibration_result">
      <value name="success"/>
      <value name="failure"/>
      <value name="canceled"/>
    </enum>
    <enum name="axis">
      <value name="yaw"/>
      <value name="pitch"/>
      <value name="roll"/>
    </enum>
    <enum name="control_mode">
      <value name="position"/>
      <value name="velocity"/>
    </enum>
    <enum name="frame_of_reference">
      <value name="none"/>
      <value name="relative"/>
      <value name="absolute"/>
    </enum>
  </enums>
  <msgs>
    <evt name="gimbal_capabilities" id="1">
      <comment support="0914"/>
      <arg name="gimbal_id" type="u8"/>
      <arg name="model" type="enum:model"/>
      <arg name="axes" type="bitfield:u8:axis"/>
    </evt>
    <evt name="relative_attitude_bounds" id="2">
      <comment support="0914"/>
      <arg name="gimbal_id" type="u8"/>
      <arg name="min_yaw" type="float"/>
      <arg name="max_yaw" type="float"/>
      <arg name="min_pitch" type="float"/>
      <arg name="max_pitch" type="float"/>
      <arg name="min_roll" type="float"/>
      <arg name="max_roll" type="float"/>
    </evt>
    <evt name="max_speed" id="3">
      <comment support="0914"/>
      <arg name="gimbal_id" type="u8"/>
      <arg name="min_bound_yaw" type="float"/>
      <arg name="max_bound_yaw" type="float"/>
      <arg name="current_yaw" type="float"/>
      <arg name="min_bound_pitch" type="float"/>
      <arg name="max_bound_pitch" type="float"/>
      <arg name="current_pitch" type="float"/>
      <arg name="min_bound_roll" type="float"/>
      <arg name="max_bound_roll" type="float"/>
      <arg name="current_roll" type="float"/>
    </evt>
    <cmd name="set_max_speed" id="4">
      <comment support="0914"/>
      <expectations>
        <immediate>
          #148-3(gimbal_id: this.gimbal_id)
        </immediate>
      </expectations>
      <arg name="gimbal_id" type="u8"/>
      <arg name="yaw" type="float"/>
      <arg name="pitch" type="float"/>
      <arg name="roll" type="float"/>
    </cmd>
    <cmd name="set_target" id="5" buffer="NON_ACK">
      <comment support="0914"/>
      <arg name="gimbal_id" type="u8"/>
      <arg name="control_mode" type="enum:control_mode"/>
      <arg name="yaw_frame_of_reference" type="enum:frame_of_reference"/>
      <arg name="yaw" type="float"/>
      <arg name="pitch_frame_of_reference" type="enum:frame_of_reference"/>
      <arg name="pitch" type="float"/>
      <arg name="roll_frame_of_reference" type="enum:frame_of_reference"/>
      <arg name="roll" type="float"/>
    </cmd>
    <evt name="attitude" id="6" buffer="NON_ACK">
      <comment support="0914"/>
      <arg name="gimbal_id" type="u8"/>
      <arg name="yaw_frame_of_reference" type="enum:frame_of_reference"/>
      <arg name="pitch_frame_of_reference" type="enum:frame_of_reference"/>
      <arg name="roll_frame_of_reference" type="enum:frame_of_reference"/>
      <arg name="yaw_relative" type="float"/>
      <arg name="pitch_relative" type="float"/>
      <arg name="roll_relative" type="float"/>
      <arg name="yaw_absolute" type="float"/>
      <arg name="pitch_absolute" type="float"/>
      <arg name="roll_absolute" type="float"/>
    </evt>
    <evt name="axis_lock_state" id="7">
      <comment support="0914"/>
      <arg name="gimbal_id" type="u8"/>
      <arg name="locked" type="bitfield:u8:axis"/>
    </evt>
    <evt name="offsets" id="8">
      <comment support="0914"/>
      <arg name="gimbal_id" type="u8"/>
      <arg name="update_state" type="enum:state"/>
      <arg name="min_bound_yaw" type="float"/>
      <arg name="max_bound_yaw" type="float"/>
      <arg name="current_yaw" type="float"/>
      <arg name="min_bound_pitch" type="float"/>
      <arg name="max_bound_pitch" type="float"/>
      <arg name="current_pitch" type="float"/>
      <arg name="min_bound_roll" type="float"/>
      <arg name="max_bound_roll" type="float"/>
      <arg name="current_roll" type="float"/>
    </evt>
    <cmd name="set_offsets" id="9">
      <comment support="0914"/>
      <expectations>
        <immediate>
          #148-8(gimbal_id: this.gimbal_id)
        </immediate>
      </expectations>
      <arg name="gimbal_id" type="u8"/>
      <arg name="yaw" type="float"/>
      <arg name="pitch" type="float"/>
      <arg name="roll" type="float"/>
    </cmd>
    <evt name="absolute_attitude_bounds" id="10">
      <comment support="0914"/>
      <arg name="gimbal_id" type="u8"/>
      <arg name="min_yaw" type="float"/>
      <arg name="max_yaw" type="float"/>
      <arg name="min_pitch" type="float"/>
      <arg name="max_pitch" type="float"/>
      <arg name="min_roll" type="float"/>
      <arg name="max_roll" type="float"/>
    </evt>
    <cmd name="reset_orientation" id="11">
      <comment support="0914"/>
      <arg name="gimbal_id" type="u8"/>
    </cmd>
    <cmd name="start_offsets_update" id="12">
      <comment support="0914"/>
      <expectations>
        <immediate>
          #148-8(gimbal_id: this.gimbal_id, update_state: active)
        </immediate>
      </expectations>
      <arg name="gimbal_id" type="u8"/>
    </cmd>
    <cmd name="stop_offsets_update" id="13">
      <comment support="0914"/>
      <expectations>
        <immediate>
          #148-8(gimbal_id: this.gimbal_id, update_state: inactive)
        </immediate>
      </expectations>
      <arg name="gimbal_id" type="u8"/>
    </cmd>
    <evt name="calibration_state" id="14">
      <comment support="0914"/>
      <arg name="state" type="enum:calibration_state"/>
      <arg name="gimbal_id" type="u8"/>
    </evt>
    <cmd name="calibrate" id="15">
      <comment support="0914"/>
      <expectations>
        <immediate>
          #148-14(gimbal_id: this.gimbal_id, state: in_progress)
        </immediate>
      </expectations>
      <arg name="gimbal_id" type="u8"/>
    </cmd>
    <evt name="calibration_result" id="16" content="NOTIFICATION">
      <comment support="0914"/>
      <arg name="gimbal_id" type="u8"/>
      <arg name="result" type="enum:calibration_result"/>
    </evt>
    <evt name="alert" id="17">
      <comment support="0914"/>
      <arg name="gimbal_id" type="u8"/>
      <arg name="error" type="bitfield:u8:error"/>
    </evt>
    <cmd name="cancel_calibration" id="18">
      <comment support="0914"/>
      <expectations>
        <immediate>
          #148-16(gimbal_id: this.gimbal_id, result: canceled)
        </immediate>
      </expectations>
      <arg name="gimbal_id" type="u8"/>
    </cmd>
    <evt name="stabilization_state" id="19">
      <comment support="0914"/>
      <arg name="gimbal_id" type="u8"/>
      <arg name="state" type="enum:state"/>
    </evt>
  </msgs>
</feature>
