import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { addressWords } from '../../src/base/net/address.js';
import { IPV4, LAST_ADDRESS } from '../../src/names/owners/address-map.js';
import { type OwnedRange, OwnerDraft } from '../../src/names/owners/draft.js';
import { OwnerTable } from '../../src/names/owners/table.js';

// Groups come from a few values, so that ranges nest, touch and end on the edges of nodes.
const group = fc.constantFrom(0, 0, 1, 0x7fff, 0x8000, 0xfffe, 0xffff, 0xffff);
const numberOf = (groups: number) =>
  fc
    .array(group, { minLength: groups, maxLength: groups })
    .map((all) => all.reduce((sum, g) => (sum << 16n) | BigInt(g), 0n));
const address = fc.oneof(
  numberOf(8),
  numberOf(2).map((low) => IPV4.first + low),
);
const range = fc.tuple(address, address, fc.constantFrom(1, 2, 3, 64500, 4200000000)).map(([a, b, asn]) => ({
  ...(a < b ? { first: a, last: b } : { first: b, last: a }),
  asn,
  name: `Network ${asn} é`,
}));

function naive(layers: OwnedRange[][], at: bigint) {
  for (const layer of layers.toReversed()) {
    const holding = layer.filter(({ first, last }) => first <= at && at <= last);
    const best = holding.sort((a, b) => Number(a.first - b.first) || Number(b.last - a.last)).at(-1);
    if (best) return best;
  }
  return { asn: 0, name: '' };
}

test('the table agrees with a search of every range, as layers are laid over its image', () => {
  const layerLists = fc.array(fc.array(range, { maxLength: 12 }), { minLength: 1, maxLength: 3 });
  const property = fc.property(layerLists, fc.array(address), (layers, others) => {
    let image: Uint8Array | undefined;
    for (const layer of layers) {
      const draft = new OwnerDraft(image);
      draft.add(layer, 'layer');
      image = draft.pack();
    }
    const memory = new SharedArrayBuffer((image?.length ?? 0) + 101);
    new Uint8Array(memory).fill(0xff).set(image ?? []);
    const table = new OwnerTable(memory);
    const edges = layers.flat().flatMap(({ first, last }) => [first - 1n, first, last, last + 1n]);
    for (const at of [...edges, ...others].map((edge) => edge & LAST_ADDRESS)) {
      const owner = table.find(Int32Array.of(7, ...addressWords(at)), 1);
      const { asn, name } = naive(layers, at);
      assert.deepEqual([table.asnOf(owner), table.nameOf(owner)], [asn | 0, name], at.toString(16));
    }
  });
  fc.assert(property, { seed: 14, numRuns: 60 });
});
