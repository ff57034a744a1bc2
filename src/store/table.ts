import type { Connection, SqlValue } from './connection.js';
import { fromJson, toJson } from './json.js';

export interface Layout<Row> {
  name: string;
  json?: (keyof Row & string)[];
  flags?: (keyof Row & string)[];
}

/**
 * One server's rows of one table. Every statement starts `WHERE guildId = ?`, so no query can reach another server.
 * A `clause` continues that condition, as in `AND id = ?`; values are always bound, never spliced in.
 */
export abstract class Table<Row extends object> {
  protected abstract readonly layout: Layout<Row>;

  constructor(
    protected readonly sql: Connection,
    protected readonly guildId: string,
  ) {}

  protected select(clause: string, ...values: SqlValue[]): Row[] {
    const { columns, rows } = this.sql.table(`SELECT * FROM ${this.#scope(clause)}`, this.guildId, ...values);
    return rows.map((cells) => this.#decode(columns, cells));
  }

  protected first(clause: string, ...values: SqlValue[]): Row | undefined {
    return this.select(`${clause} LIMIT 1`, ...values)[0];
  }

  protected count(clause: string, ...values: SqlValue[]): number {
    const query = `SELECT count(*) AS total FROM ${this.#scope(clause)}`;
    return this.sql.get<{ total: number }>(query, this.guildId, ...values)?.total ?? 0;
  }

  protected insert(row: Row, onConflict = ''): Row {
    const { columns, values } = this.#encode(row);
    const marks = ', ?'.repeat(columns.length);
    const query = `INSERT INTO ${this.layout.name} (guildId, ${columns.join(', ')}) VALUES (?${marks}) ${onConflict}`;
    this.sql.run(query, this.guildId, ...values);
    return row;
  }

  protected upsert(row: Row): Row {
    const assignments = Object.keys(row).map((column) => `${column} = excluded.${column}`);
    return this.insert(row, `ON CONFLICT DO UPDATE SET ${assignments.join(', ')}`);
  }

  protected set(changes: Partial<Row>, clause: string, ...matching: SqlValue[]): number {
    const { columns, values } = this.#encode(changes);
    return this.assign(columns.map((column) => `${column} = ?`).join(', '), values, clause, ...matching);
  }

  protected assign(assignments: string, values: SqlValue[], clause: string, ...matching: SqlValue[]): number {
    const query = `UPDATE ${this.layout.name} SET ${assignments} WHERE guildId = ? ${clause}`;
    return this.sql.run(query, ...values, this.guildId, ...matching);
  }

  protected delete(clause: string, ...values: SqlValue[]): number {
    return this.sql.run(`DELETE FROM ${this.#scope(clause)}`, this.guildId, ...values);
  }

  /** Numbers count up from 1 in each server and are never used twice, so an old button cannot reach a new row. */
  protected nextNumber(counter = this.layout.name, howMany = 1): number {
    const query = `INSERT INTO counters VALUES (?, ?, ?)
      ON CONFLICT DO UPDATE SET value = value + excluded.value RETURNING value`;
    const last = this.sql.get<{ value: number }>(query, this.guildId, counter, howMany)?.value ?? howMany;
    return last - howMany + 1;
  }

  #scope(clause: string): string {
    return `${this.layout.name} WHERE guildId = ? ${clause}`;
  }

  #encode(row: Partial<Row>): { columns: string[]; values: SqlValue[] } {
    const columns = Object.keys(row) as (keyof Row & string)[];
    const values = columns.map((column) => {
      const value = row[column] ?? null;
      if (value !== null && this.layout.json?.includes(column)) return toJson(value);
      return typeof value === 'boolean' ? Number(value) : (value as SqlValue);
    });
    return { columns, values };
  }

  #decode(columns: string[], cells: unknown[]): Row {
    const row: Record<string, unknown> = {};
    // The first column is always the server's id.
    for (let index = 1; index < columns.length; index++) row[columns[index]] = cells[index];
    for (const column of this.layout.json ?? []) {
      const text = row[column];
      if (typeof text === 'string') row[column] = fromJson(text);
    }
    for (const column of this.layout.flags ?? []) row[column] = row[column] === 1;
    return row as Row;
  }
}
