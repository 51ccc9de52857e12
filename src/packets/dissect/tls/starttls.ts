import type { Message } from '../../../base/net/message.js';
import type { Conversation } from '../conversation.js';
import { type Dissector, Progress } from '../dissector.js';
import type { Findings } from '../findings.js';
import { Flag, hasFlag } from '../scratch.js';
import { Reading } from './format.js';
import { probeHello, type TlsDissector } from './tls.js';

/** Any protocol that may switch to TLS on its own connection. Its clear text is never Foreign. */
export class StartTlsDissector implements Dissector {
  readonly lifelong = false;
  readonly costly = false;
  readonly followsDialogue = true;

  constructor(private readonly tls: TlsDissector) {}

  read(message: Message, conversation: Conversation, findings: Findings): Progress {
    if (!this.hasSwitched(conversation)) {
      const hello = probeHello(message.data, message.start, message.end);
      if (hello !== Reading.Complete) return hello === Reading.Partial ? Progress.More : Progress.Next;
    }
    return this.tls.read(message, conversation, findings);
  }

  hasSwitched(conversation: Conversation): boolean {
    return hasFlag(conversation, Flag.Recognised);
  }
}
