import type { Outcome } from '../../ratings/standing.js';
import { type Layout, Table } from '../table.js';
import type { PostFailure, Shape, Tuning } from './queues.js';

export type MatchState = 'checking' | 'live' | 'disputed' | 'finished' | 'cancelled' | 'expired' | 'abandoned';

/** What a match needs of its queue, copied so that the queue can change or go. */
export interface MatchDetails {
  title: string;
  shape: Shape;
  tuning: Tuning;
  gameMinutes: number;
  readySeconds?: number;
  /** Of the first team. */
  winChance: number;
  optimal: boolean;
  abandonedFor?: 'declined' | 'no-answer' | 'removed' | PostFailure;
  substitutions?: number;
  amended?: boolean;
}

export interface Match {
  id: number;
  queueId: number | null;
  poolId: string;
  channelId: string;
  state: MatchState;
  outcome: Outcome | null;
  details: MatchDetails;
  createdAt: number;
  /** When the ready check or the game runs out. */
  deadline: number | null;
  endedAt: number | null;
}

const OPEN = "AND state IN ('checking', 'live', 'disputed')";

export class Matches extends Table<Match> {
  protected readonly layout: Layout<Match> = { name: 'matches', json: ['details'] };

  add(match: Omit<Match, 'id'>): Match {
    return this.insert({ id: this.nextNumber(), ...match });
  }

  get(id: number): Match | undefined {
    return this.first('AND id = ?', id);
  }

  open(): Match[] {
    // Left to itself SQLite would walk the server's whole history.
    const query = `SELECT id FROM matches INDEXED BY openMatches WHERE guildId = ? ${OPEN}`;
    return this.sql.all<{ id: number }>(query, this.guildId).flatMap(({ id }) => this.get(id) ?? []);
  }

  /** Games that got past their ready check, newest first. */
  recent(offset: number, limit: number): Match[] {
    return this.select("AND state NOT IN ('checking', 'abandoned') ORDER BY id DESC LIMIT ? OFFSET ?", limit, offset);
  }

  /** Games that ended, newest first, from just before `id`. */
  endedBefore(poolId: string, id: number, limit: number): Match[] {
    const clause =
      "AND id < ? AND poolId = ? AND state IN ('finished', 'cancelled', 'expired') ORDER BY id DESC LIMIT ?";
    return this.select(clause, id, poolId, limit);
  }

  update(match: Match, changes: Partial<Match>): Match {
    this.set(changes, 'AND id = ?', match.id);
    return { ...match, ...changes };
  }
}
