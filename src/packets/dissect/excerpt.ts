import { Message } from '../../base/net/message.js';

/** The bytes that one protocol carries for another, as a message from the same sender in the same turn. */
export class Excerpt {
  private readonly message = new Message();

  of(outer: Message, data: Uint8Array, start: number, end: number): Message {
    const { message } = this;
    message.data = data;
    message.start = start;
    message.end = end;
    message.missing = outer.missing;
    message.transport = outer.transport;
    message.senderPort = outer.senderPort;
    message.receiverPort = outer.receiverPort;
    message.role = outer.role;
    message.side = outer.side;
    message.ordinal = outer.ordinal;
    return message;
  }
}
