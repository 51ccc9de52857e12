import { u16 } from '../../../base/memory/bytes.js';
import { type Cursor, Layer } from '../cursor.js';

// The TaZmen Sniffer Protocol, in which MikroTik routers stream a mirror.

const enum Tzsp {
  Version = 1,
  Type = 1,
  /** Types 0 and 1 carry a frame: received, or to be sent. */
  LastFrameType = 1,
  Encapsulation = 2,
  Bytes = 4,
  Ethernet = 1,
  Wifi = 18,
  MaxTags = 32,
}

const enum Tag {
  Padding = 0,
  End = 1,
  HeaderBytes = 2,
}

export function readTzsp(cursor: Cursor): Layer {
  if (cursor.lacks(Tzsp.Bytes)) return Layer.Truncated;
  const { data, at } = cursor;
  if (data[at] !== Tzsp.Version || data[at + Tzsp.Type] > Tzsp.LastFrameType) return Layer.NotIp;
  const encapsulation = u16(data, at + Tzsp.Encapsulation);
  if (encapsulation !== Tzsp.Ethernet && encapsulation !== Tzsp.Wifi) return Layer.NotIp;
  cursor.at += Tzsp.Bytes;
  for (let count = 0; count < Tzsp.MaxTags; count++) {
    if (cursor.lacks(Tag.HeaderBytes)) return Layer.Truncated;
    const tag = data[cursor.at];
    if (tag === Tag.End) return cursor.pass(1, encapsulation === Tzsp.Wifi ? Layer.Wifi : Layer.Ethernet);
    cursor.at += tag === Tag.Padding ? 1 : Tag.HeaderBytes + data[cursor.at + 1];
  }
  return Layer.Malformed;
}
