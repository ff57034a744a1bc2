import type { Server } from '../server.js';

/** Call it, in the same transaction, when a pool's board may have changed. With no pool, any of the server's may. */
export function ladderChanged({ store, now }: Server, poolId?: string): void {
  for (const ladder of store.ladders.all()) {
    if (ladder.poolId === (poolId ?? ladder.poolId)) store.chores.owe('ladder', ladder.poolId, now());
  }
}

/** For a member who has just been seen. If they had left the server, they are back on its boards. */
export function rankIfReturned(server: Server, memberId: string): void {
  if (server.store.departures.remove(memberId)) ladderChanged(server);
}
