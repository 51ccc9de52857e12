import { type Stats, statSync } from 'node:fs';

/** Nothing for standard input, a pipe or a device. Why a path cannot be examined is told when it is opened. */
export function regularFile(path: string): Stats | undefined {
  try {
    const status = path === '-' ? undefined : statSync(path);
    return status?.isFile() ? status : undefined;
  } catch {
    return undefined;
  }
}
