export const MAX_ASN = 0xffffffff;

/** Reads `15169`, `AS15169`, or RFC 5396's dotted `AS3.10`. Zero stands for no network (RFC 7607). */
export function parseAsn(text: string): number | undefined {
  const [, plain, high, low] = /^(?:(?:ASN? ?)?(\d{1,10})|AS(\d{1,5})\.(\d{1,5}))$/i.exec(text.trim()) ?? [];
  if (Number(low) > 0xffff) return undefined;
  const asn = plain === undefined ? Number(high) * 0x10000 + Number(low) : Number(plain);
  return asn <= MAX_ASN ? asn : undefined;
}
