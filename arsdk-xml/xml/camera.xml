<?xml version="1.0" encoding="UTF-8"?>
<feature name="camera" id="143">
  Photos, video, exposure, colour and zoom on ANAFI 4K, Thermal and USA. ANAFI Ai uses `camera2` instead.
  <enums>
    <enum name="model">
      What a camera sees.
      <value name="main">Visible light.</value>
      <value name="thermal">Heat.</value>
      <value name="thermal_blended">Heat laid over the visible picture.</value>
    </enum>
    <enum name="supported">
      Whether the camera has an ability at all; compare `availability`.
      <value name="not_supported">It lacks the ability.</value>
      <value name="supported">It has the ability.</value>
    </enum>
    <enum name="availability">
      Whether the present mode and settings let a function be used.
      <value name="not_available">Ruled out for now.</value>
      <value name="available">Usable now.</value>
    </enum>
    <enum name="state">
      On or off, for a setting, a lock or a capture.
      <value name="inactive">Off, or not running.</value>
      <value name="active">On, or running.</value>
    </enum>
    <enum name="exposure_mode">
      Which of shutter time and ISO the camera chooses, and which you do.
      <value name="automatic">The camera chooses both, favouring neither.</value>
      <value name="automatic_prefer_iso_sensitivity">
        The camera chooses both and raises ISO first; suits fast flight.
      </value>
      <value name="automatic_prefer_shutter_speed">
        The camera chooses both and lengthens the exposure first; suits slow flight.
      </value>
      <value name="manual_iso_sensitivity">You fix ISO; the camera chooses the shutter time.</value>
      <value name="manual_shutter_speed">You fix the shutter time; the camera chooses ISO.</value>
      <value name="manual">You fix both.</value>
    </enum>
    <enum name="shutter_speed">
      How long each frame is exposed, shortest first.
      <value name="shutter_1_over_10000">Exposes for 1/10000 s.</value>
      <value name="shutter_1_over_8000">Exposes for 1/8000 s.</value>
      <value name="shutter_1_over_6400">Exposes for 1/6400 s.</value>
      <value name="shutter_1_over_5000">Exposes for 1/5000 s.</value>
      <value name="shutter_1_over_4000">Exposes for 1/4000 s.</value>
      <value name="shutter_1_over_3200">Exposes for 1/3200 s.</value>
      <value name="shutter_1_over_2500">Exposes for 1/2500 s.</value>
      <value name="shutter_1_over_2000">Exposes for 1/2000 s.</value>
      <value name="shutter_1_over_1600">Exposes for 1/1600 s.</value>
      <value name="shutter_1_over_1250">Exposes for 1/1250 s.</value>
      <value name="shutter_1_over_1000">Exposes for 1/1000 s.</value>
      <value name="shutter_1_over_800">Exposes for 1/800 s.</value>
      <value name="shutter_1_over_640">Exposes for 1/640 s.</value>
      <value name="shutter_1_over_500">Exposes for 1/500 s.</value>
      <value name="shutter_1_over_400">Exposes for 1/400 s.</value>
      <value name="shutter_1_over_320">Exposes for 1/320 s.</value>
      <value name="shutter_1_over_240">Exposes for 1/240 s.</value>
      <value name="shutter_1_over_200">Exposes for 1/200 s.</value>
      <value name="shutter_1_over_160">Exposes for 1/160 s.</value>
      <value name="shutter_1_over_120">Exposes for 1/120 s.</value>
      <value name="shutter_1_over_100">Exposes for 1/100 s.</value>
      <value name="shutter_1_over_80">Exposes for 1/80 s.</value>
      <value name="shutter_1_over_60">Exposes for 1/60 s.</value>
      <value name="shutter_1_over_50">Exposes for 1/50 s.</value>
      <value name="shutter_1_over_40">Exposes for 1/40 s.</value>
      <value name="shutter_1_over_30">Exposes for 1/30 s.</value>
      <value name="shutter_1_over_25">Exposes for 1/25 s.</value>
      <value name="shutter_1_over_15">Exposes for 1/15 s.</value>
      <value name="shutter_1_over_10">Exposes for 1/10 s.</value>
      <value name="shutter_1_over_8">Exposes for 1/8 s.</value>
      <value name="shutter_1_over_6">Exposes for 1/6 s.</value>
      <value name="shutter_1_over_4">Exposes for 1/4 s.</value>
      <value name="shutter_1_over_3">Exposes for 1/3 s.</value>
      <value name="shutter_1_over_2">Exposes for 1/2 s.</value>
      <value name="shutter_1_over_1_5">Exposes for 1/1.5 s. Not to be confused with 1/15.</value>
      <value name="shutter_1">Exposes for a full second.</value>
    </enum>
    <enum name="iso_sensitivity">
      Sensor gain: higher is brighter and noisier.
      <value name="iso_50">Gain of ISO 50.</value>
      <value name="iso_64">Gain of ISO 64.</value>
      <value name="iso_80">Gain of ISO 80.</value>
      <value name="iso_100">Gain of ISO 100.</value>
      <value name="iso_125">Gain of ISO 125.</value>
      <value name="iso_160">Gain of ISO 160.</value>
      <value name="iso_200">Gain of ISO 200.</value>
      <value name="iso_250">Gain of ISO 250.</value>
      <value name="iso_320">Gain of ISO 320.</value>
      <value name="iso_400">Gain of ISO 400.</value>
      <value name="iso_500">Gain of ISO 500.</value>
      <value name="iso_640">Gain of ISO 640.</value>
      <value name="iso_800">Gain of ISO 800.</value>
      <value name="iso_1200">Gain of ISO 1200.</value>
      <value name="iso_1600">Gain of ISO 1600.</value>
      <value name="iso_2500">Gain of ISO 2500.</value>
      <value name="iso_3200">Gain of ISO 3200.</value>
    </enum>
    <enum name="ev_compensation">
      How far to depart from the metered exposure, in thirds of a stop.
      <value name="ev_minus_3_00">3 stops darker.</value>
      <value name="ev_minus_2_67">2 2/3 stops darker.</value>
      <value name="ev_minus_2_33">2 1/3 stops darker.</value>
      <value name="ev_minus_2_00">2 stops darker.</value>
      <value name="ev_minus_1_67">1 2/3 stops darker.</value>
      <value name="ev_minus_1_33">1 1/3 stops darker.</value>
      <value name="ev_minus_1_00">1 stop darker.</value>
      <value name="ev_minus_0_67">2/3 stop darker.</value>
      <value name="ev_minus_0_33">1/3 stop darker.</value>
      <value name="ev_0_00">As metered.</value>
      <value name="ev_0_33">1/3 stop brighter.</value>
      <value name="ev_0_67">2/3 stop brighter.</value>
      <value name="ev_1_00">1 stop brighter.</value>
      <value name="ev_1_33">1 1/3 stops brighter.</value>
      <value name="ev_1_67">1 2/3 stops brighter.</value>
      <value name="ev_2_00">2 stops brighter.</value>
      <value name="ev_2_33">2 1/3 stops brighter.</value>
      <value name="ev_2_67">2 2/3 stops brighter.</value>
      <value name="ev_3_00">3 stops brighter.</value>
    </enum>
    <enum name="white_balance_mode">
      The kind of light that colours are corrected for.
      <value name="automatic">Judged by the camera from the scene.</value>
      <value name="candle">For candlelight.</value>
      <value name="sunset">For a setting sun.</value>
      <value name="incandescent">For filament bulbs.</value>
      <value name="warm_white_fluorescent">For warm-toned tubes.</value>
      <value name="halogen">For halogen lamps.</value>
      <value name="fluorescent">For ordinary tubes.</value>
      <value name="cool_white_fluorescent">For cool-toned tubes.</value>
      <value name="flash">For a photographic flash.</value>
      <value name="daylight">For ordinary daytime light.</value>
      <value name="sunny">For direct sun.</value>
      <value name="cloudy">For an overcast sky.</value>
      <value name="snow">For snowy scenes.</value>
      <value name="hazy">For haze.</value>
      <value name="shaded">For subjects in shade.</value>
      <value name="green_foliage">For scenes full of leaves.</value>
      <value name="blue_sky">For a clear sky.</value>
      <value name="custom">For the colour temperature that you give.</value>
    </enum>
    <enum name="white_balance_temperature">
      Colour temperature of the light, for the `custom` white balance, in steps of 250 K.
      <value name="t_1500">For light of 1500 K.</value>
      <value name="t_1750">For light of 1750 K.</value>
      <value name="t_2000">For light of 2000 K.</value>
      <value name="t_2250">For light of 2250 K.</value>
      <value name="t_2500">For light of 2500 K.</value>
      <value name="t_2750">For light of 2750 K.</value>
      <value name="t_3000">For light of 3000 K.</value>
      <value name="t_3250">For light of 3250 K.</value>
      <value name="t_3500">For light of 3500 K.</value>
      <value name="t_3750">For light of 3750 K.</value>
      <value name="t_4000">For light of 4000 K.</value>
      <value name="t_4250">For light of 4250 K.</value>
      <value name="t_4500">For light of 4500 K.</value>
      <value name="t_4750">For light of 4750 K.</value>
      <value name="t_5000">For light of 5000 K.</value>
      <value name="t_5250">For light of 5250 K.</value>
      <value name="t_5500">For light of 5500 K.</value>
      <value name="t_5750">For light of 5750 K.</value>
      <value name="t_6000">For light of 6000 K.</value>
      <value name="t_6250">For light of 6250 K.</value>
      <value name="t_6500">For light of 6500 K.</value>
      <value name="t_6750">For light of 6750 K.</value>
      <value name="t_7000">For light of 7000 K.</value>
      <value name="t_7250">For light of 7250 K.</value>
      <value name="t_7500">For light of 7500 K.</value>
      <value name="t_7750">For light of 7750 K.</value>
      <value name="t_8000">For light of 8000 K.</value>
      <value name="t_8250">For light of 8250 K.</value>
      <value name="t_8500">For light of 8500 K.</value>
      <value name="t_8750">For light of 8750 K.</value>
      <value name="t_9000">For light of 9000 K.</value>
      <value name="t_9250">For light of 9250 K.</value>
      <value name="t_9500">For light of 9500 K.</value>
      <value name="t_9750">For light of 9750 K.</value>
      <value name="t_10000">For light of 10000 K.</value>
      <value name="t_10250">For light of 10250 K.</value>
      <value name="t_10500">For light of 10500 K.</value>
      <value name="t_10750">For light of 10750 K.</value>
      <value name="t_11000">For light of 11000 K.</value>
      <value name="t_11250">For light of 11250 K.</value>
      <value name="t_11500">For light of 11500 K.</value>
      <value name="t_11750">For light of 11750 K.</value>
      <value name="t_12000">For light of 12000 K.</value>
      <value name="t_12250">For light of 12250 K.</value>
      <value name="t_12500">For light of 12500 K.</value>
      <value name="t_12750">For light of 12750 K.</value>
      <value name="t_13000">For light of 13000 K.</value>
      <value name="t_13250">For light of 13250 K.</value>
      <value name="t_13500">For light of 13500 K.</value>
      <value name="t_13750">For light of 13750 K.</value>
      <value name="t_14000">For light of 14000 K.</value>
      <value name="t_14250">For light of 14250 K.</value>
      <value name="t_14500">For light of 14500 K.</value>
      <value name="t_14750">For light of 14750 K.</value>
      <value name="t_15000">For light of 15000 K.</value>
    </enum>
    <enum name="style">
      The colour treatment given to pictures.
      <value name="standard">True to life.</value>
      <value name="plog">A muted log profile, meant to be graded afterwards.</value>
      <value name="intense">Vivid, warm and punchy.</value>
      <value name="pastel">Gentle, cool and flat.</value>
    </enum>
    <enum name="camera_mode">
      Whether the camera is set up for video or for stills. The numbers are the reverse of those in `camera2`.
      <value name="recording">Video: `start_recording` can be used.</value>
      <value name="photo">Stills: `take_photo` can be used.</value>
    </enum>
    <enum name="recording_mode">
      How the pace of a video relates to real time.
      <value name="standard">Ordinary video, at its true pace.</value>
      <value name="hyperlapse">Sped up, by keeping only some frames; see `hyperlapse_value`.</value>
      <value name="slow_motion">Plays at half or quarter speed.</value>
      <value name="high_framerate">Many frames a second, played at the true pace.</value>
    </enum>
    <enum name="photo_mode">
      What one `take_photo` shoots.
      <value name="single">One picture.</value>
      <value name="bracketing">Several pictures, each exposed differently; see `bracketing_preset`.</value>
      <value name="burst">A quick series; see `burst_value`.</value>
      <value name="time_lapse">A picture every so many seconds, until `stop_photo`.</value>
      <value name="gps_lapse">A picture every so many metres, until `stop_photo`.</value>
    </enum>
    <enum name="resolution">
      Frame size of recorded video, width by height in pixels.
      <value name="res_dci_4k">4096 by 2160.</value>
      <value name="res_uhd_4k">3840 by 2160.</value>
      <value name="res_2_7k">2704 by 1524.</value>
      <value name="res_1080p">1920 by 1080.</value>
      <value name="res_720p">1280 by 720.</value>
      <value name="res_480p">856 by 480.</value>
      <value name="res_1080p_sd">1440 by 1080, so 4:3.</value>
      <value name="res_720p_sd">960 by 720, so 4:3.</value>
      <value name="res_uhd_8k">7680 by 4320.</value>
      <value name="res_5k">5120 by 2880.</value>
    </enum>
    <enum name="framerate">
      How often video frames are captured. Several names are rounded, and the values are not in order of speed.
      <value name="fps_24">In fact 23.97 frames a second.</value>
      <value name="fps_25">25 frames a second.</value>
      <value name="fps_30">In fact 29.97 frames a second.</value>
      <value name="fps_48">In fact 47.952 frames a second.</value>
      <value name="fps_50">50 frames a second.</value>
      <value name="fps_60">In fact 59.94 frames a second.</value>
      <value name="fps_96">In fact 95.88 frames a second.</value>
      <value name="fps_100">100 frames a second.</value>
      <value name="fps_120">In fact 119.88 frames a second.</value>
      <value name="fps_9">9 frames a second, paced by the thermal sensor; thermal video only.</value>
      <value name="fps_15">15 frames a second.</value>
      <value name="fps_20">20 frames a second.</value>
      <value name="fps_192">In fact 191.81 frames a second.</value>
      <value name="fps_200">200 frames a second.</value>
      <value name="fps_240">In fact 239.76 frames a second.</value>
      <value name="fps_10">10 frames a second, paced by the thermal sensor; thermal video only.</value>
      <value name="fps_8_6">In fact 8.57 frames a second, paced by the thermal sensor; thermal video only.</value>
    </enum>
    <enum name="photo_format">
      Whether lens distortion is taken out of stills.
      <value name="full_frame">Every pixel of the sensor, with distortion left in.</value>
      <value name="rectilinear">Corrected, so that straight lines stay straight.</value>
    </enum>
    <enum name="photo_file_format">
      The files written for each still.
      <value name="jpeg">A JPEG alone.</value>
      <value name="dng">A raw DNG alone.</value>
      <value name="dng_jpeg">A raw DNG and a JPEG.</value>
    </enum>
    <enum name="antiflicker_mode">
      How exposure is matched to mains lighting, so that lamps do not flicker in the picture.
      <value name="off">No matching.</value>
      <value name="auto">The drone works out the mains frequency.</value>
      <value name="mode_50hz">For 50 Hz mains: exposures go in steps of 10 ms.</value>
      <value name="mode_60hz">For 60 Hz mains: exposures go in steps of 8.33 ms.</value>
    </enum>
    <enum name="hyperlapse_value">
      How much a hyperlapse is sped up.
      <value name="ratio_15">Keeps one frame in 15.</value>
      <value name="ratio_30">Keeps one frame in 30.</value>
      <value name="ratio_60">Keeps one frame in 60.</value>
      <value name="ratio_120">Keeps one frame in 120.</value>
      <value name="ratio_240">Keeps one frame in 240.</value>
    </enum>
    <enum name="burst_value">
      How many shots a burst has, and how long it lasts.
      <value name="burst_14_over_4s">14 shots spread across 4 s.</value>
      <value name="burst_14_over_2s">14 shots spread across 2 s.</value>
      <value name="burst_14_over_1s">14 shots spread across 1 s.</value>
      <value name="burst_10_over_4s">10 shots spread across 4 s.</value>
      <value name="burst_10_over_2s">10 shots spread across 2 s.</value>
      <value name="burst_10_over_1s">10 shots spread across 1 s.</value>
      <value name="burst_4_over_4s">4 shots spread across 4 s.</value>
      <value name="burst_4_over_2s">4 shots spread across 2 s.</value>
      <value name="burst_4_over_1s">4 shots spread across 1 s.</value>
    </enum>
    <enum name="bracketing_preset">
      The exposures that make up a bracketed series.
      <value name="preset_1ev">3 shots: as metered, and 1 stop to either side.</value>
      <value name="preset_2ev">3 shots: as metered, and 2 stops to either side.</value>
      <value name="preset_3ev">3 shots: as metered, and 3 stops to either side.</value>
      <value name="preset_1ev_2ev">5 shots: as metered, and 1 and 2 stops to either side.</value>
      <value name="preset_1ev_3ev">5 shots: as metered, and 1 and 3 stops to either side.</value>
      <value name="preset_2ev_3ev">5 shots: as metered, and 2 and 3 stops to either side.</value>
      <value name="preset_1ev_2ev_3ev">7 shots: as metered, and 1, 2 and 3 stops to either side.</value>
    </enum>
    <enum name="streaming_mode">
      What the live video favours: promptness or robustness.
      <value name="low_latency">Least delay; the one to fly by.</value>
      <value name="high_reliability">Fewest glitches, at the cost of some delay.</value>
      <value name="high_reliability_low_framerate">As `high_reliability`, helped by sending fewer frames.</value>
    </enum>
    <enum name="photo_result">
      The stages of a capture, and the ways it can fail.
      <value name="taking_photo">The shot or series has begun.</value>
      <value name="photo_taken">Captured, but not yet written.</value>
      <value name="photo_saved">Written to storage, with the whole series if there is one.</value>
      <value name="error_no_storage_space">Failed for lack of room.</value>
      <value name="error_bad_state">Refused, as the camera was in no state to shoot.</value>
      <value name="error">Failed for some other reason.</value>
    </enum>
    <enum name="recording_result">
      What has just happened to a recording.
      <value name="started">It has begun.</value>
      <value name="stopped">It ended normally.</value>
      <value name="stopped_no_storage_space">It ran out of room.</value>
      <value name="stopped_storage_too_slow">It ended as the storage could not keep up.</value>
      <value name="error_bad_state">Refused, as the camera was in no state to record.</value>
      <value name="error">It failed, at the start or part-way.</value>
      <value name="stopped_reconfigured">It ended as the drone changed the camera's set-up.</value>
    </enum>
    <enum name="zoom_control_mode">
      How to read the `target` of `set_zoom_target`.
      <value name="level">As a magnification to reach.</value>
      <value name="velocity">As a rate of zooming.</value>
    </enum>
    <enum name="auto_exposure_metering_mode">
      Which part of the picture automatic exposure goes by.
      <value name="standard">The camera's usual weighting.</value>
      <value name="center_top">Mostly the upper middle.</value>
    </enum>
  </enums>
  <msgs>
    <evt name="camera_capabilities" id="1">
      <comment
        desc="Announces a camera and the settings that it accepts; sent once for each, on connecting."
        support="0914;0919"/>
      <arg name="cam_id" type="u8">
        Identifies this camera in the other messages. It is fixed for a drone model, and 0 is the main camera.
      </arg>
      <arg name="model" type="enum:model">Whether it sees light, heat or a mix.</arg>
      <arg name="exposure_modes" type="bitfield:u8:exposure_mode">The modes that `set_exposure_settings` accepts.</arg>
      <arg name="exposure_lock_supported" type="enum:supported">Whether `lock_exposure` works.</arg>
      <arg name="exposure_roi_lock_supported" type="enum:supported">Whether `lock_exposure_on_roi` works.</arg>
      <arg name="ev_compensations" type="bitfield:u64:ev_compensation">
        What `set_ev_compensation` accepts; empty on a camera without that setting.
      </arg>
      <arg name="white_balance_modes" type="bitfield:u32:white_balance_mode">
        The modes that `set_white_balance` accepts.
      </arg>
      <arg name="custom_white_balance_temperatures" type="bitfield:u64:white_balance_temperature">
        The temperatures that `set_white_balance` accepts; empty without a `custom` mode.
      </arg>
      <arg name="white_balance_lock_supported" type="enum:supported">Whether `set_white_balance_lock` works.</arg>
      <arg name="styles" type="bitfield:u16:style">What `set_style` accepts.</arg>
      <arg name="camera_modes" type="bitfield:u8:camera_mode">Whether it shoots video, stills or both.</arg>
      <arg name="hyperlapse_values" type="bitfield:u16:hyperlapse_value">
        The speed-ups on offer; empty without hyperlapse.
      </arg>
      <arg name="bracketing_presets" type="bitfield:u16:bracketing_preset">
        The bracketed series on offer; empty without bracketing.
      </arg>
      <arg name="burst_values" type="bitfield:u16:burst_value">The bursts on offer; empty without bursts.</arg>
      <arg name="streaming_modes" type="bitfield:u8:streaming_mode">
        What `set_streaming_mode` accepts; empty for a camera with no live video.
      </arg>
      <arg name="timelapse_interval_min" type="float">Shortest `capture_interval` for `time_lapse`.</arg>
      <arg name="gpslapse_interval_min" type="float">Shortest `capture_interval` for `gps_lapse`.</arg>
      <arg name="auto_exposure_metering_modes" type="bitfield:u16:auto_exposure_metering_mode">
        The metering that `set_exposure_settings` accepts.
      </arg>
    </evt>
    <evt name="recording_capabilities" id="2" type="MAP_ITEM:id">
      <comment
        desc="One group of video settings that go together in any combination; sent on connecting. The groups add
          up, so a mode may be in several."
        support="0914;0919"/>
      <arg name="id" type="u16">Key of this group. Its high byte, `id &gt;&gt; 8`, is the `cam_id`.</arg>
      <arg name="recording_modes" type="bitfield:u16:recording_mode">The kinds of video in this group.</arg>
      <arg name="resolutions" type="bitfield:u16:resolution">The frame sizes in this group.</arg>
      <arg name="framerates" type="bitfield:u32:framerate">The frame rates in this group.</arg>
      <arg name="hdr" type="enum:supported">Whether these combinations can be shot in HDR.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <evt name="photo_capabilities" id="3" type="MAP_ITEM:id">
      <comment
        desc="One group of photo settings that go together in any combination; sent on connecting. The groups add
          up, so a mode may be in several."
        support="0914;0919"/>
      <arg name="id" type="u16">Key of this group. Its high byte, `id &gt;&gt; 8`, is the `cam_id`.</arg>
      <arg name="photo_modes" type="bitfield:u16:photo_mode">The kinds of capture in this group.</arg>
      <arg name="photo_formats" type="bitfield:u16:photo_format">
        The lens corrections in this group. A DNG is never corrected, whichever is chosen.
      </arg>
      <arg name="photo_file_formats" type="bitfield:u16:photo_file_format">The file types in this group.</arg>
      <arg name="hdr" type="enum:supported">Whether these combinations can be shot in HDR.</arg>
      <arg name="list_flags" type="bitfield:u8:list_flags">
        Where this item stands in its collection: first, last, to be removed, or a sign that there are none.
      </arg>
    </evt>
    <evt name="antiflicker_capabilities" id="4">
      <comment
        desc="How the drone can counter flicker from mains lighting, for all its cameras at once. Sent on
          connecting, and not at all if it cannot."
        support="0914;0919"/>
      <arg name="supported_modes" type="bitfield:u8:antiflicker_mode">What `set_antiflicker_mode` accepts.</arg>
    </evt>
    <cmd name="set_exposure_settings" id="5">
      <comment
        desc="Chooses between automatic and manual exposure, and gives the values for each. If the camera cannot do
          it, `exposure_settings` repeats the old values."
        support="0914;0919"/>
      <expectations>
        <immediate>
          #143-9(mode: this.mode)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="mode" type="enum:exposure_mode">
        Which of shutter time and ISO you fix yourself. Changing it releases an exposure lock.
      </arg>
      <arg name="shutter_speed" type="enum:shutter_speed">
        Exposure time; counts only for `manual` and `manual_shutter_speed`.
      </arg>
      <arg name="iso_sensitivity" type="enum:iso_sensitivity">
        Sensor gain; counts only for `manual` and `manual_iso_sensitivity`.
      </arg>
      <arg name="max_iso_sensitivity" type="enum:iso_sensitivity">
        The most gain that the camera may pick; counts only when exposure is automatic.
      </arg>
      <arg name="metering_mode" type="enum:auto_exposure_metering_mode">
        Where brightness is measured; has no effect in `manual`.
      </arg>
    </cmd>
    <cmd name="lock_exposure" id="6">
      <comment
        desc="Freezes shutter time and ISO as they are, until `unlock_exposure` or a change of exposure mode. Not
          for `manual`. Read `lock` in `exposure` to see whether it took."
        support="0914;0919"/>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
    </cmd>
    <cmd name="lock_exposure_on_roi" id="7">
      <comment
        desc="Exposes for one spot of the picture and freezes that, until `unlock_exposure` or a change of exposure
          mode. Not for `manual`. Read `lock` in `exposure` to see whether it took."
        support="0914;0919"/>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="roi_center_x" type="float">Middle of the spot, as a share of the live picture's width (0 to 1).</arg>
      <arg name="roi_center_y" type="float">Middle of the spot, as a share of the live picture's height (0 to 1).</arg>
    </cmd>
    <cmd name="unlock_exposure" id="8">
      <comment
        desc="Lets exposure follow the light again after either kind of lock; `exposure` shows the outcome."
        support="0914;0919"/>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
    </cmd>
    <evt name="exposure_settings" id="9">
      <comment
        desc="The exposure that was asked for and the choices now open; sent on connecting, when the active cameras
          change and when either changes. For what the sensor is really using, see `exposure`."
        support="0914;0919"/>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="mode" type="enum:exposure_mode">Which of shutter time and ISO are fixed by you.</arg>
      <arg name="manual_shutter_speed" type="enum:shutter_speed">The exposure time used when it is not automatic.</arg>
      <arg name="manual_shutter_speed_capabilities" type="bitfield:u64:shutter_speed">
        The times allowed with the present photo or video settings; empty if it cannot be fixed by hand.
      </arg>
      <arg name="manual_iso_sensitivity" type="enum:iso_sensitivity">The gain used when it is not automatic.</arg>
      <arg name="manual_iso_sensitivity_capabilities" type="bitfield:u64:iso_sensitivity">
        The gains allowed with the present photo or video settings; empty if it cannot be fixed by hand.
      </arg>
      <arg name="max_iso_sensitivity" type="enum:iso_sensitivity">The most gain that automatic exposure may pick.</arg>
      <arg name="max_iso_sensitivities_capabilities" type="bitfield:u64:iso_sensitivity">
        The caps allowed with the present photo or video settings; empty if there is no such cap.
      </arg>
      <arg name="metering_mode" type="enum:auto_exposure_metering_mode">Where brightness is measured.</arg>
    </evt>
    <evt name="exposure" id="10" buffer="NON_ACK">
      <comment
        desc="The shutter time and ISO really in use, and any lock on them. An active camera sends it on connecting
          and as they change, unacknowledged, so one may be lost."
        support="0914;0919"/>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="shutter_speed" type="enum:shutter_speed">Exposure time at this moment.</arg>
      <arg name="iso_sensitivity" type="enum:iso_sensitivity">Sensor gain at this moment.</arg>
      <arg name="lock" type="enum:state">`active` while exposure is frozen.</arg>
      <arg name="lock_roi_x" type="float">
        Middle of the spot locked on, as a share of the live picture's width (0 to 1).
      </arg>
      <arg name="lock_roi_y" type="float">
        Middle of the spot locked on, as a share of the live picture's height (0 to 1).
      </arg>
      <arg name="lock_roi_width" type="float">How much of the live picture's width that spot spans (0 to 1).</arg>
      <arg name="lock_roi_height" type="float">How much of the live picture's height that spot spans (0 to 1).</arg>
    </evt>
    <cmd name="set_white_balance" id="11">
      <comment
        desc="Says what light to correct colours for. If the camera cannot do it, `white_balance` repeats the old
          value."
        support="0914;0919"/>
      <expectations>
        <immediate>
          #143-13(cam_id: this.cam_id, mode: this.mode)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="mode" type="enum:white_balance_mode">
        Automatic, a preset or `custom`. Changing it releases a white balance lock.
      </arg>
      <arg name="temperature" type="enum:white_balance_temperature">Colour of the light; counts only for `custom`.</arg>
    </cmd>
    <cmd name="set_white_balance_lock" id="12">
      <comment
        desc="Freezes colour correction as it is, or releases it. Not for `custom`; a change of white balance mode
          also releases it."
        support="0914;0919"/>
      <expectations>
        <immediate>
          #143-13(cam_id: this.cam_id, lock: this.state)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="state" type="enum:state">`active` freezes, `inactive` releases.</arg>
    </cmd>
    <evt name="white_balance" id="13">
      <comment
        desc="The colour correction in force; sent on connecting, when the active cameras change and in answer to
          either white balance command."
        support="0914;0919"/>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="mode" type="enum:white_balance_mode">Automatic, a preset or `custom`.</arg>
      <arg name="temperature" type="enum:white_balance_temperature">
        Colour of the light; meaningless unless `mode` is `custom`.
      </arg>
      <arg name="lock" type="enum:state">`active` while the correction is frozen.</arg>
    </evt>
    <cmd name="set_ev_compensation" id="14">
      <comment
        desc="Makes pictures brighter or darker than metered. If the camera cannot do it, `ev_compensation` repeats
          the old value."
        support="0914;0919"/>
      <expectations>
        <immediate>
          #143-15(cam_id: this.cam_id, value: this.value)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="value" type="enum:ev_compensation">How far to depart from the meter.</arg>
    </cmd>
    <evt name="ev_compensation" id="15">
      <comment
        desc="How much brighter or darker than metered the pictures are; sent on connecting, when the active cameras
          change and after `set_ev_compensation`."
        support="0914;0919"/>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="value" type="enum:ev_compensation">The departure in force.</arg>
    </evt>
    <cmd name="set_antiflicker_mode" id="16">
      <comment
        desc="Matches exposure to mains lighting, on all cameras at once. If the drone cannot do it,
          `antiflicker_mode` repeats the old value."
        support="0914;0919"/>
      <expectations>
        <immediate>
          #143-17(mode: this.mode)
        </immediate>
      </expectations>
      <arg name="mode" type="enum:antiflicker_mode">A mains frequency, `auto` or `off`.</arg>
    </cmd>
    <evt name="antiflicker_mode" id="17">
      <comment
        desc="How flicker from mains lighting is being countered; sent on connecting and after
          `set_antiflicker_mode`."
        support="0914;0919"/>
      <arg name="mode" type="enum:antiflicker_mode">What was asked for.</arg>
      <arg name="value" type="enum:antiflicker_mode">
        What is applied: under `auto` the frequency that the drone settled on, otherwise equal to `mode`.
      </arg>
    </evt>
    <cmd name="set_style" id="18">
      <comment
        desc="Picks the colour treatment of pictures. If the camera cannot do it, `style` repeats the old value."
        support="0914;0919"/>
      <expectations>
        <immediate>
          #143-20(cam_id: this.cam_id, style: this.style)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="style" type="enum:style">One of the `styles` in `camera_capabilities`.</arg>
    </cmd>
    <cmd name="set_style_params" id="19">
      <comment desc="Fine-tunes whichever style is in use." support="0914;0919"/>
      <expectations>
        <immediate>
          #143-20(cam_id: this.cam_id, saturation: this.saturation, contrast: this.contrast, sharpness: this.sharpness)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="saturation" type="i8">
        Colour intensity, from `saturation_min` to `saturation_max` of the `style` event.
      </arg>
      <arg name="contrast" type="i8">
        Spread between dark and light tones, from `contrast_min` to `contrast_max` of the `style` event.
      </arg>
      <arg name="sharpness" type="i8">
        Edge enhancement, from `sharpness_min` to `sharpness_max` of the `style` event.
      </arg>
    </cmd>
    <evt name="style" id="20">
      <comment
        desc="The colour treatment in use, its tuning and the limits of that; sent on connecting, when the active
          cameras change and in answer to either style command."
        support="0914;0919"/>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="style" type="enum:style">The treatment that the other arguments belong to.</arg>
      <arg name="saturation" type="i8">Colour intensity, as now tuned.</arg>
      <arg name="saturation_min" type="i8">Lowest `saturation` that `set_style_params` accepts.</arg>
      <arg name="saturation_max" type="i8">Highest `saturation` that `set_style_params` accepts.</arg>
      <arg name="contrast" type="i8">Spread between dark and light tones, as now tuned.</arg>
      <arg name="contrast_min" type="i8">Lowest `contrast` that `set_style_params` accepts.</arg>
      <arg name="contrast_max" type="i8">Highest `contrast` that `set_style_params` accepts.</arg>
      <arg name="sharpness" type="i8">Edge enhancement, as now tuned.</arg>
      <arg name="sharpness_min" type="i8">Lowest `sharpness` that `set_style_params` accepts.</arg>
      <arg name="sharpness_max" type="i8">Highest `sharpness` that `set_style_params` accepts.</arg>
    </evt>
    <cmd name="set_zoom_target" id="21" buffer="NON_ACK">
      <comment
        desc="Zooms to a magnification or at a rate. Nothing acknowledges or answers it, so repeat it and watch
          `zoom_level`."
        support="0914;0919"/>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="control_mode" type="enum:zoom_control_mode">Whether `target` is a magnification or a rate.</arg>
      <arg name="target" type="float">
        For `level`, the magnification. For `velocity`, a share of the limit in `max_zoom_speed`, from -1 (out) to 1
        (in).
      </arg>
    </cmd>
    <evt name="zoom_level" id="22" buffer="NON_ACK">
      <comment desc="How far the camera is zoomed in; sent at intervals, unacknowledged." support="0914;0919"/>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="level" type="float">The magnification; meaningless while `zoom_info` says `not_available`.</arg>
    </evt>
    <evt name="zoom_info" id="23">
      <comment
        desc="Whether the camera can zoom now, and how far; sent on connecting and on change. A drone with no zoom
          omits it."
        support="0914;0919"/>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="available" type="enum:availability">
        Whether the present settings allow zooming. If not, disregard both levels.
      </arg>
      <arg name="high_quality_maximum_level" type="float">Greatest magnification that costs no detail.</arg>
      <arg name="maximum_level" type="float">Greatest magnification of all, lossy digital zoom included.</arg>
    </evt>
    <evt name="max_zoom_speed" id="24">
      <comment
        desc="The zoom rate that a velocity of 1 stands for, and how it may be set; sent on connecting and on
          change."
        support="0914;0919"/>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="min" type="float">Slowest limit that `set_max_zoom_speed` accepts.</arg>
      <arg name="max" type="float">Fastest limit that `set_max_zoom_speed` accepts.</arg>
      <arg name="current" type="float">The limit in force.</arg>
    </evt>
    <cmd name="set_max_zoom_speed" id="25">
      <comment desc="Chooses the zoom rate that a velocity of 1 in `set_zoom_target` stands for." support="0914;0919"/>
      <expectations>
        <immediate>
          #143-24(cam_id: this.cam_id, current: this.max)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="max" type="float">The new limit, from `min` to `max` of `max_zoom_speed`.</arg>
    </cmd>
    <evt name="zoom_velocity_quality_degradation" id="26">
      <comment
        desc="Whether zooming by velocity may run on into lossy magnifications; sent on connecting and after the
          setting is changed."
        support="0914;0919"/>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="allowed" type="u8">1 if it may; 0 if it halts at `high_quality_maximum_level` of `zoom_info`.</arg>
    </evt>
    <cmd name="set_zoom_velocity_quality_degradation" id="27">
      <comment desc="Decides whether zooming by velocity may run on into lossy magnifications." support="0914;0919"/>
      <expectations>
        <immediate>
          #143-26(cam_id: this.cam_id, allowed: this.allow)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="allow" type="u8">1 lets it; 0 halts it at `high_quality_maximum_level` of `zoom_info`.</arg>
    </cmd>
    <cmd name="set_hdr_setting" id="28">
      <comment
        desc="Asks for high dynamic range wherever the photo or video settings permit it. `hdr` tells whether it is
          really in use."
        support="0914;0919"/>
      <expectations>
        <immediate>
          #143-29(cam_id: this.cam_id, value: this.value)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="value" type="enum:state">`active` for HDR where possible, `inactive` for never.</arg>
    </cmd>
    <evt name="hdr_setting" id="29">
      <comment
        desc="Whether HDR is wanted, which is not to say in use: see `hdr`. A camera that has HDR sends it on
          connecting, when the active cameras change and after `set_hdr_setting`."
        support="0914;0919"/>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="value" type="enum:state">`active` for HDR where possible, `inactive` for never.</arg>
    </evt>
    <evt name="hdr" id="30">
      <comment
        desc="Whether pictures are really being shot in HDR. A camera that has HDR sends it on connecting and on
          change."
        support="0914;0919"/>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="available" type="enum:availability">Whether the present photo or video settings permit HDR.</arg>
      <arg name="state" type="enum:state">`active` while HDR is in use.</arg>
    </evt>
    <cmd name="set_camera_mode" id="31">
      <comment
        desc="Switches between video and stills; do this before `start_recording` or `take_photo`. If the camera
          cannot do it, `camera_mode` repeats the old value."
        support="0914;0919"/>
      <expectations>
        <immediate>
          #143-32(cam_id: this.cam_id, mode: this.value)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="value" type="enum:camera_mode">What to get ready for.</arg>
    </cmd>
    <evt name="camera_mode" id="32">
      <comment
        desc="Whether the camera is ready for video or for stills; sent on connecting, when the active cameras
          change and after `set_camera_mode`."
        support="0914;0919"/>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="mode" type="enum:camera_mode">What it is ready for.</arg>
    </evt>
    <cmd name="set_recording_mode" id="33">
      <comment
        desc="Sets how video is shot, from the combinations in `recording_capabilities`; for any other,
          `recording_mode` repeats the old values. It does not leave photo mode: that takes `set_camera_mode`."
        support="0914;0919"/>
      <expectations>
        <immediate>
          #143-34(cam_id: this.cam_id, mode: this.mode, resolution: this.resolution, framerate: this.framerate)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="mode" type="enum:recording_mode">True pace, sped up or slowed down.</arg>
      <arg name="resolution" type="enum:resolution">Frame size of the file.</arg>
      <arg name="framerate" type="enum:framerate">How often frames are captured.</arg>
      <arg name="hyperlapse" type="enum:hyperlapse_value">The speed-up; counts only when `mode` is `hyperlapse`.</arg>
    </cmd>
    <evt name="recording_mode" id="34">
      <comment
        desc="How video will be shot; sent on connecting, when the active cameras change and after
          `set_recording_mode`."
        support="0914;0919"/>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="mode" type="enum:recording_mode">True pace, sped up or slowed down.</arg>
      <arg name="resolution" type="enum:resolution">Frame size of the file.</arg>
      <arg name="framerate" type="enum:framerate">How often frames are captured.</arg>
      <arg name="hyperlapse" type="enum:hyperlapse_value">The speed-up; counts only when `mode` is `hyperlapse`.</arg>
      <arg name="bitrate" type="u32">Data rate of a recording made with these settings.</arg>
    </evt>
    <cmd name="set_photo_mode" id="35">
      <comment
        desc="Sets what `take_photo` shoots, from the combinations in `photo_capabilities`; for any other,
          `photo_mode` repeats the old values. It does not leave video mode: that takes `set_camera_mode`."
        support="0914;0919"/>
      <expectations>
        <immediate>
          #143-36(cam_id: this.cam_id, mode: this.mode, format: this.format, file_format: this.file_format)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="mode" type="enum:photo_mode">One picture, or which kind of series.</arg>
      <arg name="format" type="enum:photo_format">Whether lens distortion is corrected.</arg>
      <arg name="file_format" type="enum:photo_file_format">JPEG, raw or both.</arg>
      <arg name="burst" type="enum:burst_value">Size and pace of the series; counts only when `mode` is `burst`.</arg>
      <arg name="bracketing" type="enum:bracketing_preset">
        Exposures of the series; counts only when `mode` is `bracketing`.
      </arg>
      <arg name="capture_interval" type="float">
        Gap from one picture to the next; counts only for the two lapse modes. `camera_capabilities` gives the minimum.
      </arg>
    </cmd>
    <evt name="photo_mode" id="36">
      <comment
        desc="What `take_photo` will shoot; sent on connecting, when the active cameras change and after
          `set_photo_mode`."
        support="0914;0919"/>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="mode" type="enum:photo_mode">One picture, or which kind of series.</arg>
      <arg name="format" type="enum:photo_format">Whether lens distortion is corrected.</arg>
      <arg name="file_format" type="enum:photo_file_format">JPEG, raw or both.</arg>
      <arg name="burst" type="enum:burst_value">Size and pace of the series; counts only when `mode` is `burst`.</arg>
      <arg name="bracketing" type="enum:bracketing_preset">
        Exposures of the series; counts only when `mode` is `bracketing`.
      </arg>
      <arg name="capture_interval" type="float">
        Gap from one picture to the next; counts only for the two lapse modes. `camera_capabilities` gives the minimum.
      </arg>
    </evt>
    <cmd name="set_streaming_mode" id="37">
      <comment
        desc="Trades the live video's delay against its robustness. If the camera cannot do it, `streaming_mode`
          repeats the old value."
        support="0914;0919"/>
      <expectations>
        <immediate>
          #143-38(cam_id: this.cam_id, value:this.value)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="value" type="enum:streaming_mode">What the stream favours.</arg>
    </cmd>
    <evt name="streaming_mode" id="38">
      <comment
        desc="Whether live video is tuned for low delay or for robustness; sent on connecting and after
          `set_streaming_mode`."
        support="0914;0919"/>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="value" type="enum:streaming_mode">What the stream favours.</arg>
    </evt>
    <cmd name="take_photo" id="39">
      <comment
        desc="Shoots what `photo_mode` describes, provided that `photo_state` says `available`. Nothing is stored
          until `photo_progress` reports `photo_saved`. A lapse goes on until `stop_photo` or an error."
        support="0914;0919"/>
      <expectations>
        <immediate>
          #143-41(cam_id: this.cam_id, state: active)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
    </cmd>
    <evt name="photo_progress" id="40" content="NOTIFICATION">
      <comment
        desc="News of a capture, as it begins, shoots, saves or fails. It is not repeated on connecting."
        support="0914;0919"/>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="result" type="enum:photo_result">
        The stage reached, or the failure. `photo_taken` comes once at the end of a bracketed series, and in a burst for
        each shot, but no more than ten times a second.
      </arg>
      <arg name="photo_count" type="u8">Shots so far in this series; meaningful only with `photo_taken`.</arg>
      <arg name="media_id" type="string">
        Names the stored media, for downloading it; meaningful only with `photo_saved`.
      </arg>
    </evt>
    <evt name="photo_state" id="41">
      <comment
        desc="Whether a still can be shot, and whether one is being shot; sent on connecting and on change."
        support="0914;0919"/>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="available" type="enum:availability">Whether the camera's mode allows `take_photo`.</arg>
      <arg name="state" type="enum:state">`active` from the start of a capture until it ends or fails.</arg>
    </evt>
    <cmd name="start_recording" id="42">
      <comment
        desc="Begins filming to storage with the settings in `recording_mode`, provided that `recording_state` says
          `available`. Failures are told by `recording_progress`."
        support="0914;0919"/>
      <expectations>
        <immediate>
          #143-44(cam_id: this.cam_id)
          #143-45(cam_id: this.cam_id, state: active)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
    </cmd>
    <cmd name="stop_recording" id="43">
      <comment desc="Ends the video being filmed; `recording_progress` then gives its `media_id`." support="0914;0919"/>
      <expectations>
        <immediate>
          #143-44(cam_id: this.cam_id, result: stopped)
          #143-45(cam_id: this.cam_id, state: inactive)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
    </cmd>
    <evt name="recording_progress" id="44" content="NOTIFICATION">
      <comment
        desc="News that a recording has begun, ended or failed, also when the drone ends it unasked. For the lasting
          state, see `recording_state`."
        support="0914;0919"/>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="result" type="enum:recording_result">What happened, and for an early end, why.</arg>
      <arg name="media_id" type="string">
        Names the stored video, for downloading it; meaningful only with `stopped` and `stopped_no_storage_space`.
      </arg>
    </evt>
    <evt name="recording_state" id="45">
      <comment
        desc="Whether video can be filmed, and whether it is being; sent on connecting and on change."
        support="0914;0919"/>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="available" type="enum:availability">Whether the camera's mode allows `start_recording`.</arg>
      <arg name="state" type="enum:state">`active` while filming.</arg>
      <arg name="start_timestamp" type="u64">
        When filming began, as Unix time; meaningful only while `state` is `active`.
      </arg>
    </evt>
    <cmd name="set_autorecord" id="46">
      <comment
        desc="Has the camera film each flight by itself, from take-off to landing. It does so only in video mode."
        support="0914;0919"/>
      <expectations>
        <immediate>
          #143-47(cam_id: this.cam_id, state: this.state)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="state" type="enum:state">`active` to film each flight, `inactive` to film only on request.</arg>
    </cmd>
    <evt name="autorecord" id="47">
      <comment
        desc="Whether the camera films each flight by itself; sent on connecting and after `set_autorecord`."
        support="0914;0919"/>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="state" type="enum:state">`active` to film each flight, `inactive` to film only on request.</arg>
    </evt>
    <cmd name="reset_zoom" id="48">
      <comment
        desc="Puts the magnification back to the camera's default; watch `zoom_level` for the effect."
        support="0914;0919"/>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
    </cmd>
    <evt name="camera_states" id="49">
      <comment
        desc="Which cameras are switched on; sent on connecting and on change. If it never comes, take camera 0 to
          be on."
        support="0914;0919"/>
      <arg name="active_cameras" type="u32">
        A plain number used as a mask: bit n is set while the camera with `cam_id` n is on.
      </arg>
    </evt>
    <cmd name="stop_photo" id="50">
      <comment desc="Ends a running time lapse or GPS lapse. Other kinds of capture cannot be stopped." support="0914"/>
      <expectations>
        <immediate>
          #143-40(cam_id: this.cam_id)
          #143-41(cam_id: this.cam_id, state: inactive)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
    </cmd>
    <evt name="next_photo_delay" id="51" buffer="NON_ACK">
      <comment
        desc="Counts down to a lapse's next picture, twice a second, unacknowledged."
        support="0914:1.5.0;0919:1.5.0"/>
      <arg name="mode" type="enum:photo_mode">`time_lapse` or `gps_lapse`, which decides how to read `remaining`.</arg>
      <arg name="remaining" type="float">What is left to wait or to fly.</arg>
    </evt>
    <evt name="alignment_offsets" id="52">
      <comment
        desc="The corrections made to where a camera points, and their limits; sent on connecting and after they are
          set or reset."
        support="0919:1.6.0"/>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="min_bound_yaw" type="float">Lowest yaw correction accepted.</arg>
      <arg name="max_bound_yaw" type="float">Highest yaw correction accepted.</arg>
      <arg name="current_yaw" type="float">The yaw correction in force.</arg>
      <arg name="min_bound_pitch" type="float">Lowest pitch correction accepted.</arg>
      <arg name="max_bound_pitch" type="float">Highest pitch correction accepted.</arg>
      <arg name="current_pitch" type="float">The pitch correction in force.</arg>
      <arg name="min_bound_roll" type="float">Lowest roll correction accepted.</arg>
      <arg name="max_bound_roll" type="float">Highest roll correction accepted.</arg>
      <arg name="current_roll" type="float">The roll correction in force.</arg>
    </evt>
    <cmd name="set_alignment_offsets" id="53">
      <comment
        desc="Trims where a camera points, on all three axes at once. Read `alignment_offsets` for what was
          applied."
        support="0919:1.6.0"/>
      <expectations>
        <immediate>
          #143-52(cam_id: this.cam_id)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
      <arg name="yaw" type="float">Correction in yaw; the drone clamps it to the limits in `alignment_offsets`.</arg>
      <arg name="pitch" type="float">
        Correction in pitch; the drone clamps it to the limits in `alignment_offsets`.
      </arg>
      <arg name="roll" type="float">Correction in roll; the drone clamps it to the limits in `alignment_offsets`.</arg>
    </cmd>
    <cmd name="reset_alignment_offsets" id="54">
      <comment desc="Undoes `set_alignment_offsets`, going back to the factory's trim." support="0919:1.6.0"/>
      <expectations>
        <immediate>
          #143-52(cam_id: this.cam_id)
        </immediate>
      </expectations>
      <arg name="cam_id" type="u8">Which camera, as listed by `camera_capabilities`; 0 is the main one.</arg>
    </cmd>
  </msgs>
</feature>
