import { Batch, Frame } from '../../src/packets/capture/batch.js';

/** As `HEAD_BYTES` in native/reader.c. */
export const HEAD_BYTES = 128;

/** The batch as the binding gives it: of each Ethernet frame, the head alone, and the rest on request. */
export function headFirst({ data, index, count }: Batch): Batch {
  const heads = new Uint8Array(2 * data.length + count * HEAD_BYTES).fill(0xa5);
  const wholesAt = count * HEAD_BYTES + data.length;
  const batch = new Batch(heads, (frame) => {
    const [offset, captured] = index.subarray(frame * Frame.Stride);
    heads.set(data.subarray(offset, offset + captured), wholesAt + offset);
    return wholesAt + offset;
  });
  batch.count = count;
  batch.index.set(index.subarray(0, count * Frame.Stride));
  for (let at = 0, used = 0; at < count * Frame.Stride; at += Frame.Stride) {
    const [offset, captured] = index.subarray(at);
    const copied = index[at + Frame.LinkType] === 1 ? Math.min(captured, HEAD_BYTES) : captured;
    heads.set(data.subarray(offset, offset + copied), used);
    batch.index.set([used, copied], at);
    batch.index[at + Frame.Withheld] = captured - copied;
    used += copied;
  }
  return batch;
}
