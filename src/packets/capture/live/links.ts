import { existsSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { networkInterfaces } from 'node:os';
import { basename } from 'node:path';

// What the system says of its network interfaces. Without sysfs, only those that are up with an address are known.

const SYSFS = '/sys/class/net';
/** From linux/if.h. */
const enum LinkFlag {
  Up = 1,
  Loopback = 8,
}

export interface Link {
  /** Changes when an interface is deleted and made again. */
  index: number;
  state: 'up' | 'no carrier' | 'down';
}

export interface Device {
  name: string;
  state: Link['state'];
  addresses: string[];
  description: string;
}

/** Empty when there is none: the kernel refuses some attributes of an interface that is down. */
function attribute(name: string, file: string): string {
  try {
    return readFileSync(`${SYSFS}/${name}/${file}`, 'utf8').trim();
  } catch {
    return '';
  }
}

export function linkOf(name: string): Link | undefined {
  if (!existsSync(SYSFS)) return networkInterfaces()[name] && { index: 0, state: 'up' };
  const index = Number(attribute(name, 'ifindex'));
  if (!index) return undefined;
  if (!(Number(attribute(name, 'flags')) & LinkFlag.Up)) return { index, state: 'down' };
  return { index, state: attribute(name, 'carrier') === '0' ? 'no carrier' : 'up' };
}

export function carrierLosses(name: string): number {
  return Number(attribute(name, 'carrier_down_count'));
}

/** ARPHRD_ of linux/if_arp.h, or 0. */
export function hardwareType(name: string): number {
  return Number(attribute(name, 'type'));
}

export function hasCounters(name: string): boolean {
  return attribute(name, 'statistics/rx_packets') !== '';
}

function sumOfCounters(name: string, counters: string[]): number {
  return counters.reduce((sum, counter) => sum + Number(attribute(name, `statistics/${counter}`)), 0);
}

/** Loopback receives what it sends, and libpcap shows that once. */
export function framesCarried(name: string): number {
  const isLoopback = Number(attribute(name, 'flags')) & LinkFlag.Loopback;
  return sumOfCounters(name, isLoopback ? ['rx_packets'] : ['rx_packets', 'tx_packets']);
}

/** The counters that libpcap, and so tcpdump, reports as the interface's drops. */
export function framesLostByDriver(name: string): number {
  return sumOfCounters(name, ['rx_missed_errors', 'rx_fifo_errors']);
}

function describe(name: string): string {
  const driver = `${SYSFS}/${name}/device/driver`;
  const megabits = Number(attribute(name, 'speed'));
  const parts = [
    attribute(name, 'ifalias'),
    Number(attribute(name, 'flags')) & LinkFlag.Loopback ? 'loopback' : '',
    existsSync(driver) ? basename(readlinkSync(driver)) : '',
    megabits > 0 ? (megabits >= 1000 ? `${megabits / 1000} Gbit/s` : `${megabits} Mbit/s`) : '',
  ];
  return parts.filter(Boolean).join(', ');
}

export function listDevices(): Device[] {
  const addressed = networkInterfaces();
  const names = existsSync(SYSFS) ? readdirSync(SYSFS) : Object.keys(addressed);
  return names.sort().flatMap((name) => {
    const link = linkOf(name);
    const addresses = (addressed[name] ?? []).map((entry) => entry.cidr ?? entry.address);
    return link ? [{ name, state: link.state, addresses, description: describe(name) }] : [];
  });
}
