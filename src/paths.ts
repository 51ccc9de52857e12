import { fileURLToPath } from 'node:url';

/** A file of the installed package. This module and the flat bundle in `dist/` both sit one folder below its root. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../${relative}`, import.meta.url));
}
