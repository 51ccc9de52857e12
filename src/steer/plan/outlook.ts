// What a plan says about the traffic to expect, beside the two placements that need no plan.
import { formatShare } from '../../base/format/table.js';
import type { Topology } from '../topology.js';
import type { Forecaster } from './forecast.js';
import { tidyCost } from './planner.js';
import { type Steering, toBuildings, toGateway } from './steering.js';

/** Savings that differ by less are alike to one decimal of a percentage. */
const LEAST_DIFFERENCE = 0.001;

export interface Expectation {
  traffic: number;
  /** Against no cache. Negative where traffic grows. */
  saving: number;
  hit_rate: number;
  caches: number;
}

export type Outlook = Record<'plan' | 'gateway' | 'buildings' | 'no_cache', Expectation>;

export function outlookOf(topology: Topology, forecaster: Forecaster, plan: Steering): Outlook {
  const uncached = forecaster.forecast(() => null).traffic;
  const expect = (steer: Steering): Expectation => {
    const { traffic, hitRate, loads } = forecaster.forecast(steer);
    const saving = uncached === 0 ? 0 : 1 - traffic / uncached;
    const rounded = (share: number): number => Number(share.toFixed(6));
    return { traffic: tidyCost(traffic), saving: rounded(saving), hit_rate: rounded(hitRate), caches: loads.size };
  };
  return {
    plan: expect(plan),
    gateway: expect(toGateway(topology)),
    buildings: expect(toBuildings(topology)),
    no_cache: expect(() => null),
  };
}

/** A sentence if the plan would add traffic, or if a placement without a plan would save more. */
export function warningsOf({ plan, gateway, buildings }: Outlook, isMissAware: boolean): string[] {
  const rivals = Object.entries({ 'a gateway cache': gateway, 'building caches': buildings })
    .filter(([, { saving }]) => saving > Math.max(plan.saving, 0) + LEAST_DIFFERENCE)
    .map(([name, { saving }]) => `${name} would save ${formatShare(saving, 1)}`);
  if (rivals.length === 0 && plan.saving > -LEAST_DIFFERENCE) return [];
  const change = `${plan.saving < 0 ? 'add' : 'save'} ${formatShare(Math.abs(plan.saving), 1)} of the traffic`;
  const comparison = rivals.length > 0 ? `, while ${rivals.join(' and ')}` : '';
  const advice = isMissAware ? 'compare them with "flowsift steer simulate"' : 'plan with --miss-aware';
  return [`with misses counted, this plan is expected to ${change}${comparison}; ${advice}`];
}
