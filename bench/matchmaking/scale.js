import { evenTeams, partition } from '../../dist/src/matchmaking/index.js';
import { FIVE_ROLES, seededPool } from './pools.js';
import { table, timed, verdict } from './report.js';

const SMALL = 10_000;
const LARGE = 100_000;

export function run() {
  const row = table('Large pools', ['Call', '10,000 players, ms', '100,000 players, ms', 'Ratio', 'n log n', 'Growth']);
  const allowed = (LARGE * Math.log(LARGE)) / (SMALL * Math.log(SMALL));
  const pools = [SMALL, LARGE].map((count) => seededPool(1, count, FIVE_ROLES));
  const calls = {
    '`partition`': (players) => partition(players, FIVE_ROLES),
    '`partition`, budget 0': (players) => partition(players, FIVE_ROLES, { budget: 0 }),
    '`evenTeams`': (players) => evenTeams(players, FIVE_ROLES),
  };
  for (const [name, call] of Object.entries(calls)) {
    const [small, large] = pools.map((players) => timed(() => call(players)).ms);
    row([name, small, large, large / small, allowed, verdict(large / small <= allowed)]);
  }
}
