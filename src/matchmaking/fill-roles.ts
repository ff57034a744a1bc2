import { type Entrant, toEntrants } from './entrant.js';
import { Pool } from './pool.js';
import { Kinds } from './roles/role-flow.js';
import { pickPlayers } from './teams/deal-seats.js';
import type { Player, Rules } from './types.js';
import { resolveRules } from './validate.js';

export interface FilledRoles {
  players: Player[];
  moved: { id: string; role: string }[];
}

/**
 * Adds one role to the lists of the fewest players so that `games` games can be staffed, or as many as the head
 * count allows. Each move fills at most one seat, so it takes one for each seat that a maximum matching leaves
 * empty. Those with the highest priority play; of them, those who lose least skill move, and then those outside
 * a party. Parties and `apart` can still leave fewer games.
 */
export function fillRoles(players: readonly Player[], rules: Rules, games: number): FilledRoles {
  const resolved = resolveRules(rules);
  if (!Number.isInteger(games) || games < 0)
    throw new RangeError(`games must be a whole number from 0, but is ${games}`);
  const entrants = new Pool(toEntrants(players, resolved), resolved).players;
  const kinds = new Kinds(entrants);
  const teams = 2 * Math.min(games, Math.floor(entrants.length / (2 * resolved.teamSize)));
  const seats = resolved.seats.map((count) => count * teams);
  const byPriority = [...entrants.keys()].sort((a, b) => entrants[b].priority - entrants[a].priority);

  // Who plays: a largest set that fits as it is, and the best claims among the rest.
  const { picked, flow } = pickPlayers(kinds, seats, byPriority);
  const fitting = new Set(picked);
  const extras = byPriority.filter((player) => !fitting.has(player)).slice(0, flow.empty);
  const lowest = Math.min(...new Set(extras.map((player) => entrants[player].priority)));
  const vacancies = [...flow.free];

  // Who moves: seat the most reluctant in their own roles first, and the willing are left over.
  const loss = (entrant: Entrant, role: number) => Math.max(0, entrant.high - entrant.skills[role]);
  const cheapest = (entrant: Entrant) =>
    [...vacancies.keys()].filter((role) => vacancies[role] > 0).sort((a, b) => loss(entrant, a) - loss(entrant, b))[0];
  const losses = entrants.map((entrant) => (extras.length > 0 ? loss(entrant, cheapest(entrant)) : 0));
  const inParty = (player: number) => Number(entrants[player].party !== undefined);
  const willing = (a: number, b: number) =>
    losses[a] - losses[b] || inParty(a) - inParty(b) || entrants[b].roles.length - entrants[a].roles.length;
  const eligible = (player: number) => entrants[player].priority >= lowest;
  const mustPlay = (player: number) => Number(entrants[player].priority > lowest);
  const candidates = byPriority.filter((player) => fitting.has(player) || eligible(player));
  const seatFirst = (player: number) => Number(!eligible(player));
  candidates.sort((a, b) => seatFirst(b) - seatFirst(a) || willing(b, a));
  const kept = pickPlayers(kinds, seats, candidates);
  const staying = new Set(kept.picked);
  const leftOver = candidates.filter((player) => !staying.has(player));
  leftOver.sort((a, b) => mustPlay(b) - mustPlay(a) || willing(a, b));

  vacancies.splice(0, vacancies.length, ...kept.flow.free);
  const moves = new Map<string, string>();
  for (const player of leftOver.slice(0, extras.length)) {
    const role = cheapest(entrants[player]);
    vacancies[role]--;
    moves.set(entrants[player].id, resolved.roleNames[role]);
  }
  return {
    players: players.map((player) => {
      const role = moves.get(player.id);
      return role === undefined ? player : { ...player, roles: [...(player.roles ?? []), role] };
    }),
    moved: [...moves].map(([id, role]) => ({ id, role })),
  };
}
