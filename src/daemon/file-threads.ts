import { regularFile } from '../capture/file/regular-file.js';

// How many threads read a capture. The command asks before it has loaded anything, so this imports next to nothing.

/** Below this many bytes, a second worker takes longer to start than it saves. */
export const SMALL_INPUT_BYTES = 64 * 2 ** 20;
/** Several players wait for each other, and a guest that waits for a dead one would never hear of its death. */
export const MAX_WORKERS_WITH_GUEST = 2;

/** A pipe has no end in sight. */
function sizeOf(path: string): number {
  return regularFile(path)?.size ?? Number.POSITIVE_INFINITY;
}

/** How many threads are worth starting ahead, two at most. It is a guess, since the settings may say otherwise. */
export function threadsExpected(paths: string[], workersFlag: string | undefined, wantsRecords: boolean): number {
  const isSmall = paths.reduce((sum, path) => sum + sizeOf(path), 0) < SMALL_INPUT_BYTES;
  const workers = Number(workersFlag) || (isSmall ? 1 : 2);
  return Math.min(2, wantsRecords || workers > MAX_WORKERS_WITH_GUEST ? workers : workers - 1);
}
