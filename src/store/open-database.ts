import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import { Connection } from './connection.js';
import { migrations } from './migrations/index.js';

export function openDatabase(path: string): Connection {
  mkdirSync(dirname(path), { recursive: true });
  const sqlite = new Sqlite(path);
  sqlite.pragma('journal_mode = WAL');
  sqlite.pragma('synchronous = FULL');
  sqlite.pragma('foreign_keys = ON');
  sqlite.pragma('secure_delete = ON');
  const sql = new Connection(sqlite);
  sql.transaction(() => {
    for (const step of migrations.slice(Number(sqlite.pragma('user_version', { simple: true })))) sqlite.exec(step);
    sqlite.pragma(`user_version = ${migrations.length}`);
  });
  return sql;
}

/** For long reads in a worker thread. They do not hold up the bot's writes. */
export function openForReading(path: string): Connection {
  return new Connection(new Sqlite(path, { readonly: true, fileMustExist: true }));
}
