import { once } from 'node:events';
import { readdirSync, readlinkSync } from 'node:fs';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { messageOf, UsageError, UserError } from '../../base/errors.js';
import {
  REPORT_TIMEOUT_MS,
  type ReloadReport,
  reportAddress,
  runningDaemons,
} from '../../run/daemon/reload-reports.js';

/** Anyone can name a socket after another's process, which root must not be led to signal. */
function mayHold(pid: number, inode: string): boolean {
  const isSocket = (file: string): boolean => {
    try {
      return readlinkSync(`/proc/${pid}/fd/${file}`) === `socket:[${inode}]`;
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === 'EACCES';
    }
  };
  try {
    return readdirSync(`/proc/${pid}/fd`).some(isSocket);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EACCES';
  }
}

function chooseDaemon(wanted: string | undefined): number {
  if (process.platform !== 'linux') throw new UserError('this command needs Linux; send the daemon SIGHUP');
  const pids = runningDaemons().flatMap(({ pid, inode }) => (mayHold(pid, inode) ? pid : []));
  if (wanted !== undefined && !pids.includes(Number(wanted)))
    throw new UserError(`--pid ${wanted}: that is no running daemon; leave the flag out to find one`);
  if (wanted !== undefined) return Number(wanted);
  if (pids.length === 0) throw new UserError('no daemon runs here; for one in a container, run this inside it');
  if (pids.length > 1) throw new UsageError(`several daemons run; choose one of ${pids.join(', ')} with --pid`);
  return pids[0];
}

async function requestReload(pid: number): Promise<ReloadReport> {
  const socket = connect(reportAddress(pid));
  socket.setTimeout(REPORT_TIMEOUT_MS, () => socket.destroy(new Error('it does not answer')));
  try {
    await once(socket, 'readable');
    process.kill(pid, 'SIGHUP');
    const answer = (await text(socket)).trim();
    if (answer === '') throw new Error('it stopped before it answered');
    return JSON.parse(answer);
  } catch (error) {
    const isForbidden = (error as NodeJS.ErrnoException).code === 'EPERM';
    const problem = isForbidden ? 'run this as its user, or with sudo' : `${messageOf(error)}; see its log`;
    throw new UserError(`cannot reload process ${pid}: ${problem}`);
  } finally {
    socket.destroy();
  }
}

/** Sends the daemon SIGHUP, and fails if the reload does. */
export async function reload(flags: { pid?: string }): Promise<void> {
  const { failure } = await requestReload(chooseDaemon(flags.pid));
  if (failure !== null) throw new UserError(`not reloaded, the old set stays in use: ${failure}`);
  console.log('Reloaded.');
}
