export { FlightPlan } from "./flight-plan.js";
export type { CheckedPlan } from "./checked-plan.js";
export type { FlightPlanOptions, FlightPlanParseOptions } from "./flight-plan.js";
export type { FlightPlanDialect, FlightPlanItem, FlightPlanPlace } from "./items.js";
export type { FlightPlanPilot, FlightPlanProgress, FlightPlanStartOptions } from "./pilot.js";
