<?xml version="1.0" encoding="UTF-8"?>
<feature name="fcr" id="174">
  <msgs>
    <evt name="capabilities" id="1" deprecated="true">
      <comment support="091a"/>
      <arg name="capabilities" type="u64"/>
    </evt>
    <evt name="pipelines" id="2">
      <comment support="091a"/>
      <arg name="id" type="u64"/>
    </evt>
    <cmd name="configure_pipelines" id="3">
      <comment support="091a"/>
      <expectations>
        <immediate>
          #174-2
        </immediate>
      </expectations>
      <arg name="id" type="u64"/>
    </cmd>
  </msgs>
</feature>
