import { type Findings, MAX_NAME_BYTES, type NameSource } from './findings.js';
import { Char, isVisible, toLower } from './text.js';

/** Puts `data[start, end)` in the findings in its canonical form. If it is no name, they stay as they are. */
export function setName(findings: Findings, source: NameSource, data: Uint8Array, start: number, end: number): boolean {
  const length = (end > start && data[end - 1] === Char.Dot ? end - 1 : end) - start;
  if (length <= 0 || length > MAX_NAME_BYTES) return false;
  for (let i = 0; i < length; i++) if (!isVisible(data[start + i])) return false;
  const { name } = findings;
  for (let i = 0; i < length; i++) name[i] = toLower(data[start + i]);
  findings.nameLength = length;
  findings.nameSource = source;
  return true;
}
