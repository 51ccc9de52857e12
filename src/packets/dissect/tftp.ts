import { u16 } from '../../base/memory/bytes.js';
import { type Message, Role } from '../../base/net/message.js';
import { Transport } from '../../base/net/transports.js';
import type { Conversation } from './conversation.js';
import { type Dissector, Progress } from './dissector.js';
import { find, startsWith } from './text.js';

const enum Opcode {
  Read = 1,
  Write = 2,
  OptionAck = 6,
}
const OPCODE_BYTES = 2;

function isMode(data: Uint8Array, at: number, end: number): boolean {
  return (
    startsWith(data, at, end, 'octet') || startsWith(data, at, end, 'netascii') || startsWith(data, at, end, 'mail')
  );
}

/** TFTP (RFC 1350). The server answers a request from a new port, so only the client's end is known. */
export class TftpDissector implements Dissector {
  readonly lifelong = false;
  readonly costly = false;

  read(message: Message, conversation: Conversation): Progress {
    const { data, start, end } = message;
    const opcode = start + OPCODE_BYTES <= end ? u16(data, start) : 0;
    if (opcode < Opcode.Read || opcode > Opcode.OptionAck) return Progress.Foreign;
    if (opcode > Opcode.Write) return Progress.Done;
    const mode = find(data, start + OPCODE_BYTES, end, 0) + 1;
    if (!isMode(data, mode, end) && message.missing === 0) return Progress.Foreign;
    conversation.proveRole(Role.Client);
    conversation.announce(Transport.Udp, null, message.senderPort);
    return Progress.Done;
  }
}
