import type { Catalog } from '../../names/catalog.js';
import { loadDefinitions } from '../../names/signatures/load.js';
import { type ExampleFailure, runExamples } from './examples.js';

export function failureInWords({ protocol, example, signature }: ExampleFailure): string {
  if (example.nearMiss) return `${example.place}: a near miss of ${protocol} matches ${signature}; tighten that rule`;
  if (signature === null) return `${example.place}: an example of ${protocol} matches no rule`;
  return `${example.place}: an example of ${protocol} is shadowed by ${signature}; tighten that rule, or change a priority`;
}

/** The examples in the user's files that come out wrong, in words. Any of them fails `check` and a reload alike. */
export async function failingOwnExamples(paths: readonly string[], catalog: () => Catalog): Promise<string[]> {
  if (paths.length === 0) return [];
  const { protocols } = (await loadDefinitions(paths)).user;
  if (protocols.every(({ examples }) => examples.length === 0)) return [];
  return (await runExamples(protocols, catalog())).map(failureInWords);
}
