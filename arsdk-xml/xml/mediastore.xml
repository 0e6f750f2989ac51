<?xml version="1.0" encoding="UTF-8"?>
<feature name="mediastore" id="150">
  The drone's index of its photos and videos. The files themselves are listed and fetched over HTTP.
  <enums>
    <enum name="state">
      Whether the index can be consulted.
      <value name="not_available">There is none so far.</value>
      <value name="indexing">It is being built.</value>
      <value name="indexed">It is complete.</value>
    </enum>
  </enums>
  <msgs>
    <evt name="state" id="1">
      <comment
        desc="Whether stored photos and videos can be listed yet; sent on connecting and on change."
        support="0914;0919"/>
      <arg name="state" type="enum:state">Wait for `indexed` before listing them.</arg>
    </evt>
    <evt name="counters" id="2">
      <comment
        desc="How much is stored, once `state` is `indexed`; sent on connecting and on change. A media is one
          capture, and its resources are its files."
        support="0914;0919"/>
      <arg name="video_media_count" type="i32">Recordings stored.</arg>
      <arg name="photo_media_count" type="i32">Photo captures stored, counting a burst or other series once.</arg>
      <arg name="video_resource_count" type="i32">Video files stored.</arg>
      <arg name="photo_resource_count" type="i32">Picture files stored.</arg>
    </evt>
  </msgs>
</feature>
