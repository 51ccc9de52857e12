import { setFlagsFromString } from 'node:v8';

// V8 takes about as long to optimise a worker's pipeline as that takes over two million packets. These flags cut that
// work by inlining less. They change while a compilation may be under way, so none may be one that it reads twice:
// lowering --max-inlined-bytecode-size then aborts the process.
const QUICK_FLAGS = [
  '--max-inlined-bytecode-size-cumulative=650',
  '--max-bytecode-size-for-early-opt=0',
  '--no-turbo-loop-peeling',
  '--no-turbo-escape',
  '--no-use-osr',
];

/** In bytes of bytecode run. A function is optimised when it has spent its budget a few times. The most is V8's own. */
const LEAST_BUDGET = 14_000;
const MOST_BUDGET = 135_168;
/** Optimising a function pays if it has this much still to spend. */
const BREAK_EVEN_BUDGET = 1_000_000;
const REVIEW_MS = 20;

/** What a function spent on the part of the input that is read foretells what it will spend on the rest. */
function budgetAt(shareRead: number): number {
  const budget = (BREAK_EVEN_BUDGET * shareRead) / Math.max(0, 1 - shareRead);
  return Math.round(Math.min(Math.max(budget, LEAST_BUDGET), MOST_BUDGET));
}

function setBudget(budget: number): void {
  setFlagsFromString(`--interrupt-budget=${budget}`);
}

function followInput(shareRead: () => number): void {
  const budget = budgetAt(shareRead());
  setBudget(budget);
  if (budget < MOST_BUDGET) setTimeout(followInput, REVIEW_MS, shareRead).unref();
}

/**
 * Give `shareRead`, from 0 to 1, when the input has a known size. The flags were measured on the V8 of Node.js 20.
 * Later versions have others, and are left alone.
 */
export function tuneCompiler(shareRead?: () => number): void {
  if (!process.versions.v8.startsWith('11.')) return;
  for (const flag of QUICK_FLAGS) setFlagsFromString(flag);
  if (shareRead === undefined) setBudget(LEAST_BUDGET);
  else followInput(shareRead);
}
