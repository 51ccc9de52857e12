import { formatCount, formatQuantity, formatShare, formatTable, printable } from '../../base/format/table.js';
import type { PlanFile } from './file.js';

function costCells({ cost, gateway_cost }: { cost: number; gateway_cost: number }): string[] {
  const costs = [cost, gateway_cost].map((value) => String(Number(value.toFixed(2))));
  return [...costs, formatShare(gateway_cost - cost, gateway_cost)];
}

const PLACEMENTS = { plan: 'this plan', gateway: 'gateway cache', buildings: 'building caches' } as const;

function formatOutlook({ assumed, expected }: PlanFile): string {
  const rows = Object.entries(PLACEMENTS).map(([key, name]) => {
    const { caches, hit_rate, saving } = expected[key as keyof typeof PLACEMENTS];
    return [name, formatCount(caches), formatShare(hit_rate, 1), formatShare(saving, 1)];
  });
  const storage = `${formatQuantity(assumed.cache_bytes, 'B')} ${assumed.per_cache ? 'in each cache' : 'of cache in all'}`;
  const rate =
    assumed.hit_rate === null ? 'estimated hit rates' : `a gateway hit rate of ${formatShare(assumed.hit_rate, 1)}`;
  const table = formatTable(['Placement', 'Caches', 'Hit rate', 'Traffic saved'], rows, [1, 2, 3]);
  return `Expected with misses, against no cache, for ${storage} and ${rate}:\n${table}`;
}

export function formatPlan(plan: PlanFile): string {
  const rows = plan.users.map((entry) => [entry.user, ...costCells(entry), entry.caches.join(', ') || '(shared)']);
  const [cost, gatewayCost, saving] = costCells(plan);
  const users = `${formatCount(rows.length)} ${rows.length === 1 ? 'user' : 'users'}`;
  const table = formatTable(['User', 'Cost', 'At gateway', 'Saving', 'Caches'], rows, [1, 2, 3]);
  const total = `cost ${cost} against ${gatewayCost} with a gateway cache, a saving of ${saving}`;
  const shared =
    plan.shared && `Shared caches: ${printable(plan.shared.map(({ cache }) => cache).join(', ')) || 'none'}`;
  const summary = `${users}, ${plan.miss_aware ? 'miss-aware' : plan.algorithm}, k = ${plan.k}: ${total}`;
  return [table, shared, summary, formatOutlook(plan)].filter(Boolean).join('\n\n');
}
