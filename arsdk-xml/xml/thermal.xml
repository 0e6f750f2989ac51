<?xml version="1.0" encoding="UTF-8"?>
<feature name="thermal" id="152">
  The built-in thermal camera: its colours, its mixing with visible light and its temperature readings.
  <enums>
    <enum name="mode">
      Whether thermal imaging is on, and who mixes it with the visible picture.
      <value name="disabled">Off.</value>
      <value name="standard">On; the mixing is left to the controller.</value>
      <value name="blended">On; the drone streams it ready mixed.</value>
    </enum>
    <enum name="rendering_mode">
      What the picture shows.
      <value name="visible">Ordinary light alone.</value>
      <value name="thermal">Heat alone.</value>
      <value name="blended">A mix of the two.</value>
      <value name="monochrome">Ordinary light, in shades of grey.</value>
    </enum>
    <enum name="palette_mode">
      How temperatures are spread over the palette.
      <value name="absolute">Between two fixed temperatures.</value>
      <value name="relative">Over the range found in the scene.</value>
      <value name="spot">Only on one side of a threshold.</value>
    </enum>
    <enum name="colorization_mode">
      How to paint temperatures beyond the ends of the palette.
      <value name="limited">In black.</value>
      <value name="extended">In the colour of the nearer end.</value>
    </enum>
    <enum name="relative_range_mode">
      Whether a `relative` palette keeps adapting.
      <value name="locked">It is held between the given temperatures.</value>
      <value name="unlocked">It follows the scene.</value>
    </enum>
    <enum name="spot_type">
      Which side of the threshold a `spot` palette highlights.
      <value name="cold">What is cooler.</value>
      <value name="hot">What is warmer.</value>
    </enum>
    <enum name="range">
      The span of temperatures that the sensor measures.
      <value name="high">The wide one, -10 °C to 400 °C.</value>
      <value name="low">The narrow one, -10 °C to 140 °C.</value>
    </enum>
    <enum name="shutter_trigger">
      Who decides when the sensor recalibrates against its shutter.
      <value name="auto">The camera.</value>
      <value name="manual">You, with `trigg_shutter`.</value>
    </enum>
  </enums>
  <msgs>
    <cmd name="set_mode" id="1">
      <comment
        desc="Switches thermal imaging on or off. That can change which cameras are active: see
          `camera.camera_states`."
        support="0919"/>
      <expectations>
        <delayed>
          #152-2(mode: this.mode)
        </delayed>
      </expectations>
      <arg name="mode" type="enum:mode">Off, or on with the mixing done by controller or drone.</arg>
    </cmd>
    <evt name="mode" id="2">
      <comment desc="Whether thermal imaging is on; sent on connecting and after `set_mode`." support="0919"/>
      <arg name="mode" type="enum:mode">Off, or on with the mixing done by controller or drone.</arg>
    </evt>
    <evt name="capabilities" id="3">
      <comment desc="The kinds of thermal imaging that this drone offers; sent once, on connecting." support="0919"/>
      <arg name="modes" type="bitfield:u8:mode">What `set_mode` accepts.</arg>
    </evt>
    <cmd name="set_palette_part" id="4">
      <comment
        desc="Gives one colour stop of the palette. Send one for each stop, marking the first and last in
          `list_flags`."
        support="0919"/>
      <expectations>
        <delayed>
          #152-5(red: this.red, green: this.green, blue: this.blue, index: this.index)
        </delayed>
      </expectations>
      <arg name="red" type="float">How much red the colour has, from 0 to 1.</arg>
      <arg name="green" type="float">How much green the colour has, from 0 to 1.</arg>
      <arg name="blue" type="float">How much blue the colour has, from 0 to 1.</arg>
      <arg name="index" type="float">Where the stop lies along the palette, from 0 to 1.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </cmd>
    <evt name="palette_part" id="5">
      <comment
        desc="One colour stop of the palette in use; sent on connecting and after `set_palette_part`."
        support="0919"/>
      <arg name="red" type="float">How much red the colour has, from 0 to 1.</arg>
      <arg name="green" type="float">How much green the colour has, from 0 to 1.</arg>
      <arg name="blue" type="float">How much blue the colour has, from 0 to 1.</arg>
      <arg name="index" type="float">Where the stop lies along the palette, from 0 to 1.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <cmd name="set_palette_settings" id="6">
      <comment desc="Decides which temperatures get which of the palette's colours." support="0919"/>
      <expectations>
        <delayed>
          #152-7(mode: this.mode, lowest_temp: this.lowest_temp, highest_temp: this.highest_temp, outside_colorization: this.outside_colorization, relative_range: this.relative_range, spot_type: this.spot_type, spot_threshold: this.spot_threshold)
        </delayed>
      </expectations>
      <arg name="mode" type="enum:palette_mode">
        A fixed scale, an adapting one or a threshold; it decides which other arguments count.
      </arg>
      <arg name="lowest_temp" type="float">Cold end of the scale, for `absolute` and for a locked `relative`.</arg>
      <arg name="highest_temp" type="float">Hot end of the scale, for `absolute` and for a locked `relative`.</arg>
      <arg name="outside_colorization" type="enum:colorization_mode">
        For `absolute`, how to paint what is off the scale.
      </arg>
      <arg name="relative_range" type="enum:relative_range_mode">
        For `relative`, whether the scale adapts. Locking it gives a fixed scale whose end colours also cover what lies
        beyond.
      </arg>
      <arg name="spot_type" type="enum:spot_type">
        For `spot`, whether the cooler or the warmer side is highlighted.
      </arg>
      <arg name="spot_threshold" type="float">
        For `spot`, the dividing line: a place along the palette from 0 to 1, not a temperature.
      </arg>
    </cmd>
    <evt name="palette_settings" id="7">
      <comment
        desc="Which temperatures get which of the palette's colours; sent on connecting and after
          `set_palette_settings`."
        support="0919"/>
      <arg name="mode" type="enum:palette_mode">
        A fixed scale, an adapting one or a threshold; it decides which other arguments count.
      </arg>
      <arg name="lowest_temp" type="float">Cold end of the scale, for `absolute` and for a locked `relative`.</arg>
      <arg name="highest_temp" type="float">Hot end of the scale, for `absolute` and for a locked `relative`.</arg>
      <arg name="outside_colorization" type="enum:colorization_mode">
        For `absolute`, how to paint what is off the scale.
      </arg>
      <arg name="relative_range" type="enum:relative_range_mode">
        For `relative`, whether the scale adapts. Locking it gives a fixed scale whose end colours also cover what lies
        beyond.
      </arg>
      <arg name="spot_type" type="enum:spot_type">
        For `spot`, whether the cooler or the warmer side is highlighted.
      </arg>
      <arg name="spot_threshold" type="float">
        For `spot`, the dividing line: a place along the palette from 0 to 1, not a temperature.
      </arg>
    </evt>
    <cmd name="set_rendering" id="8">
      <comment desc="Chooses whether the picture shows light, heat or a mix." support="0919"/>
      <expectations>
        <delayed>
          #152-9(mode: this.mode, blending_rate: this.blending_rate)
        </delayed>
      </expectations>
      <arg name="mode" type="enum:rendering_mode">What is shown.</arg>
      <arg name="blending_rate" type="float">
        For `blended` alone: 0 is the visible picture tinted by heat, and 1 the heat picture with outlines added.
      </arg>
    </cmd>
    <evt name="rendering" id="9">
      <comment
        desc="Whether the picture shows light, heat or a mix; sent on connecting and after `set_rendering`."
        support="0919"/>
      <arg name="mode" type="enum:rendering_mode">What is shown.</arg>
      <arg name="blending_rate" type="float">
        For `blended` alone: 0 is the visible picture tinted by heat, and 1 the heat picture with outlines added.
      </arg>
    </evt>
    <cmd name="set_emissivity" id="10">
      <comment
        desc="Says how well the observed surface radiates heat, which temperature readings depend on."
        support="0919"/>
      <expectations>
        <delayed>
          #152-11(emissivity: this.emissivity)
        </delayed>
      </expectations>
      <arg name="emissivity" type="float">From 0, a perfect mirror, to 1, a black body.</arg>
    </cmd>
    <evt name="emissivity" id="11">
      <comment
        desc="How well the observed surface is assumed to radiate heat; sent on connecting and after
          `set_emissivity`."
        support="0919"/>
      <arg name="emissivity" type="float">From 0, a perfect mirror, to 1, a black body.</arg>
    </evt>
    <cmd name="set_background_temperature" id="12">
      <comment desc="Says how warm the surroundings are, which temperature readings depend on." support="0919"/>
      <expectations>
        <delayed>
          #152-13(background_temperature: this.background_temperature)
        </delayed>
      </expectations>
      <arg name="background_temperature" type="float">Absolute temperature of the surroundings, not Celsius.</arg>
    </cmd>
    <evt name="background_temperature" id="13">
      <comment
        desc="How warm the surroundings are assumed to be; sent on connecting and after
          `set_background_temperature`."
        support="0919"/>
      <arg name="background_temperature" type="float">Absolute temperature of the surroundings, not Celsius.</arg>
    </evt>
    <cmd name="set_sensitivity" id="14">
      <comment desc="Chooses how hot a thing the sensor can measure." support="0919"/>
      <expectations>
        <delayed>
          #152-15(current_range: this.range)
        </delayed>
      </expectations>
      <arg name="range" type="enum:range">The wide span or the narrow one.</arg>
    </cmd>
    <evt name="sensitivity" id="15">
      <comment
        desc="How hot a thing the sensor can measure; sent on connecting and after `set_sensitivity`."
        support="0919"/>
      <arg name="current_range" type="enum:range">The span in use.</arg>
    </evt>
    <cmd name="set_shutter_mode" id="16">
      <comment desc="Decides whether the sensor recalibrates by itself, or only on `trigg_shutter`." support="0919"/>
      <expectations>
        <delayed>
          #152-17(current_trigger: this.trigger)
        </delayed>
      </expectations>
      <arg name="trigger" type="enum:shutter_trigger">Who sets off a recalibration.</arg>
    </cmd>
    <evt name="shutter_mode" id="17">
      <comment
        desc="Whether the sensor recalibrates by itself; sent on connecting and after `set_shutter_mode`."
        support="0919"/>
      <arg name="current_trigger" type="enum:shutter_trigger">Who sets off a recalibration.</arg>
    </evt>
    <cmd name="trigg_shutter" id="18">
      <comment
        desc="Recalibrates the sensor against its shutter now, evening out its pixels (a flat-field correction). It
          takes no photo, and nothing answers it."
        support="0919"/>
    </cmd>
  </msgs>
</feature>
