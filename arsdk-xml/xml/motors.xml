<?xml version="1.0" encoding="UTF-8"?>
<feature name="motors" id="173">
  Reports emergency flight on three motors, after the fourth has failed.
  <enums>
    <enum name="motor_id">
      A motor, by its corner of the airframe.
      <value name="none">The drone does not say which.</value>
      <value name="front_left">Ahead, to port.</value>
      <value name="front_right">Ahead, to starboard.</value>
      <value name="back_right">Astern, to starboard.</value>
      <value name="back_left">Astern, to port.</value>
    </enum>
    <enum name="three_motors_reason">
      Why a motor dropped out.
      <value name="unknown">The drone cannot tell.</value>
      <value name="motor_stalled">Its speed controller found it jammed.</value>
      <value name="propeller_security">Its speed controller's propeller protection tripped.</value>
      <value name="rc_emergency_stop">Its speed controller reported an emergency stop.</value>
      <value name="defective_prop">Its propeller is faulty.</value>
    </enum>
  </enums>
  <msgs>
    <evt name="three_motors_flight_started" id="1">
      <comment
        desc="A motor has failed, and the drone is staying up on the other three. It is repeated if you reconnect
          meanwhile."
        support="091a"/>
      <arg name="id" type="enum:motor_id">The one that failed.</arg>
      <arg name="reason" type="enum:three_motors_reason">What went wrong with it.</arg>
    </evt>
    <evt name="three_motors_flight_ended" id="2">
      <comment
        desc="The drone has given up flying on three motors. This is no recovery: next it lands or stops its
          motors."
        support="091a"/>
    </evt>
  </msgs>
</feature>
