import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { messageOf } from '../../base/errors.js';
import { loadBinding } from '../../packets/capture/live/binding.js';
import { type Logger, Throttle } from '../log/log.js';

const PINGS_PER_TIMEOUT = 4;
const HELPER_TIMEOUT_MS = 5000;
const WARNING_PERIOD_MS = 60_000;

type Send = (address: string, lines: string[]) => unknown;

function chooseSender(): Send {
  try {
    const { notify } = loadBinding();
    return (address, lines) => notify(address, lines.join('\n'));
  } catch {
    // Capture through `cap` needs no binding, and systemd's own tool can speak for us.
  }
  return (address, lines) =>
    promisify(execFile)('systemd-notify', lines, {
      env: { ...process.env, NOTIFY_SOCKET: address },
      timeout: HELPER_TIMEOUT_MS,
    });
}

/** Tells systemd how the daemon is, as sd_notify(3) lays down. Without `NOTIFY_SOCKET` it does nothing. */
export class ServiceManager {
  private readonly warnings = new Throttle(WARNING_PERIOD_MS);
  private send: Send | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private watchdog: NodeJS.Timeout | undefined;
  private status: string | undefined;
  private isStopping = false;

  constructor(
    private readonly log: Logger,
    private readonly environment: NodeJS.ProcessEnv = process.env,
  ) {}

  ready(status: string): void {
    this.status = status;
    if (!this.isStopping) this.tell('READY=1', `STATUS=${status}`);
  }

  /** `ready` must follow, however the reload ends. */
  reloading(): void {
    if (!this.isStopping) this.tell('RELOADING=1', `MONOTONIC_USEC=${process.hrtime.bigint() / 1000n}`);
  }

  /** Resolves when everything has been sent. */
  async stopping(): Promise<void> {
    this.isStopping = true;
    clearInterval(this.watchdog);
    this.tell('STOPPING=1');
    await this.queue;
  }

  /** Pings the watchdog while there are no faults, so that systemd restarts a daemon whose faults last. */
  watch(faults: () => string[], status?: () => string): void {
    const { WATCHDOG_USEC: micros, WATCHDOG_PID: watched = process.pid } = this.environment;
    if (!(Number(micros) > 0) || Number(watched) !== process.pid) return;
    this.watchdog = setInterval(() => this.ping(faults(), status?.()), Number(micros) / 1000 / PINGS_PER_TIMEOUT);
  }

  private ping(faults: string[], status: string | undefined): void {
    if (status !== undefined && status !== this.status) this.tell(`STATUS=${status}`);
    this.status = status;
    if (faults.length === 0) this.tell('WATCHDOG=1');
    else if (this.warnings.allows('watchdog')) {
      this.log.error({ event: 'watchdog_withheld' }, `${faults.join(', ')}; systemd will restart us if this lasts`);
    }
  }

  private tell(...lines: string[]): void {
    const address = this.environment.NOTIFY_SOCKET;
    if (!address) return;
    this.send ??= chooseSender();
    const { send } = this;
    this.queue = this.queue
      .then(() => send(address, lines))
      .catch((error) => {
        if (!this.warnings.allows('send')) return;
        this.log.warn({ event: 'notify_failed' }, `cannot notify systemd at ${address}: ${messageOf(error)}`);
      });
  }
}
