import { HkdfKey, labelBlock } from '../crypto/hkdf.js';
import { DIGEST_WORDS } from '../crypto/sha256.js';

export const enum Trait {
  None = 0,
  /** Both connection ID lengths share one byte, as before draft 22. */
  PackedLengths = 1,
  /** Version 2 renumbers the packet types and renames the keys (RFC 9369). */
  Version2 = 2,
  /** Google's frame types in place of the IETF's. */
  GoogleFrames = 4,
  /** Google's CHLO in place of a ClientHello. */
  GoogleHello = 8,
}

/** What it takes to derive a version's Initial keys. */
export class KeyRecipe {
  readonly salt: HkdfKey = new HkdfKey();
  readonly client: Int32Array = labelBlock('client in', 32);
  readonly key: Int32Array;
  readonly iv: Int32Array;
  readonly headerKey: Int32Array;

  constructor(salt: string, prefix: string) {
    const words = new Int32Array(DIGEST_WORDS);
    for (let i = 0; 8 * i < salt.length; i++) words[i] = Number.parseInt(salt.slice(8 * i, 8 * i + 8), 16);
    this.salt.set(words);
    this.key = labelBlock(`${prefix} key`, 16);
    this.iv = labelBlock(`${prefix} iv`, 12);
    this.headerKey = labelBlock(`${prefix} hp`, 16);
  }
}

/** A range of version numbers that are read alike. */
export class Version {
  private prepared: KeyRecipe | null = null;

  /** `salt` is in hexadecimal, and empty if Initials are not to be decrypted. */
  constructor(
    readonly first: number,
    readonly last: number,
    readonly salt: string,
    private readonly traits: number = Trait.None,
  ) {}

  has(trait: Trait): boolean {
    return (this.traits & trait) !== 0;
  }

  /** Built once, on first use. */
  get recipe(): KeyRecipe {
    this.prepared ??= new KeyRecipe(this.salt, this.has(Trait.Version2) ? 'quicv2' : 'quic');
    return this.prepared;
  }
}

const SALT_1 = '38762cf7f55934b34d179ae6a4c80cadccbb7f0a';
const SALT_DRAFT_21 = '7fbcdb0e7c66bbe9193a96cd21519ebd7a02644a';
const SALT_DRAFT_23 = 'c3eef712c72ebb5a11a7d2432bb46365bef9f502';
const DRAFT = 0xff000000 | 0;
const MVFST = 0xfaceb000 | 0;
const GOOGLE = Trait.GoogleFrames | Trait.GoogleHello;

/** Google's versions are four letters. */
function tag(text: string): number {
  return [...text].reduce((word, letter) => (word << 8) | letter.charCodeAt(0), 0);
}

const VERSIONS: readonly Version[] = [
  new Version(1, 1, SALT_1),
  new Version(0x6b3343cf, 0x6b3343cf, '0dede3def700a6db819381be6e269dcbf9bd2ed9', Trait.Version2),
  new Version(0x709a50c4, 0x709a50c4, 'a707c203a59b47184a1d62ca570406ea7ae3e5d3', Trait.Version2),
  new Version(DRAFT + 33, DRAFT + 34, SALT_1),
  new Version(DRAFT + 29, DRAFT + 32, 'afbfec289993d24c9e9786f19c6111e04390a899'),
  new Version(DRAFT + 23, DRAFT + 28, SALT_DRAFT_23),
  new Version(DRAFT + 22, DRAFT + 22, SALT_DRAFT_21),
  new Version(DRAFT + 21, DRAFT + 21, SALT_DRAFT_21, Trait.PackedLengths),
  new Version(DRAFT + 17, DRAFT + 20, 'ef4fb0abb47470c41befcf8031334fae485e09a0', Trait.PackedLengths),
  new Version(DRAFT, DRAFT + 16, '', Trait.PackedLengths),
  new Version(MVFST, MVFST, '', Trait.PackedLengths),
  new Version(MVFST + 1, MVFST + 1, SALT_DRAFT_21),
  new Version(MVFST + 2, MVFST + 0xff, SALT_DRAFT_23),
  new Version(tag('Q001'), tag('Q049'), '', GOOGLE),
  new Version(tag('Q050'), tag('Q050'), '504574efd066fe2f9d945cfcdbd3a7f0d3b56b45', GOOGLE),
  new Version(tag('T050'), tag('T050'), '7ff579e5acd072915580304c43a2367c60488310', Trait.GoogleFrames),
  new Version(tag('T051'), tag('T051'), '7a4edef4e7ccee5fa4506c19124fc8ccda6e033d', Trait.GoogleFrames),
];

export function findVersion(number: number): Version | null {
  for (let i = 0; i < VERSIONS.length; i++) {
    if (number >= VERSIONS[i].first && number <= VERSIONS[i].last) return VERSIONS[i];
  }
  return null;
}

/** Version negotiation, or a version reserved to provoke it (RFC 9000, section 15). */
export function isNegotiation(number: number): boolean {
  return number === 0 || (number & 0x0f0f0f0f) === 0x0a0a0a0a;
}
