import { Message, Role } from '../../src/base/net/message.js';
import { compileText } from '../../src/names/signatures/load.js';
import { MATCH_MEMORY_WORDS, Matcher } from '../../src/names/signatures/matcher/matcher.js';

export const TCP = 6;
export const UDP = 17;

export const hex = (text) => new Uint8Array(Buffer.from(text.replaceAll(' ', ''), 'hex'));
export const latin1 = (text) => new Uint8Array(Buffer.from(text, 'latin1'));

/** A message inside a larger buffer, so that a read outside it shows. */
export function messageOf(payload, fields = {}) {
  const bytes = typeof payload === 'string' ? latin1(payload) : payload;
  const data = new Uint8Array(bytes.length + 16).fill(0x41);
  data.set(bytes, 8);
  const defaults = { data, start: 8, end: 8 + bytes.length, transport: UDP, senderPort: 50000, receiverPort: 40000 };
  return Object.assign(new Message(), defaults, fields);
}

/** A matcher over loaded signatures that answers in names. */
export class Probe {
  static async of(yaml) {
    return new Probe(await compileText(yaml));
  }

  constructor({ image, names }) {
    const memory = new SharedArrayBuffer(image.length + 100);
    new Uint8Array(memory).set(image);
    this.matcher = new Matcher(memory);
    this.names = names;
  }

  /** `client` and `server` each send a message, and give the signature that it matched or null. */
  flow({ transport = UDP, port = 40000, clientPort = 50000, rolesKnown = false, floor = 0 } = {}) {
    const memory = new Int32Array(3 + MATCH_MEMORY_WORDS);
    const sent = [0, 0];
    const sender =
      (side, role, senderPort, receiverPort) =>
      (payload, fields = {}) => {
        const ordinal = fields.ordinal ?? sent[side]++;
        const flow = { transport, side, ordinal, senderPort, receiverPort, role: rolesKnown ? role : Role.Unknown };
        const rule = this.matcher.match(messageOf(payload, { ...flow, ...fields }), memory, 3, floor);
        return rule < 0 ? null : this.names.signature(this.matcher.signatureOf(rule));
      };
    return { client: sender(0, Role.Client, clientPort, port), server: sender(1, Role.Server, port, clientPort) };
  }

  application(host) {
    const { data, start, end } = messageOf(host);
    return this.names.application(this.matcher.applicationOfName(data, start, end)).name;
  }
}

export function seededRandom(seed) {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return Math.floor(((state >>> 0) / 2 ** 32) * below);
  };
}
