import type { OwnerTable } from '../../names/owners/table.js';
import type { Names } from '../../names/signatures/names.js';
import type { Privacy } from './privacy.js';

/** What turns a worker's numbers into words. */
export interface Naming {
  names: Names;
  campus: Int32Array;
  networks: string[];
  privacy: Privacy;
  /** A reload replaces it. */
  owners: OwnerTable;
}

export interface LabelNames {
  protocol: string;
  application: string | null;
  category: string | null;
}

/** The category is the application's, or else the protocol's. */
export function labelNames(names: Names, protocolId: number, applicationId: number): LabelNames {
  const protocol = names.protocol(protocolId);
  const application = names.application(applicationId);
  return {
    protocol: protocol.name,
    application: application.name || null,
    category: application.category ?? protocol.category,
  };
}
