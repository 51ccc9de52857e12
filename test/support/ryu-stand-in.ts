import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { isDeepStrictEqual } from 'node:util';

export interface Flow {
  cookie: bigint;
  table_id: number;
  priority: number;
  match: Record<string, string | number>;
  actions: string[];
}

const MATCH_KEYS = ['in_port', 'dl_src', 'dl_type', 'nw_proto', 'nw_src', 'ipv6_src', 'tp_dst'];

/** A stand-in for Ryu's ofctl_rest on loopback, with the habits of the real one that can hurt a client. */
export class RyuStandIn {
  /** Flow tables by decimal dpid. */
  readonly switches = new Map<string, Flow[]>();
  posts = 0;
  url = '';
  /** The switch refuses these rules, and the answer is 200 all the same. */
  refuses = (_flow: Flow) => false;
  /** Keys that are not understood are dropped without a word. */
  matchKeys = MATCH_KEYS;
  /** As when OpenFlow 1.4 was negotiated. */
  ignoresActions = false;
  /** How many of the next lists lack their first rule. */
  partialLists = 0;
  counts = true;
  hangs = false;

  private readonly server = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray()).toString();
    if (this.hangs) return;
    const [, , kind, last] = (request.url ?? '').split('/');
    const [status, text] = request.method === 'POST' ? [this.modify(last, body), ''] : this.stats(kind, last);
    response.writeHead(status).end(text);
  });

  async listen() {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
    return this;
  }

  close() {
    this.server.close().closeAllConnections();
  }

  private stats(kind: string, dpid: string): [number, string] {
    const flows = this.switches.get(dpid);
    if (flows && kind === 'aggregateflow' && this.counts) return [200, `{"${dpid}":[{"flow_count":${flows.length}}]}`];
    if (!flows || kind !== 'flow') return [404, ''];
    const listed = flows.slice(this.partialLists-- > 0 ? 1 : 0).map((flow) => ({ ...flow, cookie: `${flow.cookie}` }));
    return [200, JSON.stringify({ [dpid]: listed }).replace(/"cookie":"(\d+)"/g, '"cookie":$1')];
  }

  private modify(command: string, text: string) {
    this.posts++;
    if (/[:,[]\s*(true|false|null)\b/.test(text)) return 500;
    const body = parseExactly(text);
    if (!body) return 400;
    const flows = this.switches.get(body.dpid);
    if (!flows || !['add', 'delete', 'delete_strict'].includes(command)) return 404;
    const flow: Flow = {
      cookie: BigInt(body.cookie ?? 0),
      table_id: body.table_id ?? 0,
      priority: body.priority ?? 0,
      match: Object.fromEntries(
        this.matchKeys.filter((key) => key in (body.match ?? {})).map((key) => [key, body.match[key]]),
      ),
      actions: this.ignoresActions ? [] : (body.actions ?? []).map(actionText),
    };
    if (command === 'add' && this.refuses(flow)) return 200;
    const mask = command === 'add' ? 0n : BigInt(body.cookie_mask ?? 0);
    const covers = (old: Flow) =>
      command === 'delete'
        ? Object.entries(flow.match).every(([key, value]) => old.match[key] === value)
        : old.priority === flow.priority && isDeepStrictEqual(old.match, flow.match);
    const kept = flows.filter(
      (old) => old.table_id !== flow.table_id || !covers(old) || (old.cookie ^ flow.cookie) & mask,
    );
    this.switches.set(body.dpid, command === 'add' ? [...kept, flow] : kept);
    return 200;
  }
}

/** Python keeps every digit of an integer; here the 64-bit ones become strings. */
function parseExactly(text: string) {
  try {
    return JSON.parse(text.replace(/"(dpid|cookie|cookie_mask)":\s*(\d+)/g, '"$1":"$2"'));
  } catch {
    return null;
  }
}

function actionText({ type, field, value, port }: Record<string, string>) {
  return type === 'SET_FIELD' ? `SET_FIELD: {${field}:${value}}` : `${type}:${port}`;
}
