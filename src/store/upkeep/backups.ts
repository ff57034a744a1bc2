// A backup is a snapshot that SQLite writes while the bot goes on. It gets its name only once it has been checked and
// is on the disk, so any file with such a name can be restored.

import { closeSync, existsSync, fsyncSync, mkdirSync, openSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import type Sqlite from 'better-sqlite3';
import { DAY } from '../../time.js';
import { storageFault } from '../connection.js';
import { damaged, explainFault, explainingFaults } from './faults.js';
import { isIntact, reading, requireData } from './inspect.js';
import { whileLocked } from './locks.js';

export interface BackupPlace {
  databasePath: string;
  backupDir: string;
}

export interface BackupPlan extends BackupPlace {
  keep: number;
}

interface Backup {
  path: string;
  at: number;
  /** The change that it was made before. Routine backups have none. */
  before?: string;
}

/** Backups made before a change are not counted in `keep`, but they too hold what members have since erased. */
const KEPT_AFTER_A_CHANGE_MS = 30 * DAY;
const NAME = /^(.+)-(\d{4}-\d\d-\d\dT\d\d)(\d\d)(\d\d\.\d{3}Z)(?:-before-([a-z\d-]+))?\.db$/;

export const defaultBackupDir = (databasePath: string): string => join(dirname(databasePath), 'backups');

export function newBackupPath({ databasePath, backupDir }: BackupPlace, before?: string): string {
  explainingFaults(backupDir, () => mkdirSync(backupDir, { recursive: true, mode: 0o700 }));
  const time = new Date().toISOString().replaceAll(':', '');
  return join(backupDir, `${parse(databasePath).name}-${time}${before ? `-before-${before}` : ''}.db`);
}

/** This database's backups, newest first. */
function listBackups({ databasePath, backupDir }: BackupPlace): Backup[] {
  const names = existsSync(backupDir) ? explainingFaults(backupDir, () => readdirSync(backupDir)) : [];
  return names
    .flatMap((name) => {
      const [, stem, hour, minute, second, before] = NAME.exec(name) ?? [];
      if (stem !== parse(databasePath).name) return [];
      return { path: join(backupDir, name), at: Date.parse(`${hour}:${minute}:${second}`), before };
    })
    .sort((a, b) => b.at - a.at);
}

/** One from the future, made under a wrong clock, must not put off the next. */
export const latestBackup = (place: BackupPlace): Backup | undefined =>
  listBackups(place).find(({ at, before }) => !before && at <= Date.now());

export function syncToDisk(path: string, flags = 'r+'): void {
  const file = openSync(path, flags);
  try {
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

export function renameDurably(from: string, to: string): void {
  syncToDisk(from);
  renameSync(from, to);
  // Windows cannot open a folder.
  if (process.platform !== 'win32') syncToDisk(dirname(to), 'r');
}

function copyInto(sqlite: Sqlite.Database, draft: string): void {
  try {
    sqlite.prepare('VACUUM INTO ?').run(draft);
  } catch (error) {
    // The copy may be on another disk, and that is the one to name.
    throw storageFault(error) === 'full' ? explainFault(draft, error) : error;
  }
}

/** Writes a checked, private copy of `source` to `draft`, for `finish` to put in its place. */
export function withSnapshot(source: string, draft: string, finish: () => void): void {
  const discard = () => {
    for (const suffix of ['', '-journal']) rmSync(draft + suffix, { force: true });
  };
  explainingFaults(draft, () => {
    discard();
    closeSync(openSync(draft, 'wx', 0o600));
    try {
      reading(source, (sqlite) => copyInto(sqlite, draft));
      if (!isIntact(draft)) throw damaged(source);
      finish();
    } finally {
      discard();
    }
  });
}

/** Always the same name, so that what a crash leaves is cleared by the next backup. */
export const draftPath = ({ databasePath, backupDir }: BackupPlace): string =>
  join(backupDir, `${parse(databasePath).name}.partial`);

function write(place: BackupPlace, before?: string): string {
  const path = newBackupPath(place, before);
  const draft = draftPath(place);
  withSnapshot(place.databasePath, draft, () => renameDurably(draft, path));
  return path;
}

const oneAtATime = <Result>({ databasePath }: BackupPlace, work: () => Result): Result =>
  explainingFaults(databasePath, () => whileLocked(databasePath, 'backup', work));

/** A backup before a change. Returns its path. */
export const backUp = (place: BackupPlace, before: string): string => oneAtATime(place, () => write(place, before));

/** Makes a routine backup and prunes the old ones, unless another process has made one since `dueAt`. */
export function backUpAndPrune(plan: BackupPlan, dueAt = Number.POSITIVE_INFINITY): string | undefined {
  requireData(plan.databasePath);
  return oneAtATime(plan, () => {
    if ((latestBackup(plan)?.at ?? 0) >= dueAt) return undefined;
    const made = write(plan);
    const others = listBackups(plan).filter(({ path }) => path !== made);
    const surplus = others.filter(({ before }) => !before).slice(plan.keep - 1);
    const aged = others.filter(({ at, before }) => before && at + KEPT_AFTER_A_CHANGE_MS < Date.now());
    for (const { path } of [...surplus, ...aged]) {
      for (const suffix of ['', '-wal', '-shm']) rmSync(path + suffix, { force: true });
    }
    return made;
  });
}
