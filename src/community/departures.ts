// Discord does not say when a member leaves a server, so the bot asks before it relies on them.

import { ladderChanged, rankIfReturned } from './ladder/changed.js';
import { currentGameOf, refreshPosts } from './matches/lifecycle.js';
import { leaveParty } from './parties.js';
import { withdrawFromQueues } from './queues/membership.js';
import type { DepartureCheck, Server } from './server.js';

/** Call it inside a transaction. */
export function noteDeparture(server: Server, memberId: string): void {
  const { departures, seats } = server.store;
  departures.add({ memberId, at: server.now() });
  ladderChanged(server);
  withdrawFromQueues(server, memberId, 'taken-out');
  leaveParty(server, memberId);
  const game = currentGameOf(server, memberId);
  if (!game) return;
  seats.update(game.seat, { vacated: true });
  refreshPosts(server, game.match);
}

/**
 * Returns those of these members who have left the server, and takes them out of its queues, parties and leaderboards.
 * Their ratings are kept, and any who turn out to be back are ranked again.
 */
export async function dropDeparted(server: Server, memberIds: string[], check?: DepartureCheck): Promise<string[]> {
  const { store } = server;
  const goneIds = memberIds.length > 0 ? await server.whoLeft(memberIds, check) : [];
  const backIds = store.departures.among(memberIds).filter((id) => !goneIds.includes(id));
  if (goneIds.length + backIds.length === 0) return [];
  store.transaction(() => {
    for (const id of goneIds) noteDeparture(server, id);
    for (const id of backIds) rankIfReturned(server, id);
  });
  return goneIds;
}
