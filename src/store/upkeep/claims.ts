// Each process that changes a database holds the lock of a file that says which shards it has.
import { randomUUID } from 'node:crypto';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type Sqlite from 'better-sqlite3';
import { describeShards, overlap, type Shards } from '../shards.js';
import { codeOf, explainingFaults, TryLater } from './faults.js';
import { lockFolder, openLockFile, whileLocked } from './locks.js';

/** Other releases read this, so its fields must stay. */
interface Claim {
  command: string;
  shards: Shards;
  /** Of the schema that the process works with. */
  version: number;
  pid: number;
}

/** Undefined if the file's owner has gone. */
function liveClaim(path: string): Claim | undefined {
  let file: Sqlite.Database | undefined;
  try {
    file = openLockFile(path, 0);
    file.exec('BEGIN IMMEDIATE');
    return undefined;
  } catch (error) {
    // A power cut can leave anything in the file.
    if (/^SQLITE_(NOTADB|CORRUPT)/.test(codeOf(error))) return undefined;
    if (!file || codeOf(error) !== 'SQLITE_BUSY') throw error;
    return JSON.parse(String(file.prepare('SELECT claim FROM claim').pluck().get()));
  } finally {
    file?.close();
  }
}

function refuseIfInTheWay(databasePath: string, mine: Claim, other: Claim): void {
  const holder = `"rhobot ${other.command}" (process ${other.pid})`;
  if (overlap(mine.shards, other.shards)) {
    const orElse = mine.command === 'start' ? ', or give each process shards of its own' : '';
    throw new TryLater(
      `${holder} is already running on ${databasePath} with ${describeShards(other.shards)}. Stop it first${orElse}.`,
    );
  }
  if (mine.version !== other.version) {
    throw new TryLater(
      `${holder} is running on ${databasePath} with database version ${other.version}, and this Rhobot needs ` +
        `${mine.version}. Stop every process that shares the file, and start them all on one release.`,
    );
  }
}

function hold(path: string, claim: Claim): () => void {
  const file = openLockFile(path, 0);
  const release = () => file.close();
  try {
    file.exec('CREATE TABLE claim (claim TEXT)').prepare('INSERT INTO claim VALUES (?)').run(JSON.stringify(claim));
    file.exec('BEGIN IMMEDIATE');
    return release;
  } catch (error) {
    release();
    throw error;
  }
}

/** Refuses if another process has any of the same servers. The claim lasts until the result is called, so keep it. */
export function claimDatabase(databasePath: string, wanted: Omit<Claim, 'pid'>): () => void {
  const mine = { ...wanted, pid: process.pid };
  return explainingFaults(databasePath, () =>
    whileLocked(databasePath, 'claiming', () => {
      const folder = lockFolder(databasePath);
      for (const name of readdirSync(folder).filter((each) => each.endsWith('.claim'))) {
        const other = liveClaim(join(folder, name));
        if (other) refuseIfInTheWay(databasePath, mine, other);
        else rmSync(join(folder, name));
      }
      return hold(join(folder, `${randomUUID()}.claim`), mine);
    }),
  );
}
