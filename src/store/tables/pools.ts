import type { PoolModel } from '../../ratings/standing.js';
import { type Layout, Table } from '../table.js';

/** A set of ratings: one for each game in a server, and one for each queue that asks for its own. */
export interface Pool {
  id: string;
  /** A preset's id. */
  game: string;
  name: string;
  model: PoolModel | null;
  /** Corrections to the past that the ratings do not reflect yet. */
  replaysOwed: number;
}

export class Pools extends Table<Pool> {
  protected readonly layout: Layout<Pool> = { name: 'pools', json: ['model'] };

  get(id: string): Pool | undefined {
    return this.first('AND id = ?', id);
  }

  all(): Pool[] {
    return this.select('');
  }

  ensure(pool: Pool): Pool {
    return this.get(pool.id) ?? this.insert(pool);
  }

  update(id: string, changes: Partial<Pool>): void {
    this.set(changes, 'AND id = ?', id);
  }

  oweReplay(id: string): void {
    this.assign('replaysOwed = replaysOwed + 1', [], 'AND id = ?', id);
  }
}
