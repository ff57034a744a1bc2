import { type Entrant, toEntrants } from '../entrant.js';
import { RoleMatching } from '../roles/role-matching.js';
import type { Player } from '../types.js';
import type { ResolvedRules } from '../validate.js';
import type { Waiter } from './pool.js';

/** Checks the players, and leaves out the parties that no team can hold. */
export function toWaiters(players: readonly Player[], rules: ResolvedRules): Waiter[] {
  const entrants = toEntrants(players, rules);
  const parties = partiesOf(entrants);
  const team = new RoleMatching(rules.seats);
  for (const [party, members] of parties) {
    team.clear();
    const fits = ({ roles, links }: Entrant) =>
      team.push(roles) && members.every(({ id }) => links?.get(id) !== Infinity);
    if (!members.every(fits)) parties.delete(party);
  }
  return entrants
    .map((entrant, at) => ({ entrant, joinedAt: players[at].joinedAt ?? 0 }))
    .filter(({ entrant: { party } }) => party === undefined || parties.has(party));
}

/** Whether the sizes of the parties can add up to two teams. A queue of duos never makes a 5v5 game. */
export function sizesFit(waiters: readonly Waiter[], teamSize: number): boolean {
  const sizes = [...partiesOf(waiters.map(({ entrant }) => entrant)).values()].map(({ length }) => length);
  const singles = sizes.reduce((left, size) => left - size, waiters.length);
  if (singles >= 2 * teamSize) return true;
  // Each pair of team sizes that parties can reach, as first * width + second.
  const width = teamSize + 1;
  const reached = new Set([0]);
  for (const size of sizes) {
    for (const pair of [...reached]) {
      if (Math.floor(pair / width) + size <= teamSize) reached.add(pair + size * width);
      if ((pair % width) + size <= teamSize) reached.add(pair + size);
    }
  }
  return [...reached].some((pair) => Math.floor(pair / width) + (pair % width) + singles >= 2 * teamSize);
}

/** The earliest `joinedAt` among these players. */
export function earliest(players: readonly Entrant[], waiters: readonly Waiter[]): number {
  const playing = new Set(players);
  return waiters.reduce(
    (first, { entrant, joinedAt }) => (playing.has(entrant) ? Math.min(first, joinedAt) : first),
    Infinity,
  );
}

function partiesOf(entrants: readonly Entrant[]): Map<string, Entrant[]> {
  const parties = new Map<string, Entrant[]>();
  for (const entrant of entrants) {
    if (entrant.party === undefined) continue;
    const members = parties.get(entrant.party) ?? [];
    members.push(entrant);
    parties.set(entrant.party, members);
  }
  return parties;
}
