<?xml version="1.0" encoding="UTF-8"?>
<feature name="gauge_fw_updater" id="160">
  Reflashes the battery's charge gauge, in two steps: `prepare`, then `update`.
  <enums>
    <enum name="diag">
      Whether the gauge has an update to take.
      <value name="up_to_date">It needs none.</value>
      <value name="cannot_update">Updating it is impossible.</value>
      <value name="updatable">It can take one.</value>
    </enum>
    <enum name="state">
      The step that the updater has reached.
      <value name="ready_to_prepare">Waiting for `prepare`.</value>
      <value name="preparation_in_progress">Busy with `prepare`.</value>
      <value name="ready_to_update">Waiting for `update`.</value>
      <value name="update_in_progress">Busy with `update`.</value>
    </enum>
    <enum name="requirements">
      What must hold before the gauge is reflashed.
      <value name="usb">Power coming in over USB.</value>
      <value name="rsoc">Enough charge in the battery.</value>
      <value name="drone_state">The drone on the ground.</value>
    </enum>
    <enum name="result">
      How a step is going, or why it failed.
      <value name="success">Finished.</value>
      <value name="in_progress">Still working.</value>
      <value name="bad_diag">The gauge's `diag` rules it out.</value>
      <value name="not_prepared">`prepare` must come first.</value>
      <value name="requirements_not_achieved">See `missing_requirements` in `status`.</value>
      <value name="battery_error">The battery is at fault.</value>
    </enum>
  </enums>
  <msgs>
    <cmd name="prepare" id="1">
      <comment
        desc="The first step of reflashing the gauge. It is done when `status` reaches `ready_to_update`."
        support="0914:1.6.5;0919:1.6.5"/>
      <expectations>
        <immediate>
          #160-3(state: preparation_in_progress)
          #160-4(result: in_progress)
        </immediate>
        <delayed>
          #160-3(state: ready_to_update)
          #160-4(result: success)
        </delayed>
      </expectations>
    </cmd>
    <cmd name="update" id="2">
      <comment
        desc="The second step, which rewrites the gauge's firmware; `prepare` must have finished. Its replies show
          only that it has begun."
        support="0914:1.6.5;0919:1.6.5"/>
      <expectations>
        <immediate>
          #160-3(state: update_in_progress)
          #160-4(result: in_progress)
        </immediate>
      </expectations>
    </cmd>
    <evt name="status" id="3">
      <comment
        desc="Whether the gauge can be reflashed, and the step reached; sent on connecting and on change."
        support="0914:1.6.5;0919:1.6.5"/>
      <arg name="diag" type="enum:diag">Whether there is an update to take.</arg>
      <arg name="missing_requirements" type="bitfield:u32:requirements">
        The conditions not yet met; empty means ready.
      </arg>
      <arg name="state" type="enum:state">What the updater is doing or waiting for.</arg>
    </evt>
    <evt name="progress" id="4">
      <comment desc="How `prepare` or `update` is getting on; sent while either runs." support="0914:1.6.5;0919:1.6.5"/>
      <arg name="result" type="enum:result">Working, finished, or the cause of failure.</arg>
      <arg name="percent" type="u8">Share of `prepare` completed; meaningless during `update`.</arg>
    </evt>
  </msgs>
</feature>
