import loadHighs from 'highs';
import { partition } from '../../dist/src/matchmaking/index.js';
import { tryEverySeating } from './every-seating.js';
import { lobbyModel } from './highs-model.js';
import { FIVE_ROLES, seededPool, TWO_TWO_TWO, withDefaultWeights, withEverything } from './pools.js';
import { figure, mean, table, timed, times, verdict } from './report.js';

const LOBBIES = 5;
const REPEATS = 100;
const HIGHS_SECONDS = 4;

const VARIANTS = {
  defaults: (_, players, rules) => ({ players, rules }),
  'everything on': withEverything,
  'everything on, q = 1': (seed, players, rules) => withEverything(seed, players, { ...rules, q: 1 }),
};

export async function run() {
  const highs = await loadHighs();
  const row = table('One lobby, everyone playing every role', [
    'Lobby',
    'Rhobot, ms',
    'Every seating, ms',
    'Ratio',
    'HiGHS, ms',
    'Ratio',
    'Proved, same optimum',
    '100 times',
  ]);
  for (const [shape, base] of Object.entries({ '5v5': FIVE_ROLES, '6v6': TWO_TWO_TWO })) {
    for (const [variant, make] of Object.entries(VARIANTS)) {
      const lobbies = times(LOBBIES, (seed) =>
        make(seed, seededPool(seed, 2 * base.teamSize, base, { flexible: true }), base),
      );
      const solveAll = () => lobbies.map(({ players, rules }) => partition(players, rules));
      times(REPEATS, solveAll);
      const ours = timed(() => times(REPEATS, solveAll)[0]);
      const every = timed(() => lobbies.map(({ players, rules }) => tryEverySeating(players, rules)));
      const solver = variant === 'everything on' ? undefined : solveWithHighs(highs, lobbies);
      const same = ours.result.every(({ optimal, games: [{ cost }] }, i) => {
        const gap = solver ? solver.costs[i] - cost : 0;
        return optimal && Math.abs(every.result[i] - cost) < 1e-6 && gap > -1e-3 && (gap < 1e-3 || !solver.proved[i]);
      });
      const ms = ours.ms / REPEATS;
      const over = solver?.proved.includes(false) ? 'over ' : '';
      const versus = solver ? [over + figure(solver.ms / LOBBIES), over + figure(solver.ms / ms)] : ['not linear', ''];
      const met = same && Math.min(every.ms, solver?.ms ?? Infinity) >= 100 * ms;
      row([
        `${shape}, ${variant}`,
        ms / LOBBIES,
        every.ms / LOBBIES,
        every.ms / ms,
        ...versus,
        same ? 'yes' : 'NO',
        verdict(met),
      ]);
    }
  }
  largeTeams();
}

function solveWithHighs(highs, lobbies) {
  const models = lobbies.map(({ players, rules }) => lobbyModel(players, rules));
  const options = { output_flag: false, mip_rel_gap: 0, time_limit: HIGHS_SECONDS };
  const { result, ms } = timed(() => models.map(({ text }) => highs.solve(text, options)));
  const costs = result.map(({ ObjectiveValue }, i) => ObjectiveValue + models[i].constant);
  return { ms, costs, proved: result.map(({ Status }) => Status === 'Optimal') };
}

function largeTeams() {
  const row = table('One lobby of large teams', ['Lobby', 'Time, ms', 'Proved', 'Gap in totals']);
  const fractional = { skill: (random) => 1000 + 1000 * random.next() };
  const thirds = (seats) => ({ teamSize: 3 * seats, roles: { tank: seats, damage: seats, support: seats } });
  const cases = [
    ['12v12, fractional skills', { teamSize: 12 }, fractional],
    ['12v12, three roles, fractional skills', thirds(4), fractional],
    ['12v12, three roles, default weights', withDefaultWeights(thirds(4))],
    ['50v50', { teamSize: 50 }],
    ['50v50, fractional skills', { teamSize: 50 }, fractional],
    ['48v48, three roles, default weights', withDefaultWeights(thirds(16))],
  ];
  for (const [name, rules, shape] of cases) {
    const pools = times(LOBBIES, (seed) => seededPool(seed, 2 * rules.teamSize, rules, shape));
    const { result, ms } = timed(() => pools.map((players) => partition(players, rules)));
    const gaps = result.map(({ games: [{ teams }] }) =>
      Math.abs(teams[0].reduce((lead, { skill }, i) => lead + skill - teams[1][i].skill, 0)),
    );
    row([name, ms / LOBBIES, `${result.filter(({ optimal }) => optimal).length} of ${LOBBIES}`, mean(gaps)]);
  }
}
