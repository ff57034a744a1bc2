// The searches that the bot runs in a worker thread. Each takes and returns plain data.
import { type Conflict, findConflicts } from '../../matchmaking/conflicts.js';
import { evenTeams } from '../../matchmaking/even-teams.js';
import { fillRoles } from '../../matchmaking/fill-roles.js';
import { partition } from '../../matchmaking/partition.js';
import { reroll, rerollEvenTeams } from '../../matchmaking/reroll.js';
import { rollingGames } from '../../matchmaking/search/rolling-games.js';
import type { Game, Objective, Player, Rules } from '../../matchmaking/types.js';
import { unevenGame } from '../../matchmaking/uneven-game.js';
import type { Arrangement, BalanceStyle } from '../../store/tables/balances.js';
import { provedTogether } from '../matches/proof.js';

interface Problem {
  players: Player[];
  rules: Rules;
}

interface Rolling extends Problem {
  floor: Parameters<typeof rollingGames>[2];
  /** Put people off their roles to make one game. */
  fill: boolean;
  /** Someone was left behind by an earlier game. */
  someoneIsOwed: boolean;
}

interface Arranging extends Problem {
  style: BalanceStyle;
  objective?: Objective;
}

export function rolling({ rules, floor, fill, someoneIsOwed, ...input }: Rolling): {
  games: Game[];
  heldBack: boolean;
  conflicts: Conflict[];
} {
  const players = fill ? fillRoles(input.players, rules, 1).players : input.players;
  // Waiting time favours only the longest wait. A partition seats everyone who was passed over, but knows no floor.
  const plan =
    someoneIsOwed && floor.spread === undefined
      ? { games: provedTogether(partition(players, { ...rules, beta: 0 })), heldBack: false }
      : rollingGames(players, rules, floor);
  return { ...plan, conflicts: plan.games.length === 0 ? findConflicts(players, rules) : [] };
}

export function arrange({ rules, style, objective, fill, ...input }: Arranging & { fill: boolean }): {
  players: Player[];
  arrangement: Arrangement;
  conflicts: Conflict[];
} {
  const teams = Math.floor(input.players.length / rules.teamSize);
  const games = style === 'lobbies' ? Math.floor(teams / 2) : teams / 2;
  const players = fill ? fillRoles(input.players, rules, games).players : input.players;
  const arrangement =
    style === 'lobbies'
      ? { teams: [], ...partition(players, rules, { objective }) }
      : { games: [], optimal: false, ...evenTeams(players, rules) };
  return { players, arrangement, conflicts: arrangement.bench.length > 0 ? findConflicts(players, rules) : [] };
}

/** One game with everyone in it, whatever that takes: roles are filled, and one team may be a player larger. */
export function oneGame({ players, rules }: Problem): Game | undefined {
  if (players.length % 2 === 1) return unevenGame(players, rules);
  return partition(fillRoles(players, rules, 1).players, rules).games[0];
}

export function nextBest(input: Arranging & { current: Arrangement; shown: string[][][] }): Arrangement | undefined {
  const { players, rules, style, objective, current, shown } = input;
  const next =
    style === 'lobbies'
      ? reroll(players, rules, { ...current, lowerBound: 0 }, shown, { objective })
      : rerollEvenTeams(players, rules, current, shown);
  return next && { ...current, ...next, optimal: false };
}
