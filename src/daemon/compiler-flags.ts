import { setFlagsFromString } from 'node:v8';

// V8 takes about as long to optimise a worker's pipeline as that takes over two million packets. These flags cut that
// work by inlining less, and begin it sooner. They change while a compilation may be under way, so none may be one
// that it reads twice: lowering --max-inlined-bytecode-size then aborts the process.
const QUICK_FLAGS = [
  '--max-inlined-bytecode-size-cumulative=600',
  '--max-bytecode-size-for-early-opt=0',
  '--interrupt-budget=14000',
  '--no-turbo-loop-peeling',
  '--no-turbo-escape',
  '--no-use-osr',
];

/** The flags were measured on the V8 of Node.js 20. Later versions have others, and are left alone. */
export function tuneCompiler(): void {
  if (process.versions.v8.startsWith('11.')) for (const flag of QUICK_FLAGS) setFlagsFromString(flag);
}
