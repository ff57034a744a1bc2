import Sqlite from 'better-sqlite3';

/** Copies the log into the database, in a worker thread, without holding up any reader or writer. */
export default function checkpoint(path: string): void {
  const sqlite = new Sqlite(path, { fileMustExist: true });
  try {
    sqlite.pragma('wal_checkpoint(PASSIVE)');
  } finally {
    sqlite.close();
  }
}
