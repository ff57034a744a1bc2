import { InputError } from '../../input-error.js';

/** A refusal that may pass by itself, so that whatever supervises the bot should start it again. */
export class TryLater extends InputError {}

const DAMAGED = 'is damaged. Put a backup in its place with "rhobot restore FILE".';
const CAUSES: [code: RegExp, Refusal: typeof InputError, says: string][] = [
  [/^SQLITE_NOTADB/, InputError, 'is not a SQLite database, and was left as it is. Check the path.'],
  [/^SQLITE_CORRUPT/, InputError, DAMAGED],
  [/^SQLITE_(BUSY|LOCKED)/, TryLater, 'is locked by another program. Close that, and try again.'],
  [/^(SQLITE_FULL|ENOSPC|EDQUOT)/, TryLater, 'cannot be written, because the disk is full. Free some space.'],
  [/^(SQLITE_IOERR|EIO|EFBIG)/, TryLater, 'cannot be read or written. Check the disk and its free space.'],
  [
    /^(SQLITE_(CANTOPEN|READONLY|PERM)|E(ACCES|PERM|ROFS|NOTDIR|ISDIR|EXIST|NOENT|LOOP|NAMETOOLONG))/,
    InputError,
    'cannot be opened for writing. Check the path, and that this user may write there.',
  ],
];

export const codeOf = (error: unknown): string => (error instanceof Error && 'code' in error ? String(error.code) : '');

export const damaged = (path: string) => new InputError(`${path} ${DAMAGED}`);

/** Turns a failure that a host can mend into one line about `path`, and returns any other as it is. */
export function explainFault(path: string, error: unknown): unknown {
  const [, Refusal, says] = CAUSES.find(([code]) => code.test(codeOf(error))) ?? [];
  return Refusal ? new Refusal(`${path} ${says} (${codeOf(error)})`) : error;
}

export function explainingFaults<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw explainFault(path, error);
  }
}
