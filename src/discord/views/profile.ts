import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { boardOf, entryOf } from '../../community/ladder/board.js';
import { type Form, formOf, gamesIn, mostPlayed, standouts } from '../../community/ladder/form.js';
import { currentSeason } from '../../community/ladder/season-turns.js';
import {
  pointsInWords,
  recordInWords,
  streakInWords,
  type Tally,
  winRateInWords,
} from '../../community/ladder/words.js';
import { presetOf } from '../../community/pools.js';
import type { Server } from '../../community/server.js';
import { roleLabel } from '../../games/roles.js';
import { gamesOf, overallSkill } from '../../ratings/standing.js';
import type { Member } from '../../store/tables/members.js';
import type { RatingPool } from '../../store/tables/pools.js';
import type { RatingEvent } from '../../store/tables/rating-events.js';
import { ALL_TIME, ANY_ROLE } from '../../store/tables/records.js';
import { COLOURS, LIMITS, type Page } from '../page.js';
import { ratingChartSvg } from '../pictures/rating-chart-svg.js';
import { clip, escapeText, timestamp } from '../text.js';
import { decayInWords, placeInWords, playerName } from './leaderboard.js';
import { matchLine } from './match.js';
import { rolesInWords } from './queue.js';
import { roleSkillsInWords, skillInWords } from './ratings.js';

const PLAYERS_NAMED = 3;
const MAPS_NAMED = 5;
const RECENT_GAMES = 5;

/** Markdown, by label. What is missing is left out. */
type Facts = Record<string, string | false | undefined>;

const linesOf = (facts: Facts): string[] =>
  Object.entries(facts).flatMap(([label, value]) => (value ? `**${label}:** ${value}` : []));

function chartPoints(games: Form['ratings'], events: RatingEvent[]): Form['ratings'] {
  const changes = events.flatMap(({ at, change, skillAfter }) =>
    skillAfter === null || 'role' in change ? [] : { at, skill: skillAfter },
  );
  return [...changes, ...games];
}

function seasonInWords(server: Server, poolId: string, memberId: string): string | undefined {
  const season = currentSeason(server, poolId);
  if (!season) return undefined;
  const board = boardOf(server, { poolId, sort: 'points', season });
  const entry = entryOf(board, memberId);
  const figures = entry ? [pointsInWords(entry.points), recordInWords(entry)] : [];
  const parts = [escapeText(season.name), placeInWords(board, memberId) ?? 'no games yet', ...figures];
  return [parts.join(' · '), decayInWords(server, board, memberId)].filter(Boolean).join('\n');
}

function standingFacts(server: Server, pool: RatingPool, memberId: string): Facts {
  const { standings, records } = server.store;
  const preset = presetOf(pool);
  const standing = standings.get(pool.id, memberId);
  const skill = standing && overallSkill(standing);
  const record = records.get({ poolId: pool.id, season: ALL_TIME, role: ANY_ROLE, memberId });
  const { peak = null, peakAt = null, streak = 0, bestStreak = 0 } = record ?? {};
  return {
    Rating: escapeText(`${skillInWords(skill, preset)}${standing && !standing.settled ? ', self-declared' : ''}`),
    'By role': escapeText(roleSkillsInWords(standing, preset)),
    Peak: peak !== null && peakAt !== null && `${escapeText(skillInWords(peak, preset))}, on ${timestamp(peakAt, 'd')}`,
    Place: placeInWords(boardOf(server, { poolId: pool.id, sort: 'rating' }), memberId),
    Record:
      standing && gamesOf(standing) > 0
        ? `${recordInWords(standing)}, ${winRateInWords(standing)}`
        : 'no rated games yet',
    Streak: peak !== null && `${streakInWords(streak)}${bestStreak > 1 ? `; best, ${bestStreak} wins in a row` : ''}`,
  };
}

function formFacts(server: Server, pool: RatingPool, memberId: string, form: Form): Facts {
  const preset = presetOf(pool);
  const chosen = server.store.roleChoices.get(pool.id, memberId);
  const list = (tallies: [string, Tally][], name: (key: string) => string) =>
    tallies.map(([key, tally]) => `${name(key)} (${recordInWords(tally)})`).join(', ');
  const player = (id: string) => playerName(server, id);
  const roles = mostPlayed(form.roles).map(([role, tally]) => `${roleLabel(role, preset)} ${gamesIn(tally)}`);
  return {
    'Asks for': chosen && escapeText(rolesInWords(chosen, preset)),
    Played: escapeText(roles.join(', ')),
    'Best teammates': list(standouts(form.teammates, 'best', PLAYERS_NAMED), player),
    'Hardest opponents': list(standouts(form.opponents, 'worst', PLAYERS_NAMED), player),
    Maps: list(mostPlayed(form.maps).slice(0, MAPS_NAMED), escapeText),
  };
}

function headToHead({ teammates, opponents }: Form, member: Member, other: Member): string[] {
  const [against, together] = [opponents.get(other.id), teammates.get(other.id)];
  const inWords = (tally: Tally | undefined) =>
    tally ? `${recordInWords(tally)}, ${winRateInWords(tally)}` : 'no games';
  const name = escapeText(other.name);
  const leader = against && against.wins !== against.losses && (against.wins > against.losses ? member : other);
  const verdict = leader ? `. ${escapeText(leader.name)} leads` : '';
  return linesOf({ [`Against ${name}`]: inWords(against) + verdict, [`With ${name}`]: inWords(together) });
}

export async function profilePages(server: Server, pool: RatingPool, member: Member, versus?: Member): Promise<Page[]> {
  const { seats, matches, ratingEvents } = server.store;
  // Each of these reads every member, or every game of this one, so each has a turn of the event loop to itself.
  const season = seasonInWords(server, pool.id, member.id);
  await yieldToOthers();
  const form = await formOf(server, pool.id, member.id);
  const facts = standingFacts(server, pool, member.id);
  await yieldToOthers();
  const recent = seats.recentMatchIds(member.id, 0, RECENT_GAMES).flatMap((id) => matches.get(id) ?? []);
  await yieldToOthers();
  const sections = [
    linesOf({ ...facts, Season: season, ...formFacts(server, pool, member.id, form) }),
    versus ? headToHead(form, member, versus) : [],
    recent.map((match) => matchLine(server, match, member.id)),
  ];
  const description = sections.flatMap((lines) => (lines.length > 0 ? lines.join('\n') : [])).join('\n\n');
  const embed = {
    title: escapeText(`${member.name} · ${pool.name}`),
    description: clip(description, LIMITS.description),
    color: COLOURS.neutral,
  };
  const points = chartPoints(form.ratings, ratingEvents.ofMember(pool.id, member.id));
  if (points.length === 0) return [{ embeds: [embed] }];
  return [{ embeds: [embed], picture: { name: 'rating.png', svg: ratingChartSvg(points) } }];
}
