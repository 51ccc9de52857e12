/**
 * A file of a few gigabytes is read in about as long as V8 takes to optimise the pipeline, and every
 * worker optimises its own copy. These flags cut that work to a third, mostly by inlining less.
 * They were measured on the V8 of Node.js 20. Later versions have a quick middle tier, and other flags.
 */
export const QUICK_COMPILER_FLAGS: readonly string[] = process.versions.v8.startsWith('11.')
  ? [
      '--max-inlined-bytecode-size=120',
      '--max-inlined-bytecode-size-cumulative=300',
      '--max-bytecode-size-for-early-opt=0',
      '--interrupt-budget=30000',
      '--no-turbo-loop-peeling',
      '--no-turbo-escape',
      '--no-use-osr',
    ]
  : [];
