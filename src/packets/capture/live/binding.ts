import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { messageOf, UserError } from '../../../base/errors.js';
import { packagePath } from '../../../base/paths.js';
import type { SocketCounts } from './backend.js';

export type QueueHandle = { readonly opaque: unique symbol };

/** What `native/binding.c` exports. A handle is valid in every thread, and harmless once closed. */
export interface Binding {
  /** Opens `sockets` sockets, between which `fanoutProgram` shares the traffic. */
  open(
    name: string,
    filter: string,
    snapLength: number,
    bufferBytes: number,
    promiscuous: boolean,
    sockets: number,
    fanoutProgram: Uint8Array,
  ): number[];
  /** Fills a batch from all of `handles`, and answers the number of frames. Each has a handle and an offset in `origins`. */
  read(handles: Int32Array, data: Uint8Array, index: Int32Array, origins: Int32Array, waitMs: number): number;
  /** Copies a whole frame of the last batch from the kernel's ring. Answers false if it is no longer there. */
  fetch(handle: number, offset: number, length: number, into: Uint8Array, at: number): boolean;
  status(handle: number): SocketCounts & { dropped: number; failure: string };
  /** The socket takes and gives no more frames, so its status is final. */
  stop(handle: number): void;
  close(handle: number): void;
  /** These four are `native/queue.h`. A queue belongs to the thread that opened it. */
  queueOpen(number: number, length: number, copyBytes: number): QueueHandle;
  queueRead(queue: QueueHandle, data: Uint8Array, index: Int32Array, verdicts: Int32Array, waitMs: number): number;
  queueAccept(queue: QueueHandle, verdicts: Int32Array, count: number): void;
  queueClose(queue: QueueHandle): void;
  /** Throws as `open` would for this filter. `linkType` is a DLT_ value. */
  compileFilter(filter: string, linkType: number): void;
  /** These two are `native/user.h`. An unknown user has the id -1. */
  userId(user: string): number;
  becomeUser(user: string, capabilities: number): void;
  /** Sends a Unix datagram, or throws. An address that begins with `@` is abstract. */
  notify(address: string, message: string): void;
}

function bindingPath(): string {
  return resolve(process.env.FLOWSIFT_BINDING || packagePath('native/build/flowsift.node'));
}

export function isBindingBuilt(): boolean {
  return existsSync(bindingPath());
}

export const BUILD_ADVICE = `run "sudo apt-get install build-essential libpcap-dev", then "node '${packagePath('scripts/build-native.mjs')}'"`;

export function loadBinding(): Binding {
  const path = bindingPath();
  if (!isBindingBuilt()) throw new UserError(`the capture binding ${path} is not built; ${BUILD_ADVICE}`);
  try {
    return createRequire(import.meta.url)(path);
  } catch (error) {
    const [cause] = messageOf(error).split('\n');
    const advice = cause.includes('libpcap') ? 'run "sudo apt-get install libpcap0.8"' : `delete it, ${BUILD_ADVICE}`;
    throw new UserError(`cannot load the capture binding ${path} (${cause}); ${advice}`);
  }
}
