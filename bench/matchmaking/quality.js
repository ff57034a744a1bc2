import { evenTeams, partition } from '../../dist/src/matchmaking/index.js';
import { FIVE_ROLES, seededPool } from './pools.js';
import { fairness, rangeOfTotals } from './real.js';
import { mean, table, times, totalCost, worstCost } from './report.js';
import { captainsSnake, roleByRoleSnake } from './snake.js';

const POOLS = 5;
const COUNT = 60;

export function run() {
  const rules = FIVE_ROLES;
  const pools = times(POOLS, (seed) => seededPool(seed, COUNT, rules));
  const snakes = { "Captains' snake": captainsSnake, 'Role-by-role snake': roleByRoleSnake };
  const methods = {
    ...snakes,
    'The paper (budget 0)': (players) => partition(players, rules, { budget: 0 }),
    '`partition`, worst': partition,
    '`partition`, total': (players) => partition(players, rules, { objective: 'total' }),
  };
  const row = table(`Quality of lobbies, ${COUNT} players`, [
    'Method',
    'Worst imbalance',
    'Mean imbalance',
    'Team gap',
  ]);
  for (const [name, method] of Object.entries(methods)) {
    const results = pools.map((players) => method(players, rules));
    const gaps = results.map((result, i) => fairness(result, pools[i], rules).teamGap);
    row([
      name,
      mean(results.map(worstCost)),
      mean(results.map((one) => totalCost(one) / one.games.length)),
      mean(gaps),
    ]);
  }

  const even = table(`Quality of even teams, ${COUNT} players`, ['Method', 'Strongest total less weakest']);
  const report = (name, teamsOf) => even([name, mean(pools.map((players) => rangeOfTotals(teamsOf(players))))]);
  for (const [name, draft] of Object.entries(snakes)) {
    report(name, (players) => draft(players, rules).games.flatMap(({ teams }) => teams));
  }
  report('`evenTeams`, budget 0', (players) => evenTeams(players, rules, { budget: 0 }).teams);
  report('`evenTeams`', (players) => evenTeams(players, rules).teams);
}
