import { type Batch, Frame } from '../capture/batch.js';
import type { FileProblem } from '../capture/file/input.js';
import type { FileAudit } from '../capture/file/source.js';
import { Counter } from '../counters.js';
import { Layer } from '../decode/cursor.js';
import { describeLinkType } from '../decode/link/names.js';
import { layerOfLinkType } from '../decode/link/types.js';
import { Decoded } from '../decode/packet.js';

const CAUSES: readonly [Decoded, string][] = [
  [Decoded.UnknownLink, 'flowsift does not read their link type; capture on an Ethernet or IP interface'],
  [Decoded.NotIp, 'they hold no IP packet that flowsift can find'],
  [Decoded.Truncated, 'they are cut before their ports; capture with a larger snap length'],
  [Decoded.Malformed, 'their headers are malformed; check that the file states the right link type'],
  [Decoded.Encrypted, 'the link encrypts them; capture where they are decrypted'],
];
const MAX_NAMED_LINKS = 4;

/** Warns of a file in which most frames reach no flow, from the counters of a worker that counts every frame. */
export class SkipAudit implements FileAudit {
  private atFileStart: Float64Array;
  private skippedSoFar = 0;
  /** Those of the file's batches that were mostly skipped, so that a sound file is not gone through twice. */
  private readonly linkTypes = new Set<number>();

  constructor(private readonly counters: Float64Array) {
    this.atFileStart = counters.slice();
  }

  batchDone({ count, index }: Batch): void {
    const before = this.skippedSoFar;
    this.skippedSoFar = 0;
    for (let i = 0; i < CAUSES.length; i++) this.skippedSoFar += this.counters[Counter.Undecoded + CAUSES[i][0]];
    if (2 * (this.skippedSoFar - before) <= count) return;
    for (let frame = 0; frame < count; frame++) this.linkTypes.add(index[frame * Frame.Stride + Frame.LinkType]);
  }

  fileDone(name: string): FileProblem | undefined {
    const inFile = this.counters.map((value, counter) => value - this.atFileStart[counter]);
    const linkTypes = [...this.linkTypes];
    this.atFileStart = this.counters.slice();
    this.linkTypes.clear();

    const counts = CAUSES.map(([reason]) => inFile[Counter.Undecoded + reason]);
    const skipped = counts.reduce((sum, count) => sum + count);
    const frames = inFile[Counter.Packets];
    if (2 * skipped <= frames) return undefined;
    const most = Math.max(...counts);
    const [reason, cause] = CAUSES[counts.indexOf(most)];
    const share = `${skipped} of ${frames} frames were skipped, on ${describeLinks(linkTypes, reason)}`;
    return { fatal: false, message: `${name}: ${share}, ${most < skipped ? 'mainly ' : ''}because ${cause}` };
  }
}

/** Of a file with several link types, those that are at fault. */
function describeLinks(linkTypes: number[], reason: Decoded): string {
  const isUnknown = (linkType: number): boolean => layerOfLinkType(linkType) === Layer.UnknownLink;
  const blamed = linkTypes.filter((linkType) => isUnknown(linkType) === (reason === Decoded.UnknownLink));
  const named = (blamed.length > 0 ? blamed : linkTypes).slice(0, MAX_NAMED_LINKS);
  return named.map((linkType) => `link type ${describeLinkType(linkType)}`).join(' and ');
}
