// Every table's key starts with guildId, so these work on whole servers without naming any table.
import type { Connection } from '../connection.js';
import { holdsServer, type Shards } from '../shards.js';

/** Quoted names, each before the tables that it refers to, which is the order for deleting. */
export function tablesOf(sql: Connection): string[] {
  const names = (query: string, ...values: string[]) =>
    sql.all<{ name: string }>(query, ...values).map(({ name }) => name);
  const seen = new Set<string>();
  const ordered: string[] = [];
  const visit = (table: string) => {
    if (seen.has(table)) return;
    seen.add(table);
    names('SELECT "table" AS name FROM pragma_foreign_key_list(?)', table).forEach(visit);
    ordered.unshift(`"${table}"`);
  };
  // Last of all, because its row is what says that an erasure has begun.
  visit('servers');
  names("SELECT name FROM main.sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite_*'").forEach(visit);
  return ordered;
}

/** The servers of these shards that have a row anywhere. It seeks from one to the next, and holds nothing open. */
export function* storedServers(sql: Connection, shards: Shards): Generator<string> {
  const nexts = tablesOf(sql).map((table) => `SELECT min(guildId) AS id FROM main.${table} WHERE guildId > @id`);
  const next = sql.sqlite.prepare<{ id: string }, string | null>(`SELECT min(id) FROM (${nexts.join(' UNION ALL ')})`);
  for (let id = next.pluck().get({ id: '' }); id; id = next.get({ id })) {
    if (holdsServer(shards, id)) yield id;
  }
}

export function deleteServer(sql: Connection, guildId: string, schema = 'main'): void {
  sql.transaction(() => {
    for (const table of tablesOf(sql)) sql.run(`DELETE FROM ${schema}.${table} WHERE guildId = ?`, guildId);
  });
}
