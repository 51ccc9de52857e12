import type { DuckDBConnection } from '@duckdb/node-api';
import { messageOf, UserError } from '../../../base/errors.js';
import type { FieldType } from '../../records/fields.js';

export const SQL_TYPES: Record<FieldType, string> = {
  time: 'TIMESTAMPTZ',
  address: 'VARCHAR',
  text: 'VARCHAR',
  integer: 'BIGINT',
  decimal: 'DOUBLE',
  count: 'BIGINT',
  flag: 'BOOLEAN',
};

export interface EngineLimits {
  memoryBytes: number;
  threads: number;
  /** Where what does not fit in memory goes. With none, it is an error. */
  spillFolder: string | undefined;
}

export interface Engine {
  connection: DuckDBConnection;
  close(): void;
}

export async function loadDuckDb(): Promise<typeof import('@duckdb/node-api')> {
  try {
    return await import('@duckdb/node-api');
  } catch (error) {
    throw new UserError(
      `history.path needs DuckDB, which cannot be loaded (${messageOf(error).split('\n')[0]}); ` +
        "run `npm install @duckdb/node-api` in flowsift's folder, or use history.clickhouse",
    );
  }
}

/** An engine serves one job, so that its memory is given back and no failure outlives the job. */
export async function openEngine({ memoryBytes, threads, spillFolder }: EngineLimits): Promise<Engine> {
  const { DuckDBInstance } = await loadDuckDb();
  const instance = await DuckDBInstance.create(':memory:', {
    autoinstall_known_extensions: 'false',
    autoload_known_extensions: 'false',
    allow_community_extensions: 'false',
    enable_external_file_cache: 'false',
    memory_limit: `${Math.floor(memoryBytes)}B`,
    threads: String(threads),
    temp_directory: spillFolder ?? '',
  });
  const connection = await instance.connect();
  return {
    connection,
    close: () => {
      connection.closeSync();
      instance.closeSync();
    },
  };
}

/** DuckDB reads open files by these names, which no merge can take away and no character makes a pattern. */
export function descriptorPath(descriptor: number): string {
  return `/dev/fd/${descriptor}`;
}

export function descriptorList(descriptors: number[]): string {
  return `[${descriptors.map((descriptor) => `'${descriptorPath(descriptor)}'`).join(', ')}]`;
}
