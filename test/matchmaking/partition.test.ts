import { expect, test } from 'vitest';
import { partition } from '../../src/matchmaking/partition.js';
import type { Objective, Partition, Player, Rules } from '../../src/matchmaking/types.js';
import { placed, plainCost } from './brute-force.js';
import { bestPartition, turnout } from './brute-partition.js';
import { expectClose, expectValid, randomCase } from './cases.js';

const OBJECTIVES: Objective[] = ['worst', 'total', 'unhappiness'];

/** Checks a result against the rules, and prices its games independently. */
function audit(result: Partition, players: Player[], rules: Rules) {
  const teams = result.games.flatMap((game) => game.teams);
  expectValid(teams, result.bench, players, rules);
  return result.games.map((game) => {
    const sides = game.teams.map((team) => placed(team, players));
    expectClose(game.cost, plainCost(sides, rules));
    return { players: sides.flat().map(({ player }) => player), cost: game.cost };
  });
}

test.each(OBJECTIVES)('the %s objective matches brute force under every term and constraint', (objective) => {
  const shapes = [
    [1, 7],
    [1, 8],
    [2, 3],
    [2, 6],
    [2, 8],
    [2, 9],
    [2, 10],
    [3, 8],
    [2, 12],
  ];
  for (let seed = 0; seed < 90; seed++) {
    const [teamSize, count] = shapes[seed % shapes.length];
    const { players, rules } = randomCase(seed * 3 + OBJECTIVES.indexOf(objective), teamSize, count);
    const best = bestPartition(players, rules, objective);
    const note = `seed ${seed}`;
    const values = [0, 300, 3_000, Infinity].map((budget) => {
      const result = partition(players, rules, { objective, budget, seed });
      const games = audit(result, players, rules);
      const { value, total } = best.score(games);
      expect(turnout(games.flatMap((game) => game.players)), note).toEqual(best.playing);
      expect(result.lowerBound, note).toBeLessThanOrEqual(best.value + 1e-7 * (1 + best.value));
      if (budget === Infinity) expect(result.optimal, note).toBe(true);
      if (result.optimal) {
        expectClose(value, best.value, note);
        expectClose(total, best.total, note);
        expectClose(result.lowerBound, best.value, note);
      }
      return value;
    });
    if (objective !== 'unhappiness') expect(Math.max(...values), note).toBeLessThanOrEqual(values[0] + 1e-7);
  }
});
