import * as v from 'valibot';
import { messageOf } from '../../base/errors.js';
import type { Match } from './switch.js';

const NOT_FOUND = 404;
/** What Ryu answers when its own code fails on a request, as it does on an action that it cannot print. */
const FAILED = [500, 501];

/** Ryu evaluates a body as a Python literal, so the type leaves out `true`, `false` and `null`. */
export type Body = Record<string, bigint | number | Match | Match[]>;

/** Ryu runs, and could not answer this request. */
export class RyuFailure extends Error {}

/** The HTTP interface of Ryu's `ofctl_rest`, for one switch. */
export class OfctlRest {
  constructor(
    private readonly url: URL,
    private readonly dpid: bigint,
    private readonly timeoutMs: number,
  ) {}

  /** Null if Ryu knows no such switch or statistic. */
  async stats<T>(kind: string, schema: v.GenericSchema<unknown, T>, filter?: Body): Promise<T | null> {
    const text = await this.request(`${kind}/${this.dpid}`, filter);
    if (text === null) return null;
    try {
      return v.parse(schema, JSON.parse(text)[String(this.dpid)]);
    } catch {
      throw new Error(`the answer from ${this.url.origin} is not ofctl_rest's; check --ryu`);
    }
  }

  /** False if Ryu knows no such switch. */
  async modify(command: string, body: Body): Promise<boolean> {
    return (await this.request(`flowentry/${command}`, { dpid: this.dpid, ...body })) !== null;
  }

  private async request(path: string, body?: Body): Promise<string | null> {
    const url = `${this.url.origin}${this.url.pathname.replace(/\/$/, '')}/stats/${path}`;
    const post = body ? { method: 'POST', body: encode(body), headers: { 'content-type': 'application/json' } } : {};
    try {
      const response = await fetch(url, { ...post, redirect: 'error', signal: AbortSignal.timeout(this.timeoutMs) });
      const text = await response.text();
      if (response.ok) return text;
      if (response.status === NOT_FOUND) return null;
      if (FAILED.includes(response.status)) throw new RyuFailure(`${url}: status ${response.status}; see Ryu's log`);
      throw new Error(`status ${response.status}`);
    } catch (error) {
      if (error instanceof RyuFailure) throw error;
      const { name, cause } = error as Error;
      const reason =
        name === 'TimeoutError' ? `no answer within ${this.timeoutMs / 1000} s` : messageOf(cause ?? error);
      throw new Error(`${url}: ${reason}; check that Ryu is running ofctl_rest`);
    }
  }
}

/** JSON in which 64-bit integers keep every digit. */
function encode(body: Body): string {
  const members = Object.entries(body).map(
    ([key, value]) => `"${key}":${typeof value === 'bigint' ? value : JSON.stringify(value)}`,
  );
  return `{${members.join(',')}}`;
}
