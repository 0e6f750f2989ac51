<?xml version="1.0" encoding="UTF-8"?>
<feature name="hand_land" id="161">
  Landing on a person's hand.
  <enums>
    <enum name="state">
      Whether the drone is coming down onto a hand.
      <value name="idle">It is not.</value>
      <value name="ongoing">It is.</value>
    </enum>
  </enums>
  <msgs>
    <evt name="state" id="1">
      <comment
        desc="Whether a landing on someone's hand is under way; sent on connecting and on change."
        support="091a"/>
      <arg name="state" type="enum:state">`ongoing` for as long as it lasts.</arg>
    </evt>
  </msgs>
</feature>
