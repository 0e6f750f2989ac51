export { Geo, Ned } from "./coordinates.js";
