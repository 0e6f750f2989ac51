<?xml version="1.0" encoding="UTF-8"?>
<feature name="piloting_style" id="155">
  Decides whether stick input takes account of where the camera points.
  <enums>
    <enum name="style">
      How stick input is turned into motion.
      <value name="standard">In the usual way, whatever the camera does.</value>
      <value name="camera_operated">In axes that tilt with the camera.</value>
    </enum>
  </enums>
  <msgs>
    <evt name="style" id="1">
      <comment
        desc="How stick input is being interpreted; sent on connecting, after `set_style` and when the drone
          switches by itself."
        support="0914:1.6.0;0919:1.6.0"/>
      <arg name="style" type="enum:style">The interpretation in force.</arg>
    </evt>
    <cmd name="set_style" id="2">
      <comment desc="Makes stick input follow the camera's tilt, or stop doing so." support="0914:1.6.0;0919:1.6.0"/>
      <expectations>
        <immediate>
          #155-1(style: this.style)
        </immediate>
      </expectations>
      <arg name="style" type="enum:style">One of the `styles` in `capabilities`.</arg>
    </cmd>
    <evt name="capabilities" id="3">
      <comment
        desc="The ways in which this drone can interpret stick input; sent once, on connecting."
        support="0914:1.6.0;0919:1.6.0"/>
      <arg name="styles" type="bitfield:u8:style">What `set_style` accepts.</arg>
    </evt>
  </msgs>
</feature>
