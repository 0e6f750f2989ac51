<?xml version="1.0" encoding="UTF-8"?>
<feature name="motors" id="173">
  <enums>
    <enum name="motor_id">
      <value name="none"/>
      <value name="front_left"/>
      <value name="front_right"/>
      <value name="back_right"/>
      <value name="back_left"/>
    </enum>
    <enum name="three_motors_reason">
      <value name="unknown"/>
      <value name="motor_stalled"/>
      <value name="propeller_security"/>
      <value name="rc_emergency_stop"/>
      <value name="defective_prop"/>
    </enum>
  </enums>
  <msgs>
    <evt name="three_motors_flight_started" id="1">
      <comment support="091a"/>
      <arg name="id" type="enum:motor_id"/>
      <arg name="reason" type="enum:three_motors_reason"/>
    </evt>
    <evt name="three_motors_flight_ended" id="2">
      <comment support="091a"/>
    </evt>
  </msgs>
</feature>
