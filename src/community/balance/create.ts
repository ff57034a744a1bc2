import { allTeams } from '../../balancing/arrangement.js';
import { type Person, tuningFor } from '../../balancing/problem.js';
import { parseSeats } from '../../games/roles.js';
import { describeShortages } from '../../games/shortages.js';
import { chooseShape } from '../../games/team-shape.js';
import { InputError } from '../../input-error.js';
import type { Style } from '../../matchmaking/internal.js';
import type { Objective } from '../../matchmaking/types.js';
import type { Balance, Draft } from '../../store/tables/balances.js';
import type { RatingPool } from '../../store/tables/pools.js';
import type { Queue } from '../../store/tables/queues.js';
import { countOf, listOf } from '../../wording.js';
import { sortConflicts } from '../conflicts.js';
import { dropDeparted } from '../departures.js';
import { describeProblem, rolesWithin } from '../players.js';
import { presetOf } from '../pools.js';
import { refer } from '../refer.js';
import type { Actor, Server } from '../server.js';
import { rememberBalance, withArrangement } from './draft.js';

/** A hundred 5v5 games already run to some twenty messages. */
export const MOST_BALANCED = 1000;

export interface BalanceChoices {
  teamSize?: number;
  roles?: string;
  style: Style;
  objective: Objective;
}

export interface BalanceRequest extends BalanceChoices {
  channelId: string;
  pool: RatingPool;
  /** Lends its shape and weights. */
  queue?: Queue;
  /** The queue whose players these are, if they were taken from one. */
  fromQueueId?: number;
  /** Who asks, if that is not an organiser. */
  ownerId?: string;
  people: (Person & { name: string; barred?: string[] })[];
  fromFile: boolean;
}

export function nameInDraft(draft: Pick<Draft, 'fromFile' | 'people'>, ids: string[]): string {
  return draft.fromFile
    ? listOf(draft.people.filter(({ id }) => ids.includes(id)).map(({ name }) => name))
    : refer.members(ids);
}

function baseShape({ pool, queue }: BalanceRequest) {
  const preset = presetOf(pool);
  return queue?.settings ?? (preset.id === 'custom' ? undefined : preset);
}

export async function createBalance(server: Server, actor: Actor, request: BalanceRequest) {
  const { pool, queue, style, objective, fromFile } = request;
  const bannedIds = request.people.map(({ id }) => id).filter((id) => server.store.bans.current(id, server.now()));
  const privateNotes = bannedIds.length > 0 ? [`Left out because of a ban: ${refer.members(bannedIds)}.`] : [];
  // Those who were named, or are in voice, have just been seen. A queue's players may be long gone.
  const mayBeGone = request.fromQueueId === undefined ? [] : request.people.map(({ id }) => id);
  const goneIds = await dropDeparted(server, mayBeGone);
  if (goneIds.length > 0) privateNotes.push(`Left out because they have left the server: ${refer.members(goneIds)}.`);
  const playing = request.people.filter(({ id }) => !bannedIds.includes(id) && !goneIds.includes(id));
  if (playing.length > MOST_BALANCED) {
    throw new InputError(`I post teams for at most ${countOf(MOST_BALANCED, 'player')}. Balance them in groups.`);
  }
  const askedRoles = request.roles === undefined ? undefined : (parseSeats(request.roles, presetOf(pool)) ?? 'none');
  const shapeFor = (heads: number) => chooseShape(heads, baseShape(request), { ...request, roles: askedRoles });
  const { note, teamSize, roles } = shapeFor(playing.length);
  const withOneMore = shapeFor(playing.length + (playing.length % 2));
  const usualShape = !roles && withOneMore.roles ? withOneMore : undefined;

  const skillsGiven = playing.some(({ skill }) => skill !== undefined);
  const tuning = tuningFor(style, { ...queue?.settings.tuning, ...(skillsGiven && { balanceOn: 'file' }) });
  const shape = { teamSize, roles: roles ?? usualShape?.roles };
  const { rules: withRoles, ...problem } = describeProblem(server, pool, { shape, tuning, people: playing });
  const players = problem.players.map((player, index) => ({ ...player, barred: playing[index].barred }));
  const rules = { ...withRoles, roles };
  const search = { players, rules, style, options: { objective }, fill: false };
  const { arrangement, conflicts, shortages } = await server.searches.run('arrange', search);

  const people = playing.map((one) => ({ id: one.id, name: one.name, wanted: rolesWithin(shape, one.roles) }));
  const name = (ids: string[]) => nameInDraft({ fromFile, people }, ids);
  const { open, secret } = sortConflicts(conflicts, name, actor.may('moderator'));
  const shortage = shortages && describeShortages(shortages, presetOf(pool));
  if (allTeams(arrangement).length === 0 && !shortage) {
    throw new InputError(['No teams can be made with these players.', ...open, ...secret, ...privateNotes].join('\n'));
  }

  const draft: Draft = {
    ...{ style, objective, tuning, usualShape, rules, players, people, fromFile, shortage, arrangement },
    ...{ winChances: [], shown: [], matchIds: [], fromQueueId: request.fromQueueId, ownerId: request.ownerId },
    title: queue?.name ?? (pool.id === 'custom' ? 'Balanced teams' : pool.name),
    notes: [...(note ? [note] : []), ...open],
  };
  const balance: Balance = server.store.transaction(() => {
    const saved = server.store.balances.add({
      ...{ poolId: pool.id, channelId: request.channelId, createdAt: server.now() },
      draft: withArrangement(server, pool.id, draft, arrangement),
    });
    rememberBalance(server, saved);
    return saved;
  });
  return { balance, privateNotes: [...privateNotes, ...secret] };
}

/**
 * The reply to /balance becomes the post that later changes are made to. With no messages, all of it is still owed, and
 * what is owed makes the `pings` that the reply would have made.
 */
export function adoptReply(server: Server, balance: Balance, messageIds: string[], pings: boolean): void {
  const { id, channelId } = balance;
  const isOwed = messageIds.length === 0 || (messageIds.some(Boolean) && messageIds.includes(''));
  // A first message without an id may well be up, and have pinged.
  const announced = !pings || !isOwed || messageIds[0] === '';
  const post = { kind: 'balance', subjectId: id } as const;
  server.store.transaction(() => {
    server.store.posts.open({ ...post, channelId, messageIds, announced, dueAt: isOwed ? server.now() : null });
    if (server.store.balances.get(id)?.revision !== balance.revision) server.store.posts.touch(post, server.now());
  });
}
