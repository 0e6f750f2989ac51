export { Camera } from "./camera.js";
export { Camera1 } from "./camera1/camera1.js";
export { Camera2 } from "./camera2/camera2.js";
export type { ConfigEditor } from "./camera2/editor.js";
export type { SavedMedia } from "./media.js";
export type { Reading } from "./reading.js";
export type { Zoom } from "./zoom.js";
