import { type Message, Role } from '../../../base/net/message.js';
import type { Conversation } from '../conversation.js';
import { Progress } from '../dissector.js';
import type { Findings } from '../findings.js';
import { Flag, hasFlag, setFlag } from '../scratch.js';

// The course of a handshake, as TLS, DTLS and QUIC share it.

export function proveSender(message: Message, conversation: Conversation, role: Role): void {
  const serverSide = role === Role.Server ? message.side : message.side ^ 1;
  setFlag(conversation, Flag.Recognised | (Flag.Server << serverSide));
  conversation.proveRole(role);
}

/** The handshake outranks the flow's roles: in active FTP, the end that connects is the TLS server. */
export function isFromServer(message: Message, conversation: Conversation): boolean {
  if (hasFlag(conversation, Flag.Server << (message.side ^ 1))) return false;
  return message.role === Role.Server || hasFlag(conversation, Flag.Server << message.side);
}

/** A hello without a name leaves the server's certificate to wait for. */
export function afterHello(message: Message, conversation: Conversation, findings: Findings): Progress {
  proveSender(message, conversation, Role.Client);
  setFlag(conversation, Flag.HelloRead);
  return findings.nameLength > 0 ? Progress.Done : Progress.Next;
}

/** The sender has no more to say in the clear. A tap may show the server's part before the client's. */
export function afterClearText(message: Message, conversation: Conversation): Progress {
  return hasFlag(conversation, Flag.HelloRead) && isFromServer(message, conversation) ? Progress.Done : Progress.Next;
}
