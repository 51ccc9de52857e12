import type { JSX } from 'preact';
import { formatCount, printable } from '../../../base/format/table.js';
import type { Unnamed } from '../../api/shapes.js';
import { getJson } from '../data/api.js';
import { useDaemon } from '../data/daemon.js';
import { usePolled } from '../data/polling.js';
import { CopyButton } from '../parts/copy-button.js';
import { FilterLink } from '../parts/link.js';
import { noteOn, Panel, Placeholder } from '../parts/panel.js';
import { Quantity } from '../parts/quantity.js';
import { useSteadyRows } from '../parts/steady-rows.js';
import { Text } from '../parts/text.js';
import { formatBytes } from '../words/quantities.js';

const PERIOD_MS = 10_000;
const TITLE = 'Sites with no application';

function SiteRow({ site, hostnames, flows, bytes, draft }: Unnamed['sites'][number]): JSX.Element {
  const shown = draft.split('\n').map(printable).join('\n');
  return (
    <tr>
      <td>
        <FilterLink field="site" value={site} />
        <div class="note">
          <Text value={hostnames.join(', ')} />
        </div>
      </td>
      <td class="number" data-label="Flows">
        {formatCount(flows)}
      </td>
      <td class="number" data-label="Traffic">
        <Quantity text={formatBytes(bytes)} />
      </td>
      <td class="draft">
        <div class="row">
          <pre>{shown}</pre>
          <CopyButton label="Copy" text={() => `${shown}\n`} />
        </div>
      </td>
    </tr>
  );
}

function Sites(): JSX.Element {
  const { started } = useDaemon().status;
  const polled = usePolled(started, PERIOD_MS, (signal) => getJson<Unnamed>('unnamed', signal));
  const { data } = polled;
  const [sites, holding] = useSteadyRows(data?.sites ?? [], started, ({ site }) => site);
  return (
    <Panel
      title={TITLE}
      note={noteOn(polled, '')}
      actions={data && sites.length > 0 && <CopyButton label="Copy all drafts" text={() => `${data.draft}\n`} />}
    >
      <p class="lead">
        These are the heaviest since flowsift started. To name one, copy its draft into a file in{' '}
        <code>signatures.paths</code>, choose its name and category, and run <code>flowsift reload</code>. This page
        changes nothing.
      </p>
      {sites.length === 0 ? (
        <Placeholder of={polled}>Every site that has been seen has an application.</Placeholder>
      ) : (
        <table class="sites stacking" {...holding}>
          <thead>
            <tr>
              <th>Site and host names</th>
              <th class="number">Flows</th>
              <th class="number">Traffic</th>
              <th class="draft">Draft signature</th>
            </tr>
          </thead>
          <tbody>
            {sites.map((site) => (
              <SiteRow key={site.site} {...site} />
            ))}
          </tbody>
        </table>
      )}
    </Panel>
  );
}

export function UnnamedPage(): JSX.Element {
  if (!useDaemon().status.privacy.drop_hostnames) return <Sites />;
  return (
    <Panel class="notice" title={TITLE}>
      <p>
        This sensor keeps no host names or sites, because <code>privacy.drop_hostnames</code> is set. Traffic with no
        application is named after the owner of its address.
      </p>
    </Panel>
  );
}
