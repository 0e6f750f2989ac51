/** The speed from which `room` is just enough to stop, when braking begins only after `reactionS`. */
export function stoppingSpeed(room: number, deceleration: number, reactionS: number): number {
  const lost = deceleration * reactionS;
  return Math.sqrt(lost * lost + 2 * deceleration * Math.max(0, room)) - lost;
}
