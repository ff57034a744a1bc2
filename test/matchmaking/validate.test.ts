import { expect, test } from 'vitest';
import { evenTeams, imbalance, partition } from '../../src/matchmaking/index.js';
import { Random } from '../../src/matchmaking/random.js';
import { plainImbalance } from './brute-force.js';
import { expectClose, expectValid } from './cases.js';

const RULES = { teamSize: 2, roles: { tank: 1, healer: 1 } };
const ann = (extra: object) => [{ id: 'ann', skill: 1, ...extra }];

test.each([
  [ann({ skill: Number.NaN }), 'Player "ann": skill must be a finite number, zero or more, but is NaN'],
  [ann({ skill: -1 }), 'Player "ann": skill must be a finite number, zero or more, but is -1'],
  [ann({ skill: '5' }), 'but is "5"'],
  [ann({ skill: 1e300 }), 'skill must be at most 1e+100'],
  [[...ann({}), ...ann({})], 'The id "ann" is repeated'],
  [ann({ id: 7 }), "A player's id must be a string, but is 7"],
  [ann({ roles: ['mid'] }), 'Player "ann": unknown role "mid". The roles are tank, healer'],
  [ann({ roles: ['constructor'] }), 'unknown role "constructor"'],
  [ann({ roleSkills: { top: 1 } }), 'unknown role "top"'],
  [ann({ roleSkills: { tank: -2 } }), 'the skill for "tank" in roleSkills must be'],
  [ann({ joinedAt: Infinity }), 'Player "ann": joinedAt must be a finite number'],
  [ann({ priority: Number.NaN }), 'Player "ann": priority must be a finite number'],
])('a bad player is refused by name (%#)', (players, message) => {
  expect(() => partition(players, RULES)).toThrow(message);
  expect(() => evenTeams(players, RULES)).toThrow(message);
});

test.each([
  [{ teamSize: 0 }, 'teamSize must be a whole number from 1 to 50, but is 0'],
  [{ teamSize: 51 }, 'but is 51'],
  [{ teamSize: 3 }, 'The seats in roles (tank 1, healer 1) add up to 2, but teamSize is 3'],
  [{ roles: { tank: 1.5, healer: 0.5 } }, 'The seats of role "tank" must be a whole number'],
  [{ alpha: -1 }, 'alpha must be'],
  [{ p: 0.5 }, 'p must be a number from 1 to Infinity, but is 0.5'],
  [{ q: Number.NaN }, 'q must be'],
  [{ laneGap: Infinity }, 'laneGap must be'],
  [{ apart: [['a', 'a'] as const] }, 'apart[0] must be two different ids, but is ["a", "a"]'],
  [{ repeats: [['a', 'b', -1] as const] }, 'The cost in repeats[0] must be'],
])('the rule %j is refused by name', (rule, message) => {
  expect(() => partition([], { ...RULES, ...rule })).toThrow(message);
});

test('bad options are refused by name', () => {
  expect(() => partition([], RULES, { budget: -1 })).toThrow('budget must be');
  expect(() => partition([], RULES, JSON.parse('{ "objective": "best" }'))).toThrow('one of worst, total, unhappiness');
});

test('ids, roles and parties may be named like the properties of an object', () => {
  const names = ['__proto__', 'constructor', 'toString', ''];
  const rules = JSON.parse(
    '{ "teamSize": 2, "roles": { "__proto__": 1, "constructor": 1 }, "apart": [["", "absent"]] }',
  );
  const roleSkills = JSON.parse('{ "__proto__": 9 }');
  const players = names.map((id, i) => ({ id, skill: i, roles: [names[i % 2]], party: names[i >> 1], roleSkills }));
  const { games, bench } = partition(players, rules);
  expectValid(games[0].teams, bench, players, rules);
});

test('imbalance follows the definition for every norm, and does not overflow', () => {
  const random = new Random(1);
  const norms = [1, 1.5, 2, 7, 5000, Infinity];
  for (const [p, q] of norms.flatMap((p) => norms.map((q) => [p, q]))) {
    const [x, y] = [0, 1].map(() => Array.from({ length: 4 }, () => 30_000 * random.next()));
    expectClose(imbalance(x, y, { alpha: 3, p, q }), plainImbalance(x, y, { alpha: 3, p, q }));
  }
  expect(imbalance([1000, 2000], [1500, 1500], { teamSize: 2 })).toBeCloseTo(353.55, 2);
  expect(imbalance([0.1, 0.1, 0.1], [0.1, 0.1, 0.1])).toBe(0);
  expect(() => imbalance([1], [Number.NaN])).toThrow('y[0]');
});
