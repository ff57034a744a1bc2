// Locks between processes are open write transactions on small SQLite files beside the database. The operating
// system drops them when a process ends, however it ends, so none is ever stale.
import { existsSync, mkdirSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';

/** The holder may be migrating or copying a large database. */
const LONGEST_WAIT_MS = 10 * 60_000;

/** The same for every path that leads to the file, which need not exist yet. */
export function realPath(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realPath(dirname(path)), basename(path));
}

export function lockFolder(databasePath: string): string {
  const folder = `${realPath(databasePath)}-locks`;
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  return folder;
}

export function openLockFile(path: string, timeout: number): Sqlite.Database {
  const file = new Sqlite(path, { timeout });
  try {
    return file.exec('PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF');
  } catch (error) {
    file.close();
    throw error;
  }
}

/** Waits for its turn, blocking the thread. */
export function whileLocked<Result>(databasePath: string, name: string, work: () => Result): Result {
  const lock = openLockFile(join(lockFolder(databasePath), `${name}.lock`), LONGEST_WAIT_MS);
  try {
    lock.exec('BEGIN IMMEDIATE');
    return work();
  } finally {
    lock.close();
  }
}
