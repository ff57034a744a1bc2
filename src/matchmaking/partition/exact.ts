import type { Budget } from '../budget.js';
import type { Pool } from '../pool.js';
import { fillTeams, Kinds } from '../roles/role-flow.js';
import { scoreFloor } from './floors.js';
import type { Goal, Score } from './goal.js';
import { walkLobbies } from './lobby-walk.js';
import type { Table, Tables } from './tables.js';

/**
 * Branch and bound over whole partitions that serve the priorities as the incumbent does. It takes the player
 * who is hardest to match, tries each lobby for them and then the bench, and goes on with the rest. One pass
 * lowers the worst strain, and a second the total. It finishes for two games, and seldom for more than three.
 */
export class ExactSearch {
  private score: Score;
  private readonly chosen: Table[] = [];
  private readonly quota: { tiers: number[]; left: number[] };
  private readonly benchLeft: number[];
  private readonly likeness: number[];
  private readonly size: number;
  private pass: keyof Score = 'worst';

  constructor(
    public best: readonly Table[],
    private readonly tables: Tables,
    private readonly goal: Goal,
    private readonly floors: Float64Array,
    private readonly budget: Budget,
    private readonly tick: () => void,
  ) {
    const { pool } = tables;
    const tiers = pool.tiers();
    const tally = (players: readonly number[]) => {
      const counts = tiers.map(() => 0);
      for (const player of players) counts[tiers[player]]++;
      return counts;
    };
    const groups = best.map(({ members }) => members);
    this.quota = { tiers, left: tally(groups.flat()) };
    this.benchLeft = tally(pool.without(groups));
    this.likeness = findLikeness(pool);
    this.score = goal.score(best);
    this.size = 2 * pool.rules.teamSize;
  }

  /** Says whether it proved that this part of the score can go no lower. */
  minimise(pass: keyof Score): boolean {
    const { doubts, pool } = this.tables;
    this.pass = pass;
    this.branch([...pool.players.keys()], 0, 0);
    return !this.budget.exhausted && this.tables.doubts === doubts;
  }

  private branch(free: readonly number[], worst: number, total: number): void {
    const { tables, goal, budget, chosen, quota, benchLeft } = this;
    const games = this.best.length - chosen.length;
    if (games === 0) {
      if (goal.beats({ worst, total }, this.score)) [this.best, this.score] = [[...chosen], { worst, total }];
      return;
    }
    if (!budget.spend(10 + 2 * free.length) || this.hopeless(this.restFloor(free, games), worst, total)) return;
    this.tick();
    const urgency = (player: number) => (benchLeft[quota.tiers[player]] === 0 ? 1 : 0);
    const anchor = free.reduce((a, b) => ((urgency(b) - urgency(a) || this.floors[b] - this.floors[a]) > 0 ? b : a));
    const candidates = free.filter((player) => player !== anchor);
    const later = this.restFloor(candidates, games - 1).total;

    const visit = (members: readonly number[]) => {
      const floor = tables.floor(members);
      if (!budget.spend(members.length) || floor >= this.cutoff(members, total + later)) return;
      const rest = free.filter((player) => !members.includes(player));
      budget.spend(2 * free.length);
      const restFloor = this.restFloor(rest, games - 1);
      if (this.hopeless(restFloor, worst, total + floor)) return;
      const table = tables.seat(members, this.cutoff(members, total + restFloor.total), budget);
      if (!table || (games > 2 && !this.staffable(rest, games - 1))) return;
      chosen.push(table);
      this.branch(rest, Math.max(worst, goal.strain(table)), total + table.cost);
      chosen.pop();
    };
    if (free.length === this.size) {
      visit(free);
      return;
    }
    const cutoff = (members: readonly number[]) => (this.improvable(worst) ? this.cutoff(members, total + later) : 0);
    walkLobbies(tables, budget, { anchor, candidates, cutoff, visit, quota, likeness: this.likeness });

    const party = tables.pool.party[anchor];
    for (const player of party) benchLeft[quota.tiers[player]]--;
    if (party.every((player) => benchLeft[quota.tiers[player]] >= 0)) {
      this.branch(
        free.filter((player) => !party.includes(player)),
        worst,
        total,
      );
    }
    for (const player of party) benchLeft[quota.tiers[player]]++;
  }

  /** A game for these players must cost less than this, when the other games cost at least `others`. */
  private cutoff(members: readonly number[], others: number): number {
    const { goal, score } = this;
    const ceiling = goal.ceiling(members, score.worst);
    if (this.pass === 'total') return Math.min(ceiling + goal.tolerance, score.total - others - goal.tolerance);
    if (!goal.bestGames) return ceiling - goal.tolerance;
    // Where the yardstick is 0, a game that also costs 0 is no strain, and any other is infinite.
    return goal.yardstick(members) <= goal.tolerance ? 2 * goal.tolerance : ceiling - goal.tolerance;
  }

  private improvable(worst: number): boolean {
    return this.pass === 'total' || Math.max(worst, this.goal.bestGames ? 1 : 0) < this.score.worst;
  }

  private hopeless(rest: Score, worst: number, total: number): boolean {
    const { objective, tolerance } = this.goal;
    if (!this.improvable(worst)) return true;
    if (this.pass === 'worst') return objective === 'worst' && rest.worst >= this.score.worst - tolerance;
    if (objective === 'worst' && rest.worst > this.score.worst + tolerance) return true;
    return total + rest.total >= this.score.total - tolerance;
  }

  private restFloor(free: readonly number[], games: number): Score {
    if (games === 0) return { worst: 0, total: 0 };
    if (free.length === this.size) {
      const floor = this.tables.floor(free);
      return { worst: floor, total: floor };
    }
    this.budget.spend(2 * free.length);
    const floors = free.map((player) => this.floors[player]).sort((a, b) => a - b);
    return scoreFloor(floors, games, this.size);
  }

  private staffable(free: readonly number[], games: number): boolean {
    const { pool } = this.tables;
    if (pool.rules.seats.length === 1) return true;
    this.budget.spend(20 * free.length);
    return fillTeams(new Kinds(pool.entrants(free)), pool.rules.seats, 2 * games).empty === 0;
  }
}

/** Gives neighbours in the pool the same number when nothing but their ids tells them apart. */
function findLikeness({ players, party, links }: Pool): number[] {
  const traits = players.map(({ skill, skills, roles, steps, unrated, priority }, player) =>
    party[player].length > 1 || links[player].length > 0
      ? player
      : [skill, skills, roles, steps, unrated, priority].join(';'),
  );
  let likeness = 0;
  return traits.map((trait, player) => (trait === traits[player - 1] ? likeness : ++likeness));
}
