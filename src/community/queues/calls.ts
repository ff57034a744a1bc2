// Calls for players, which ping a Discord role that members opt into.
import { describeShortages } from '../../games/shortages.js';
import { InputError } from '../../input-error.js';
import type { Calls, Queue } from '../../store/tables/queues.js';
import { DAY, MINUTE, SECOND } from '../../time.js';
import { countOf, quote } from '../../wording.js';
import { audit } from '../audit.js';
import { type PingLimit, takePing } from '../ping-limits.js';
import { poolOfQueue, presetOf } from '../pools.js';
import { refer } from '../refer.js';
import type { Actor, Server } from '../server.js';
import { describeLimits, discordRolesNamed } from './limits.js';
import { refuseIfBannedOrPaused } from './membership.js';
import { BEFORE_A_RUN, type Needs, needsOf } from './needs.js';
import { describeFailure } from './trouble.js';
import { wakeQueue } from './wake.js';

export const DEFAULT_CALL_COOLDOWN = 30;
const MOST_CALLS_A_DAY = 6;
/** A queue that is still filling may need no call. */
const LULL = 30 * SECOND;

/** By Discord role, so that queues which share one do not ping its members any more often. */
const cooldownOn = ({ roleId, cooldownMinutes }: Calls): PingLimit => ({
  key: `call/${roleId}`,
  most: 1,
  within: cooldownMinutes * MINUTE,
});

const allowanceOf = (memberId: string): PingLimit => ({
  key: `caller/${memberId}`,
  most: MOST_CALLS_A_DAY,
  within: DAY,
});

const cooldownEnd = (server: Server, calls: Calls) =>
  server.store.tallies.current(cooldownOn(calls).key, server.now())?.until;

export function callsOf({ name, settings }: Queue): Calls {
  if (settings.calls) return settings.calls;
  throw new InputError(`${quote(name)} makes no calls for players. A manager can turn them on with /setup calls.`);
}

/** Left out keeps a setting, and a `whenMissing` of 0 leaves calls to members. Null turns them off. */
export function setCalls(server: Server, actor: Actor, old: Queue, edit: Partial<Calls> | null): Queue {
  const before = old.settings.calls;
  const calls = edit ? editCalls(server, old, edit) : undefined;
  const queue = { ...old, settings: { ...old.settings, calls } };
  server.store.transaction(() => {
    server.store.queues.update(queue.id, { settings: queue.settings });
    wakeQueue(server, queue.id);
    const what = calls ? `set calls for players to ping ${refer.role(calls.roleId)}` : 'turned off calls for players';
    if (calls || before) audit(server, actor, { summary: `${what} in the queue ${quote(old.name)}` });
  });
  return queue;
}

function editCalls(server: Server, { settings }: Queue, edit: Partial<Calls>): Calls {
  const roleId = edit.roleId ?? settings.calls?.roleId;
  if (!roleId) throw new InputError('Name the role to ping, as in role: @Pickup. Members can then opt into it.');
  // The role that everyone has shares the server's id.
  if (roleId === server.id) {
    throw new InputError('Nobody could opt out of that. Make a role for those who want the pings, such as Pickup.');
  }
  const whenMissing = (edit.whenMissing ?? settings.calls?.whenMissing) || undefined;
  const heads = 2 * settings.teamSize;
  if (edit.whenMissing && edit.whenMissing >= heads) {
    throw new InputError(`A game here has ${heads} players, so when_missing can be ${heads - 1} at most.`);
  }
  const cooldownMinutes = edit.cooldownMinutes ?? settings.calls?.cooldownMinutes ?? DEFAULT_CALL_COOLDOWN;
  return { roleId, cooldownMinutes, whenMissing };
}

/** Whether having the role gives a member any power or any seat, in which case the bot must not hand it out. */
export function isPrivileged({ store }: Pick<Server, 'store'>, roleId: string): boolean {
  const { organiserRoleId, moderatorRoleId } = store.settings.get();
  return [organiserRoleId, moderatorRoleId, ...store.queues.all().flatMap(discordRolesNamed)].includes(roleId);
}

