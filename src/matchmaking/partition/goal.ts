import type { Objective } from '../types.js';
import type { Table } from './tables.js';

export interface Score {
  /** The greatest strain of any game, or 0 when only the total counts. */
  readonly worst: number;
  readonly total: number;
}

/**
 * What a partition minimises. A game's "strain" is its cost over its yardstick, which is 1 for the worst game,
 * and for unhappiness the least that any of its players could have had. Equal strains go to the lower total.
 */
export class Goal {
  /** By player, for unhappiness: the cost of the best game known that holds them. */
  bestGames: Float64Array | undefined;

  constructor(
    readonly objective: Objective,
    /** Differences in cost below this are rounding. */
    readonly tolerance: number,
  ) {}

  yardstick(members: readonly number[]): number {
    const { bestGames } = this;
    if (!bestGames) return 1;
    let least = Infinity;
    for (const player of members) least = Math.min(least, bestGames[player]);
    return least;
  }

  strain({ members, cost }: Table): number {
    if (this.objective === 'total') return 0;
    if (!this.bestGames) return cost;
    const yardstick = this.yardstick(members);
    if (cost <= yardstick + this.tolerance) return 1;
    return yardstick <= this.tolerance ? Infinity : cost / yardstick;
  }

  /** The cost at which these players' game reaches this strain. */
  ceiling(members: readonly number[], strain: number): number {
    return this.objective === 'total' || strain === Infinity ? Infinity : strain * this.yardstick(members);
  }

  score(tables: readonly Table[]): Score {
    let worst = 0;
    let total = 0;
    for (const table of tables) {
      worst = Math.max(worst, this.strain(table));
      total += table.cost;
    }
    return { worst, total };
  }

  beats(a: Score, b: Score): boolean {
    const slack = this.bestGames ? 1e-12 * Math.min(a.worst, b.worst) : this.tolerance;
    if (Math.abs(a.worst - b.worst) > slack) return a.worst < b.worst;
    return a.total < b.total - this.tolerance;
  }
}
