// A game that was played without the bot, entered by an organiser.

import { InputError } from '../../input-error.js';
import { MAX_TEAM_SIZE } from '../../matchmaking/types.js';
import { bothSides, type Sides } from '../../ratings/teams.js';
import { isGuest } from '../../store/guest-id.js';
import type { Match } from '../../store/tables/matches.js';
import type { Member } from '../../store/tables/members.js';
import type { RatingPool } from '../../store/tables/pools.js';
import { HOUR } from '../../time.js';
import { audit } from '../audit.js';
import { matchById } from '../matches/lifecycle.js';
import { amendResult } from '../matches/results.js';
import { wakeQueuesOf } from '../queues/wake.js';
import { recordEvents } from '../ratings/apply-event.js';
import { parseScore } from '../ratings/scores.js';
import { refer } from '../refer.js';
import type { Actor, Server } from '../server.js';
import { settlePool } from './import.js';
import { addMatchByDate, addPastMatch, type PastMatch } from './past-match.js';

const MAY_TAKE_BACK_FOR = HOUR;

interface Recording {
  pool: RatingPool;
  channelId: string;
  /** The winners first. */
  teams: Sides<Member>;
  isDraw: boolean;
  score?: string;
  /** By default, now. */
  at?: number;
}

function refuseBadTeams(teams: Sides<Member>): void {
  if (teams.some(({ length }) => length === 0 || length > MAX_TEAM_SIZE))
    throw new InputError(
      `Each team needs from 1 to ${MAX_TEAM_SIZE} players, and these have ${teams[0].length} and ${teams[1].length}.`,
    );
  const ids = teams.flat().map(({ id }) => id);
  const twice = ids.find((id, index) => ids.indexOf(id) < index);
  if (twice) throw new InputError(`${refer.member(twice)} is in it twice. Name each player once.`);
}

function scoreFrom(text: string | undefined, isDraw: boolean) {
  const isLevel = /^(\d+)\D+\1$/.test(text ?? '');
  if (text && /^\d+\D+\d+$/.test(text) && isLevel !== isDraw)
    throw new InputError(
      isDraw
        ? 'A draw needs a level score, such as 2-2.'
        : 'That score is level. Count the tie-break in, or add draw: True.',
    );
  return parseScore(text ?? '', isDraw ? 'draw' : 'first');
}

/** Rates the game and owes its post. One with an earlier date is rated in its place, and every later game again. */
export async function recordGame(
  server: Server,
  actor: Actor,
  { pool, channelId, teams, isDraw, score, at }: Recording,
): Promise<Match> {
  const { store } = server;
  refuseBadTeams(teams);
  const game: PastMatch = {
    ...{ at: at ?? server.now(), title: pool.name, past: {}, teams: bothSides(teams, ({ id }) => ({ id })) },
    ...{ result: isDraw ? 'draw' : 'first', score: scoreFrom(score, isDraw) },
  };
  const match = store.transaction(() => {
    const where = { poolId: store.pools.ensure(pool).id, channelId };
    for (const player of teams.flat()) {
      if (!isGuest(player.id)) store.members.remember(player);
      wakeQueuesOf(server, player.id);
    }
    let added: Match;
    if (at === undefined) {
      const { match, changes } = addPastMatch(server.store, where, game);
      recordEvents(
        server,
        pool,
        changes.map((change) => ({ change })),
      );
      added = match;
    } else {
      added = addMatchByDate(server.store, where, game, null);
      store.pools.oweReplay(pool.id, at);
    }
    store.posts.open({ kind: 'match', subjectId: added.id, channelId, dueAt: server.now() });
    const own = teams.flat().some(({ id }) => id === actor.id) ? ', and in which they played' : '';
    audit(server, actor, { summary: `recorded game ${added.number}, which was played without me${own}` });
    return added;
  });
  if (at !== undefined) await settlePool(server, pool.id);
  return match;
}

/** Cancels a game that has just been recorded. `recordedAt` is from the button that came with it. */
export async function takeBackGame(server: Server, actor: Actor, matchId: number, recordedAt: number): Promise<Match> {
  const { details, number } = matchById(server, matchId);
  if (
    !details.past ||
    details.past.imported ||
    details.amended ||
    number === null ||
    recordedAt + MAY_TAKE_BACK_FOR < server.now()
  )
    throw new InputError(
      `Game ${number} can no longer be taken back here. A moderator can use /mod void or /mod amend.`,
    );
  return amendResult(server, actor, { number, verdict: 'cancel', reason: 'Recorded by mistake' });
}
