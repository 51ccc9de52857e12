import type { Settings } from '../../base/settings/settings.js';
import type { Account } from '../account.js';
import { sensorName } from '../history/stores.js';
import { LiveElephants } from './live-elephants.js';
import { RecentFlows } from './recent-flows.js';

/** The views that only a live run has, since they are of the present. */
export class LiveViews {
  readonly recent: RecentFlows;
  readonly elephants: LiveElephants;
  /** The Unix second before which all traffic has been taken in, or 0. */
  until = 0;

  constructor(account: Account, { history, flows }: Settings) {
    this.recent = new RecentFlows(sensorName(history));
    this.elephants = new LiveElephants(flows.idle_timeout);
    account.views.push(
      (report) => this.recent.add(report),
      (report) => this.elephants.add(report),
    );
  }

  reach(until: number): void {
    if (until === 0) return;
    this.until = until;
    this.recent.reach(until);
    this.elephants.reach(this.recent.until);
  }
}
