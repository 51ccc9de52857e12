// Browsers send a decoy ECH extension with every true name, and it is made to look like a real one. Only the name
// tells them apart: a provider's public name says what it is, as cloudflare-ech.com does.

const WORDS: readonly Uint8Array[] = ['ech', 'esni', 'cover'].map((word) => new TextEncoder().encode(word));
const DOT = 0x2e;
const HYPHEN = 0x2d;

function isWord(word: Uint8Array, name: Uint8Array, start: number, end: number): boolean {
  if (word.length !== end - start) return false;
  for (let i = 0; i < word.length; i++) if (name[start + i] !== word[i]) return false;
  return true;
}

/** Whether `name[0, length)`, in a hello with ECH, stands in for another name. */
export function isCoverName(name: Uint8Array, length: number): boolean {
  for (let start = 0, at = 0; at < length; at++) {
    if (name[at] !== DOT && name[at] !== HYPHEN) continue;
    for (let i = 0; i < WORDS.length; i++) if (isWord(WORDS[i], name, start, at)) return true;
    start = at + 1;
  }
  return false;
}
