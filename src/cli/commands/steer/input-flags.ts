import { type Command, InvalidArgumentError, Option } from 'commander';

function encodingName(text: string): string {
  try {
    return new TextDecoder(text).encoding;
  } catch {
    throw new InvalidArgumentError('Give a code page such as windows-1250, windows-1251, gbk or shift_jis.');
  }
}

/** Adds the flags that say how to read CSV, and how to read the kinds of value that the command's files hold. */
export function addInputFlags(command: Command, ...values: ('numbers' | 'times')[]): void {
  command
    .option('--skip-bad-rows', 'skip and count rows that cannot be used, such as totals or an unknown AP')
    .option('--encoding <name>', 'the code page of files that are not Unicode (default: windows-1252)', encodingName);
  if (values.includes('numbers'))
    command.addOption(new Option('--decimal-mark <mark>', 'how to read 1,234').choices(['point', 'comma']));
  if (!values.includes('times')) return;
  command
    .addOption(new Option('--date-order <order>', 'how to read 03/04/2026').choices(['dmy', 'mdy', 'ymd']))
    .addOption(
      new Option('--numeric-times <unit>', "how to read 46083: as a spreadsheet's date, or as seconds").choices([
        'serial',
        'seconds',
      ]),
    )
    .option('--time-zone <zone>', 'the zone of logged times that name none, such as Europe/Ljubljana (default: UTC)');
}