function postCall(server: Server, queue: Queue, { roleId }: Calls, needs: Needs, callerId?: string): void {
  const { shortages, missing, present, games } = needs;
  // While most seats are empty, a list of the roles would name them all.
  const wanted = missing > queue.settings.teamSize ? [{ roles: [], missing }] : shortages;
  const lines = [
    `${refer.role(roleId)}: ${quote(queue.name)} needs ${describeShortages(wanted, presetOf(poolOfQueue(server, queue)))} ` +
      `for ${games > 0 ? 'another' : 'a'} game, with ${present.length} waiting.`,
    queue.nextRunAt && `Teams are made ${refer.relativeTime(queue.nextRunAt)}.`,
    ...describeLimits(server, queue),
    callerId && `Called by ${refer.member(callerId)}.`,
  ];
  const buttons = [
    { label: 'Join', control: 'join', args: [queue.id], style: 'Success' as const },
    { label: 'Stop pinging me', control: 'notify', args: [queue.id, 'off'] },
  ];
  const text = lines.filter(Boolean).join(' ');
  server.store.posts.addNotice(queue.channelId, { text, pingRoleId: roleId, buttons }, server.now());
  server.store.queues.notePrompts(queue.id, { calledAt: server.now() });
}

/** Returns when the next call can be made. */
export function callForPlayers(server: Server, actor: Actor, queue: Queue): number {
  const { store } = server;
  const calls = callsOf(queue);
  const isOrganiser = actor.may('organiser');
  return store.transaction(() => {
    refuseIfBannedOrPaused(server, queue, actor.id);
    if (queue.trouble) {
      throw new InputError(`Games cannot be posted: ${describeFailure(queue.trouble.cause, queue.channelId)}`);
    }
    if (!isOrganiser && store.entries.get(queue.id, actor.id)?.heldFor !== null) {
      throw new InputError(`Only those who wait in ${quote(queue.name)}, or an organiser, can call. Join it first.`);
    }
    const until = cooldownEnd(server, calls);
    if (until)
      throw new InputError(`Players have been called already. The next call can be made ${refer.relativeTime(until)}.`);
    const againAt = takePing(server, actor.id, cooldownOn(calls), ...(isOrganiser ? [] : [allowanceOf(actor.id)]));
    if (againAt) {
      throw new InputError(
        `You have made ${countOf(MOST_CALLS_A_DAY, 'call')} within a day, and can next call ${refer.relativeTime(againAt)}. Someone else who waits can.`,
      );
    }
    postCall(server, queue, calls, needsOf(server, queue), actor.id);
    return server.now() + calls.cooldownMinutes * MINUTE;
  });
}

/**
 * Calls if the queue is nearly full and someone has joined since the last call, so that a queue which nobody touches
 * pings once. Returns when to look again.
 */
export function callIfNearlyFull(server: Server, queue: Queue): number {
  const { calls } = queue.settings;
  if (!calls?.whenMissing) return Infinity;
  const needs = needsOf(server, queue);
  const newest = needs.present.at(-1);
  if (!newest || needs.missing > calls.whenMissing || (needs.games > 0 && !queue.nextRunAt)) return Infinity;
  const nearRun = queue.nextRunAt ? queue.nextRunAt - BEFORE_A_RUN : 0;
  if (Math.max(newest.joinedAt, nearRun) <= (queue.prompts?.calledAt ?? -1)) return Infinity;
  const dueAt = Math.max(newest.joinedAt + LULL, nearRun, cooldownEnd(server, calls) ?? 0);
  if (dueAt > server.now()) return dueAt;
  server.store.transaction(() => {
    // It counts against whoever set it off, who could otherwise ping all day by leaving and joining.
    if (takePing(server, newest.memberId, cooldownOn(calls), allowanceOf(newest.memberId)) === 0)
      postCall(server, queue, calls, needs);
  });
  return Infinity;
}
