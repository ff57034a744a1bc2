import type { Budget } from '../budget.js';
import { seatLobby } from '../lobby/seat-lobby.js';
import type { Seating } from '../lobby/seating.js';
import type { Pool } from '../pool.js';
import { Random } from '../random.js';
import { SpreadBound } from './spread-bound.js';

/** Each set of players has one slot in the memory, and the latest to use a slot keeps it. */
const SLOT_BITS = 15;

/** The players of one game, as places in the pool, and their best seating known. */
export interface Table {
  readonly members: readonly number[];
  readonly seating: Seating;
  readonly cost: number;
  /** No seating of these players is better. */
  readonly proved: boolean;
}

interface Memory {
  tag: number;
  table: Table | undefined;
  /** With no table: a search found nothing that costs less than this. */
  floor: number;
  finished: boolean;
}

/** Seats sets of players. Searches meet the same sets again and again, so it remembers what it has learnt. */
export class Tables {
  readonly bound: SpreadBound;
  /** How many searches have been cut short. A proof needs this not to grow. */
  doubts = 0;
  private readonly memories: (Memory | undefined)[];
  /** Random numbers by player, which combine to give a set its slot and its tag of 46 bits and more. */
  private readonly keys: Int32Array;
  private readonly tags: Float64Array;

  constructor(readonly pool: Pool) {
    const random = new Random(1);
    this.bound = new SpreadBound(2 * pool.rules.teamSize, pool.rules.q);
    const slots = 2 ** Math.min(SLOT_BITS, Math.max(0, pool.players.length - 2 * pool.rules.teamSize) * 4);
    this.memories = Array(slots).fill(undefined);
    this.keys = Int32Array.from(pool.players, () => random.below(slots));
    this.tags = Float64Array.from(pool.players, () => random.below(2 ** 30) * 2 ** 16 + random.below(2 ** 16));
  }

  /** A quick lower bound on the cost of these players' game. */
  floor(members: readonly number[]): number {
    const { bound } = this;
    for (let i = 0; i < members.length; i++) {
      const player = this.pool.players[members[i]];
      bound.low[i] = player.low;
      bound.high[i] = player.high;
    }
    return bound.measure();
  }

  /** The best seating that costs less than the cutoff. With `work`, a search of that length is good enough. */
  seat(members: readonly number[], cutoff: number, budget: Budget, work = Infinity): Table | undefined {
    let key = 0;
    let tag = 0;
    for (const player of members) {
      key ^= this.keys[player];
      tag += this.tags[player];
    }
    budget.spend(4);
    const memory = this.memories[key];
    const known = memory?.tag === tag ? memory : undefined;
    if (known && (known.finished || work < Infinity)) {
      if (known.table) return known.table.cost < cutoff ? known.table : undefined;
      if (cutoff <= known.floor) return undefined;
    }
    const entrants = this.pool.entrants(members);
    const { seating, finished } = budget.lend(work, (share) => seatLobby(entrants, this.pool.rules, share, cutoff));
    const table = seating && { members: members.slice(), seating, cost: seating.cost, proved: finished };
    if (!finished) this.doubts++;
    if (!memory) this.memories[key] = { tag, table, floor: cutoff, finished };
    else {
      memory.tag = tag;
      memory.table = table;
      memory.floor = cutoff;
      memory.finished = finished;
    }
    budget.spend(10);
    return table;
  }
}
