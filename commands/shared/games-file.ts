// A file of past games on its way in. The file itself is what waits for an answer, and it is planned afresh when it is
// confirmed, so that no game is added twice if something has changed since the preview.

import { playerNamed } from '../../src/community/history/guests.js';
import { historyMark, importGames, refuseWhileImporting } from '../../src/community/history/import.js';
import { reviewOf } from '../../src/community/history/review.js';
import { poolById } from '../../src/community/pools.js';
import { keepUpload } from '../../src/community/uploads.js';
import { type Answer, type Call, say } from '../../src/discord/command.js';
import { button, controlId, row } from '../../src/discord/components.js';
import { searchByName } from '../../src/discord/find-members.js';
import { questionPages } from '../../src/discord/views/files.js';
import { gamesPreviewPages, reviewPage } from '../../src/discord/views/history.js';
import type { RosterQuestion } from '../../src/rosters/roster.js';
import type { Member } from '../../src/store/tables/members.js';
import { countOf } from '../../src/wording.js';

/** Each name costs a request to Discord. Those beyond these match only members whom the bot has met. */
const NAMES_LOOKED_UP = 1000;

export interface GamesFile {
  purpose: 'games';
  fileName: string;
  poolId: string;
  /** Where the second file begins, if the bytes are those of two. */
  secondAt?: number;
  answers: Record<string, string>;
  /** The question that is waiting for an answer. */
  asked?: RosterQuestion;
  /** The members whom Discord gave for the file's names. */
  found?: Member[];
  /** How many games the preview offered. */
  count?: number;
}

async function planOf({ server, guild, channelId }: Call, request: GamesFile, bytes: Uint8Array) {
  refuseWhileImporting(server);
  const { secondAt, answers, poolId } = request;
  const files = secondAt === undefined ? [bytes] : [bytes.subarray(0, secondAt), bytes.subarray(secondAt)];
  const options = { answers, now: server.now() };
  const survey = await server.searches.run('surveyGames', { files, options, most: NAMES_LOOKED_UP });
  if (survey.kind === 'question') return survey;
  const unknown = survey.names.filter((name) => !playerNamed(server.store, name));
  const { found, complete } = request.found
    ? { found: request.found, complete: true }
    : await searchByName(guild, unknown);
  refuseWhileImporting(server);
  const [pool, mark] = [poolById(server, poolId), historyMark(server)];
  const where = { databasePath: server.searches.databasePath, guildId: server.id, pool, channelId };
  const plan = await server.searches.run('planGames', { ...where, packed: survey.packed, found, now: server.now() });
  if (!complete || survey.hasMore)
    plan.notes.unshift('I could not look every name up in Discord, so some match only members who have used me.');
  return { kind: 'plan' as const, pool, plan, found, mark };
}

function preview(
  { server, actor }: Call,
  request: GamesFile,
  bytes: Uint8Array,
  planned: Awaited<ReturnType<typeof planOf>>,
): Answer {
  if (planned.kind === 'question') {
    const { id } = keepUpload(server, actor, { ...request, asked: planned }, bytes);
    return { pages: questionPages(planned, controlId(server, 'history-import', 'answer', id)) };
  }
  const { pool, plan, found } = planned;
  const count = plan.counts.added;
  const uploadId =
    count > 0 ? keepUpload(server, actor, { ...request, asked: undefined, found, count }, bytes).id : undefined;
  return { pages: gamesPreviewPages(server, { pool, plan, fileName: request.fileName, uploadId }) };
}

export async function previewGames(call: Call, request: GamesFile, bytes: Uint8Array): Promise<Answer> {
  return preview(call, request, bytes, await planOf(call, request, bytes));
}

export async function confirmGames(
  call: Call,
  request: GamesFile,
  { id, bytes }: { id: number; bytes: Uint8Array },
): Promise<Answer> {
  const { server, actor } = call;
  const planned = await planOf(call, request, bytes);
  if (planned.kind === 'question' || planned.plan.counts.added !== request.count) {
    const [page] = preview(call, request, bytes, planned).pages;
    return { pages: [{ ...page, content: 'The games here have changed since that preview, so here is a new one.' }] };
  }
  const { pool, plan, mark } = planned;
  const { added: count, guests } = plan.counts;
  const { steps, from } = plan;
  const changeId = await importGames(server, actor, {
    pool,
    uploadId: id,
    fileName: request.fileName,
    count,
    steps,
    from,
    mark,
  });
  const isDone = !server.store.pools.get(pool.id)?.replaysOwed;
  const lines = [
    isDone
      ? `Imported ${countOf(count, 'game')}.`
      : `The import of ${countOf(count, 'game')} is saved, and I will finish it shortly.`,
    `Undo, or /rating undo change: ${changeId}, takes them back.`,
    ...(guests > 0 ? [`/history guests lists the ${countOf(guests, 'guest')}.`] : []),
  ];
  const [page] = say(
    lines.join(' '),
    row(button('Undo', controlId(server, 'history-import', 'undo', changeId), 'Danger')),
  ).pages;
  const review = isDone ? await reviewOf(server, pool, changeId) : undefined;
  return { pages: [{ ...page, ...(review && reviewPage(pool, review)) }] };
}
