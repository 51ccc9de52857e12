/** (the sender is on campus) + 2 x (the receiver is on campus). A flow has that of its client's packets. */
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

/** The one direction in which a flow's host is its server. In all others it is the client. */
export const SERVER_IS_HOST = 'in';

/** The ends of a flow as a record's fields name them: its host's, and then the other. */
export function hostFirst(direction: unknown): ['client', 'server'] | ['server', 'client'] {
  return direction === SERVER_IS_HOST ? ['server', 'client'] : ['client', 'server'];
}
