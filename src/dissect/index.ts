import type { AssemblyPool } from '../memory/assembly.js';
import { DISSECTOR_NAMES, type Dissector, type DissectorName } from './dissector.js';
import { DnsDissector } from './dns.js';
import { FtpDissector } from './ftp.js';
import { HttpDissector } from './http.js';
import { QuicDissector } from './quic/quic.js';
import { SipDissector } from './sip.js';
import { TftpDissector } from './tftp.js';
import { DtlsDissector } from './tls/dtls.js';
import { StartTlsDissector } from './tls/starttls.js';
import { TlsDissector } from './tls/tls.js';

/** One worker's dissectors, in the order of `DISSECTOR_NAMES`. */
export function createDissectors(pool: AssemblyPool): Dissector[] {
  const tls = new TlsDissector();
  const starttls = new StartTlsDissector(tls);
  const byName: Record<DissectorName, Dissector> = {
    tls,
    dtls: new DtlsDissector(pool),
    quic: new QuicDissector(pool),
    http: new HttpDissector(),
    dns: new DnsDissector(),
    starttls,
    ftp: new FtpDissector(starttls),
    sip: new SipDissector(),
    tftp: new TftpDissector(),
  };
  return DISSECTOR_NAMES.map((name) => byName[name]);
}
