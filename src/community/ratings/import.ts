// A large import takes seconds to write, which no single transaction may. So its events go into the log in slices,
// switched off, and one short transaction switches them all on. A crash before that point changes no rating.
import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { guestName, isGuest } from '../../store/guest-id.js';
import type { RatingPool } from '../../store/tables/pools.js';
import type { Upload } from '../../store/tables/uploads.js';
import { countOf, quote } from '../../wording.js';
import { audit } from '../audit.js';
import { rememberGuest } from '../history/guests.js';
import { settlePool } from '../history/import.js';
import type { Actor, Server } from '../server.js';
import { ownUpload } from '../uploads.js';
import type { ImportedRating } from './import-plan.js';

const ROWS_A_SLICE = 200;

function stage({ store, now }: Server, actor: Actor, pool: RatingPool, changeId: number, rating: ImportedRating): void {
  const { member, skill, roleSkills, roles, record } = rating;
  store.ratingEvents.add({
    ...{ changeId, poolId: pool.id, memberId: member.id, actorId: actor.id, at: now(), undone: true },
    ...{ reason: null, skillBefore: null, skillAfter: null },
    change: { kind: 'import', skill, roleSkills, record },
  });
  if (isGuest(member.id)) rememberGuest(store, guestName(member.id));
  else store.members.introduce(member);
  // Roles are the member's own choice, so a file only supplies them where there is none.
  if (roles.length > 0 && !store.roleChoices.get(pool.id, member.id)) store.roleChoices.save(pool.id, member.id, roles);
}

/** Applies a previewed import, all or nothing, as one change that can be undone. */
export async function applyImport(
  server: Server,
  actor: Actor,
  { pool, upload, fileName }: { pool: RatingPool; upload: Upload; fileName: string },
): Promise<{ changeId: number; count: number }> {
  const { store } = server;
  const lines = new TextDecoder().decode(upload.bytes).split('\n');
  const changeId = store.transaction(() => store.ratingEvents.nextChangeId());
  for (let from = 0; from < lines.length; from += ROWS_A_SLICE) {
    if (from > 0) await yieldToOthers();
    store.transaction(() => {
      for (const line of lines.slice(from, from + ROWS_A_SLICE)) stage(server, actor, pool, changeId, JSON.parse(line));
    });
  }
  store.transaction(() => {
    // A second click may have got here first.
    store.uploads.remove(ownUpload(server, actor, upload.id).id);
    store.pools.ensure(pool);
    store.ratingEvents.setUndone(changeId, false);
    store.pools.oweReplay(pool.id);
    const what = countOf(lines.length, `${pool.name} rating`);
    audit(server, actor, { summary: `imported ${what} from ${quote(fileName)} (change ${changeId})` });
  });
  await settlePool(server, pool.id);
  return { changeId, count: lines.length };
}
