import type { PacketSource } from '../batch.js';
import type { Backend, LiveOptions, LiveSpec } from './backend.js';
import { isBindingBuilt } from './binding.js';
import { CapBackend } from './cap.js';
import { NativeBackend, NativeSource } from './native.js';
import { explainOpenError } from './open-error.js';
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

function chooseBackend(options: LiveOptions): Backend {
  const native = options.backend === 'auto' ? isBindingBuilt() : options.backend === 'native';
  return native ? new NativeBackend(options) : new CapBackend(options);
}

/** `onChange` hears of each interface that fails or recovers after `start`. */
export function createLiveCapture(options: LiveOptions, onChange: ChangeListener): LiveCapture {
  const names = [...new Set(options.interfaces)];
  const backend = chooseBackend({ ...options, interfaces: names });
  const interfaces = names.map((name) => new WatchedInterface(name, backend, onChange));
  let timer: NodeJS.Timeout | undefined;

  function start(): void {
    for (const watched of interfaces) {
      try {
        watched.start();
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

/** A worker's side of live capture. Its `read` waits 20 ms at most, and never answers false. */
export function openLiveSource(spec: LiveSpec): PacketSource {
  return spec.backend === 'native' ? new NativeSource(spec.handles) : new RingSource(spec.ring);
}
