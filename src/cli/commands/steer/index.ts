import type { Command } from 'commander';
import { defineApply } from './apply.js';
import { addInputFlags } from './input-flags.js';
import { definePlan } from './plan.js';
import { defineSimulate } from './simulate.js';
import { defineTopology } from './topology.js';

/** Each definition imports its work only when it is called, so steering adds nothing to the daemon's start. */
export function defineSteer(program: Command): void {
  const steer = program.command('steer').description('keep roaming Wi-Fi users on warm web caches');
  addInputFlags(defineTopology(steer), 'numbers');
  addInputFlags(definePlan(steer), 'numbers', 'times');
  addInputFlags(defineApply(steer));
  addInputFlags(defineSimulate(steer), 'numbers', 'times');
}
