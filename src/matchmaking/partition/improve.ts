import type { Budget } from '../budget.js';
import type { Random } from '../random.js';
import { Annealer } from './anneal.js';
import type { Goal } from './goal.js';
import type { Table, Tables } from './tables.js';

/** Lobbies annealed together. Trades across more than this gain nothing, and so the work stays linear. */
const WINDOW = 12;
const WHOLE_BENCH = 100;
/** One run's work for each lobby in it. A larger budget buys more runs, not longer ones. */
const RUN_WORK = 500_000;

/** Spends a finite budget on annealing: first for the total, then on the worst game, then for the total again. */
export function improve(
  start: readonly Table[],
  tables: Tables,
  goal: Goal,
  random: Random,
  budget: Budget,
  { worstSettled, tick }: { worstSettled: boolean; tick: () => void },
): readonly Table[] {
  const annealer = new Annealer(tables, goal, random);
  const lobbies = [...start];
  const bench = new Set(tables.pool.without(start.map(({ members }) => members)));
  const width = Math.min(WINDOW, lobbies.length);
  const rank = ({ members }: Table) => members.reduce((sum, player) => sum + player, 0);
  const sortByLevel = () => lobbies.sort((a, b) => rank(a) - rank(b));

  const anneal = (near: number, work: number, ceiling?: number) => {
    const from = Math.max(0, Math.min(near, lobbies.length - width));
    const window = lobbies.slice(from, from + width);
    const reserves = bench.size <= WHOLE_BENCH ? [...bench] : reservesNear(window, bench, tables, random);
    const best = budget.lend(work, (share) => annealer.run({ tables: window, bench: reserves }, share, ceiling));
    lobbies.splice(from, width, ...best.tables);
    for (const player of reserves) bench.delete(player);
    for (const player of best.bench) bench.add(player);
    tick();
  };

  const lowerTotal = (work: number) => {
    const sweeps = Math.max(1, Math.round(work / (RUN_WORK * lobbies.length)));
    for (let sweep = 0; sweep < sweeps && !budget.exhausted; sweep++) {
      sortByLevel();
      const { worst } = goal.score(lobbies);
      const offset = lobbies.length > width ? random.below(width) : 0;
      const windows = Math.ceil((lobbies.length + offset) / width);
      for (let i = 0; i < windows && !budget.exhausted; i++) anneal(i * width - offset, work / sweeps / windows, worst);
    }
  };

  const lowerWorst = (work: number) => {
    // Among many lobbies the worst keeps moving, so short runs come first, and lengthen when they stall.
    let run = Math.min(work, (RUN_WORK * width * width) / lobbies.length);
    const end = budget.spent + work;
    sortByLevel();
    for (let before = Infinity; budget.spend(lobbies.length) && budget.spent < end; ) {
      const strains = lobbies.map((table) => goal.strain(table));
      const worst = strains.reduce((a, b) => Math.max(a, b));
      if (worst === 0) return;
      if (worst >= before) run = Math.min(2 * run, RUN_WORK * width);
      before = worst;
      anneal(strains.indexOf(worst) - 1 - random.below(width - 2), Math.min(run, end - budget.spent));
    }
  };

  const work = budget.left;
  if (worstSettled) {
    lowerTotal(work / 2);
  } else {
    const first = lobbies.length > 4 * width ? 0.4 : 0.15;
    lowerTotal(first * work);
    lowerWorst((1 - 2 * first) * work);
  }
  lowerTotal(budget.left);
  return lobbies;
}

/** A sample of a long bench, in whole parties, from around these lobbies' skills. */
function reservesNear(
  window: readonly Table[],
  bench: ReadonlySet<number>,
  { pool }: Tables,
  random: Random,
): number[] {
  const reserves = new Set<number>();
  for (const player of window.flatMap(({ members }) => members)) {
    for (let tries = 0; tries < 4; tries++) {
      const other = player + Math.round((random.next() - 0.5) * 4 * 4 ** tries);
      if (bench.has(other)) for (const mate of pool.party[other]) reserves.add(mate);
    }
  }
  return [...reserves];
}
