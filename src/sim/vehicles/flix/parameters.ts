const numbered = (prefix: string, count: number) => Array.from({ length: count }, (_, index) => `${prefix}${index}`);
const each = (prefix: string, endings: string) => endings.split(" ").map((ending) => prefix + ending);

/** In the firmware's order. */
const NAMES = [
  ...["R", "P", "Y"].flatMap((axis) => each(`CTL_RATE_${axis}_`, "P I D WU D_A")),
  ...each("CTL_", "RATE_P_MAX RATE_R_MAX RATE_Y_MAX ATT_R_P ATT_P_P ATT_Y_P ATT_MAX"),
  ...numbered("CTL_FLT_MODE_", 3),
  ...each("IMU_", "MODEL BUS PIN_SCK PIN_MISO PIN_MOSI PIN_CS PIN_SDA PIN_SCL PIN_INT ROT_ROLL ROT_PITCH ROT_YAW"),
  ...[...each("IMU_ACC_BIAS_", "X Y Z"), ...each("IMU_ACC_SCALE_", "X Y Z"), "IMU_GYRO_BIAS_A"],
  ...each("EST_", "ACC_WEIGHT LVL_WEIGHT RATES_LPF_A"),
  ...each("MOT_", "PIN_FL PIN_FR PIN_RL PIN_RR PWM_FREQ PWM_RES PWM_STOP PWM_MIN PWM_MAX"),
  ...[
    "RC_RX_PIN",
    ...numbered("RC_ZERO_", 8),
    ...numbered("RC_MAX_", 8),
    ...each("RC_", "ROLL PITCH THROTTLE YAW MODE"),
  ],
  ...[...each("WIFI_", "MODE PORT_LOC PORT_REM LONG_RANGE BROADCAST"), "ESPNOW_CHANNEL"],
  ...each("MAV_", "SYS_ID RATE_SLOW RATE_ATT RATE_RC RATE_MOT RATE_IMU"),
  ...[...each("PWR_VOLT_", "PIN SCALE LPF_A"), ...each("SF_", "RC_LOSS_TIME DESCEND_TIME DISARM_TILT")],
];

/** The others start at 0. */
const DEFAULTS: Readonly<Record<string, number>> = {
  ...{ CTL_RATE_R_P: 0.05, CTL_RATE_R_I: 0.2, CTL_RATE_R_D: 0.001, CTL_RATE_R_WU: 0.3, CTL_RATE_R_D_A: 0.2 },
  ...{ CTL_RATE_P_P: 0.05, CTL_RATE_P_I: 0.2, CTL_RATE_P_D: 0.001, CTL_RATE_P_WU: 0.3, CTL_RATE_P_D_A: 0.2 },
  ...{
    CTL_RATE_Y_P: 0.3,
    CTL_RATE_Y_WU: 0.3,
    CTL_ATT_R_P: 6,
    CTL_ATT_P_P: 6,
    CTL_ATT_Y_P: 3,
    CTL_ATT_MAX: Math.PI / 6,
  },
  ...{ CTL_RATE_P_MAX: 2 * Math.PI, CTL_RATE_R_MAX: 2 * Math.PI, CTL_RATE_Y_MAX: 2 * Math.PI },
  ...{
    CTL_FLT_MODE_0: 2,
    CTL_FLT_MODE_1: 2,
    CTL_FLT_MODE_2: 2,
    WIFI_MODE: 1,
    WIFI_PORT_LOC: 14550,
    WIFI_PORT_REM: 14550,
  },
  ...{ MAV_SYS_ID: 1, MAV_RATE_SLOW: 2, MAV_RATE_ATT: 20, MAV_RATE_RC: 10, MAV_RATE_MOT: 10, MAV_RATE_IMU: 15 },
  ...{ SF_RC_LOSS_TIME: 1, SF_DESCEND_TIME: 10, SF_DISARM_TILT: (2 * Math.PI) / 3 },
};

const IS_INTEGER = /^(RC|WIFI|ESPNOW|MOT)_|_PIN|_MODE|_BUS$|_SYS_ID$/;

/** The firmware's 96 parameters. Names match in any case. */
export class Parameters {
  readonly names = NAMES;
  readonly #values = new Map<string, number>();

  /** NaN for a name that it lacks. */
  get(name: string): number {
    const known = name.toUpperCase();
    return NAMES.includes(known) ? Math.fround(this.#values.get(known) ?? DEFAULTS[known] ?? 0) : NaN;
  }

  /** Gives whether it was taken. */
  set(name: string, value: number): boolean {
    const known = name.toUpperCase();
    if (!NAMES.includes(known) || (IS_INTEGER.test(known) && !Number.isFinite(value))) return false;
    this.#values.set(known, IS_INTEGER.test(known) ? Math.trunc(value) : value);
    return true;
  }

  reset(): void {
    this.#values.clear();
  }
}
