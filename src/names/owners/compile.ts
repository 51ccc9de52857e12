import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { fileProblem, messageOf, UsageError } from '../../base/errors.js';
import { decodeText } from '../../base/settings/text-file.js';
import { prefix } from './address-map.js';
import { csvRanges } from './csv.js';
import { type OwnedRange, OwnerDraft } from './draft.js';
import { OWNER_LIMITS } from './limits.js';
import { isMmdb, mmdbRanges } from './mmdb.js';

/** Addresses that no network holds (RFC 6890 and IANA's special-purpose registries), whoever announces them. */
const SPECIAL = [
  ...['0.0.0.0/8', '10.0.0.0/8', '100.64.0.0/10', '127.0.0.0/8', '169.254.0.0/16', '172.16.0.0/12', '192.0.0.0/24'],
  ...['192.0.2.0/24', '192.88.99.0/24', '192.168.0.0/16', '198.18.0.0/15', '198.51.100.0/24', '203.0.113.0/24'],
  ...['224.0.0.0/3', '64:ff9b::/32', '100::/8', '2001::/32', '2001:2::/48', '2001:10::/28', '2001:20::/28'],
  ...['2001:db8::/32', '2002::/16', '3fff::/20', '4000::/2', '8000::/1', '::/96'],
];

const GZIP_MAGIC = '\x1f\x8b';
const ZIP_MAGIC = 'PK\x03\x04';
const TAR_MAGIC = 'ustar';
const TAR_MAGIC_OFFSET = 257;

function hasMagic(bytes: Buffer, magic: string, offset = 0): boolean {
  return bytes.toString('latin1', offset, offset + magic.length) === magic;
}

function contentOf(path: string): Buffer {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new UsageError(fileProblem('read owners from', path, error));
  }
  try {
    return hasMagic(bytes, GZIP_MAGIC) ? gunzipSync(bytes, { maxOutputLength: OWNER_LIMITS.fileBytes }) : bytes;
  } catch (error) {
    if (!(error instanceof RangeError))
      throw new UsageError(`${path}: damaged gzip (${messageOf(error)}); download it again`);
    throw new UsageError(
      `${path}: unpacks to more than ${OWNER_LIMITS.fileBytes / 2 ** 20} MiB; split it into several files`,
    );
  }
}

function rangesIn(path: string): Iterable<OwnedRange> {
  const bytes = contentOf(path);
  if (hasMagic(bytes, ZIP_MAGIC) || hasMagic(bytes, TAR_MAGIC, TAR_MAGIC_OFFSET)) {
    throw new UsageError(
      `${path}: an archive or a workbook; unpack it or save it as CSV, and name the CSV or .mmdb file`,
    );
  }
  if (isMmdb(bytes)) return mmdbRanges(bytes, path);
  // A database's marker is at its end, so only the name tells what a part of one was meant to be.
  if (/\.mmdb(?:\.gz)?$/i.test(path) && bytes.includes(0)) {
    throw new UsageError(`${path}: this MaxMind database is cut short or damaged; download it again`);
  }
  return csvRanges(decodeText(bytes, path), path);
}

/** The image of the table that the build ships. */
export function compileBuiltIn(paths: readonly string[]): Uint8Array {
  const draft = new OwnerDraft();
  for (const path of paths) draft.add(rangesIn(path), path);
  draft.disown(SPECIAL.map(prefix));
  return draft.pack();
}

/** A new image, with the files laid over `image` in order. */
export function compileOver(image: Uint8Array, paths: readonly string[]): Uint8Array {
  const draft = new OwnerDraft(image);
  for (const path of paths) draft.add(rangesIn(path), path);
  return draft.pack();
}
