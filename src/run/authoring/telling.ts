/** All protocols pad and count with 00 and ff, so those bytes say little about which one a message is. */
export function isTelling(byte: number): boolean {
  return byte !== 0x00 && byte !== 0xff;
}

/** The start of some Latin-1 bytes, up to the `count`th that is telling, or all of them if there are fewer. */
export function tellingStart(bytes: string, count: number): string {
  let length = 0;
  for (let left = count; left > 0 && length < bytes.length; length++) if (isTelling(bytes.charCodeAt(length))) left--;
  return bytes.slice(0, length);
}
