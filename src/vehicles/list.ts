// The vehicles that do not speak ARSDK. The name is that of its folder, its entry point, its simulator and its protocol.
export { card as ardrone2 } from "./ardrone2/card.js";
export { card as flix } from "./flix/card.js";
