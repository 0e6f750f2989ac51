<?xml version="1.0" encoding="UTF-8"?>
<feature name="thermal" id="152">
  <enums>
    <enum name="mode">
      <value name="disabled"/>
      <value name="standard"/>
      <value name="blended"/>
    </enum>
    <enum name="rendering_mode">
      <value name="visible"/>
      <value name="thermal"/>
      <value name="blended"/>
      <value name="monochrome"/>
    </enum>
    <enum name="palette_mode">
      <value name="absolute"/>
      <value name="relative"/>
      <value name="spot"/>
    </enum>
    <enum name="colorization_mode">
      <value name="limited"/>
      <value name="extended"/>
    </enum>
    <enum name="relative_range_mode">
      <value name="locked"/>
      <value name="unlocked"/>
    </enum>
    <enum name="spot_type">
      <value name="cold"/>
      <value name="hot"/>
    </enum>
    <enum name="range">
      <value name="high"/>
      <value name="low"/>
    </enum>
    <enum name="shutter_trigger">
      <value name="auto"/>
      <value name="manual"/>
    </enum>
  </enums>
  <msgs>
    <cmd name="set_mode" id="1">
      <comment support="0919"/>
      <expectations>
        <delayed>
          #152-2(mode: this.mode)
        </delayed>
      </expectations>
      <arg name="mode" type="enum:mode"/>
    </cmd>
    <evt name="mode" id="2">
      <comment support="0919"/>
      <arg name="mode" type="enum:mode"/>
    </evt>
    <evt name="capabilities" id="3">
      <comment support="0919"/>
      <arg name="modes" type="bitfield:u8:mode"/>
    </evt>
    <cmd name="set_palette_part" id="4">
      <comment support="0919"/>
      <expectations>
        <delayed>
          #152-5(red: this.red, green: this.green, blue: this.blue, index: this.index)
        </delayed>
      </expectations>
      <arg name="red" type="float"/>
      <arg name="green" type="float"/>
      <arg name="blue" type="float"/>
      <arg name="index" type="float"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </cmd>
    <evt name="palette_part" id="5">
      <comment support="0919"/>
      <arg name="red" type="float"/>
      <arg name="green" type="float"/>
      <arg name="blue" type="float"/>
      <arg name="index" type="float"/>
      <arg name="list_flags" type="bitfield:u8:list_flags"/>
    </evt>
    <cmd name="set_palette_settings" id="6">
      <comment support="0919"/>
      <expectations>
        <delayed>
          #152-7(mode: this.mode, lowest_temp: this.lowest_temp, highest_temp: this.highest_temp, outside_colorization: this.outside_colorization, relative_range: this.relative_range, spot_type: this.spot_type, spot_threshold: this.spot_threshold)
        </delayed>
      </expectations>
      <arg name="mode" type="enum:palette_mode"/>
      <arg name="lowest_temp" type="float"/>
      <arg name="highest_temp" type="float"/>
      <arg name="outside_colorization" type="enum:colorization_mode"/>
      <arg name="relative_range" type="enum:relative_range_mode"/>
      <arg name="spot_type" type="enum:spot_type"/>
      <arg name="spot_threshold" type="float"/>
    </cmd>
    <evt name="palette_settings" id="7">
      <comment support="0919"/>
      <arg name="mode" type="enum:palette_mode"/>
      <arg name="lowest_temp" type="float"/>
      <arg name="highest_temp" type="float"/>
      <arg name="outside_colorization" type="enum:colorization_mode"/>
      <arg name="relative_range" type="enum:relative_range_mode"/>
      <arg name="spot_type" type="enum:spot_type"/>
      <arg name="spot_threshold" type="float"/>
    </evt>
    <cmd name="set_rendering" id="8">
      <comment support="0919"/>
      <expectations>
        <delayed>
          #152-9(mode: this.mode, blending_rate: this.blending_rate)
        </delayed>
      </expectations>
      <arg name="mode" type="enum:rendering_mode"/>
      <arg name="blending_rate" type="float"/>
    </cmd>
    <evt name="rendering" id="9">
      <comment support="0919"/>
      <arg name="mode" type="enum:rendering_mode"/>
      <arg name="blending_rate" type="float"/>
    </evt>
    <cmd name="set_emissivity" id="10">
      <comment support="0919"/>
      <expectations>
        <delayed>
          #152-11(emissivity: this.emissivity)
        </delayed>
      </expectations>
      <arg name="emissivity" type="float"/>
    </cmd>
    <evt name="emissivity" id="11">
      <comment support="0919"/>
      <arg name="emissivity" type="float"/>
    </evt>
    <cmd name="set_background_temperature" id="12">
      <comment support="0919"/>
      <expectations>
        <delayed>
          #152-13(background_temperature: this.background_temperature)
        </delayed>
      </expectations>
      <arg name="background_temperature" type="float"/>
    </cmd>
    <evt name="background_temperature" id="13">
      <comment support="0919"/>
      <arg name="background_temperature" type="float"/>
    </evt>
    <cmd name="set_sensitivity" id="14">
      <comment support="0919"/>
      <expectations>
        <delayed>
          #152-15(current_range: this.range)
        </delayed>
      </expectations>
      <arg name="range" type="enum:range"/>
    </cmd>
    <evt name="sensitivity" id="15">
      <comment support="0919"/>
      <arg name="current_range" type="enum:range"/>
    </evt>
    <cmd name="set_shutter_mode" id="16">
      <comment support="0919"/>
      <expectations>
        <delayed>
          #152-17(current_trigger: this.trigger)
        </delayed>
      </expectations>
      <arg name="trigger" type="enum:shutter_trigger"/>
    </cmd>
    <evt name="shutter_mode" id="17">
      <comment support="0919"/>
      <arg name="current_trigger" type="enum:shutter_trigger"/>
    </evt>
    <cmd name="trigg_shutter" id="18">
      <comment support="0919"/>
    </cmd>
  </msgs>
</feature>
