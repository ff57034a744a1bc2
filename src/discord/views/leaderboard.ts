import { createHash } from 'node:crypto';
import type { APIEmbed } from 'discord.js';
import { dropDeparted } from '../../community/departures.js';
import { type Board, type BoardQuery, boardOf, type Entry, entryOf } from '../../community/ladder/board.js';
import { comingDecay } from '../../community/ladder/season-notices.js';
import { PUBLIC_PLACES, publicBoard } from '../../community/ladder/tend.js';
import {
  pointsInWords,
  recordInWords,
  SORT_NAMES,
  streakInWords,
  winRateInWords,
} from '../../community/ladder/words.js';
import { poolById, presetOf } from '../../community/pools.js';
import type { Server } from '../../community/server.js';
import type { Preset } from '../../games/presets.js';
import { roleLabel } from '../../games/roles.js';
import { formatSkill } from '../../games/skills.js';
import type { Season } from '../../store/tables/seasons.js';
import { countOf } from '../../wording.js';
import { button, controlId, pager, row } from '../components.js';
import { COLOURS, type Page } from '../page.js';
import { clip, escapeText, mention, timestamp } from '../text.js';

const PAGE_SIZE = 10;
/** Those who move up onto a page may have left too. */
const DEPARTURE_CHECKS = 3;
const LONGEST_NAME = 40;

/** Stands for a role in a button's id, which has no room for every name and cannot hold a colon. */
export const roleTag = (role: string): string => createHash('sha256').update(role).digest('hex').slice(0, 8);

/** A mention in an embed shows as a bare number when the reader's app has not seen that member. */
export function playerName({ store }: Server, memberId: string): string {
  const name = store.members.get(memberId)?.name;
  return name ? escapeText(clip(name, LONGEST_NAME)) : mention(memberId);
}

function seasonDates({ startsAt, endsAt, closing }: Season): string {
  const from = timestamp(startsAt, 'd');
  if (endsAt === null) return `Since ${from}`;
  return closing ? `${from} to ${timestamp(endsAt, 'd')}` : `Since ${from}, until ${timestamp(endsAt)}`;
}

function figures({ sort, minGames }: Board, entry: Entry, preset: Preset): string {
  const rating = formatSkill(entry.rating, preset);
  const lead = {
    rating,
    points: pointsInWords(entry.points),
    wins: countOf(entry.wins, 'win'),
    'win-rate': winRateInWords(entry),
    streak: streakInWords(entry.streak),
    games: countOf(entry.games, 'game'),
  }[sort];
  const toGo = entry.place === undefined && `${countOf(minGames - entry.games, 'game')} to go`;
  return [lead, recordInWords(entry), sort !== 'rating' && `rated ${rating}`, toGo].filter(Boolean).join(' · ');
}

/** Where a member stands, or why they do not, as in "3 of 40". */
export function placeInWords(board: Board, memberId: string): string | undefined {
  const entry = entryOf(board, memberId);
  if (entry?.place) return `${entry.place} of ${board.placed.length}`;
  if (entry) return `provisional, with ${entry.games} of ${countOf(board.minGames, 'game')}`;
  const why = board.unlisted.get(memberId);
  if (why === 'absent') return board.season?.closing ? 'absent at its end' : 'off the board until the next game';
  return why && 'off the board';
}

export function decayInWords(server: Server, board: Board, memberId: string): string | undefined {
  const decay = comingDecay(board, server.now()).find((one) => one.memberId === memberId);
  return decay && `Without a game, ${pointsInWords(decay.cost)} will decay ${timestamp(decay.at, 'R')}.`;
}

function ownLines(server: Server, board: Board, readerId: string, preset: Preset): string[] {
  const entry = entryOf(board, readerId);
  const place = placeInWords(board, readerId) ?? `none, as a place needs ${countOf(board.minGames, 'game')}`;
  const decay = board.role === undefined ? decayInWords(server, board, readerId) : undefined;
  return [
    `**Your place:** ${place}${entry?.place ? ` · ${figures(board, entry, preset)}` : ''}`,
    ...(decay ? [decay] : []),
  ];
}

