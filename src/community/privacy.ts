import { InputError } from '../input-error.js';
import { eraseAndTell } from './erased-corrections.js';
import { forgetInEvents } from './events/identities.js';
import { ladderChanged } from './ladder/changed.js';
import { expiryOf, undecidedGamesOf } from './matches/lifecycle.js';
import { leaveParty } from './parties.js';
import { leaveQueues } from './queues/membership.js';
import { refer } from './refer.js';
import type { Server } from './server.js';

/** The member's games stay, under an id that leads to nobody, so that everyone else's ratings stay as they are. */
export function eraseMember(server: Server, memberId: string): void {
  const { store } = server;
  store.transaction(() => {
    leaveQueues(server, memberId);
    const live = undecidedGamesOf(server, memberId).at(0);
    if (live?.number === null)
      throw new InputError('You are in a game that is about to start. Erase your data once it has ended.');
    if (live) {
      const end = refer.relativeTime(Math.max(expiryOf(server, live), live.deadline ?? 0));
      throw new InputError(
        `You are in game ${live.number}. Erase your data once it has ended. If nobody ends it, it expires ${end}.`,
      );
    }
    leaveParty(server, memberId);
    forgetInEvents(server, memberId);
    eraseAndTell(server, memberId, () => store.memberData.erase(memberId));
    ladderChanged(server);
    // A replay that is under way knows the member by their old id, and must start again.
    for (const pool of store.pools.owingReplays()) store.pools.oweReplay(pool.id);
  });
}
