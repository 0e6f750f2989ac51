<?xml version="1.0" encoding="UTF-8"?>
<feature name="dri" id="164">
  <enums>
    <enum name="mode">
      <value name="disabled"/>
      <value name="enabled"/>
    </enum>
    <enum name="supported_capabilities">
      <value name="on_off"/>
      <value name="french_regulation"/>
      <value name="en4709_002_regulation"/>
      <value name="astm_f3411_regulation"/>
    </enum>
    <enum name="id_type">
      <value name="FR_30_Octets"/>
      <value name="ANSI_CTA_2063"/>
    </enum>
    <enum name="dri_type">
      <value name="french"/>
      <value name="en4709_002"/>
      <value name="astm_f3411"/>
    </enum>
    <enum name="status">
      <value name="failure"/>
      <value name="success"/>
      <value name="invalid_id"/>
    </enum>
  </enums>
  <msgs>
    <evt name="capabilities" id="1" deprecated="true">
      <comment support="0914:1.6.8;0919:1.6.8"/>
      <arg name="supported_capabilities" type="bitfield:u16:supported_capabilities"/>
    </evt>
    <cmd name="dri_mode" id="2" deprecated="true">
      <comment support="0914:1.6.8;0919:1.6.8"/>
      <expectations>
        <immediate>
          #164-3(mode: this.mode)
        </immediate>
      </expectations>
      <arg name="mode" type="enum:mode"/>
    </cmd>
    <evt name="dri_state" id="3" deprecated="true">
      <comment support="0914:1.6.8;0919:1.6.8"/>
      <arg name="mode" type="enum:mode"/>
    </evt>
    <evt name="drone_id" id="4" deprecated="true">
      <comment support="0914:1.7.0;0919:1.7.0"/>
      <arg name="type" type="enum:id_type"/>
      <arg name="value" type="string"/>
    </evt>
    <cmd name="set_dri_type" id="5" deprecated="true">
      <comment support="0914:1.7.7;0919:1.7.7"/>
      <expectations>
        <immediate>
          #164-6(type: this.type, id: this.id)
        </immediate>
      </expectations>
      <arg name="type" type="enum:dri_type"/>
      <arg name="id" type="string"/>
    </cmd>
    <evt name="dri_type" id="6" deprecated="true">
      <comment support="0914:1.7.7;0919:1.7.7"/>
      <arg name="id" type="string"/>
      <arg name="type" type="enum:dri_type"/>
      <arg name="status" type="enum:status"/>
    </evt>
  </msgs>
</feature>
