/** How many visits ahead a prediction looks. */
export const HORIZON = 200;

/** A first-order chain over the places that one user has visited. */
export interface Chain<Place> {
  readonly places: readonly Place[];
  /** The chance of each move that was seen, between indexes of `places`. */
  readonly moves: readonly { readonly from: number; readonly to: number; readonly chance: number }[];
  /** The index of the place where the user was last. */
  readonly last: number;
}

/** From a place that was never left, the user is taken to go wherever they usually are. */
export function train<Place>(visits: readonly Place[]): Chain<Place> {
  const places = [...new Set(visits)];
  const indexes = new Map(places.map((place, index) => [place, index]));
  const path = visits.map((place) => indexes.get(place) as number);
  const counts = places.map(() => new Map<number, number>());
  const count = (from: number, to: number): unknown => counts[from].set(to, (counts[from].get(to) ?? 0) + 1);
  for (let i = 1; i < path.length; i++) count(path[i - 1], path[i]);
  const last = path.at(-1) ?? -1;
  if (counts[last]?.size === 0) for (const to of path) count(last, to);
  const moves = counts.flatMap((row, from) => {
    const total = [...row.values()].reduce((sum, seen) => sum + seen, 0);
    return [...row].map(([to, seen]) => ({ from, to, chance: seen / total }));
  });
  return { places, moves, last };
}

/** Each place's expected share of the next `horizon` visits. The shares add up to 1. */
export function predictedWeights<Place>(chain: Chain<Place>, horizon: number = HORIZON): Map<Place, number> {
  const shares = new Float64Array(chain.places.length);
  let now = Float64Array.from(shares, (_, index) => (index === chain.last ? 1 : 0));
  let next = new Float64Array(shares.length);
  for (let step = 0; step < horizon; step++) {
    for (const { from, to, chance } of chain.moves) next[to] += now[from] * chance;
    for (let i = 0; i < shares.length; i++) shares[i] += next[i] / horizon;
    [now, next] = [next, now.fill(0)];
  }
  return new Map(chain.places.flatMap((place, i) => (shares[i] > 0 ? [[place, shares[i]] as const] : [])));
}
