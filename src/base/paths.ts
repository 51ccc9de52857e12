import { fileURLToPath } from 'node:url';

/** This module runs from `src/base/` in the tests, and otherwise from a bundle in `dist/`. */
const ROOT = new URL(new URL(import.meta.url).pathname.endsWith('.ts') ? '../../' : '../', import.meta.url);

/** A file of the installed package. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`./${relative}`, ROOT));
}
