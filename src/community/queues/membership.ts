import { parseRoles } from '../../games/roles.js';
import { InputError } from '../../input-error.js';
import { formingStep } from '../../store/match-states.js';
import type { Match } from '../../store/tables/matches.js';
import type { Queue } from '../../store/tables/queues.js';
import { quote } from '../../wording.js';
import { cooldownOf, describeCooldown } from '../cooldowns.js';
import { noteReturn } from '../erased-corrections.js';
import { rankIfReturned } from '../ladder/changed.js';
import { gameThatHolds } from '../matches/leaving.js';
import { currentGameOf } from '../matches/lifecycle.js';
import { type DropOut, dropOut } from '../matches/ready-check.js';
import { poolOfQueue, presetOf } from '../pools.js';
import { chooseRoles, declareSkill } from '../ratings/own-skill.js';
import { refer } from '../refer.js';
import type { Actor, Server } from '../server.js';
import { rolesAskedFor } from './apply-limits.js';
import { applicantOf, describeUnmet, limitsInTheWay, openRoles, unmetLimits } from './limits.js';
import { wakeQueue } from './wake.js';

export interface Joining {
  /** `playing` means that the member is in a live game and has not joined. Their roles are still saved. */
  outcome: 'joined' | 'stayed' | 'playing';
  match?: Match;
  /** Why the skill that was given does not count. */
  skillIgnored?: string;
  rolesIgnored: boolean;
  /** Why some of the roles that they play are closed to them here. */
  rolesClosed?: string;
}

export function refuseIfBannedOrPaused(server: Server, queue: Queue, memberId: string): void {
  const ban = server.store.bans.current(memberId, server.now());
  if (ban) {
    const reason = ban.reason ? ` Reason: ${ban.reason}` : '';
    throw new InputError(`A moderator has banned you from queues until ${refer.time(ban.until)}.${reason}`);
  }
  if (queue.paused) throw new InputError(`${quote(queue.name)} is paused. A moderator can reopen it with /mod resume.`);
}

/** What can be refused before a member is asked for their skill or their roles. */
export function refuseIfClosed(server: Server, queue: Queue, member: Actor): void {
  const memberId = member.id;
  refuseIfBannedOrPaused(server, queue, memberId);
  const unmet = unmetLimits(server, queue, applicantOf(queue, member)).filter(({ limit }) => !limit.role);
  if (unmet.some(({ lacksRole }) => lacksRole)) throw new InputError(describeUnmet(server, queue, unmet));
  const cooldown = cooldownOf(server, memberId, queue);
  // A place that they already have can be renewed, and a run that comes after the cooldown can be signed up for.
  if (cooldown && cooldown.until > (queue.nextRunAt ?? 0) && !server.store.entries.get(queue.id, memberId)) {
    throw new InputError(`${describeCooldown(cooldown)} Join again then.`);
  }
}

/** The roles that the member can wait for, within the queue's limits. */
function admit(server: Server, queue: Queue, member: Actor, volunteered: string | null) {
  const { lacks } = applicantOf(queue, member);
  const wanted = rolesAskedFor(server, queue, { memberId: member.id, volunteered });
  const unmet = unmetLimits(server, queue, { memberId: member.id, lacks });
  const roles = openRoles(queue, wanted, unmet);
  const why = unmet.length > 0 ? describeUnmet(server, queue, limitsInTheWay(queue, wanted, unmet)) : undefined;
  if (roles) return { roles, lacks, rolesClosed: why || undefined };
  throw new InputError(`${why}${openRoles(queue, [], unmet) ? ' Choose another role to join.' : ''}`);
}

export function joinQueue(
  server: Server,
  queue: Queue,
  member: Actor,
  typed: { skill?: string | number; roles?: string; finishedMatchId?: number; volunteered?: string },
): Joining {
  const { store } = server;
  const pool = poolOfQueue(server, queue);
  const seats = queue.settings.roles;
  return store.transaction((): Joining => {
    refuseIfClosed(server, queue, member);
    store.members.remember(member);
    rankIfReturned(server, member.id);
    const skillIgnored =
      typed.skill === undefined ? undefined : declareSkill(server, pool, member, { skill: typed.skill });
    if (typed.roles !== undefined && seats)
      chooseRoles(server, pool, member, parseRoles(typed.roles, presetOf(pool), seats));
    const old = store.entries.get(queue.id, member.id);
    const volunteered = typed.volunteered ?? (old?.heldFor === null ? (old.volunteered ?? null) : null);
    const { roles, lacks, rolesClosed } = admit(server, queue, member, volunteered);
    const notes = { skillIgnored, rolesClosed, rolesIgnored: typed.roles !== undefined && !seats };

    // Signing up for a set time does not need another queue's game to be over.
    const signsUp = queue.settings.schedule && currentGameOf(server, member.id)?.match.queueId !== queue.id;
    const match = signsUp ? undefined : gameThatHolds(server, member.id, typed.finishedMatchId);
    if (match) return { outcome: 'playing', match, ...notes };

    noteReturn(server, member.id, queue.channelId);
    // Letting go of a game may have taken the old entry with it.
    const kept = store.entries.get(queue.id, member.id);
    store.entries.save({
      ...(kept ?? { queueId: queue.id, memberId: member.id, joinedAt: server.now(), passedOver: 0, readyAt: null }),
      heldFor: null,
      ...{ roles, lacks, volunteered },
      activeAt: server.now(),
    });
    // The bot has stopped trying by itself, and someone may have mended the channel since.
    if (queue.trouble?.retryAt === null) {
      store.queues.update(queue.id, { trouble: { ...queue.trouble, retryAt: server.now() } });
    }
    wakeQueue(server, queue.id);
    return { outcome: kept ? 'stayed' : 'joined', ...notes };
  });
}

/** Takes a member out of one queue, or all. A ready check that was waiting on them ends. Returns the queues left. */
export function withdrawFromQueues(server: Server, memberId: string, why: DropOut, only?: Queue): Queue[] {
  const { store } = server;
  return store.transaction(() => {
    const game = currentGameOf(server, memberId);
    const entries = store.entries.ofMember(memberId).filter(({ queueId }) => queueId === (only?.id ?? queueId));
    for (const { queueId } of entries) {
      store.entries.remove(queueId, memberId);
      wakeQueue(server, queueId);
      if (game?.match.queueId === queueId && formingStep(game.match)) dropOut(server, game.match, game.seat, why);
    }
    return entries.flatMap(({ queueId }) => store.queues.get(queueId) ?? []);
  });
}

/** The member's own choice, so leaving a ready check counts as declining it. */
export const leaveQueues = (server: Server, memberId: string, only?: Queue): Queue[] =>
  withdrawFromQueues(server, memberId, 'declined', only);
