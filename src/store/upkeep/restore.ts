import { chmodSync, constants, copyFileSync, existsSync, rmSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { InputError } from '../../input-error.js';
import { migrations } from '../migrations/index.js';
import { ALL_SHARDS } from '../shards.js';
import { type BackupPlace, newBackupPath, renameDurably, syncToDisk, withSnapshot } from './backups.js';
import { claimDatabase } from './claims.js';
import { isIntact, requireData } from './inspect.js';
import { realPath, whileLocked } from './locks.js';

/** The database that is being replaced may well be damaged, and that must not stop the restore. */
function ifReadable(path: string, work: (sqlite: Sqlite.Database) => void): void {
  let sqlite: Sqlite.Database | undefined;
  try {
    sqlite = new Sqlite(path, { fileMustExist: true });
    work(sqlite);
  } catch (error) {
    if (!(error instanceof Sqlite.SqliteError)) throw error;
  } finally {
    sqlite?.close();
  }
}

/** Buttons posted since the backup are still in Discord, and must not come to mean new games with the same numbers. */
function carryCounters(draft: string, replaced: string): void {
  ifReadable(draft, (sqlite) => {
    sqlite.prepare('ATTACH ? AS replaced').run(replaced);
    sqlite.exec(`INSERT INTO main.counters
      SELECT * FROM replaced.counters WHERE guildId IN (SELECT guildId FROM main.counters)
      ON CONFLICT DO UPDATE SET value = max(value, excluded.value)`);
  });
}

/** Byte for byte, so that even a damaged file is kept for whatever can be saved from it. */
function keepCopy(path: string, copy: string): string {
  ifReadable(path, (sqlite) => sqlite.pragma('wal_checkpoint(TRUNCATE)'));
  for (const suffix of ['', '-wal'].filter((each) => existsSync(path + each))) {
    copyFileSync(path + suffix, copy + suffix, constants.COPYFILE_EXCL);
    chmodSync(copy + suffix, 0o600);
    syncToDisk(copy + suffix);
  }
  return copy;
}

/** Puts a copy of `file` in the database's place. Returns where the old database is kept, if there was one. */
export function restoreBackup(place: BackupPlace, file: string): string | undefined {
  const target = realPath(place.databasePath);
  if (realPath(file) === target) throw new InputError(`${file} is the database itself. Name one of its backups.`);
  requireData(file);
  if (!isIntact(file)) throw new InputError(`${file} is damaged, so nothing was changed. Try an earlier backup.`);
  const release = claimDatabase(target, { command: 'restore', shards: ALL_SHARDS, version: migrations.length });
  try {
    const draft = `${target}.restoring`;
    let kept: string | undefined;
    const replace = () => {
      if (existsSync(target)) {
        carryCounters(draft, target);
        kept = keepCopy(target, newBackupPath(place, 'restore'));
      }
      // SQLite would replay the old file's log onto the new one.
      for (const suffix of ['-wal', '-shm', '-journal']) rmSync(target + suffix, { force: true });
      renameDurably(draft, target);
    };
    withSnapshot(file, draft, () => whileLocked(target, 'backup', replace));
    return kept;
  } finally {
    release();
  }
}
