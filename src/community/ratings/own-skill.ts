import { parseRoles, roleLabel } from '../../games/roles.js';
import { parseSkill } from '../../games/skills.js';
import { InputError } from '../../input-error.js';
import { mayDeclare } from '../../ratings/standing.js';
import type { Member } from '../../store/tables/members.js';
import type { RatingPool } from '../../store/tables/pools.js';
import { undecidedGamesOf } from '../matches/lifecycle.js';
import { presetOf, rolesOf } from '../pools.js';
import { wakeQueue, wakeQueuesOf } from '../queues/wake.js';
import type { Server } from '../server.js';
import { recordEvents } from './apply-event.js';

export function parseOneRole(server: Server, pool: RatingPool, text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  const seats = rolesOf(server, pool);
  if (!seats) throw new InputError(`${pool.name} has no roles here. Leave the role out.`);
  const roles = parseRoles(text, presetOf(pool), seats);
  if (roles.length === 1) return roles[0];
  throw new InputError(`Name one role, such as ${roleLabel(Object.keys(seats)[0], presetOf(pool))}.`);
}

export const isRemoval = (text: string): boolean => /^(none|remove|clear|off)$/i.test(text);

/** A skill overall or for one role. For a role, "none" removes it. */
export function parseSkillFor(
  server: Server,
  pool: RatingPool,
  typed: { skill: string | number; role?: string },
): { role?: string; skill: number | null } {
  const role = parseOneRole(server, pool, typed.role);
  if (typeof typed.skill === 'number') return { role, skill: typed.skill };
  return { role, skill: role !== undefined && isRemoval(typed.skill) ? null : parseSkill(typed.skill, presetOf(pool)) };
}

/**
 * Records what a member says of their own skill, and returns why it does not count, if it does not. A rated member's
 * word is recorded too, because it would come to count if the result or change that rated them were undone.
 */
export function declareSkill(
  server: Server,
  pool: RatingPool,
  member: Member,
  typed: { skill: string | number; role?: string },
): string | undefined {
  const { store } = server;
  const change = { kind: 'declare', ...parseSkillFor(server, pool, typed) } as const;
  const counts = mayDeclare(store.standings.get(pool.id, member.id), change.role);
  // The result would rate everyone on a skill that the teams were not made on.
  const game = undecidedGamesOf(server, member.id).find(({ poolId }) => poolId === pool.id);
  if (game && counts) return `Your skill cannot change until game ${game.number} has a result.`;
  store.transaction(() => {
    store.members.remember(member);
    const last = store.ratingEvents.ofMember(pool.id, member.id).at(-1)?.change;
    if (game || JSON.stringify(last) === JSON.stringify(change)) return;
    recordEvents(server, pool, [{ change, memberId: member.id }]);
    wakeQueuesOf(server, member.id);
  });
  return counts
    ? undefined
    : 'A moderator or a result has rated you, so the skill that you gave does not count. Set my rank asks a moderator to change it.';
}

/** Remembers the roles that a member plays in a pool, and uses them in the queues where they are waiting. */
export function chooseRoles(server: Server, pool: RatingPool, member: Member, roles: string[]): void {
  const { store } = server;
  store.transaction(() => {
    store.pools.ensure(pool);
    store.members.remember(member);
    store.roleChoices.save(pool.id, member.id, roles);
    for (const entry of store.entries.ofMember(member.id)) {
      if (store.queues.get(entry.queueId)?.poolId !== pool.id) continue;
      store.entries.save({ ...entry, roles });
      wakeQueue(server, entry.queueId);
    }
  });
}
