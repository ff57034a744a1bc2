import { expect } from 'vitest';
import { Random } from '../../../src/matchmaking/random.js';
import type { Game, Player, Rules } from '../../../src/matchmaking/types.js';
import { allGames, placed, plainCost, plainImbalance } from '../brute-force.js';
import { expectClose, expectValid, idsOf, randomCase } from '../cases.js';

const EPOCH = 1_790_000_000_000;

/** `randomCase` with waiting in two cases of three, on a small clock or on epoch milliseconds. */
export function waitingCase(seed: number, teamSize: number, count: number) {
  const { players, rules } = randomCase(seed, teamSize, count);
  const random = new Random(seed + 0.5);
  const scale = Math.max(1, ...players.map(({ skill }) => skill));
  const clock = random.pick([0, -20, EPOCH]);
  const ticks = random.pick([2, 30]);
  const missing = random.pick([0, 0, 0.15]);
  for (const player of players) if (random.next() >= missing) player.joinedAt = clock + random.below(ticks);
  return { players, rules: { ...rules, beta: seed % 3 === 0 ? 0 : scale * random.pick([0.002, 0.03, 5]) } };
}

export const firstJoin = (players: readonly Player[]) => Math.min(...players.map(({ joinedAt }) => joinedAt ?? 0));

export const playersOf = (game: Game, pool: readonly Player[]) =>
  placed(game.teams.flat(), pool).map(({ player }) => player);

/** The least `factor` · cost + waiting of any game, with waiting counted from `origin`. Infinity if there is none. */
export function leastScore(pool: readonly Player[], rules: Rules, origin = 0, factor = 1): number {
  return allGames(pool, rules).reduce(
    (least, { cost, players }) => Math.min(least, factor * cost + (rules.beta ?? 0) * (firstJoin(players) - origin)),
    Infinity,
  );
}

/** Checks that a game keeps every rule and reports its own figures truly. */
export function expectLawful(game: Game, pool: Player[], rules: Rules): void {
  const playing = idsOf(game.teams.flat());
  expectValid(
    game.teams,
    idsOf(pool).filter((id) => !playing.includes(id)),
    pool,
    rules,
  );
  const [x, y] = game.teams.map((team) => team.map(({ skill }) => skill));
  const teams = game.teams.map((team) => placed(team, pool));
  expectClose(game.imbalance, plainImbalance(x, y, rules));
  expectClose(game.cost, plainCost(teams, rules));
}

/** Inserts and deletes at random, holding up to `most` players, and calls `check` after each change. */
export function churn(
  queue: { insert(player: Player): void; delete(id: string): boolean; size: number },
  players: Player[],
  most: number,
  random: Random,
  check: (present: Player[]) => void,
): void {
  const present: Player[] = [];
  for (const player of players) {
    while (present.length >= most || (present.length > 0 && random.next() < 0.2)) {
      expect(queue.delete(present.splice(random.below(present.length), 1)[0].id)).toBe(true);
      check(present);
    }
    // Ids come back with other skills, which must not revive what was known of them.
    const id = ['x', 'y', player.id].find((free) => !idsOf(present).includes(free)) ?? player.id;
    present.push({ ...player, id });
    queue.insert({ ...player, id });
    expect(queue.size).toBe(present.length);
    check(present);
  }
}
