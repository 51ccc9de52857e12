import type { DuckDBConnection } from '@duckdb/node-api';
import { type ByteRange, checksumOf } from './disk.js';
import { descriptorPath } from './engine.js';

// A large file's index says in which groups of rows an address can be, and has a checksum for each column of each group.
// So a question checks what it reads, and no more.

export const INDEX = 'index';

/** Its checksum, and where its bytes are. */
export type Part = [checksum: string, ...ranges: ByteRange[]];

export interface Group {
  /** The number of the row after its last. */
  end: number;
  /** The least and the greatest, as text. */
  hosts: [string, string] | [null, null];
  /** In the order of `FileIndex.columns`, each with its Bloom filter. */
  parts: Part[];
}

export interface FileIndex {
  columns: string[];
  footer: Part;
  groups: Group[];
  /** For each `PREFIX` that a host has: the number of the row after the last that has it at an end which is not its host. */
  asPeer: Record<string, number>;
}

/** The first two numbers of an address. */
const PREFIX = '^[^.:]*[.:][^.:]*';

type Chunk = [group: number, rows: number, column: string, least: string, most: string, ...bytes: number[]];

export async function makeIndex(connection: DuckDBConnection, descriptor: number): Promise<FileIndex> {
  const path = `'${descriptorPath(descriptor)}'`;
  const rowsOf = async <Row>(cells: string, rest: string): Promise<Row[]> =>
    (await connection.runAndReadAll(`SELECT json_array(${cells}) ${rest}`))
      .getRows()
      .map(([json]) => JSON.parse(String(json)));
  const chunks = await rowsOf<Chunk>(
    `row_group_id, row_group_num_rows, path_in_schema, stats_min_value, stats_max_value,
      least(data_page_offset, nullif(dictionary_page_offset, 0)), total_compressed_size,
      coalesce(bloom_filter_offset, 0), coalesce(bloom_filter_length, 0)`,
    `FROM parquet_metadata(${path}) ORDER BY row_group_id, column_id`,
  );
  const partOf = (...ranges: ByteRange[]): Part => [checksumOf(descriptor, ranges), ...ranges];
  const groups: Group[] = [];
  let footerStart = 0;
  for (const [number, rows, column, least, most, start, length, bloomStart, bloomLength] of chunks) {
    groups[number] ??= { end: (groups[number - 1]?.end ?? 0) + rows, hosts: [null, null], parts: [] };
    if (column === 'host') groups[number].hosts = [least, most];
    groups[number].parts.push(partOf([start, length], [bloomStart, bloomLength]));
    footerStart = Math.max(footerStart, start + length, bloomStart + bloomLength);
  }
  const prefix = (address: string): string => `regexp_extract(${address}, '${PREFIX}')`;
  const file = `read_parquet(${path}, file_row_number = true)`;
  const peers = (end: string): string =>
    `SELECT ${end} AS peer, max(file_row_number) + 1 AS row_end FROM ${file} WHERE ${end} IS DISTINCT FROM host GROUP BY 1`;
  const asPeer = await rowsOf<[string, number]>(
    'prefix, coalesce(max(row_end), 0)',
    `FROM (SELECT DISTINCT ${prefix('host')} AS prefix FROM (SELECT DISTINCT host FROM ${file} WHERE host IS NOT NULL))
      LEFT JOIN (${peers('client_ip')} UNION ALL ${peers('server_ip')}) ON prefix = ${prefix('peer')} GROUP BY prefix`,
  );
  const columns = chunks.filter(([number]) => number === 0).map(([, , column]) => column);
  return {
    columns,
    footer: partOf([footerStart, Number.MAX_SAFE_INTEGER]),
    groups,
    asPeer: Object.fromEntries(asPeer),
  };
}

/** No row from this one on has the address at an end that is not its host. */
export function peerRows({ asPeer }: FileIndex, address: string): number {
  return asPeer[new RegExp(PREFIX).exec(address)?.[0] ?? ''] ?? Number.POSITIVE_INFINITY;
}

/** The groups that may have rows of this host, and all that begin before the row `peerEnd`. */
export function groupsOf({ groups }: FileIndex, host: string, peerEnd: number): Group[] {
  return groups.filter(
    ({ hosts: [least, most] }, i) =>
      (groups[i - 1]?.end ?? 0) < peerEnd || (least !== null && least <= host && host <= most),
  );
}
