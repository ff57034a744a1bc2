import Sqlite from 'better-sqlite3';

/** In pages. A reader that began earlier, such as a backup, keeps part of the log from being copied. */
export interface Checkpoint {
  log: number;
  checkpointed: number;
}

/** Copies the log into the database, in a worker thread, without holding up any reader or writer. */
export default function checkpoint(path: string): Checkpoint {
  const sqlite = new Sqlite(path, { fileMustExist: true });
  try {
    return (sqlite.pragma('wal_checkpoint(PASSIVE)') as Checkpoint[])[0];
  } finally {
    sqlite.close();
  }
}
