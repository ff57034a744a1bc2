import { Budget } from '../budget.js';
import type { Entrant } from '../entrant.js';
import { seatLobby } from '../lobby/seat-lobby.js';
import type { Seating } from '../lobby/seating.js';
import { RunIndex } from '../queues/run-index.js';
import { type RunNode, toOffers } from '../queues/run-node.js';
import { seatRun } from '../queues/seat-run.js';
import type { ResolvedRules } from '../validate.js';
import type { Waiter } from './pool.js';

const RESEAT = 20_000;

/** The players that `RoleQueue` would choose, by role, when a unit of waiting costs `beta`. */
function shortestRun(waiters: readonly Waiter[], rules: ResolvedRules, beta = rules.beta): RunNode[][] | undefined {
  const offers: RunNode[] = [];
  const rate = beta / (1 + rules.alpha);
  for (const { entrant, joinedAt } of waiters) offers.push(...toOffers(entrant, offers.length, joinedAt, rate));
  return new RunIndex(
    rules.seats.map((count) => 2 * count),
    offers,
  ).best();
}

/** The same for the shortest run that holds `anchor`, or for the shortest of all if there is none. */
export function shortestRunWith(
  anchor: Entrant | undefined,
  players: readonly Entrant[],
  rules: ResolvedRules,
): RunNode[][] {
  const waiters = players.map((entrant) => ({ entrant, joinedAt: entrant === anchor ? 0 : 1 }));
  return shortestRun(waiters, rules, Number.MAX_VALUE) ?? [];
}

/** `RoleQueue`'s game, or failing that its game for those in no party. Undefined if both break a constraint. */
export function plainGame(waiters: readonly Waiter[], rules: ResolvedRules): Seating | undefined {
  const lanes = shortestRun(waiters, rules);
  if (!lanes) return undefined;
  const seating = seatRun(lanes, rules);
  if (seating.players.every(({ party, links }) => party === undefined && !links)) return seating;
  const lawful = keepsApart(seating) && seating.players.every(({ party }) => party === undefined);
  const mended = lawful ? seating : seatWhole(seating.players, waiters, rules);
  const singles = waiters.filter(({ entrant }) => entrant.party === undefined);
  return mended ?? (singles.length < waiters.length ? plainGame(singles, rules) : undefined);
}

/** A seating of these players, found with little work, unless they split a party. */
export function seatWhole(
  players: readonly Entrant[],
  waiters: readonly Waiter[],
  rules: ResolvedRules,
): Seating | undefined {
  const parties = new Set(players.map(({ party }) => party));
  parties.delete(undefined);
  if (waiters.some(({ entrant }) => parties.has(entrant.party) && !players.includes(entrant))) return undefined;
  return seatLobby(players, rules, new Budget(RESEAT)).seating;
}

function keepsApart({ players, side }: Seating): boolean {
  return players.every(({ links }, a) =>
    players.every(({ id }, b) => side[a] !== side[b] || links?.get(id) !== Infinity),
  );
}
