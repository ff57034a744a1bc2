import { InputError } from '../../input-error.js';
import type { SkillChange } from '../../ratings/standing.js';
import { parseRoles, roleLabel } from '../../rosters/roles.js';
import { parseSkill } from '../../rosters/skills.js';
import type { Member } from '../../store/tables/members.js';
import type { Pool } from '../../store/tables/pools.js';
import { presetOf, rolesOf } from '../pools.js';
import { wakeQueuesOf } from '../queues/wake.js';
import type { Server } from '../server.js';
import { recordEvents } from './apply-event.js';

export function parseOneRole(server: Server, pool: Pool, text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  const seats = rolesOf(server, pool);
  if (!seats) throw new InputError(`${pool.name} has no roles here. Leave the role out.`);
  const roles = parseRoles(text, presetOf(pool), seats);
  if (roles.length === 1) return roles[0];
  throw new InputError(`Name one role, such as ${roleLabel(Object.keys(seats)[0], presetOf(pool))}.`);
}

/** A skill overall or for one role. For a role, "none" removes it. */
export function parseSkillFor(
  server: Server,
  pool: Pool,
  typed: { skill: string; role?: string },
): { role?: string; skill: number | null } {
  const role = parseOneRole(server, pool, typed.role);
  const removing = role !== undefined && /^(none|remove|clear|off)$/i.test(typed.skill);
  try {
    return { role, skill: removing ? null : parseSkill(typed.skill, presetOf(pool)) };
  } catch (error) {
    const noGameChosen = pool.id === 'custom' && !server.store.queues.all().some(({ poolId }) => poolId === pool.id);
    if (!(noGameChosen && error instanceof InputError)) throw error;
    throw new InputError(`${error.message} For a rank, name the game too, as in game: League of Legends.`);
  }
}

/**
 * Records what a member says of their own skill, and tells whether it counts. It is recorded even when it does not,
 * because it would come to count if the result or change that rated them were undone.
 */
export function declareSkill(
  server: Server,
  pool: Pool,
  member: Member,
  typed: { skill: string; role?: string },
): boolean {
  const change: SkillChange = { kind: 'declare', ...parseSkillFor(server, pool, typed) };
  return server.store.transaction(() => {
    server.store.members.remember(member);
    const last = server.store.ratingEvents.ofMember(pool.id, member.id).at(-1)?.change;
    if (JSON.stringify(last) !== JSON.stringify(change)) {
      recordEvents(server, pool, [{ change, memberId: member.id }]);
      wakeQueuesOf(server, member.id);
    }
    return !server.store.standings.get(pool.id, member.id)?.settled;
  });
}

/** Remembers the roles that a member plays in a pool, and uses them in the queues where they are waiting. */
export function chooseRoles(server: Server, pool: Pool, member: Member, roles: string[]): void {
  const { store } = server;
  store.transaction(() => {
    store.pools.ensure(pool);
    store.members.remember(member);
    store.roleChoices.save(pool.id, member.id, roles);
    for (const entry of store.entries.ofMember(member.id)) {
      if (store.queues.get(entry.queueId)?.poolId === pool.id) store.entries.save({ ...entry, roles });
    }
    wakeQueuesOf(server, member.id);
  });
}
