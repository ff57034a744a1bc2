import { InputError } from '../input-error.js';

/** 77 and 78 are those of sysexits.h. After either, starting again cannot help until something is changed. */
export const EXIT = { done: 0, failed: 1, usage: 2, refusedByDiscord: 77, badSetting: 78 } as const;

/** Ends the program with one line and this code. */
export class ExitError extends InputError {
  constructor(
    message: string,
    readonly exitCode: number,
  ) {
    super(message);
  }
}
