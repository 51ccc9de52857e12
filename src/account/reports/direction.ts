/** (the sender is on campus) + 2 x (the receiver is on campus) */
export const enum Direction {
  Transit,
  Out,
  In,
  Internal,
}
export const DIRECTION_NAMES = ['transit', 'out', 'in', 'internal'] as const;

export function reversed(direction: number): number {
  return (direction >> 1) | ((direction & 1) << 1);
}
