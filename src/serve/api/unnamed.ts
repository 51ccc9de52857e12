import type { Catalog } from '../../names/catalog.js';
import { Matcher } from '../../names/signatures/matcher/matcher.js';
import { DRAFTED, draftApplication, draftSites } from '../../names/site-drafts.js';
import type { SharedView } from './daemon-view.js';
import { json, type Reply } from './server.js';
import type { Unnamed } from './shapes.js';

const MAX_LIMIT = 1000;

/** The heaviest sites that have no application, and signatures that would give them one. */
export function unnamedReply(shared: SharedView, { image }: Catalog, query: URLSearchParams): Reply {
  if (shared.naming.privacy.dropsHostnames)
    return json(403, { error: 'sites are not kept while privacy.drop_hostnames is set' });
  const limit = Number(query.get('limit') ?? DRAFTED);
  if (!(Number.isInteger(limit) && limit >= 1 && limit <= MAX_LIMIT))
    return json(400, { error: `limit must be a whole number from 1 to ${MAX_LIMIT}` });
  const matcher = new Matcher(image.buffer);
  const hasApplication = (name: string): boolean => matcher.applicationOfName(Buffer.from(name), 0, name.length) !== 0;
  const sites = shared.traffic.unnamed.list(limit, hasApplication);
  const reply: Unnamed = {
    sites: sites.map((site) => ({ ...site, draft: draftApplication(site.site).join('\n') })),
    draft: draftSites(sites),
  };
  return json(200, reply);
}
