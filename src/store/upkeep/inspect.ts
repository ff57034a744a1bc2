import { existsSync, realpathSync, statSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { InputError } from '../../input-error.js';
import { type Connection, storageFault } from '../connection.js';
import { migrations } from '../migrations/index.js';
import type { RoomSettings } from '../tables/rooms.js';
import { explainingFaults } from './faults.js';

/** "Rhob", in the file's header, tells our databases from other programs'. */
export const APPLICATION_ID = 0x52686f62;

/** Reads a database without changing it, beside a running bot if need be. */
export function reading<Result>(path: string, work: (sqlite: Sqlite.Database) => Result): Result {
  return explainingFaults(path, () => {
    if (!existsSync(path)) throw new InputError(`There is no database at ${path}. Check the path.`);
    if (!statSync(path).isFile()) throw new InputError(`${path} is not a file. Name one, as in data/rhobot.db.`);
    // A writable handle would fold an existing log into the file, and a read-only one would leave a new log behind.
    const sqlite = new Sqlite(path, { fileMustExist: true, readonly: existsSync(`${realpathSync(path)}-wal`) });
    try {
      return work(sqlite);
    } finally {
      sqlite.close();
    }
  });
}

/** 0 for an empty file. Refuses a database that this release must not write to. */
export function versionOf(sqlite: Sqlite.Database, latest: number): number {
  const query = `SELECT application_id AS owner, user_version AS version, (SELECT count(*) FROM sqlite_schema) AS parts
    FROM pragma_application_id, pragma_user_version`;
  const { owner, version, parts } = sqlite.prepare(query).get() as Record<string, number>;
  if (owner === 0 && version === 0 && parts === 0) return 0;
  if (owner !== APPLICATION_ID || version < 1) {
    throw new InputError(`${sqlite.name} is another program's database, and was left as it is. Check the path.`);
  }
  if (version > latest) {
    throw new InputError(
      `${sqlite.name} is from a newer Rhobot (database version ${version}; this one knows up to ${latest}), ` +
        'and was left as it is. Upgrade Rhobot, or restore a backup from before the upgrade.',
    );
  }
  return version;
}

export const readVersion = (path: string, latest = migrations.length): number =>
  reading(path, (sqlite) => versionOf(sqlite, latest));

export function requireData(path: string): void {
  if (readVersion(path) === 0) throw new InputError(`${path} is empty. Check the path.`);
}

/** Reads every page, so it is slow on a large database. */
export const isIntact = (path: string): boolean =>
  reading(path, (sqlite) => sqlite.pragma('integrity_check(1)', { simple: true }) === 'ok');

/** Tries a write that changes nothing. */
export function writeFault(sql: Connection): string | undefined {
  try {
    sql.transaction(() => sql.sqlite.pragma(`application_id = ${APPLICATION_ID}`));
    return undefined;
  } catch (error) {
    return storageFault(error) ?? 'failing';
  }
}

export interface ChannelInUse {
  guildId: string;
  channelId: string;
  /** Null for the log channel. */
  queue: string | null;
  rooms?: RoomSettings;
}

export interface ServerInUse {
  guildId: string;
  organiserRoleId: string | null;
  moderatorRoleId: string | null;
  channels: ChannelInUse[];
}

/** The servers that have a queue, a log channel, a staff role or a rank role. */
export function serversInUse(path: string): ServerInUse[] {
  const channels = `SELECT guildId, channelId, name AS queue, settings ->> 'rooms' AS rooms FROM queues
      WHERE guildId NOT IN (SELECT guildId FROM servers WHERE removedAt IS NOT NULL)
    UNION ALL SELECT guildId, logChannelId, NULL, NULL FROM servers WHERE logChannelId IS NOT NULL AND removedAt IS NULL`;
  const roles = `SELECT guildId, organiserRoleId, moderatorRoleId FROM servers
    WHERE removedAt IS NULL AND coalesce(organiserRoleId, moderatorRoleId) IS NOT NULL`;
  const ranked = `SELECT guildId FROM ladders WHERE json_array_length(settings, '$.rankRoles') > 0
    AND guildId NOT IN (SELECT guildId FROM servers WHERE removedAt IS NOT NULL)`;
  return reading(path, (sqlite) => {
    const servers = new Map<string, ServerInUse>();
    const serverOf = (guildId: string) => {
      const server = servers.get(guildId) ?? { guildId, organiserRoleId: null, moderatorRoleId: null, channels: [] };
      servers.set(guildId, server);
      return server;
    };
    type Row = Omit<ChannelInUse, 'rooms'> & { rooms: string | null };
    for (const { rooms, ...row } of sqlite.prepare<[], Row>(channels).all())
      serverOf(row.guildId).channels.push({ ...row, ...(rooms && { rooms: JSON.parse(rooms) }) });
    for (const row of sqlite.prepare<[], { guildId: string }>(roles).all()) Object.assign(serverOf(row.guildId), row);
    for (const { guildId } of sqlite.prepare<[], { guildId: string }>(ranked).all()) serverOf(guildId);
    return [...servers.values()];
  });
}
