import { Transport } from '../../base/net/transports.js';
import { applicationIn, Flag, Method, protocolIn, Word } from '../flow/layout.js';
import type { Context } from './context.js';

/** The application that the signatures give to the address at one end of a flow, or to the network that holds it. */
function applicationAt({ table, matcher, owners }: Context, flow: number, side: number, isNameless: boolean): number {
  const at = table.addressAt(flow, side);
  const listed = matcher.applicationOfServer(table.words, at, table.transport(flow), table.port(flow, side));
  if (listed !== 0) return listed;
  const asn = owners.asnOf(owners.find(table.words, at));
  if (asn === 0) return 0;
  const vendor = isNameless ? matcher.fallbackOfNetwork(asn) : 0;
  return matcher.applicationOfNetwork(asn) || (vendor === 0 || matcher.isCustomerAddress(table.words, at) ? 0 : vendor);
}

/** The last resort for a flow that has no application. */
export function labelByNetwork(context: Context, flow: number, isNameless: boolean): void {
  const { table } = context;
  const label = table.get(flow, Word.Label);
  if (applicationIn(label) !== 0) return;
  const server = table.clientSide(flow) ^ 1;
  // Either end of a call may speak first, and a relay's checks look like a client's.
  const isServerKnown = table.has(flow, Flag.RoleProved) && (table.transport(flow) === Transport.Tcp || !isNameless);
  const application =
    applicationAt(context, flow, server, isNameless) ||
    (isServerKnown ? 0 : applicationAt(context, flow, server ^ 1, isNameless));
  if (application !== 0) table.setLabel(flow, protocolIn(label), application, table.method(flow) || Method.Signature);
}
