import { zipSync } from 'fflate';
import { roleSkills, skillIn } from '../../ratings/standing.js';
import { writeCsv, writeRatings } from '../../rosters/write-csv.js';
import { isErased } from '../../store/erased-id.js';
import type { ServerStore } from '../../store/server-store.js';
import type { Match } from '../../store/tables/matches.js';
import type { Pool } from '../../store/tables/pools.js';
import type { MatchSeat } from '../../store/tables/seats.js';
import { presetOf } from '../pools.js';

export interface NamedFile {
  name: string;
  data: Uint8Array;
}

/** Discord takes 10 MiB in one message. Files that would not fit together are zipped. */
const LARGEST_PLAIN = 4_500_000;
/** About what fits in one zipped upload. */
const MOST_SEATS = 300_000;
const GAMES_A_STEP = 500;
const GAME_HEADERS = [
  'Game',
  'Ended (UTC)',
  'Queue',
  'Team',
  'Result',
  'Discord ID',
  'Name',
  'Role',
  'Before',
  'After',
];

function fileOf(name: string, data: Uint8Array): NamedFile {
  return data.length > LARGEST_PLAIN ? { name: `${name}.zip`, data: zipSync({ [name]: data }) } : { name, data };
}

function seatRow(match: Match, seat: MatchSeat, name: string): (string | number | undefined)[] {
  const won = match.outcome === (seat.team === 0 ? 'first' : 'second');
  const result = match.outcome === null ? match.state : match.outcome === 'draw' ? 'draw' : won ? 'win' : 'loss';
  const ended = new Date(match.endedAt ?? match.createdAt).toISOString().slice(0, 19).replace('T', ' ');
  const skills = [seat.skillBefore, seat.skillAfter].map((skill) =>
    skill === null ? undefined : Number(skill.toFixed(2)),
  );
  const id = isErased(seat.memberId) ? undefined : seat.memberId;
  return [match.id, ended, match.details.title, seat.team + 1, result, id, name, seat.role ?? undefined, ...skills];
}

/** The pool's ratings, and its games with a row for each player, newest first. */
export function exportFiles(store: ServerStore, pool: Pool) {
  const names = new Map(store.members.all().map(({ id, name }) => [id, name]));
  const ratings = store.standings
    .after(pool.id)
    .filter(({ memberId }) => !isErased(memberId))
    .sort((a, b) => b.skill - a.skill)
    .map(({ memberId, skill, standing }) => ({
      ...{
        discordId: memberId,
        name: names.get(memberId) ?? '',
        roles: store.roleChoices.get(pool.id, memberId) ?? [],
      },
      ...{ skill: skillIn(standing) ?? skill, roleSkills: roleSkills(standing) },
      ...{ wins: standing.wins, losses: standing.losses, draws: standing.draws },
    }));

  const chunks = [Buffer.from(writeCsv([GAME_HEADERS]))];
  let [games, seats] = [0, 0];
  let step = store.matches.endedBefore(pool.id, Number.MAX_SAFE_INTEGER, GAMES_A_STEP);
  while (step.length > 0 && seats < MOST_SEATS) {
    const rows = step.flatMap((match) =>
      store.seats.ofMatch(match.id).map((seat) => seatRow(match, seat, names.get(seat.memberId) ?? '(erased)')),
    );
    chunks.push(Buffer.from(writeCsv(rows).replace(/^\uFEFF/, '')));
    games += step.length;
    seats += rows.length;
    step = store.matches.endedBefore(pool.id, step[step.length - 1].id, GAMES_A_STEP);
  }

  const files = [
    fileOf(`${pool.game}-ratings.csv`, Buffer.from(writeRatings(ratings, presetOf(pool)))),
    fileOf(`${pool.game}-games.csv`, Buffer.concat(chunks)),
  ];
  return { files, ratings: ratings.length, games, cutShort: step.length > 0 };
}
