import { type Cipher, createCipheriv, createHash } from 'node:crypto';
import { UsageError } from '../../base/errors.js';
import { Memo } from '../../base/memory/memo.js';
import { formatAddress } from '../../base/net/address.js';
import { ADDRESS_WORDS } from '../../base/net/address-words.js';
import { buildRangeMap, lookUpRange } from '../../base/net/range-map.js';
import type { Settings } from '../../base/settings/settings.js';
import { readTextFile } from '../../base/settings/text-file.js';
import { campusPrefixes } from './networks.js';

const ADDRESS_BITS = 128;
const BLOCK_BYTES = 16;
const LEAST_KEY_CHARS = 16;
/** Pseudonyms remembered. The memory starts again when it is full. */
const MAX_REMEMBERED = 65536;

function readKey(path: string): string {
  const key = readTextFile(path).trim();
  if (key.length >= LEAST_KEY_CHARS) return key;
  throw new UsageError(
    `${path}: privacy.key_file needs ${LEAST_KEY_CHARS} characters or more; make one with: openssl rand -hex 32`,
  );
}

/** For each campus address, 1 + how many bits its widest campus prefix leaves to hosts. */
function hostBitsMap(networks: Settings['networks']): Int32Array {
  const sorted = campusPrefixes(networks).sort((a, b) => Number(a.first - b.first) || Number(b.last - a.last));
  let covered = -1n;
  const widest = sorted.filter(({ last }) => {
    const isNew = last > covered;
    if (isNew) covered = last;
    return isNew;
  });
  return buildRangeMap(
    widest.map(({ first, last }) => ({ first, last, value: (last - first + 1n).toString(2).length })),
  );
}

/**
 * The construction of Crypto-PAn (Xu, Fan, Ammar and Moon, 2002): each host bit is flipped by a keyed
 * function of the bits before it, so two addresses that share a prefix get pseudonyms that share as much.
 */
class Pseudonyms {
  private readonly cipher: Cipher;
  private readonly pad: Buffer;

  constructor(key: string) {
    const secret = createHash('sha256').update(key).digest();
    this.cipher = createCipheriv('aes-128-ecb', secret.subarray(0, BLOCK_BYTES), null).setAutoPadding(false);
    this.pad = this.cipher.update(secret.subarray(BLOCK_BYTES));
  }

  of(address: Int32Array, hostBits: number): Int32Array {
    const first = ADDRESS_BITS - hostBits;
    const blocks = Buffer.alloc(hostBits * BLOCK_BYTES);
    for (let bit = first; bit < ADDRESS_BITS; bit++) {
      for (let word = 0; word < ADDRESS_WORDS; word++) {
        const known = Math.min(32, Math.max(0, bit - 32 * word));
        const mask = known === 0 ? 0 : -1 << (32 - known);
        const mixed = (address[word] & mask) | (this.pad.readInt32BE(4 * word) & ~mask);
        blocks.writeInt32BE(mixed, (bit - first) * BLOCK_BYTES + 4 * word);
      }
    }
    const flips = this.cipher.update(blocks);
    const pseudonym = address.slice();
    for (let bit = first; bit < ADDRESS_BITS; bit++) {
      pseudonym[bit >> 5] ^= (flips[(bit - first) * BLOCK_BYTES] >> 7) << (31 - (bit & 31));
    }
    return pseudonym;
  }
}

/** What may be shown of addresses and host names. Every output takes them from here. */
export class Privacy {
  readonly dropsHostnames: boolean;
  private readonly pseudonyms: Pseudonyms | undefined;
  private readonly hostBits: Int32Array | undefined;
  private readonly remembered = new Memo<string>(MAX_REMEMBERED);

  constructor({ privacy, networks }: Pick<Settings, 'privacy' | 'networks'>) {
    this.dropsHostnames = privacy.drop_hostnames;
    if (privacy.key_file === null) return;
    this.pseudonyms = new Pseudonyms(readKey(privacy.key_file));
    this.hostBits = hostBitsMap(networks);
  }

  /** Whether the address at `words[at]` must not be shown or stored as it is. */
  hides(words: Int32Array, at: number): boolean {
    return this.hostBits !== undefined && lookUpRange(this.hostBits, words, at) !== 0;
  }

  /** The address at `words[at]` as text, or its pseudonym. */
  address(words: Int32Array, at: number, isIpv6: boolean): string {
    const real = formatAddress(words, at, isIpv6);
    const { pseudonyms, hostBits, remembered } = this;
    if (pseudonyms === undefined || hostBits === undefined || !this.hides(words, at)) return real;
    return remembered.get(real, () => {
      const pseudonym = pseudonyms.of(words.slice(at, at + ADDRESS_WORDS), lookUpRange(hostBits, words, at) - 1);
      return formatAddress(pseudonym, 0, isIpv6);
    });
  }

  /** A name can spell an address out, as a reverse look-up or a `Host` header may, and that would undo a pseudonym. */
  hostname(name: string): string | null {
    const mayBeAddress = this.pseudonyms !== undefined && SPELT_ADDRESS.test(name);
    return name === '' || this.dropsHostnames || mayBeAddress ? null : name;
  }
}

const SPELT_ADDRESS = /(^|\D)(\d{1,3}[.-]){3}\d|:.*:|\.(in-addr|ip6)\.arpa$/;

/** For the tools that show payload bytes, which no setting can make private. */
export function refuseUnderPrivacy({ privacy }: Settings, command: string): void {
  if (privacy.key_file === null && !privacy.drop_hostnames) return;
  throw new UsageError(
    `${command} shows payload and host names, which the privacy settings forbid; run it without them`,
  );
}
