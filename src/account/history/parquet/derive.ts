import { rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { derivedIn, findDerived, folderOfDay, folderOfFile, publish, publishJson, readJson } from './derived.js';
import { INDEX, makeIndex } from './file-index.js';
import { EXPIRED, type HistoryFile } from './layout.js';
import {
  covers,
  DAY_TABLES,
  FILE_TABLES,
  HEAVY_LIST,
  type HeavyList,
  heavyServices,
  outlivesFlows,
  type Table,
  writeTable,
} from './roll-up-tables.js';
import { type OpenFile, rolledUp, unionOf, weighted } from './scans.js';
import type { Job, Workshop } from './workshop.js';

// Makes the roll-ups and the index that a file or a day lacks, whether it is new, of an earlier release, or has lost one.

const SERVICES = FILE_TABLES.find(({ rollUp }) => rollUp.name === 'services') as Table;
const PARTIAL = [
  HEAVY_LIST,
  ...[...FILE_TABLES, ...DAY_TABLES].filter(({ isPartial }) => isPartial).map(({ name }) => name),
];

/** The rows of these files, each from its coarsest roll-up that is fine enough. Nothing, if some cannot be read. */
function rowsFor({ rollUp, period, isPartial }: Table, files: HistoryFile[], { open }: Job): string | undefined {
  const finer = FILE_TABLES.filter((table) => table.rollUp === rollUp && table.period <= period).reverse();
  const whole: OpenFile[] = [];
  const tables: number[] = [];
  for (const file of files) {
    const folder = folderOfFile(dirname(file.path), file);
    // Without its list, nothing says which services a partial roll-up lacks.
    const takesPartial = isPartial && readJson(folder, HEAVY_LIST) !== undefined;
    const found = finer
      .filter((table) => takesPartial || !table.isPartial)
      .flatMap(({ name }) => findDerived(folder, name) ?? []);
    const table = found.reduce<number | undefined>((descriptor, each) => descriptor ?? open(each), undefined);
    const descriptor = table ?? (file.suffix === EXPIRED ? undefined : open(file));
    if (descriptor === undefined) return undefined;
    if (table === undefined) whole.push({ ...file, descriptor });
    else tables.push(table);
  }
  return unionOf([weighted(whole), ...rolledUp(tables)]);
}

/** A day has a service's hosts only where each of its files has them. */
async function heavyList(folder: string, files: HistoryFile[], job: Job): Promise<HeavyList | undefined> {
  const known = readJson<HeavyList>(folder, HEAVY_LIST);
  const rows = known ? undefined : rowsFor({ ...SERVICES, period: Number.POSITIVE_INFINITY }, files, job);
  if (rows === undefined) return known;
  const lists = files.map((file) => readJson<HeavyList>(folderOfFile(dirname(file.path), file), HEAVY_LIST));
  const heavy = (await heavyServices(job.connection, rows)).filter((name) =>
    lists.every((list) => list === undefined || covers(list, name)),
  );
  // Whatever was made by an earlier list must not pass for this one's.
  for (const { name, path } of derivedIn(folder)) if (PARTIAL.includes(name)) rmSync(path, { force: true });
  publishJson(heavy, job.folder, folder, HEAVY_LIST);
  return heavy;
}

async function writeTables(tables: Table[], folder: string, files: HistoryFile[], job: Job): Promise<void> {
  for (const table of tables) {
    const heavy = table.isPartial ? await heavyList(folder, files, job) : [];
    const rows = rowsFor(table, files, job);
    if (rows === undefined || heavy === undefined) return;
    publish(await writeTable(job.connection, table, rows, heavy, job.folder), folder, table.name);
  }
}

function lacking(tables: Table[], folder: string): Table[] {
  const present = derivedIn(folder).map(({ name }) => name);
  const isThere = ({ name, isPartial }: Table): boolean =>
    present.includes(name) && (!isPartial || present.includes(HEAVY_LIST));
  return tables.filter((table) => !isThere(table));
}

/** Answers whether the file has all that it should. With `isLeaving`, that is only what outlives its flows. */
export async function deriveFile(workshop: Workshop, file: HistoryFile, isLeaving = false): Promise<boolean> {
  const folder = folderOfFile(dirname(file.path), file);
  const wanted = isLeaving ? FILE_TABLES.filter(outlivesFlows) : FILE_TABLES;
  // They are about to be the only copy.
  if (isLeaving) for (const each of derivedIn(folder)) workshop.check(each);
  const needsIndex = !isLeaving && findDerived(folder, INDEX) === undefined;
  if (!needsIndex && lacking(wanted, folder).length === 0) return true;
  await workshop.run(async (job) => {
    const descriptor = job.open(file);
    if (descriptor === undefined) return;
    if (needsIndex) publishJson(await makeIndex(job.connection, descriptor), job.folder, folder, INDEX);
    await writeTables(lacking(wanted, folder), folder, [file], job);
  });
  return lacking(wanted, folder).length === 0;
}

export async function deriveDay(workshop: Workshop, day: string, files: HistoryFile[]): Promise<void> {
  const folder = folderOfDay(day, files);
  const expired = files.filter(({ suffix }) => suffix === EXPIRED);
  const canBeMade = (table: Table): boolean =>
    expired.length === 0 ||
    (outlivesFlows(table) &&
      expired.every((file) =>
        derivedIn(folderOfFile(day, file)).some(({ name }) => name.startsWith(`${table.rollUp.name}-`)),
      ));
  const tables = lacking(DAY_TABLES, folder).filter(canBeMade);
  if (tables.length > 0) await workshop.run((job) => writeTables(tables, folder, files, job));
}
