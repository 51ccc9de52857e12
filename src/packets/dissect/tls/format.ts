// Numbers that TLS and DTLS share (RFC 8446, RFC 9147).

export const enum ContentType {
  ChangeCipherSpec = 20,
  Alert = 21,
  Handshake = 22,
  ApplicationData = 23,
  Ack = 26,
}

export const enum HandshakeType {
  ClientHello = 1,
  ServerHello = 2,
  HelloVerifyRequest = 3,
  Certificate = 11,
}

export const enum Extension {
  ServerName = 0,
  SignatureAlgorithms = 13,
  Alpn = 16,
  SupportedVersions = 43,
  EncryptedClientHello = 0xfe0d,
}

/** The first byte of a version. */
export const enum Major {
  Tls = 3,
  Dtls = 0xfe,
  /** OpenSSL's DTLS from before the standard, which Cisco's VPN clients speak. */
  EarlyDtls = 1,
}

/** What carries a hello. The values are the first letter of its JA4. */
export const enum Carrier {
  Tcp = 0x74,
  Quic = 0x71,
  Dtls = 0x64,
}

/** How far the bytes at hand took a parser. */
export const enum Reading {
  Malformed,
  Partial,
  /** All that is wanted from the message has been read, which may be before its end. */
  Complete,
}

/** A type and a 24-bit length. */
export const HANDSHAKE_HEADER_BYTES = 4;
/** A type and a length, of 16 bits each. */
export const EXTENSION_HEADER_BYTES = 4;

/** RFC 8701: 0x0a0a, 0x1a1a and so on. */
export function isGrease(value: number): boolean {
  return (value & 0x0f0f) === 0x0a0a && value >> 8 === (value & 0xff);
}
