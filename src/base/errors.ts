/** A failure that the user can mend. Its message is shown as it is: the cause, then what to do. */
export class UserError extends Error {
  readonly exitCode: number = 1;
}

/** A wrong call, setting or signature. */
export class UsageError extends UserError {
  override readonly exitCode: number = 2;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const FILE_ADVICE: Record<string, string> = {
  ENOENT: 'no such file or folder; check the path',
  ENOTDIR: 'a part of the path is not a folder; check the path',
  EACCES: 'permission denied; change its permissions or run as a user who has them',
  EISDIR: 'it is a folder; name a file',
  ENOSPC: 'the disk is full; free some space',
  EROFS: 'the file system is read-only; choose another path',
};

/** Words for a failed file operation, as in "cannot read a.pcap: no such file or folder; check the path". */
export function fileProblem(verb: string, path: string, error: unknown): string {
  const advice = FILE_ADVICE[(error as NodeJS.ErrnoException).code ?? ''];
  return `cannot ${verb} ${path}: ${advice ?? messageOf(error)}`;
}
