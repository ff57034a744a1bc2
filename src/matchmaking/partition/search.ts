import { Budget } from '../budget.js';
import type { Pool } from '../pool.js';
import { trackProgress } from '../progress.js';
import { Random } from '../random.js';
import type { ResolvedOptions } from '../validate.js';
import { findBestGames } from './best-games.js';
import { ExactSearch } from './exact.js';
import { playerFloors, scoreFloor } from './floors.js';
import { Goal } from './goal.js';
import { improve } from './improve.js';
import { type Table, Tables } from './tables.js';

const BASE_BUDGET = 25_000_000;
const BUDGET_PER_PLAYER = 600;
/** Beyond this many players a finite budget is not spent on a proof. */
const PROVABLE_PLAYERS = 300;
const WARM_UP_PER_PLAYER = 5_000;

export interface Outcome {
  readonly tables: readonly Table[];
  readonly optimal: boolean;
  readonly lowerBound: number;
}

/** Lobbies are several times dearer to seat when roles change skills or lanes count, so those get twice as much. */
export function defaultBudget({ players, rules }: Pool): number {
  const dear = rules.laneGap > 0 || players.some(({ low, high }) => low !== high);
  return (dear ? 2 : 1) * BASE_BUDGET + BUDGET_PER_PLAYER * players.length;
}

/** Improves on a partition of one game or more: a little annealing, a try at a proof, and more of each if need be. */
export function searchPartition(pool: Pool, start: readonly Table[], options: ResolvedOptions): Outcome {
  const { objective, onProgress } = options;
  const { players, rules } = pool;
  const size = 2 * rules.teamSize;
  const typical = defaultBudget(pool);
  const budget = new Budget(options.budget ?? typical);
  const progress = trackProgress(budget, typical, onProgress);
  const random = new Random(options.seed);
  const tables = new Tables(pool);
  const highest = players.reduce((most, { high }) => Math.max(most, high), 0);
  const dearest = start.reduce((most, { cost }) => Math.max(most, cost), 0);
  const goal = new Goal(objective, 1e-14 * size * (highest * (1 + rules.alpha) + dearest) + 1e-300);
  const floors = playerFloors(tables);
  const floor = scoreFloor(floors.toSorted(), start.length, size);

  let best = start;
  let worstProved = objective === 'total';
  let totalProved = false;
  let yardsticksProved = true;

  const oneLobby = players.length === size;
  const checkFloors = () => {
    const forced = oneLobby && best[0].proved;
    if (forced || goal.score(best).total <= goal.tolerance) worstProved = totalProved = true;
  };
  const anneal = (work: number) => {
    if (oneLobby || totalProved || !(work >= 1)) return;
    budget.lend(work, (share) => {
      best = improve(best, tables, goal, random, share, () => progress(share.spent));
    });
    checkFloors();
  };
  const prove = (work: number) => {
    if (totalProved || budget.exhausted || (players.length > PROVABLE_PLAYERS && work < Infinity)) return;
    budget.lend(work, (share) => {
      const search = new ExactSearch(best, tables, goal, floors, share, () => progress(share.spent));
      worstProved ||= search.minimise('worst');
      totalProved = worstProved && search.minimise('total');
      best = search.best;
    });
  };

  checkFloors();
  const finite = () => (budget.limit === Infinity ? typical : budget.left);
  anneal(Math.min(WARM_UP_PER_PLAYER * players.length, 0.05 * finite()));
  if (objective === 'unhappiness' && !totalProved) {
    const found = budget.lend(budget.left / 2, (share) =>
      findBestGames(tables, [...start, ...best], share, goal.tolerance),
    );
    goal.bestGames = found.costs;
    yardsticksProved = found.proved;
    worstProved = false;
    if (goal.beats(goal.score(start), goal.score(best))) best = start;
  }
  prove((oneLobby ? 1 : start.length <= 2 ? 0.6 : 0.03) * finite());
  anneal((start.length <= 3 ? 0.7 : 0.95) * finite());
  prove(budget.left);

  const { worst, total } = goal.score(best);
  const optimal = totalProved && yardsticksProved;
  const bounds = {
    worst: worstProved ? worst : Math.min(worst, floor.worst),
    total: totalProved ? total : Math.min(total, floor.total),
    unhappiness: goal.bestGames && worstProved && yardsticksProved ? worst : 1,
  };
  return { tables: best, optimal, lowerBound: bounds[objective] };
}
