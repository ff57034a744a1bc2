import { toEntrants } from './entrant.js';
import { breakTies } from './lobby/score-seating.js';
import { toGame } from './lobby/seating.js';
import { plainPartition } from './partition/plain.js';
import { searchPartition } from './partition/search.js';
import { benchIds, Pool } from './pool.js';
import { lineUp } from './teams/line-up.js';
import type { Game, Options, Partition, Player, Rules } from './types.js';
import { resolveOptions, resolveRules } from './validate.js';

/** Breaking ties seats each game again, which is worth it only for results that people will read. */
const MOST_TIDIED_PLAYERS = 2_000;

/**
 * Splits the players into as many games as the roles and constraints allow, strongest game first. Priority
 * decides who sits out, and after that the objective does. A game's own `optimal` says that its players could not
 * be seated better; the partition's says that no other partition is better.
 */
export function partition(players: readonly Player[], rules: Rules, options?: Options): Partition {
  const resolved = resolveRules(rules);
  const pool = new Pool(toEntrants(players, resolved), resolved);
  const settings = resolveOptions(options);
  const { teams, proved } = lineUp(pool, 2, settings.budget === Infinity ? Infinity : 1);
  const { tables, optimal, lowerBound } =
    teams.length > 0
      ? searchPartition(pool, plainPartition(pool, teams), settings)
      : { tables: [], optimal: true, lowerBound: 0 };

  const tidy = tables.length * 2 * resolved.teamSize <= MOST_TIDIED_PLAYERS;
  const games = strongestFirst(
    tables.map((table) =>
      toGame(tidy ? breakTies(table.seating, resolved) : table.seating, resolved, table.proved || optimal),
    ),
  );
  const bench = benchIds(
    players,
    games.flatMap(({ teams }) => teams.flat()),
  );
  settings.onProgress?.(1);
  return { games, bench, optimal: optimal && proved, lowerBound };
}

export function strongestFirst(games: readonly Game[]): Game[] {
  return games
    .map((game) => ({ game, total: game.teams.flat().reduce((sum, { skill }) => sum + skill, 0) }))
    .sort((a, b) => b.total - a.total)
    .map(({ game }) => game);
}
