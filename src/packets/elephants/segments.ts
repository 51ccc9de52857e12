/** What a full-size Ethernet frame carries of a TCP stream with time stamps. */
export const SEGMENT_BYTES = 1448;

/** How many packets a frame stands for. A card's offloads (GRO, GSO) merge up to 45 of them into one, and BIG TCP more. */
export function segmentsIn(wireBytes: number): number {
  return wireBytes < 1.5 * SEGMENT_BYTES ? 1 : Math.round(wireBytes / SEGMENT_BYTES) | 0;
}
