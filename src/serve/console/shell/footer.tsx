import type { JSX } from 'preact';
import type { Status } from '../../api/shapes.js';

export function Footer({ status }: { status: Status | undefined }): JSX.Element {
  return (
    <footer>
      <span>
        flowsift {status?.version}
        {status?.backend === 'demo' && ' · generated demo traffic'}
      </span>
      <span>
        Owners: <a href="https://db-ip.com">IP Geolocation by DB-IP</a>,{' '}
        <a href="https://www.routeviews.org">RouteViews</a> and <a href="https://www.nro.net">the NRO</a>
      </span>
    </footer>
  );
}
