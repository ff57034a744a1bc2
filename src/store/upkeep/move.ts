// SQLite cannot commit to two write-ahead logs at once. So each server is first saved in the target, and only then
// deleted from the source. A crash between the two leaves equal copies, which the next run recognises and tidies.
import { InputError } from '../../input-error.js';
import type { Connection } from '../connection.js';
import { takeDatabase } from '../open-database.js';
import { ALL_SHARDS, type Shards } from '../shards.js';
import { backUp, defaultBackupDir } from './backups.js';
import { explainingFaults } from './faults.js';
import { requireData } from './inspect.js';
import { realPath } from './locks.js';
import { deleteServer, storedServers, tablesOf } from './server-rows.js';

interface Move {
  from: string;
  to: string;
  shards: Shards;
  /** Whose copy stands, of a server that has different data in each. */
  keep?: 'from' | 'to';
}

const CLASHES_NAMED = 5;

function differs(sql: Connection, guildId: string): boolean {
  return tablesOf(sql).some((table) => {
    const [here, there] = ['main', 'target'].map((schema) => `SELECT * FROM ${schema}.${table} WHERE guildId = ?`);
    return [`${here} EXCEPT ${there}`, `${there} EXCEPT ${here}`].some((query) => sql.get(query, guildId, guildId));
  });
}

function copyServer(sql: Connection, guildId: string): void {
  sql.transaction(() => {
    deleteServer(sql, guildId, 'target');
    for (const table of tablesOf(sql).reverse()) {
      sql.run(`INSERT INTO target.${table} SELECT * FROM main.${table} WHERE guildId = ?`, guildId);
    }
  });
}

function transfer(source: Connection, target: Connection, { from, to, shards, keep }: Move) {
  const servers = [...storedServers(source, shards)];
  const inTarget = new Set(storedServers(target, ALL_SHARDS));
  source.sqlite.prepare('ATTACH ? AS target').run(to);
  source.sqlite.pragma('target.synchronous = FULL');
  const clashes = servers.filter((id) => inTarget.has(id) && differs(source, id));
  if (clashes.length > 0 && !keep) {
    const more = clashes.length > CLASHES_NAMED ? ` and ${clashes.length - CLASHES_NAMED} more` : '';
    throw new InputError(
      `Nothing was moved, because ${to} already has different data for server ` +
        `${clashes.slice(0, CLASHES_NAMED).join(', ')}${more}. Say which copy stands with --keep from or --keep to.`,
    );
  }
  const changing = servers.length === 0 ? [] : [from, ...(inTarget.size > 0 ? [to] : [])];
  const backups = changing.map((path) => backUp({ databasePath: path, backupDir: defaultBackupDir(path) }, 'move'));
  for (const id of servers) {
    if (keep !== 'to' || !inTarget.has(id)) explainingFaults(to, () => copyServer(source, id));
    deleteServer(source, id);
  }
  return { moved: servers.length, clashes: clashes.length, backups };
}

/** Moves the servers of some shards to another database, which is made if need be. No bot may be running on either. */
export function moveServers(move: Move) {
  requireData(move.from);
  if (realPath(move.from) === realPath(move.to)) throw new InputError('FROM and TO are the same file. Name two.');
  const claim = { command: 'move', shards: ALL_SHARDS };
  const source = takeDatabase(move.from, claim);
  try {
    const target = takeDatabase(move.to, claim);
    try {
      return explainingFaults(move.from, () => transfer(source.sql, target.sql, move));
    } finally {
      target.close();
    }
  } finally {
    source.close();
  }
}
