<?xml version="1.0" encoding="UTF-8"?>
<feature name="hand_land" id="161">
  <enums>
    <enum name="state">
      <value name="idle"/>
      <value name="ongoing"/>
    </enum>
  </enums>
  <msgs>
    <evt name="state" id="1">
      <comment support="091a"/>
      <arg name="state" type="enum:state"/>
    </evt>
  </msgs>
</feature>