function boardEmbed(server: Server, board: Board, entries: Entry[], last: string[] = []): APIEmbed {
  const { sort, role, season, minGames } = board;
  const pool = poolById(server, board.poolId);
  const preset = presetOf(pool);
  const line = (entry: Entry) => `${playerName(server, entry.memberId)} · ${figures(board, entry, preset)}`;
  const provisional = entries.filter(({ place }) => place === undefined).map(line);
  const sections = [
    season ? [seasonDates(season)] : [],
    entries.flatMap((entry) => (entry.place ? `**${entry.place}.** ${line(entry)}` : [])),
    provisional.length > 0 ? [`**Provisional** (a place needs ${countOf(minGames, 'game')})`, ...provisional] : [],
    entries.length === 0 ? ['Nobody is ranked yet. Members appear once they have a result.'] : [],
    last,
  ];
  const title = [
    'Leaderboard',
    pool.name,
    season?.name,
    role && roleLabel(role, preset),
    sort !== 'rating' && SORT_NAMES[sort],
  ];
  return {
    title: clip(escapeText(title.filter(Boolean).join(' · ')), 256),
    description: sections.flatMap((lines) => (lines.length > 0 ? lines.join('\n') : [])).join('\n\n'),
    color: season?.closing ? COLOURS.over : COLOURS.neutral,
  };
}

/** The released pager's arguments come first, and stand alone for the board of ratings. */
function argumentsOf({ poolId, sort, season, role }: BoardQuery, page: number): (string | number)[] {
  const isPlain = sort === 'rating' && !season && !role;
  return [poolId, page, ...(isPlain ? [] : [sort, season?.number ?? '', role ? roleTag(role) : ''])];
}

function pageOf(server: Server, query: BoardQuery, asked: number) {
  const board = boardOf(server, query);
  const everyone = [...board.placed, ...board.provisional];
  const pages = Math.max(1, Math.ceil(everyone.length / PAGE_SIZE));
  const page = Math.min(Math.max(1, asked), pages);
  return {
    board,
    total: everyone.length,
    pages,
    page,
    entries: everyone.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE),
  };
}

export async function leaderboardPages(
  server: Server,
  query: BoardQuery,
  asked: number,
  readerId: string,
): Promise<Page[]> {
  await dropDeparted(server, server.store.departures.among([readerId]));
  let shown = pageOf(server, query, asked);
  for (let check = 0; check < DEPARTURE_CHECKS && !query.season?.closing; check++) {
    const ids = shown.entries.map(({ memberId }) => memberId);
    if ((await dropDeparted(server, ids, { forBoard: true })).length === 0) break;
    shown = pageOf(server, query, asked);
  }
  const { board, total, pages, page, entries } = shown;
  const preset = presetOf(poolById(server, query.poolId));
  const embed = boardEmbed(server, board, entries, ownLines(server, board, readerId, preset));
  const footer = total > 0 ? { text: `Page ${page} of ${pages} · ${countOf(total, 'player')}` } : undefined;
  const components = pager(page, page < pages, (to) => controlId(server, 'leaderboard', ...argumentsOf(query, to)));
  return [{ embeds: [{ ...embed, footer }], components }];
}

/** The post that the bot keeps up to date. It has no pages once it has been taken down. */
export function publicBoardPages(server: Server, ladderId: number): Page[] {
  const ladder = server.store.ladders.byId(ladderId);
  if (!ladder?.settings.board) return [];
  const board = publicBoard(server, ladder);
  const everyone = [...board.placed, ...board.provisional];
  const embed = boardEmbed(server, board, everyone.slice(0, PUBLIC_PLACES));
  const footer = { text: `${countOf(everyone.length, 'player')} · Updates itself` };
  const more = button('My place, and the rest', controlId(server, 'standings', ...argumentsOf(board, 1)));
  return [{ embeds: [{ ...embed, footer }], components: row(more) }];
}
