import type { FlowRecord } from '../../account/records/fields.js';
import { formatCount, formatEndpoint, printable } from '../../base/format/table.js';

const ELEPHANT_PERIOD_MS = 60_000;

interface Entry {
  time: string;
  level: string;
  msg: string;
  event?: string;
  err?: { message?: string };
}

interface LineOutput {
  write(line: string): void;
}

/** Turns the log's JSON lines into lines for a person: the local time, the level and the message. */
export class TextLog implements LineOutput {
  private elephantShownAt = Number.NEGATIVE_INFINITY;
  private hiddenElephants = 0;

  constructor(private readonly output: LineOutput) {}

  write(json: string): void {
    const entry: Entry = JSON.parse(json);
    const message = this.messageOf(entry);
    if (message === undefined) return;
    const time = new Date(entry.time).toTimeString().slice(0, 'HH:MM:SS'.length);
    this.output.write(`${time} ${entry.level.padEnd('error'.length)} ${printable(message)}\n`);
  }

  private messageOf(entry: Entry): string | undefined {
    // The greeting says the same.
    if (entry.event === 'ready') return undefined;
    if (entry.event === 'elephant') return this.elephant(entry as Entry & FlowRecord);
    const message = entry.err?.message ? `${entry.msg}: ${entry.err.message}` : entry.msg;
    return message.replace(/\n\s*/g, '; ');
  }

  private elephant(flow: Entry & FlowRecord): string | undefined {
    const now = Date.parse(flow.time);
    if (Math.abs(now - this.elephantShownAt) < ELEPHANT_PERIOD_MS) {
      this.hiddenElephants++;
      return undefined;
    }
    const others = this.hiddenElephants === 0 ? '' : ` (and ${formatCount(this.hiddenElephants)} more since the last)`;
    this.elephantShownAt = now;
    this.hiddenElephants = 0;
    const client = formatEndpoint(flow.client_ip, flow.client_port);
    return `${flow.msg}: ${flow.service}, ${client} to ${formatEndpoint(flow.server_ip, flow.server_port)}${others}`;
  }
}
