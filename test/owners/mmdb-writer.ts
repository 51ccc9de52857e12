import { parsePrefix } from '../../src/base/net/address.js';

type Value = string | number | { [key: string]: Value };
type Node = { children: (Node | number | undefined)[] };

function encode(value: Value): Buffer {
  if (typeof value === 'number') return Buffer.from(`c4${value.toString(16).padStart(8, '0')}`, 'hex');
  if (typeof value === 'object') {
    const entries = Object.entries(value);
    return Buffer.concat([Buffer.of(0xe0 | entries.length), ...entries.flat().map(encode)]);
  }
  const text = Buffer.from(value);
  return Buffer.concat([text.length < 29 ? Buffer.of(0x40 | text.length) : Buffer.of(0x5d, text.length - 29), text]);
}

/** A MaxMind database of disjoint prefixes. One for IPv6 has the usual three aliases of its IPv4 part. */
export function mmdb(records: Record<string, Value>, ipVersion: 4 | 6 = 6): Buffer {
  const nodes: Node[] = [{ children: [] }];
  const newNode = () => nodes[nodes.push({ children: [] }) - 1];
  const insert = (prefix: string, child: Node | number, root = nodes[0]) => {
    const width = prefix.includes(':') ? 128 : 32;
    const address = parsePrefix(prefix)?.first.toString(2).padStart(128, '0') ?? '';
    const bits = [...address.slice(-width).slice(0, Number(prefix.split('/')[1]))].map(Number);
    let node = root;
    for (const bit of bits.slice(0, -1)) {
      node.children[bit] ??= newNode();
      node = node.children[bit] as Node;
    }
    node.children[bits[bits.length - 1]] = child;
  };
  const ipv4 = ipVersion === 4 ? nodes[0] : newNode();
  if (ipVersion === 6) for (const alias of ['::/96', '::ffff:0:0/96', '2001::/32', '2002::/16']) insert(alias, ipv4);
  let data = Buffer.alloc(0);
  for (const [prefix, record] of Object.entries(records)) {
    insert(prefix, data.length, prefix.includes(':') ? nodes[0] : ipv4);
    data = Buffer.concat([data, encode(record)]);
  }
  const tree = Buffer.alloc(8 * nodes.length + 16);
  for (const [i, { children }] of nodes.entries()) {
    for (const side of [0, 1]) {
      const child = children[side];
      const leaf = typeof child === 'number' ? nodes.length + 16 + child : nodes.length;
      tree.writeUInt32BE(typeof child === 'object' ? nodes.indexOf(child) : leaf, 8 * i + 4 * side);
    }
  }
  const metadata = encode({ node_count: nodes.length, record_size: 32, ip_version: ipVersion, build_epoch: 0 });
  return Buffer.concat([tree, data, Buffer.from('\xab\xcd\xefMaxMind.com', 'latin1'), metadata]);
}
