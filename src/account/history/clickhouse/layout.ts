import { COLUMNS } from '../row.js';
import { PROJECTIONS } from './projections.js';
import { definition } from './table.js';

// The table `flows`, as this release makes it.

export const LAST_STEP = 3;

/** A host's rows of an hour lie together. No step can change the order, so an older table is sorted by time alone. */
export const ORDER = 'toStartOfHour(time), host, time';
/** With `time` in the primary key, the server would not find the hours of a range. */
export const KEYS = `PARTITION BY toDate(time) PRIMARY KEY (toStartOfHour(time), host) ORDER BY (${ORDER})`;

export const INDEXES = [
  'by_previous_end previous_end TYPE minmax GRANULARITY 1',
  'by_client client_ip TYPE bloom_filter GRANULARITY 1',
  'by_server server_ip TYPE bloom_filter GRANULARITY 1',
];

export const MEMBERS = [
  ...COLUMNS.map(definition),
  'batch LowCardinality(String) CODEC(ZSTD)',
  'line UInt32 CODEC(Delta, ZSTD)',
  ...INDEXES.map((index) => `INDEX ${index}`),
  ...PROJECTIONS.map(({ name, select }) => `PROJECTION ${name} (${select})`),
];

/** A projection's columns have no codec of their own, and the table can give them one from this version on. */
export const SERVER_WITH_CODEC = [25, 8];

/** Each part has its own daily totals, so a finished day is read fastest as one part. */
export function rollUpSettings(hasCodec: boolean): string[] {
  return [
    'min_age_to_force_merge_seconds = 3600',
    'min_age_to_force_merge_on_partition_only = 1',
    ...(hasCodec ? [`default_compression_codec = 'ZSTD'`] : []),
  ];
}

export function tableSettings(hasCodec: boolean): string[] {
  return [
    'ttl_only_drop_parts = 1',
    'materialize_ttl_recalculate_only = 1',
    // A question about one host reads at least a granule, and a block of each column, for every hour.
    'index_granularity = 2048',
    'min_compress_block_size = 16384',
    ...rollUpSettings(hasCodec),
  ];
}
