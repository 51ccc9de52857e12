import { formatTable } from '../../base/format/table.js';
import { listDevices } from '../../packets/capture/live/links.js';

/** Lists the interfaces that `run -i` takes. It needs neither a capture library nor privileges. */
export function devices(options: { json?: boolean }): void {
  const found = listDevices();
  if (options.json) {
    console.log(JSON.stringify(found));
    return;
  }
  const rows = found.map(({ name, state, addresses, description }) => [name, state, addresses.join(' '), description]);
  console.log(formatTable(['Name', 'State', 'Addresses', 'Description'], rows).trimEnd());
}
