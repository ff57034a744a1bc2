// Brings what a ladder shows in Discord into step with its records: seasons, warnings, rank roles and the public board.
import { createHash } from 'node:crypto';
import { setImmediate as yieldToOthers } from 'node:timers/promises';
import type { Ladder } from '../../store/tables/ladders.js';
import type { RatingPool } from '../../store/tables/pools.js';
import { HOUR } from '../../time.js';
import { dropDeparted } from '../departures.js';
import { poolById } from '../pools.js';
import type { Server } from '../server.js';
import { type Board, boardOf } from './board.js';
import { oweRankRoles } from './rank-roles.js';
import { comingDecay, postFinalStandings, warnOfDecay } from './season-notices.js';
import { currentSeason } from './season-turns.js';

export const PUBLIC_PLACES = 20;

/** A board of season points shows the latest season, and ratings until there has been one. */
export function publicBoard(server: Server, { poolId, settings }: Ladder): Board {
  const sort = settings.board?.sort ?? 'rating';
  const season = sort === 'points' ? server.store.seasons.latest(poolId) : undefined;
  return boardOf(server, { poolId, sort: sort === 'points' && !season ? 'rating' : sort, season });
}

/** Edits are scarce, so the post is owed only if what it shows has changed. Returns who is on it, if so. */
function refreshBoard(server: Server, ladder: Ladder): string[] {
  if (!ladder.settings.board) return [];
  const { ladders, posts, members } = server.store;
  const { placed, provisional, minGames, season } = publicBoard(server, ladder);
  const shown = [...placed, ...provisional].slice(0, PUBLIC_PLACES);
  const rows = shown.map((entry) => [entry, members.get(entry.memberId)?.name]);
  const facts = [rows, placed.length + provisional.length, minGames, season?.name, season?.endsAt];
  const digest = createHash('sha256').update(JSON.stringify(facts)).digest('base64');
  if (digest === ladder.boardDigest) return [];
  ladders.noteBoard(ladder.poolId, digest);
  posts.touch({ kind: 'board', subjectId: ladder.id }, server.now());
  return shown.map(({ memberId }) => memberId);
}

/** Warns of decay, and returns when the season next needs attention. */
function tendDecay(server: Server, ladder: Ladder, pool: RatingPool): number {
  const season = currentSeason(server, pool.id);
  const endsAt = season?.endsAt ?? Infinity;
  if (!season?.decay.length) return endsAt;
  const board = boardOf(server, { poolId: pool.id, sort: 'points', season });
  const shown = ladder.settings.board?.sort === 'points' ? comingDecay(board, server.now()) : [];
  const times = [
    endsAt,
    warnOfDecay(server, pool, season, board),
    ...shown.map(({ at }) => Math.ceil(at / HOUR) * HOUR),
  ];
  return times.reduce((a, b) => Math.min(a, b));
}

/** Returns how many milliseconds from now time alone will change something, if it will. */
export async function tendLadder(server: Server, poolId: string): Promise<number | undefined> {
  const { store } = server;
  // Each step may read every member, so each has a turn of the event loop to itself.
  async function step<Result>(work: (ladder: Ladder, pool: RatingPool) => Result): Promise<Result | undefined> {
    await yieldToOthers();
    const [ladder, pool] = [store.ladders.get(poolId), poolById(server, poolId)];
    // Records are part old and part new until a replay ends, and it then asks for all this again.
    return ladder && pool.replaysOwed === 0 ? store.transaction(() => work(ladder, pool)) : undefined;
  }
  const banEnds = store.bans.inForce(server.now()).map(({ until }) => until);
  const seasonDueAt = await step((ladder, pool) => tendDecay(server, ladder, pool));
  await step((_, pool) => {
    for (const ended of store.seasons.unannounced(poolId)) postFinalStandings(server, pool, ended);
  });
  await step((_, pool) => oweRankRoles(server, pool));
  const shownIds = await step((ladder) => refreshBoard(server, ladder));
  await dropDeparted(server, shownIds ?? [], { forBoard: true });
  const dueAt = banEnds.reduce((a, b) => Math.min(a, b), seasonDueAt ?? Infinity);
  return dueAt === Infinity ? undefined : Math.max(0, dueAt - server.now());
}
