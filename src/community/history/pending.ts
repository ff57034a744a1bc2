// An import of many games takes longer to write than one transaction may. So one transaction saves all that is to be
// done, and the pool's replay does it a step at a time, carrying on after a crash. Ratings change once, at its end.
import { isErased } from '../../store/erased-id.js';
import { guestName, isGuest } from '../../store/guest-id.js';
import type { ServerStore } from '../../store/server-store.js';
import type { PendingStep } from '../../store/tables/pending-games.js';
import { rememberGuest } from './guests.js';
import { addMatchByDate, type PastMatch } from './past-match.js';

export interface GamesToAdd {
  channelId: string;
  /** The file's names for the accounts that first play in these games. */
  names: Record<string, string>;
  games: PastMatch[];
}

function addGames(
  store: ServerStore,
  { poolId, changeId }: PendingStep,
  { channelId, names, games }: GamesToAdd,
): void {
  for (const [id, name] of Object.entries(names)) {
    if (isGuest(id)) rememberGuest(store, guestName(id));
    else if (!isErased(id)) store.members.introduce({ id, name });
  }
  for (const game of games) addMatchByDate(store, { poolId, channelId }, game, changeId);
}

/** Returns false when none is left. */
function removeGame(store: ServerStore, changeId: number): boolean {
  const event = store.ratingEvents.lastOfChange(changeId);
  if (!event || !('matchId' in event.change)) return false;
  if (event.change.kind === 'result') store.pendingGames.deleteMatch(event.change.matchId);
  store.ratingEvents.remove(event);
  return true;
}

/** Does a few milliseconds of what is pending in a pool, inside a transaction. Returns false if nothing was. */
export function takePendingStep(store: ServerStore, poolId: string): boolean {
  const { pendingGames, guests } = store;
  const step = pendingGames.next(poolId);
  if (!step) return false;
  if (step.games === null && removeGame(store, step.changeId)) return true;
  pendingGames.remove(step);
  if (step.games !== null) addGames(store, step, JSON.parse(step.games));
  else if (!pendingGames.any()) guests.removeUnused();
  return true;
}
