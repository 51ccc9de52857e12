import { UserError } from '../../../base/errors.js';
import type { PacketSource } from '../batch.js';
import type { Backend, LiveOptions, LiveSpec } from './backend.js';
import { isBindingBuilt, loadBinding } from './binding.js';
import { CapBackend, checkCap } from './cap.js';
import { compileFilter, NativeBackend, NativeSource } from './native.js';
import { absenceOf, explainOpenError } from './open-error.js';
import { RingSource } from './ring-source.js';
import { CHECK_INTERVAL_MS, type ChangeListener, type InterfaceStats, WatchedInterface } from './watched-interface.js';

export type { InterfaceStats, LiveOptions, LiveSpec };

/** The main thread's side of live capture. */
export interface LiveCapture {
  readonly backend: 'native' | 'cap';
  /** Valid before `start`, and for every successor of the worker. */
  specFor(worker: number): LiveSpec;
  /** Opens every interface, or none: then it throws a UserError. */
  start(): void;
  /** The counters never fall, whatever is reopened or closed. */
  stats(): InterfaceStats[];
  close(): void;
}

function isNative({ backend }: LiveOptions): boolean {
  return backend === 'auto' ? isBindingBuilt() : backend === 'native';
}

function chooseBackend(options: LiveOptions): Backend {
  return isNative(options) ? new NativeBackend(options) : new CapBackend(options);
}

/** Throws what a start would, without opening an interface, and so without a privilege. */
export function checkCapture(options: LiveOptions, warn: (message: string) => void): void {
  const { interfaces, filter } = options;
  if (interfaces.length > 0 && isNative(options)) loadBinding();
  else if (interfaces.length > 0) checkCap(options, warn);
  if (filter !== '') checkFilter(options, warn);
  // Elsewhere, libpcap knows interfaces that the system does not list.
  if (process.platform !== 'linux' || options.wait) return;
  const absence = interfaces.map(absenceOf).find(Boolean);
  if (absence !== undefined) throw new UserError(absence);
}

function checkFilter({ interfaces, filter }: LiveOptions, warn: (message: string) => void): void {
  if (!isBindingBuilt()) {
    warn('without the native binding, capture.filter is compiled only when capture begins');
    return;
  }
  for (const name of interfaces.length > 0 ? interfaces : ['lo']) {
    try {
      compileFilter(filter, name);
    } catch (error) {
      throw error instanceof UserError ? error : explainOpenError(name, filter, error);
    }
  }
}

/** `onChange` hears of each interface that fails, stalls or recovers after `start`. */
export function createLiveCapture(options: LiveOptions, onChange: ChangeListener): LiveCapture {
  const names = [...new Set(options.interfaces)];
  const backend = chooseBackend({ ...options, interfaces: names });
  const interfaces = names.map((name) => new WatchedInterface(name, backend, onChange));
  let timer: NodeJS.Timeout | undefined;

  function start(): void {
    for (const watched of interfaces) {
      const absence = options.wait ? absenceOf(watched.name) : undefined;
      try {
        if (absence === undefined) watched.start();
        else watched.expect(absence);
      } catch (error) {
        close();
        throw explainOpenError(watched.name, options.filter, error);
      }
    }
    timer = setInterval(check, CHECK_INTERVAL_MS).unref();
  }

  function check(): void {
    for (const watched of interfaces) watched.check();
  }

  function close(): void {
    clearInterval(timer);
    for (const watched of interfaces) watched.close();
  }

  return {
    backend: backend.name,
    specFor: (worker) => backend.specFor(worker),
    start,
    stats: () => interfaces.map((watched) => watched.stats()),
    close,
  };
}

/** A worker's side of live capture. Its `read` never answers false, and adds the frames that it takes to `taken[0]`. */
export function openLiveSource(spec: LiveSpec, taken: Float64Array): PacketSource {
  return spec.backend === 'native' ? new NativeSource(spec.handles, taken) : new RingSource(spec.ring, taken);
}
