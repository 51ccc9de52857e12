import { type Message, Role } from '../../../base/net/message.js';
import { isAddress } from '../authority.js';
import type { Conversation } from '../conversation.js';
import { type Dissector, Progress } from '../dissector.js';
import { Excerpt } from '../excerpt.js';
import { Findings, NameSource } from '../findings.js';
import type { HttpDissector } from '../http.js';
import { type Http2Dissector, PREFACE } from '../http2/http2.js';
import { setName } from '../names.js';
import { bookmark, takeBookmark } from '../scratch.js';
import { mayStartWith, startsWith } from '../text.js';
import { isCoverName } from '../tls/cover-name.js';
import { Reading } from '../tls/format.js';
import { probeHello, type TlsDissector } from '../tls/tls.js';
import { Cursor, type Preamble, Stage } from './cursor.js';

/** The dissectors of what may follow a preamble. */
export interface Inner {
  tls: TlsDissector;
  http: HttpDissector;
  http2: Http2Dissector;
}

/** For a proxy that is spoken to in HTTP. A CONNECT is read wherever it comes, as it may come again after a 407. */
export function noPreamble(cursor: Cursor): boolean {
  return cursor.move(cursor.at, Stage.Inside);
}

function demoteAddress(findings: Findings): void {
  if (findings.nameLength > 0 && isAddress(findings.name, 0, findings.nameLength))
    findings.nameSource = NameSource.Address;
}

/** The name that the proxy was asked for is the one that ECH hides. */
function demoteCover(findings: Findings): void {
  if (findings.nameSource === NameSource.Request && isCoverName(findings.name, findings.nameLength))
    findings.nameSource = NameSource.Cover;
}

/** Steps over a proxy's preamble or a database's request for TLS, and reads what follows. It is never Foreign. */
export class PreambleDissector implements Dissector {
  readonly lifelong = false;
  readonly costly = false;
  private readonly cursor = new Cursor();
  /** The part of a message that follows the preamble. */
  private readonly rest = new Excerpt();
  /** The name that the preamble gives, in this message. */
  private readonly target = new Findings(false);

  constructor(
    private readonly preamble: Preamble,
    private readonly inner: Inner,
    readonly relays: boolean,
  ) {}

  read(message: Message, conversation: Conversation, findings: Findings): Progress {
    const { cursor, target } = this;
    cursor.load(message, conversation);
    if (message.role === Role.Server) return this.readServer(message, conversation, findings);
    target.clear();
    const progress = this.readClient(message, conversation, findings);
    cursor.save(message, conversation);
    if (this.relays) {
      demoteAddress(target);
      demoteAddress(findings);
      demoteCover(findings);
      if (target.nameSource > findings.nameSource)
        setName(findings, target.nameSource, target.name, 0, target.nameLength);
    }
    return progress === Progress.Foreign ? Progress.Next : progress;
  }

  /** Until TLS begins, all that the server says is one turn, so that a long refusal does not use up the flow's budget. */
  private readServer(message: Message, conversation: Conversation, findings: Findings): Progress {
    if (this.cursor.stage !== Stage.Tls) return bookmark(message, conversation, message.end);
    const at = takeBookmark(message, conversation);
    const progress = this.inner.tls.read(this.restOf(message, at), conversation, findings);
    if (progress === Progress.More) return bookmark(message, conversation, at);
    return progress === Progress.Foreign ? Progress.Next : progress;
  }

  private readClient(message: Message, conversation: Conversation, findings: Findings): Progress {
    const { cursor, inner } = this;
    const { data, end } = message;
    while (cursor.stage !== Stage.Clear) {
      const { at, stage } = cursor;
      if (at === end) return Progress.Next;
      if (stage < Stage.Inside) {
        if (!this.preamble(cursor, data, end, this.target)) return Progress.More;
        continue;
      }
      const rest = this.restOf(message, at);
      if (stage === Stage.Tls) return inner.tls.read(rest, conversation, findings);
      if (stage === Stage.Http2) return inner.http2.read(rest, conversation, findings);
      const hello = probeHello(data, at, end);
      if (hello === Reading.Partial) return Progress.More;
      if (hello === Reading.Complete) cursor.stage = Stage.Tls;
      else if (!this.relays) cursor.stage = Stage.Clear;
      else if (mayStartWith(data, at, end, PREFACE)) {
        if (end - at < PREFACE.length) return Progress.More;
        cursor.stage = Stage.Http2;
      } else if (!startsWith(data, at, end, 'connect ')) return inner.http.read(rest, conversation, findings);
      else if (!this.readConnect(rest, conversation)) return Progress.More;
    }
    return Progress.Done;
  }

  private readConnect(request: Message, conversation: Conversation): boolean {
    const { target } = this;
    const { http } = this.inner;
    const progress = http.read(request, conversation, target);
    if (target.nameSource === NameSource.Request) target.nameSource = NameSource.Preamble;
    return progress !== Progress.More && this.cursor.move(http.headerEnd, Stage.Inside);
  }

  private restOf(message: Message, at: number): Message {
    return this.rest.of(message, message.data, at, message.end);
  }
}
