import { isPcap, PcapParser } from './pcap.js';
import { isPcapng, PcapngParser } from './pcapng.js';
import type { Parser } from './window.js';

/** How many bytes tell the formats apart. */
export const MAGIC_BYTES = 4;
/** How many bytes `whyNoCapture` can use. */
export const HEAD_BYTES = 32;

/** Records begin with their first field, as a JSON key or a CSV column. */
const RECORDS = /^\s*(\{\s*"start"\s*:|"?start"?,"?end"?,)/;
const GZIP_MAGIC = '1f8b';
const OTHER_COMPRESSORS = Object.entries({ zstd: '28b52ffd', xz: 'fd377a58', bzip2: '425a68', lz4: '04224d18' });

function startsWith(head: Uint8Array, magic: string): boolean {
  return Buffer.from(head.subarray(0, MAGIC_BYTES)).toString('hex').startsWith(magic);
}

export function isGzip(head: Uint8Array): boolean {
  return startsWith(head, GZIP_MAGIC);
}

export function parserFor(head: Uint8Array): Parser | null {
  if (head.length < MAGIC_BYTES) return null;
  const view = new DataView(head.buffer, head.byteOffset, MAGIC_BYTES);
  if (isPcap(view, 0)) return new PcapParser();
  return isPcapng(view, 0) ? new PcapngParser() : null;
}

/** Words for a file for which there is no parser. */
export function whyNoCapture(name: string, head: Uint8Array): string {
  if (head.length === 0) return `${name} is empty; give a pcap or pcapng capture`;
  const tool = OTHER_COMPRESSORS.find(([, magic]) => startsWith(head, magic))?.[0];
  if (tool) return `${name} is compressed with ${tool}; unpack it with: ${tool} -dc FILE | flowsift read -`;
  if (RECORDS.test(new TextDecoder().decode(head.subarray(0, HEAD_BYTES)))) {
    return `${name} holds flow records, not a capture; give a pcap or pcapng file, and open records with jq or a spreadsheet`;
  }
  return `${name} is not a pcap or pcapng capture; if it is another kind, convert it with: editcap -F pcapng IN OUT`;
}
