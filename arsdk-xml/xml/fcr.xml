<?xml version="1.0" encoding="UTF-8"?>
<feature name="fcr" id="174">
  Selects which of its cameras' video pipelines the drone records in flight.
  <msgs>
    <evt name="capabilities" id="1" deprecated="true">
      <comment
        desc="What the flight camera recorder can do; sent once, on connecting. No replacement is named."
        support="091a"/>
      <arg name="capabilities" type="u64">An opaque number, whose meaning is not published.</arg>
    </evt>
    <evt name="pipelines" id="2">
      <comment
        desc="Which recorder set-up is in use; sent on connecting and after `configure_pipelines`."
        support="091a"/>
      <arg name="id" type="u64">Number of the set-up. The protocol does not list the possible ones.</arg>
    </evt>
    <cmd name="configure_pipelines" id="3">
      <comment
        desc="Switches the flight camera recorder to another set-up; `pipelines` tells which one it ended up with."
        support="091a"/>
      <expectations>
        <immediate>
          #174-2
        </immediate>
      </expectations>
      <arg name="id" type="u64">Number of the set-up. The protocol does not list the possible ones.</arg>
    </cmd>
  </msgs>
</feature>
