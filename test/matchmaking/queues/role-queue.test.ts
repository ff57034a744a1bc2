import { expect, test } from 'vitest';
import { RoleQueue } from '../../../src/matchmaking/queues/role-queue.js';
import { Random } from '../../../src/matchmaking/random.js';
import type { Player, Rules } from '../../../src/matchmaking/types.js';
import { allGames, skillOf } from '../brute-force.js';
import { idsOf, LEAGUE, withSkills } from '../cases.js';
import { churn, expectLawful, firstJoin, playersOf, waitingCase } from './cases.js';

const range = (skills: number[]) => Math.max(...skills) - Math.min(...skills);

function queueCase(seed: number, teamSize: number, count: number) {
  const { players, rules } = waitingCase(seed, teamSize, count);
  return { players: players.map(({ party, ...player }) => player), rules: { ...rules, apart: [] } };
}

test.each([
  [1, 8, 20],
  [2, 7, 20],
  [3, 7, 10],
])('a role queue for %i a side keeps its promise against brute force under churn', (teamSize, most, cases) => {
  for (let seed = 0; seed < cases; seed++) {
    const { players, rules } = queueCase(seed, teamSize, 25);
    const { teamSize: k, roles, alpha = 1, p, q = 2, beta } = rules;
    const rho = 2 * k ** (1 / q) * (1 + alpha);
    const queue = new RoleQueue(rules);
    churn(queue, players, most, new Random(seed), (present) => {
      const games = allGames(present, { teamSize, roles, alpha, p, q });
      const game = queue.best();
      expect(game === undefined, `seed ${seed}`).toBe(games.length === 0);
      if (!game) return;
      expectLawful(game, present, rules);
      const origin = firstJoin(playersOf(game, present));
      let [byRho, byRange] = [Infinity, Infinity];
      for (const { cost, players, teams } of games) {
        const wait = beta * (firstJoin(players) - origin);
        byRho = Math.min(byRho, rho * cost + wait);
        byRange = Math.min(byRange, (1 + alpha) * range(teams.flat().map(skillOf)) + wait);
      }
      expect(game.imbalance, `seed ${seed}`).toBeLessThanOrEqual(Math.min(byRho, byRange) + 1e-7);
    });
  }
});

/** The least (1 + alpha) · range + waiting, over every range of skills that passes Hall's test. */
function shortestByHall(players: Player[], { teamSize, roles = { any: teamSize }, alpha = 1, beta = 0 }: Rules) {
  const names = Object.keys(roles);
  const sorted = players.toSorted((a, b) => a.skill - b.skill);
  const sets = Array.from({ length: 2 ** names.length }, (_, set) => names.filter((_, role) => set & (1 << role)));
  let least = Infinity;
  for (let low = 0; low < sorted.length; low++) {
    const lacking = sets.map((set) => set.reduce((seats, role) => seats + 2 * roles[role], 0));
    let first = Infinity;
    for (const { skill, roles: own, joinedAt = 0 } of sorted.slice(low)) {
      for (const [at, set] of sets.entries()) if (!own?.length || own.some((role) => set.includes(role))) lacking[at]--;
      first = Math.min(first, joinedAt);
      if (lacking.some((count) => count > 0)) continue;
      least = Math.min(least, (1 + alpha) * (skill - sorted[low].skill) + beta * first);
    }
  }
  return least;
}

test('a long role queue holds the shortest run, even when a scarce role stretches runs far', () => {
  for (let seed = 0; seed < 6; seed++) {
    const random = new Random(seed);
    const rules = { teamSize: 3, roles: { a: 2, b: 1 }, beta: [0, 0.5, 20][seed % 3] };
    const players = Array.from({ length: 220 }, (_, i) => ({
      id: `p${i}`,
      skill: random.below(seed % 2 ? 40 : 5000),
      roles: random.next() < 0.93 ? ['a'] : random.pick([['b'], ['a', 'b']]),
      joinedAt: random.below(100),
    }));
    const queue = new RoleQueue(rules);
    churn(queue, players, 90, random, (present) => {
      const game = queue.best();
      const chosen = game ? playersOf(game, present) : [];
      const score = game ? 2 * range(chosen.map(({ skill }) => skill)) + rules.beta * firstJoin(chosen) : Infinity;
      expect(score, `seed ${seed}`).toBe(shortestByHall(present, rules));
    });
  }
});

test('a role queue seats teams of 50, with 50 roles or with none', () => {
  const random = new Random(3);
  const names = Array.from({ length: 50 }, (_, i) => `r${i}`);
  for (const roles of [undefined, Object.fromEntries(names.map((name) => [name, 1]))]) {
    const rules = { teamSize: 50, roles };
    const players = Array.from({ length: 130 }, (_, i) => ({
      id: `p${i}`,
      skill: random.next() * 3000,
      roles: [names[i % 50], random.pick(names)],
    }));
    const queue = new RoleQueue(rules);
    for (const player of players) queue.insert(player);
    const game = queue.best();
    if (!game) throw new Error('No game');
    expectLawful(game, players, rules);
    expect(game.imbalance).toBeLessThanOrEqual(2 * range(game.teams.flat().map(({ skill }) => skill)));
  }
});

test('thousands of equal skills give a perfect game with the longest waiting in it, and nobody is removed', () => {
  const queue = new RoleQueue({ ...LEAGUE, beta: 1 });
  for (let i = 0; i < 3000; i++) queue.insert({ id: `p${i}`, skill: 5, joinedAt: Math.abs(i - 1234) });
  expect(queue.best()?.imbalance).toBe(0);
  expect(idsOf(queue.best()?.teams.flat() ?? [])).toContain('p1234');
  expect(queue.size).toBe(3000);
});

test('a role queue refuses parties, apart, a repeated id and an unknown role, and stays as it was', () => {
  expect(() => new RoleQueue({ ...LEAGUE, apart: [['a', 'b']] })).toThrow(/apart: use bestGame/);
  const queue = new RoleQueue(LEAGUE);
  for (const player of withSkills([1, 2])) queue.insert(player);
  expect(() => queue.insert({ id: 'a', skill: 1, party: 'x' })).toThrow(/"a" is in a party/);
  expect(() => queue.insert({ id: 'p0', skill: 1 })).toThrow(/"p0" is repeated/);
  expect(() => queue.insert({ id: 'b', skill: 1, roles: ['tank'] })).toThrow(/unknown role "tank"/);
  expect(queue.delete('b')).toBe(false);
  expect(queue.size).toBe(2);
});
