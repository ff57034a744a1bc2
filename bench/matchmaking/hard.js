import { partition } from '../../dist/src/matchmaking/index.js';
import { FIVE_ROLES, seededPool } from './pools.js';
import { table, timed, worstCost } from './report.js';

const COUNT = 100;
const ROLES = Object.keys(FIVE_ROLES.roles);

const pool = (skill) => seededPool(1, COUNT, FIVE_ROLES, { skill });

const CASES = {
  'All skills equal': [pool(() => 1500)],
  'A scale of 1 to 10': [pool((random) => 1 + random.below(10))],
  'One scarce role, far from the rest': [
    pool().map((player, i) =>
      i % 12 === 0
        ? { ...player, skill: player.skill + 5000, roles: ['jungle'] }
        : { ...player, roles: ROLES.filter((role) => role !== 'jungle') },
    ),
  ],
  'α = 1,000': [pool((random) => 1000 + 1000 * random.next()), { alpha: 1000 }],
  // One role each, and a lane so far from the others that the spread hardly moves: what is left is subset sum.
  "Theorem 2's construction": [
    pool((random, i) => (i % 5 === 0 ? 1e12 : 0) + random.below(1e9)).map((player, i) => ({
      ...player,
      roles: [ROLES[i % 5]],
    })),
    { alpha: 1000 },
  ],
  'Nine players in ten in a party': [
    pool().map((player, i) => ({
      ...player,
      party: `party${Math.floor(i / 10)}-${[0, 0, 1, 1, 1, 2, 2, 3, 3, 4][i % 10]}`,
    })),
  ],
};

export function run() {
  const row = table(`\`partition\` on hard inputs, ${COUNT} players`, [
    'Input',
    'Games',
    'Time, ms',
    'Worst game against budget 0',
    'Against the lower bound',
    'Result',
  ]);
  const ratio = (a, b) => (a === b ? 1 : a / b);
  for (const [name, [players, extra]] of Object.entries(CASES)) {
    const rules = { ...FIVE_ROLES, ...extra };
    const { result, ms } = timed(() => partition(players, rules));
    const worst = worstCost(result);
    const plain = worstCost(partition(players, rules, { budget: 0 }));
    const { games, lowerBound, optimal } = result;
    row([name, games.length, ms, ratio(worst, plain), ratio(worst, lowerBound), optimal ? 'proved' : 'not proved']);
  }
}
