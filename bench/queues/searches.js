import { bestGame } from '../../dist/src/matchmaking/index.js';
import { figure, mean, percent, table, timed, verdict } from '../matchmaking/report.js';
import { HARD, ORDINARY, plain, realCases } from './search-cases.js';

const MOST_POOLS = 100;
/** A row stops early, after at least three pools, once it has used this much time. */
const MS_PER_ROW = 400;
const HEADINGS = ['Pool', 'Players', 'Pools', 'Proved', 'Median ms', 'Slowest ms', 'Cost saved on the plain algorithm'];

function score({ teams, cost }, { players, rules }) {
  const playing = new Set(teams.flat().map(({ id }) => id));
  const joined = players.filter(({ id }) => playing.has(id)).map(({ joinedAt = 0 }) => joinedAt);
  return cost + (rules.beta ?? 0) * Math.min(...joined);
}

function measure(make, count, pools = MOST_POOLS, msPerRow = MS_PER_ROW) {
  const runs = [];
  for (let seed = 0, spent = 0; seed < pools && (runs.length < 3 || spent < msPerRow); seed++) {
    const pool = make(seed, count(seed));
    const { result: game, ms } = timed(() => bestGame(pool.players, pool.rules));
    spent += ms;
    // A random draw from a real pool may be short of a role.
    if (!game) continue;
    const start = bestGame(pool.players, pool.rules, { budget: 0 });
    runs.push({ ms, proved: game.optimal, saved: score(start, pool) - score(game, pool), plain: start.cost });
  }
  const times = runs.map(({ ms }) => ms).sort((a, b) => a - b);
  const average = (key) => mean(runs.map((run) => +run[key]));
  const saved = average('plain') > 0 ? average('saved') / average('plain') : 0;
  const proved = average('proved');
  return { proved, cells: [runs.length, percent(proved), times[times.length >> 1], times.at(-1), percent(saved, 0)] };
}

function report(title, cases) {
  const row = table(title, HEADINGS);
  for (const [name, counts, make] of cases) {
    for (const count of counts) row([name, figure(count), ...measure(make, () => count).cells]);
  }
}

export function runSearches() {
  const anySize = (seed) => 10 + ((seed * 37) % 191);
  // Warms up the compiler.
  for (const [, , make] of ORDINARY) measure(make, () => 30, 40);
  const { proved, cells } = measure(plain, anySize, 1000, Infinity);
  const row = table('bestGame: proved in 99% of pools', [...HEADINGS, 'Target']);
  row(['Five roles', '10 to 200', ...cells, verdict(proved >= 0.99)]);

  report('bestGame by size and settings', ORDINARY);
  report('bestGame on hard inputs', HARD);
  if (process.env.SHARED_DIR) report('bestGame on real pools', realCases(process.env.SHARED_DIR));
  else console.log('\nbestGame on real pools: skipped, because SHARED_DIR is not set.');
}
