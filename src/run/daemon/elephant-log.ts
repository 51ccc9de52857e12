import { LiveElephants } from '../../account/recent/live-elephants.js';
import type { RecordReader } from '../../account/records/reader.js';
import type { Logger } from '../log/log.js';

/** So many events are handled before a scrape or a signal gets its turn. */
const EVENTS_AT_ONCE = 2048;

/** Logs each elephant that a worker finds, and follows it from then on. */
export class ElephantLog {
  readonly live = new LiveElephants();

  constructor(
    private readonly events: RecordReader,
    private readonly log: Logger,
  ) {}

  poll(): void {
    for (let i = 0; i < EVENTS_AT_ONCE; i++) {
      const flow = this.events.next();
      if (flow === undefined) return;
      this.live.update(flow, performance.now() / 1000);
      // Only an elephant's first report carries the flag.
      if (!flow.elephant) continue;
      const { end: _end, end_reason: _reason, ...fields } = flow;
      this.log.info({ event: 'elephant', ...fields }, 'elephant flow');
    }
  }
}
