import { createHash } from 'node:crypto';
import type { PoolModel } from '../../ratings/pool-scale.js';
import type { SavedStrengths } from '../../ratings/strengths.js';
import { type Layout, Table } from '../table.js';

/** A set of ratings: one for each game in a server, and one for each queue that asks for its own. */
export interface RatingPool {
  id: string;
  /** A preset's id. */
  game: string;
  name: string;
  model: PoolModel | null;
  /** Corrections to the past that the ratings do not reflect yet. */
  replaysOwed: number;
  /** Games before this time were rated by an earlier version, and a replay keeps the shown ratings that they gave. */
  keptBefore: number;
}

export class Pools extends Table<RatingPool> {
  protected readonly layout: Layout<RatingPool> = { name: 'pools', json: ['model'] };

  get(id: string): RatingPool | undefined {
    return this.first('AND id = ?', id);
  }

  all(): RatingPool[] {
    return this.select('');
  }

  owingReplays(): RatingPool[] {
    return this.select('AND replaysOwed > 0');
  }

  ensure(pool: RatingPool): RatingPool {
    return this.get(pool.id) ?? this.insert(pool);
  }

  update(id: string, changes: Partial<RatingPool>): void {
    this.set(changes, 'AND id = ?', id);
  }

  /** `from` is the time of the earliest event whose shown ratings may change. */
  oweReplay(id: string, from = Number.MAX_SAFE_INTEGER): void {
    this.assign('replaysOwed = replaysOwed + 1, keptBefore = min(keptBefore, ?)', [from], 'AND id = ?', id);
  }

  /** Strengths with the same version are the same, so whatever changes a row must change its version. */
  strengthsVersion(id: string): string | undefined {
    const query = 'SELECT version FROM strengths WHERE guildId = ? AND poolId = ?';
    return this.sql.get<{ version: string }>(query, this.guildId, id)?.version;
  }

  strengthsOf(id: string): SavedStrengths | undefined {
    const query = 'SELECT summary, numbers FROM strengths WHERE guildId = ? AND poolId = ?';
    const row = this.sql.get<{ summary: string; numbers: Uint8Array }>(query, this.guildId, id);
    // The copy starts on a boundary that floats can be read from.
    return row && { summary: JSON.parse(row.summary), numbers: new Float32Array(new Uint8Array(row.numbers).buffer) };
  }

  saveStrengths(id: string, saved: SavedStrengths | null): void {
    if (!saved) {
      this.sql.run('DELETE FROM strengths WHERE guildId = ? AND poolId = ?', this.guildId, id);
      return;
    }
    const [summary, numbers] = [JSON.stringify(saved.summary), new Uint8Array(saved.numbers.buffer)];
    const version = createHash('sha256').update(summary).update(numbers).digest('base64url');
    const query = `INSERT INTO strengths VALUES (?, ?, ?, ?, ?)
      ON CONFLICT DO UPDATE SET version = excluded.version, summary = excluded.summary, numbers = excluded.numbers`;
    this.sql.run(query, this.guildId, id, version, summary, numbers);
  }
}
