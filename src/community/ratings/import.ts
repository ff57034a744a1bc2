import { countOf, quote } from '../../rosters/words.js';
import type { Pool } from '../../store/tables/pools.js';
import type { Upload } from '../../store/tables/uploads.js';
import { audit } from '../audit.js';
import { wakeQueue } from '../queues/wake.js';
import type { Actor, Server } from '../server.js';
import { recordEvents } from './apply-event.js';
import type { ImportedRating } from './import-plan.js';

/** Applies a previewed import, all or nothing, as one change that can be undone. */
export function applyImport(
  server: Server,
  actor: Actor,
  { pool, upload, fileName }: { pool: Pool; upload: Upload; fileName: string },
): { changeId: number; count: number } {
  const { store } = server;
  const ratings: ImportedRating[] = JSON.parse(new TextDecoder().decode(upload.bytes));
  return store.transaction(() => {
    const changeId = store.ratingEvents.nextChangeId();
    const events = ratings.map(({ member, skill, roleSkills }) => {
      return {
        change: { kind: 'import', skill, roleSkills } as const,
        changeId,
        memberId: member.id,
        actorId: actor.id,
      };
    });
    recordEvents(server, pool, events);
    for (const { member, roles } of ratings) {
      if (!store.members.get(member.id)) store.members.remember(member);
      // Roles are the member's own choice, so a file only supplies them where there is none.
      if (roles.length > 0 && !store.roleChoices.get(pool.id, member.id))
        store.roleChoices.save(pool.id, member.id, roles);
    }
    for (const queue of store.queues.all()) if (queue.poolId === pool.id) wakeQueue(server, queue.id);
    store.uploads.remove(upload.id);
    const summary = `imported ${countOf(ratings.length, `${pool.name} rating`)} from ${quote(fileName)} (change ${changeId})`;
    audit(server, actor, { summary });
    return { changeId, count: ratings.length };
  });
}
