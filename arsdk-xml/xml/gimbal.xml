<?xml version="1.0" encoding="UTF-8"?>
<feature name="gimbal" id="148">
  Aims and stabilises a camera, whether by motors or in software.
  <enums>
    <enum name="model">
      What a gimbal carries. A drone has at most one of each.
      <value name="main">The main camera.</value>
      <value name="fstcam">The forward stereo pair.</value>
    </enum>
    <enum name="state">
      Whether stabilisation, or the adjusting of offsets, is on.
      <value name="inactive">Off.</value>
      <value name="active">On.</value>
      <value name="partial">On, but only in part.</value>
    </enum>
    <enum name="error">
      The faults that `alert` can report.
      <value name="calibration_error">Calibration went wrong; look for an obstruction.</value>
      <value name="overload_error">The gimbal is straining; look for an obstruction.</value>
      <value name="comm_error">Contact with the gimbal failed; it will be tried again.</value>
      <value name="critical_error">Only rebooting the drone clears this.</value>
    </enum>
    <enum name="calibration_state">
      Whether a gimbal needs `calibrate`.
      <value name="required">It does.</value>
      <value name="in_progress">It is being calibrated now.</value>
      <value name="ok">It does not.</value>
    </enum>
    <enum name="calibration_result">
      How a calibration ended.
      <value name="success">It worked.</value>
      <value name="failure">It did not work.</value>
      <value name="canceled">`cancel_calibration` broke it off.</value>
    </enum>
    <enum name="axis">
      The three ways in which a gimbal can turn.
      <value name="yaw">Panning left and right.</value>
      <value name="pitch">Tilting up and down.</value>
      <value name="roll">Leaning about the line of sight.</value>
    </enum>
    <enum name="control_mode">
      How to read the values in `set_target`.
      <value name="position">As angles to reach.</value>
      <value name="velocity">As rates of turn.</value>
    </enum>
    <enum name="frame_of_reference">
      What an angle is measured from.
      <value name="none">Nothing: the value is disregarded, and the axis left as it was.</value>
      <value name="relative">The drone's body (forward, right, down), so the camera moves with it.</value>
      <value name="absolute">The earth (north, east, down), so the axis is stabilised.</value>
    </enum>
  </enums>
  <msgs>
    <evt name="gimbal_capabilities" id="1">
      <comment
        desc="Announces a gimbal; sent once for each on connecting, ahead of any other news of it."
        support="0914"/>
      <arg name="gimbal_id" type="u8">
        Identifies this gimbal in the other messages. It is fixed for a drone model, and 0 is the main gimbal.
      </arg>
      <arg name="model" type="enum:model">What it carries.</arg>
      <arg name="axes" type="bitfield:u8:axis">Those that `set_target` can move.</arg>
    </evt>
    <evt name="relative_attitude_bounds" id="2">
      <comment
        desc="How far the gimbal can turn, measured from the drone's body; sent on change. It applies to axes that
          are not stabilised."
        support="0914"/>
      <arg name="gimbal_id" type="u8">Which gimbal, as listed by `gimbal_capabilities`; 0 is the main one.</arg>
      <arg name="min_yaw" type="float">Lowest yaw that can be reached.</arg>
      <arg name="max_yaw" type="float">Highest yaw that can be reached.</arg>
      <arg name="min_pitch" type="float">Lowest pitch that can be reached.</arg>
      <arg name="max_pitch" type="float">Highest pitch that can be reached.</arg>
      <arg name="min_roll" type="float">Lowest roll that can be reached.</arg>
      <arg name="max_roll" type="float">Highest roll that can be reached.</arg>
    </evt>
    <evt name="max_speed" id="3">
      <comment
        desc="The rate of turn that a velocity of 1 stands for on each axis, and how it may be set; sent after
          `set_max_speed` and when the limits move."
        support="0914"/>
      <arg name="gimbal_id" type="u8">Which gimbal, as listed by `gimbal_capabilities`; 0 is the main one.</arg>
      <arg name="min_bound_yaw" type="float">Slowest that the yaw limit can be made.</arg>
      <arg name="max_bound_yaw" type="float">Fastest that the yaw limit can be made.</arg>
      <arg name="current_yaw" type="float">The yaw limit in force.</arg>
      <arg name="min_bound_pitch" type="float">Slowest that the pitch limit can be made.</arg>
      <arg name="max_bound_pitch" type="float">Fastest that the pitch limit can be made.</arg>
      <arg name="current_pitch" type="float">The pitch limit in force.</arg>
      <arg name="min_bound_roll" type="float">Slowest that the roll limit can be made.</arg>
      <arg name="max_bound_roll" type="float">Fastest that the roll limit can be made.</arg>
      <arg name="current_roll" type="float">The roll limit in force.</arg>
    </evt>
    <cmd name="set_max_speed" id="4">
      <comment
        desc="Limits how fast the gimbal turns. `pitch` sets the limit of all three axes; read `max_speed` for what
          was applied."
        support="0914"/>
      <expectations>
        <immediate>
          #148-3(gimbal_id: this.gimbal_id)
        </immediate>
      </expectations>
      <arg name="gimbal_id" type="u8">Which gimbal, as listed by `gimbal_capabilities`; 0 is the main one.</arg>
      <arg name="yaw" type="float">No longer used: `pitch` governs this axis too.</arg>
      <arg name="pitch" type="float">
        The limit for every axis; the drone clamps it to the pitch bounds in `max_speed`.
      </arg>
      <arg name="roll" type="float">No longer used: `pitch` governs this axis too.</arg>
    </cmd>
    <cmd name="set_target" id="5" buffer="NON_ACK">
      <comment
        desc="Aims the gimbal, or turns it at a rate. Nothing acknowledges or answers it, so repeat it and watch
          `attitude`. An axis named in `axis_lock_state` does not obey."
        support="0914"/>
      <arg name="gimbal_id" type="u8">Which gimbal, as listed by `gimbal_capabilities`; 0 is the main one.</arg>
      <arg name="control_mode" type="enum:control_mode">Whether the three values are angles or rates.</arg>
      <arg name="yaw_frame_of_reference" type="enum:frame_of_reference">
        What `yaw` is measured from. `absolute` also stabilises this axis, and `none` leaves it alone.
      </arg>
      <arg name="yaw" type="float">
        The angle to reach, or a share (-1 to 1) of `current_yaw` in `max_speed`; positive is clockwise from above.
      </arg>
      <arg name="pitch_frame_of_reference" type="enum:frame_of_reference">
        What `pitch` is measured from. `absolute` also stabilises this axis, and `none` leaves it alone.
      </arg>
      <arg name="pitch" type="float">
        The angle to reach, or a share (-1 to 1) of `current_pitch` in `max_speed`; positive is up.
      </arg>
      <arg name="roll_frame_of_reference" type="enum:frame_of_reference">
        What `roll` is measured from. `absolute` also stabilises this axis, and `none` leaves it alone.
      </arg>
      <arg name="roll" type="float">
        The angle to reach, or a share (-1 to 1) of `current_roll` in `max_speed`; positive lowers the right side.
      </arg>
    </cmd>
    <evt name="attitude" id="6" buffer="NON_ACK">
      <comment desc="Where the gimbal points, in both frames; sent at intervals, unacknowledged." support="0914"/>
      <arg name="gimbal_id" type="u8">Which gimbal, as listed by `gimbal_capabilities`; 0 is the main one.</arg>
      <arg name="yaw_frame_of_reference" type="enum:frame_of_reference">
        The frame in which yaw is held; `absolute` means stabilised.
      </arg>
      <arg name="pitch_frame_of_reference" type="enum:frame_of_reference">
        The frame in which pitch is held; `absolute` means stabilised.
      </arg>
      <arg name="roll_frame_of_reference" type="enum:frame_of_reference">
        The frame in which roll is held; `absolute` means stabilised.
      </arg>
      <arg name="yaw_relative" type="float">Pan measured from the drone's body; positive is clockwise from above.</arg>
      <arg name="pitch_relative" type="float">Tilt measured from the drone's body; positive is up.</arg>
      <arg name="roll_relative" type="float">Lean measured from the drone's body; positive lowers the right side.</arg>
      <arg name="yaw_absolute" type="float">Pan measured from north; positive is clockwise from above.</arg>
      <arg name="pitch_absolute" type="float">Tilt measured from the horizon; positive is up.</arg>
      <arg name="roll_absolute" type="float">Lean measured from level; positive lowers the right side.</arg>
    </evt>
    <evt name="axis_lock_state" id="7">
      <comment
        desc="Which axes the drone has taken over for now, as it may when following, watching a target or facing a
          point of interest; sent on change."
        support="0914"/>
      <arg name="gimbal_id" type="u8">Which gimbal, as listed by `gimbal_capabilities`; 0 is the main one.</arg>
      <arg name="locked" type="bitfield:u8:axis">Those that `set_target` cannot move at present.</arg>
    </evt>
    <evt name="offsets" id="8">
      <comment
        desc="The trim on each axis and its limits; sent on connecting and in answer to the three offset commands.
          An axis whose two limits are equal cannot be trimmed."
        support="0914"/>
      <arg name="gimbal_id" type="u8">Which gimbal, as listed by `gimbal_capabilities`; 0 is the main one.</arg>
      <arg name="update_state" type="enum:state">`active` while `set_offsets` is obeyed.</arg>
      <arg name="min_bound_yaw" type="float">Lowest yaw correction accepted.</arg>
      <arg name="max_bound_yaw" type="float">Highest yaw correction accepted.</arg>
      <arg name="current_yaw" type="float">The yaw correction in force.</arg>
      <arg name="min_bound_pitch" type="float">Lowest pitch correction accepted.</arg>
      <arg name="max_bound_pitch" type="float">Highest pitch correction accepted.</arg>
      <arg name="current_pitch" type="float">The pitch correction in force.</arg>
      <arg name="min_bound_roll" type="float">Lowest roll correction accepted.</arg>
      <arg name="max_bound_roll" type="float">Highest roll correction accepted.</arg>
      <arg name="current_roll" type="float">The roll correction in force.</arg>
    </evt>
    <cmd name="set_offsets" id="9">
      <comment
        desc="Trims the gimbal, for instance to level a sloping horizon. It works only after `start_offsets_update`;
          read `offsets` for what was applied."
        support="0914"/>
      <expectations>
        <immediate>
          #148-8(gimbal_id: this.gimbal_id)
        </immediate>
      </expectations>
      <arg name="gimbal_id" type="u8">Which gimbal, as listed by `gimbal_capabilities`; 0 is the main one.</arg>
      <arg name="yaw" type="float">Correction in yaw; the drone clamps it to the limits in `offsets`.</arg>
      <arg name="pitch" type="float">Correction in pitch; the drone clamps it to the limits in `offsets`.</arg>
      <arg name="roll" type="float">Correction in roll; the drone clamps it to the limits in `offsets`.</arg>
    </cmd>
    <evt name="absolute_attitude_bounds" id="10">
      <comment
        desc="How far the gimbal can turn, measured from north and the horizon; sent on change. It applies to
          stabilised axes."
        support="0914"/>
      <arg name="gimbal_id" type="u8">Which gimbal, as listed by `gimbal_capabilities`; 0 is the main one.</arg>
      <arg name="min_yaw" type="float">Lowest yaw that can be reached.</arg>
      <arg name="max_yaw" type="float">Highest yaw that can be reached.</arg>
      <arg name="min_pitch" type="float">Lowest pitch that can be reached.</arg>
      <arg name="max_pitch" type="float">Highest pitch that can be reached.</arg>
      <arg name="min_roll" type="float">Lowest roll that can be reached.</arg>
      <arg name="max_roll" type="float">Highest roll that can be reached.</arg>
    </evt>
    <cmd name="reset_orientation" id="11">
      <comment
        desc="Returns the gimbal to its default aim, each axis staying in its frame. Stop repeating `set_target`
          first: one with any frame but `none` aborts the return."
        support="0914"/>
      <arg name="gimbal_id" type="u8">Which gimbal, as listed by `gimbal_capabilities`; 0 is the main one.</arg>
    </cmd>
    <cmd name="start_offsets_update" id="12">
      <comment
        desc="Opens the adjustment during which `set_offsets` is obeyed; close it with `stop_offsets_update`."
        support="0914"/>
      <expectations>
        <immediate>
          #148-8(gimbal_id: this.gimbal_id, update_state: active)
        </immediate>
      </expectations>
      <arg name="gimbal_id" type="u8">Which gimbal, as listed by `gimbal_capabilities`; 0 is the main one.</arg>
    </cmd>
    <cmd name="stop_offsets_update" id="13">
      <comment
        desc="Closes the adjustment that `start_offsets_update` opened, after which `set_offsets` has no effect."
        support="0914"/>
      <expectations>
        <immediate>
          #148-8(gimbal_id: this.gimbal_id, update_state: inactive)
        </immediate>
      </expectations>
      <arg name="gimbal_id" type="u8">Which gimbal, as listed by `gimbal_capabilities`; 0 is the main one.</arg>
    </cmd>
    <evt name="calibration_state" id="14">
      <comment
        desc="Whether the gimbal needs calibrating; sent on connecting and on change. Unlike in the other messages,
          `gimbal_id` comes last."
        support="0914"/>
      <arg name="state" type="enum:calibration_state">Needed, under way or done.</arg>
      <arg name="gimbal_id" type="u8">Which gimbal, as listed by `gimbal_capabilities`; 0 is the main one.</arg>
    </evt>
    <cmd name="calibrate" id="15">
      <comment
        desc="Begins calibrating. First stand the drone motionless on level ground, with the gimbal free to swing.
          The outcome comes later, in `calibration_result`."
        support="0914"/>
      <expectations>
        <immediate>
          #148-14(gimbal_id: this.gimbal_id, state: in_progress)
        </immediate>
      </expectations>
      <arg name="gimbal_id" type="u8">Which gimbal, as listed by `gimbal_capabilities`; 0 is the main one.</arg>
    </cmd>
    <evt name="calibration_result" id="16" content="NOTIFICATION">
      <comment desc="News that a calibration is over, for better or worse." support="0914"/>
      <arg name="gimbal_id" type="u8">Which gimbal, as listed by `gimbal_capabilities`; 0 is the main one.</arg>
      <arg name="result" type="enum:calibration_result">How it ended.</arg>
    </evt>
    <evt name="alert" id="17">
      <comment desc="What is wrong with the gimbal; sent on connecting and as faults arise." support="0914"/>
      <arg name="gimbal_id" type="u8">Which gimbal, as listed by `gimbal_capabilities`; 0 is the main one.</arg>
      <arg name="error" type="bitfield:u8:error">The present faults; empty when all is well.</arg>
    </evt>
    <cmd name="cancel_calibration" id="18">
      <comment
        desc="Breaks off a calibration under way, leaving `calibration_state` at `required` or `ok`."
        support="0914"/>
      <expectations>
        <immediate>
          #148-16(gimbal_id: this.gimbal_id, result: canceled)
        </immediate>
      </expectations>
      <arg name="gimbal_id" type="u8">Which gimbal, as listed by `gimbal_capabilities`; 0 is the main one.</arg>
    </cmd>
    <evt name="stabilization_state" id="19">
      <comment
        desc="Whether the gimbal is holding its camera steady; sent on connecting and on change."
        support="0914"/>
      <arg name="gimbal_id" type="u8">Which gimbal, as listed by `gimbal_capabilities`; 0 is the main one.</arg>
      <arg name="state" type="enum:state">Fully, in part or not at all.</arg>
    </evt>
  </msgs>
</feature>
