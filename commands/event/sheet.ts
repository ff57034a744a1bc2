// An event whose players come from a sheet.
import { MOST_PLAYERS } from '../../src/community/events/state.js';
import { rememberGuest } from '../../src/community/history/guests.js';
import { poolById } from '../../src/community/pools.js';
import { recordEvents } from '../../src/community/ratings/apply-event.js';
import { refer } from '../../src/community/refer.js';
import { keepUpload, ownUpload } from '../../src/community/uploads.js';
import type { Answer, Call, Control } from '../../src/discord/command.js';
import { controlId } from '../../src/discord/components.js';
import { questionPages, readingNotes } from '../../src/discord/views/files.js';
import { InputError } from '../../src/input-error.js';
import { isGuest } from '../../src/store/guest-id.js';
import type { RatingPool } from '../../src/store/tables/pools.js';
import { countOf } from '../../src/wording.js';
import { outOfDate, whole } from '../controls/arguments.js';
import { type fileBasics, rosterOptions } from '../shared/roster-files.js';
import { peopleOfSheet } from '../shared/sheet-members.js';
import { type EventChoices, postEvent } from './post-event.js';

type EventFile = ReturnType<typeof fileBasics> & { purpose: 'event'; choices: EventChoices };
type Row = Awaited<ReturnType<typeof peopleOfSheet>>['people'][number];

/** The sheet's skill and roles stand as the word of a player who has given none. Returns the player's id. */
function enrol({ server }: Call, pool: RatingPool, row: Row): string {
  const { store } = server;
  const id = isGuest(row.id) ? rememberGuest(store, row.name) : row.id;
  if (!isGuest(id)) store.members.introduce({ id, name: row.name });
  if (row.roles?.length && !store.roleChoices.get(pool.id, id)?.length)
    store.roleChoices.save(pool.id, id, [...row.roles]);
  if (row.skill === undefined || store.standings.get(pool.id, id)) return id;
  const claims = [
    { skill: row.skill },
    ...Object.entries(row.roleSkills ?? {}).map(([role, skill]) => ({ role, skill })),
  ];
  recordEvents(
    server,
    pool,
    claims.map((claim) => ({ memberId: id, change: { kind: 'declare', ...claim } as const })),
  );
  return id;
}

export async function eventFromSheet(call: Call, request: EventFile, bytes: Uint8Array): Promise<Answer> {
  const { server, actor } = call;
  const { store } = server;
  const read = await server.searches.run('readPlayers', {
    bytes,
    options: rosterOptions(call, request),
    most: 4 * MOST_PLAYERS,
  });
  if (read.kind === 'question') {
    const { id } = keepUpload(server, actor, { ...request, asked: read }, bytes);
    return { pages: questionPages(read, controlId(server, 'event-answer', id)) };
  }
  const { roster } = read;
  if (roster.players.length > MOST_PLAYERS) {
    throw new InputError(
      `An event takes ${MOST_PLAYERS} players at most, and the sheet has ${countOf(roster.players.length, 'player')}. Split it between two events.`,
    );
  }
  const pool = poolById(server, request.poolId ?? roster.preset.id);
  const { people, notes } = await peopleOfSheet(call, pool, roster);
  return store.transaction(() => {
    store.pools.ensure(pool);
    const bannedIds = people.map(({ id }) => id).filter((id) => store.bans.current(id, server.now()));
    const players = people.flatMap((row) =>
      bannedIds.includes(row.id) ? [] : { id: enrol(call, pool, row), party: row.party },
    );
    const banned = bannedIds.length > 0 ? [`Left out because of a ban: ${refer.members(bannedIds)}.`] : [];
    return postEvent(call, request.choices, pool, { players, notes: [...readingNotes(roster), ...notes, ...banned] });
  });
}

export const sheetAnswer: Control = {
  access: 'organiser',
  async run(call) {
    const upload = ownUpload(call.server, call.actor, whole(call.args[0]));
    const request = upload.request as EventFile;
    const choice = request.purpose === 'event' ? request.asked?.choices[whole(call.values[0])] : undefined;
    if (!request.asked || !choice) throw outOfDate();
    call.server.store.uploads.remove(upload.id);
    const answers = { ...request.answers, [request.asked.key]: choice.value };
    return { ...(await eventFromSheet(call, { ...request, answers }, upload.bytes)), as: 'replace' };
  },
};
