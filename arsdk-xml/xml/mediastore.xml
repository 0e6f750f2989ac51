<?xml version="1.0" encoding="UTF-8"?>
<feature name="mediastore" id="150">
  <enums>
    <enum name="state">
      <value name="not_available"/>
      <value name="indexing"/>
      <value name="indexed"/>
    </enum>
  </enums>
  <msgs>
    <evt name="state" id="1">
      <comment support="0914;0919"/>
      <arg name="state" type="enum:state"/>
    </evt>
    <evt name="counters" id="2">
      <comment support="0914;0919"/>
      <arg name="video_media_count" type="i32"/>
      <arg name="photo_media_count" type="i32"/>
      <arg name="video_resource_count" type="i32"/>
      <arg name="photo_resource_count" type="i32"/>
    </evt>
  </msgs>
</feature>
