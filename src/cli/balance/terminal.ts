import { InputError } from '../../input-error.js';

const QUIET_START_MS = 500;
const REDRAW_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** A file's text must not be able to steer the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]|[\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');

/** Resolves once the text is out, so that exiting cannot cut it short. A reader that has left, like `head`, is no fault. */
export function print(stream: NodeJS.WriteStream, text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const finish = (error?: NodeJS.ErrnoException | null) => {
      if (!error) stream.off('error', finish);
      if (!error || error.code === 'EPIPE' || error.code === 'ERR_STREAM_DESTROYED') resolve();
      else reject(new InputError(`Cannot write the result: ${error.message}.`));
    };
    stream.once('error', finish).write(text, finish);
  });
}

/** Runs a search, and shows how far it has got if it is slow and someone is watching. */
export function withProgress<Result>(
  stream: NodeJS.WriteStream,
  search: (onProgress?: (done: number) => void) => Result,
): Result {
  if (!stream.isTTY) return search();
  let nextDraw = performance.now() + QUIET_START_MS;
  let isShown = false;
  try {
    return search((done) => {
      if (performance.now() < nextDraw) return;
      nextDraw = performance.now() + REDRAW_MS;
      isShown = true;
      stream.write(`${CLEAR_LINE}Balancing… ${Math.floor(100 * done)}%`);
    });
  } finally {
    if (isShown) stream.write(CLEAR_LINE);
  }
}
