import { adoptReply, type BalanceRequest, createBalance, MOST_BALANCED } from '../../src/community/balance/create.js';
import { mayPingTeams } from '../../src/community/ping-limits.js';
import { poolById, presetOf } from '../../src/community/pools.js';
import { type Answer, type Call, say } from '../../src/discord/command.js';
import { textPages } from '../../src/discord/page.js';
import { missingHere } from '../../src/discord/permissions.js';
import { balancePages } from '../../src/discord/views/balance.js';
import { readingNotes } from '../../src/discord/views/files.js';
import { parseSeats } from '../../src/games/roles.js';
import { InputError } from '../../src/input-error.js';
import type { Queue } from '../../src/store/tables/queues.js';
import { listOf } from '../../src/wording.js';
import { editListRow } from './paste-form.js';
import { ask, type BalanceFile, rosterOptions } from './roster-files.js';
import { peopleOfSheet } from './sheet-members.js';

/** The queue whose size, roles and weights suit a pool: this channel's if it can be. */
export function queueFor({ server, channelId }: Call, poolId: string): Queue | undefined {
  const queues = server.store.queues.all().filter((queue) => queue.poolId === poolId);
  return queues.find((queue) => queue.channelId === channelId) ?? queues[0];
}

export async function postTeams(
  call: Call,
  request: Omit<BalanceRequest, 'channelId'>,
  notes: string[],
): Promise<Answer> {
  const { server, actor, guild, channelId } = call;
  const { balance, privateNotes } = await createBalance(server, actor, { ...request, channelId }).catch(
    (error: unknown) => {
      // Who was left out is often why there are too few.
      throw error instanceof InputError ? new InputError([error.message, ...notes].join('\n')) : error;
    },
  );
  const missing = missingHere(guild, channelId);
  const warning =
    missing.length > 0 ? [`The buttons cannot change this post until I have ${listOf(missing)} here.`] : [];
  // A member's teams are all in voice with them.
  const pings = !request.ownerId && mayPingTeams(server, actor.id, 'balance');
  const unpinged =
    pings || request.ownerId ? [] : ['Nobody was pinged: you are banned, or have posted many teams within the hour.'];
  const aside = [...notes, ...privateNotes, ...warning, ...unpinged];
  return {
    as: 'public',
    pages: balancePages(server, balance).map((page) => (pings ? page : { ...page, pingIds: [] })),
    aside: aside.length > 0 ? textPages(aside.join('\n')) : [],
    onSent: (messageIds) => adoptReply(server, balance, messageIds, pings),
  };
}

async function balanceRoster(call: Call, request: BalanceFile, bytes: Uint8Array): Promise<Answer> {
  const { server } = call;
  const options = rosterOptions(call, request);
  const { roles } = request.choices;
  const asked =
    roles === undefined ? undefined : parseSeats(roles, presetOf(poolById(server, request.poolId ?? 'custom')));
  const seats = (options.preset && asked) ?? options.seats;
  const read = await server.searches.run('readPlayers', { bytes, options: { ...options, seats }, most: MOST_BALANCED });
  if (read.kind === 'question') return ask(call, request, bytes, read);

  const pool = poolById(server, request.poolId ?? read.roster.preset.id);
  const queue = request.queueId === undefined ? queueFor(call, pool.id) : server.store.queues.get(request.queueId);
  const { people, notes } = await peopleOfSheet(call, pool, read.roster);
  return postTeams(call, { ...request.choices, pool, queue, people, fromFile: true }, [
    ...readingNotes(read.roster),
    ...notes,
  ]);
}

export async function balanceFile(call: Call, request: BalanceFile, bytes: Uint8Array): Promise<Answer> {
  if (!request.isPasted) return balanceRoster(call, request, bytes);
  try {
    const answer = await balanceRoster(call, request, bytes);
    const last = answer.aside?.at(-1);
    if (last) last.components = editListRow(call, request, bytes);
    return answer;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return say(error.message, editListRow(call, request, bytes));
  }
}
