import type { CommandOf, Vehicle } from "../vehicle.js";

/**
 * Takes a setting's command for camera 0. `apply` returns `false` to refuse it. Either way `announce` tells how things
 * stand. There is no other camera to answer for another id.
 */
export function onSetting<Args extends { cam_id: number }>(
  vehicle: Vehicle,
  message: CommandOf<Args>,
  announce: () => void,
  apply: (args: NoInfer<Args>) => unknown,
): void {
  vehicle.handle(message, {
    refuse: ({ cam_id }) => cam_id === 0 && announce(),
    run(args, command) {
      if (args.cam_id !== 0) return;
      if (apply(args) !== false) vehicle.did("applied-setting", command);
      announce();
    },
  });
}

export const stateOf = (isActive: boolean) => (isActive ? "active" : "inactive");
export const availabilityOf = (isAvailable: boolean) => (isAvailable ? "available" : "not_available");
