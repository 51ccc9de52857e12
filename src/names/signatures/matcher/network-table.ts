// Applications by autonomous system, in rows that are sorted by the number's int32 bit pattern.
//
//   networks   number, application, fallback application      (one of the two is 0)

export const enum NetworkWord {
  Asn,
  Application,
  Fallback,
  Count,
}

export interface NetworkClaim {
  id: number;
  asn: number;
  isFallback: boolean;
}

/** The first claim to a network wins, of whichever kind it is. */
export function buildNetworkTable(claims: readonly NetworkClaim[]): Int32Array {
  const winners = new Map(claims.toReversed().map((claim) => [claim.asn | 0, claim]));
  const rows = [...winners].sort(([a], [b]) => a - b);
  return Int32Array.from(rows.flatMap(([asn, { id, isFallback }]) => (isFallback ? [asn, 0, id] : [asn, id, 0])));
}

/** One word of the network's row, or 0. */
export function lookUpNetwork(networks: Int32Array, asn: number, word: NetworkWord): number {
  let low = 0;
  let high = (networks.length / NetworkWord.Count) | 0;
  while (low < high) {
    const middle = (low + high) >> 1;
    const found = networks[middle * NetworkWord.Count + NetworkWord.Asn];
    if (found === asn) return networks[middle * NetworkWord.Count + word];
    if (found < asn) low = middle + 1;
    else high = middle;
  }
  return 0;
}
