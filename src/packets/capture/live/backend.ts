export interface LiveOptions {
  interfaces: string[];
  backend: 'auto' | 'native' | 'cap';
  /** In the language of pcap-filter(7). Empty takes everything. */
  filter: string;
  snapLength: number;
  /** For each socket. */
  bufferBytes: number;
  promiscuous: boolean;
  /** An interface that is down or missing at the start is waited for. */
  wait?: boolean;
  workers: number;
}

/** What a worker needs to read its share. It survives structured cloning, and holds across reopens. */
export type LiveSpec =
  | { backend: 'native' /** The worker's socket on each interface, or 0. */; handles: SharedArrayBuffer }
  | { backend: 'cap'; ring: SharedArrayBuffer };

/** What one socket has been given, and what has come of it. */
export interface SocketCounts {
  /** By the kernel's count: frames that found room in the socket's buffer. */
  queued: number;
  read: number;
  /** How often a reader came for frames and found none. */
  emptyReads: number;
}

/** One interface, open for all workers. */
export interface OpenInterface {
  sockets(): SocketCounts[];
  /** Why it can no longer be read, if so. The binding's sockets outlast a link that goes down and up. */
  failure(): string | undefined;
  close(): void;
}

export interface Backend {
  readonly name: 'native' | 'cap';
  specFor(worker: number): LiveSpec;
  /** Workers read it from now on, in place of any earlier one of that name. Throws libpcap's own words. */
  open(name: string): OpenInterface;
  /** Frames lost for lack of buffer room, or left in a socket that was closed. It never falls, and is NaN if unknown. */
  dropped(name: string): number;
}

/** Small enough that a batch is still in the processor's cache when it is decoded. */
export const BATCH_BYTES = 1 << 20;
