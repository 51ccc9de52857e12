import { printable } from '../../base/format/table.js';
import { type ClientFlags, clientFor } from './daemon-client.js';

export interface UnnamedFlags extends ClientFlags {
  limit: string;
  json?: boolean;
}

/** Prints a running daemon's heaviest sites with no application, as a signature file to edit. */
export async function unnamed(flags: UnnamedFlags): Promise<void> {
  const reply = await (await clientFor(flags)).unnamed(flags.limit);
  console.log(flags.json ? JSON.stringify(reply) : reply.draft.split('\n').map(printable).join('\n'));
}
