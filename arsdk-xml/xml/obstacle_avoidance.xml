<?xml version="1.0" encoding="UTF-8"?>
<feature name="obstacle_avoidance" id="172">
  Steers the drone round things that its stereo cameras see.
  <enums>
    <enum name="mode">
      Whether avoidance is wanted, which is not to say working.
      <value name="disabled">Switched off.</value>
      <value name="standard">Switched on.</value>
    </enum>
    <enum name="state">
      Whether avoidance is protecting the drone at this moment.
      <value name="inactive">It is not.</value>
      <value name="active">It is, in full.</value>
      <value name="degraded">It is, but less well than usual.</value>
    </enum>
    <enum name="availability">
      Whether conditions would let avoidance work.
      <value name="unavailable">They would not.</value>
      <value name="available">They would.</value>
      <value name="degraded">They would, but less well than usual.</value>
    </enum>
    <enum name="alert">
      Troubles that avoidance can report; many mean that it has stopped protecting the drone.
      <value name="high_deviation">The detour has strayed far from the intended path.</value>
      <value name="stuck">No way round has been found, probably as the obstacle is big.</value>
      <value name="stereo_failure">Avoidance is out: the stereo cameras are disconnected or faulty.</value>
      <value name="stereo_lens_failure">Avoidance is out: a stereo lens is soiled or damaged.</value>
      <value name="gimbal_failure">Avoidance is out: the gimbal is not holding steady along the line of flight.</value>
      <value name="too_dark">Avoidance is out: the stereo or downward cameras lack light.</value>
      <value name="estimation_unreliable">Avoidance is out: the drone is unsure where it is.</value>
      <value name="calibration_failure">Avoidance is out: the stereo cameras need calibrating.</value>
      <value name="poor_gps">Avoidance is weakened by bad GPS reception.</value>
      <value name="strong_wind">Avoidance is weakened by high wind.</value>
      <value name="computational_error">Avoidance is out: path planning failed.</value>
      <value name="blind_motion_direction">
        The cameras cannot see where the drone is going, even if the state is `active`.
      </value>
      <value name="freeze">Avoidance is out, and the drone ignores the sticks until the mode becomes `disabled`.</value>
      <value name="stereo_unavailable">Avoidance is out: the stereo cameras are busy navigating.</value>
    </enum>
  </enums>
  <msgs>
    <cmd name="set_mode" id="1">
      <comment
        desc="Switches avoidance on or off. Being on is no promise of protection: check `state` in `status`."
        support="091a"/>
      <expectations>
        <immediate>
          #172-2(mode: this.mode)
        </immediate>
      </expectations>
      <arg name="mode" type="enum:mode">`standard` for on, `disabled` for off.</arg>
    </cmd>
    <evt name="status" id="2">
      <comment
        desc="Whether avoidance is wanted, possible and really working; sent on connecting and on change."
        support="091a"/>
      <arg name="mode" type="enum:mode">What was asked for.</arg>
      <arg name="state" type="enum:state">Whether the drone is protected now.</arg>
      <arg name="availability" type="enum:availability">Whether conditions allow it to be.</arg>
    </evt>
    <evt name="alerts" id="3">
      <comment desc="What is hampering avoidance; sent on connecting and as troubles come and go." support="091a"/>
      <arg name="alerts" type="bitfield:u16:alert">The present troubles; empty when there are none.</arg>
    </evt>
    <evt name="alert_timer" id="4">
      <comment
        desc="A countdown, begun by an alert such as `freeze`, after which the drone switches avoidance off by
          itself; sent on connecting and on change."
        support="091a"/>
      <arg name="alert" type="enum:alert">The trouble that began it.</arg>
      <arg name="timer" type="u32">Time left before avoidance goes off.</arg>
    </evt>
  </msgs>
</feature>
