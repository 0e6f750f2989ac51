import type { Scope } from "../scope.js";
import { CameraManager } from "./camera.js";
import { GeofenceManager } from "./geofence.js";
import { type HomeManager, homeManagerOf } from "./home.js";
import { ObstacleAvoidanceManager } from "./obstacle-avoidance.js";
import type { Overrides } from "./overrides.js";
import { createTakeOffManager, type TakeOffManager } from "./take-off.js";
import { Tenant } from "./tenant.js";

/**
 * Each is created on first use, which throws `unsupported` if the drone has no such thing. What is overridden through a
 * state's managers ends when that state is left.
 */
export interface Managers {
  readonly home: HomeManager;
  readonly geofence: GeofenceManager;
  readonly obstacleAvoidance: ObstacleAvoidanceManager;
  readonly takeOff: TakeOffManager;
  readonly camera: CameraManager;
}

export function createManagers(scope: Scope, used: Set<Overrides>): Managers {
  const tenant = new Tenant(scope, used);
  const made: { -readonly [Name in keyof Managers]?: Managers[Name] } = {};
  return {
    get home() {
      return homeManagerOf(scope.drone);
    },
    get geofence() {
      return (made.geofence ??= new GeofenceManager(tenant));
    },
    get obstacleAvoidance() {
      return (made.obstacleAvoidance ??= new ObstacleAvoidanceManager(tenant));
    },
    get takeOff() {
      return (made.takeOff ??= createTakeOffManager(scope));
    },
    get camera() {
      return (made.camera ??= new CameraManager(tenant));
    },
  };
}
