import { get as httpGet, type IncomingMessage } from 'node:http';
import { get as httpsGet } from 'node:https';
import * as v from 'valibot';
import { messageOf, UserError } from '../../base/errors.js';
import {
  ELEPHANTS,
  type Elephant,
  HOSTS,
  type Hosts,
  SERVICES,
  type Services,
  STATUS,
  type Status,
  UNNAMED,
  type Unnamed,
} from './shapes.js';

const TIMEOUT_SECONDS = 5;
const MAX_REPLY_BYTES = 32 * 2 ** 20;
const MAX_QUOTED_CHARS = 200;
const REFUSAL = v.object({ error: v.string() });

/** The daemon at one moment. */
export interface Sample {
  status: Status;
  traffic: Services;
  hosts: Hosts;
  elephants: Elephant[];
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

async function bodyOf(response: IncomingMessage): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response) {
    size += chunk.length;
    if (size > MAX_REPLY_BYTES) throw new Error('the reply is too long');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

/** Reads a daemon's API. It follows no redirect, so the token goes nowhere else. Every failure is a UserError. */
export class ApiClient {
  constructor(
    readonly url: string,
    private readonly token: string | null,
  ) {}

  async sample(): Promise<Sample> {
    const status = await this.read('/api/status', STATUS);
    const traffic = await this.read('/api/services', SERVICES);
    const { elephants } = await this.read('/api/elephants', ELEPHANTS);
    return { status, traffic, elephants, hosts: await this.read('/api/hosts?order=rate', HOSTS) };
  }

  unnamed(limit: string): Promise<Unnamed> {
    return this.read(`/api/unnamed?${new URLSearchParams({ limit })}`, UNNAMED);
  }

  private async read<Shape>(path: string, shape: v.GenericSchema<unknown, Shape>): Promise<Shape> {
    const { url } = this;
    const [code, body] = await this.request(path);
    const reply = v.safeParse(shape, body);
    if (code === 200 && reply.success) return reply.output;
    if (code === 401)
      throw new UserError(`${url} wants ${this.token ? 'another' : 'a'} token; give the daemon's with --token-file`);
    if (v.is(REFUSAL, body)) throw new UserError(`${url} refuses: ${body.error.slice(0, MAX_QUOTED_CHARS)}`);
    throw new UserError(`${url} does not answer as this version of flowsift does (HTTP ${code}); check the address`);
  }

  private async request(path: string): Promise<[code: number | undefined, body: unknown]> {
    const get = this.url.startsWith('https:') ? httpsGet : httpGet;
    const headers = this.token === null ? {} : { authorization: `Bearer ${this.token}` };
    const signal = AbortSignal.timeout(1000 * TIMEOUT_SECONDS);
    try {
      const response = await new Promise<IncomingMessage>((resolve, reject) => {
        get(this.url + path, { headers, signal, agent: false }, resolve).on('error', reject);
      });
      return [response.statusCode, parseJson(await bodyOf(response))];
    } catch (error) {
      const { code = messageOf(error) } = error as NodeJS.ErrnoException;
      const cause = signal.aborted ? `silent for ${TIMEOUT_SECONDS} s` : code;
      throw new UserError(
        `no daemon answers at ${this.url} (${cause}); start \`flowsift run\`, or name one with --url`,
      );
    }
  }
}
