import { accessSync, closeSync, constants, existsSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import { Connection } from './connection.js';
import { migrations } from './migrations/index.js';
import type { Shards } from './shards.js';
import { defaultBackupDir } from './upkeep/backups.js';
import { claimDatabase } from './upkeep/claims.js';
import { explainingFaults } from './upkeep/faults.js';
import { readVersion } from './upkeep/inspect.js';
import { whileLocked } from './upkeep/locks.js';
import { migrate } from './upkeep/migrate.js';

interface OpenOptions {
  /** Where a copy goes before each migration. */
  backupDir?: string;
  steps?: readonly string[];
}

/** Makes the file if there is none, and otherwise refuses one that is not ours before anything is written. */
function prepareFile(path: string, latest: number): void {
  if (!existsSync(dirname(path))) mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  if (!existsSync(path)) closeSync(openSync(path, 'a', 0o600));
  readVersion(path, latest);
  for (const needed of [path, dirname(path)]) accessSync(needed, constants.W_OK);
}

/** Opens the database, creating it or bringing it up to date first. */
export function openDatabase(path: string, options: OpenOptions = {}): Connection {
  const { backupDir = defaultBackupDir(path), steps = migrations } = options;
  return explainingFaults(path, () => {
    prepareFile(path, steps.length);
    return whileLocked(path, 'opening', () => {
      const sqlite = new Sqlite(path);
      try {
        sqlite.pragma('journal_mode = WAL');
        sqlite.pragma('synchronous = FULL');
        sqlite.pragma('secure_delete = ON');
        // The log grows while a backup reads, and should not stay that large.
        sqlite.pragma(`journal_size_limit = ${64 * 2 ** 20}`);
        migrate(sqlite, steps, backupDir);
        sqlite.pragma('foreign_keys = ON');
        return new Connection(sqlite);
      } catch (error) {
        sqlite.close();
        throw error;
      }
    });
  });
}

/** Opens the database as the only process that may change these shards' servers, until `close`. */
export function takeDatabase(path: string, claim: { command: string; shards: Shards }, options: OpenOptions = {}) {
  const version = (options.steps ?? migrations).length;
  explainingFaults(path, () => prepareFile(path, version));
  const release = claimDatabase(path, { ...claim, version });
  try {
    const sql = openDatabase(path, options);
    const close = () => {
      sql.sqlite.close();
      release();
    };
    return { sql, close };
  } catch (error) {
    release();
    throw error;
  }
}

/** For long reads in a worker thread. They do not hold up the bot's writes. */
export function openForReading(path: string): Connection {
  return new Connection(new Sqlite(path, { readonly: true, fileMustExist: true }));
}
