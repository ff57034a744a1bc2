import type { Guild } from 'discord.js';
import { LEVEL_WIN } from '../../community/ladder/points.js';
import { byKind, rankInWords } from '../../community/ladder/rank-roles.js';
import { USUAL_MARGIN } from '../../community/ladder/record-keeper.js';
import { currentSeason, decayPointsOf } from '../../community/ladder/season-turns.js';
import { pointsInWords, SORT_NAMES } from '../../community/ladder/words.js';
import { presetOf, scaleOf } from '../../community/pools.js';
import { refer } from '../../community/refer.js';
import type { Server } from '../../community/server.js';
import { formatSkill } from '../../games/skills.js';
import type { RankRole } from '../../store/tables/ladders.js';
import type { RatingPool } from '../../store/tables/pools.js';
import type { Season } from '../../store/tables/seasons.js';
import { countOf, quote } from '../../wording.js';
import { whyOnHold } from '../ladder/role-checks.js';

/** Plain text, for `say`. */
export function describeSeason(season: Season): string {
  const { name, endsAt, repeat, timeZone, channelId, closing } = season;
  if (closing && endsAt !== null) return `${quote(name)} ended ${refer.time(endsAt)}.`;
  const decay = decayPointsOf(season);
  return [
    endsAt === null
      ? `${quote(name)} runs until /season end.`
      : `${quote(name)} runs until ${refer.time(endsAt)}, and seasons then roll ${repeat}, by ${timeZone} time.`,
    `A level win earns ${LEVEL_WIN} points, an upset more, and beating the same players again less.`,
    decay > 0 ? `Each week without a game costs ${pointsInWords(decay)}, after a warning.` : 'Points do not decay.',
    `The final standings will be posted in ${refer.channel(channelId)}.`,
  ].join(' ');
}

function rankLine(server: Server, guild: Guild, pool: RatingPool, rank: RankRole): string {
  const { rankGrants } = server.store;
  const role = guild.roles.cache.get(rank.roleId);
  const owed = rankGrants.countOwed(rank.roleId);
  const holders = `${countOf(rankGrants.countWanted(rank.roleId), 'member')}${owed > 0 ? `, ${owed} still to update` : ''}`;
  const trouble = role && whyOnHold(server, role);
  return `${refer.role(rank.roleId)} is for ${rankInWords(rank, pool)} (${holders}).${trouble ? ` On hold: ${trouble}` : ''}`;
}

export function marginInWords(server: Server, pool: RatingPool): string {
  const scale = pool.model?.scale ?? scaleOf(server, pool);
  const margin = server.store.ladders.settingsOf(pool.id).margin ?? USUAL_MARGIN * scale.spread;
  if (margin === 0) return 'Rank roles follow ratings with no margin.';
  return `A rating may fall ${formatSkill(margin, presetOf(pool), scale)} short before it costs a role.`;
}

/** Plain text, for `say`. */
export function describeLadder(server: Server, guild: Guild, pool: RatingPool): string {
  const { minGames, absentDays, board, rankRoles } = server.store.ladders.settingsOf(pool.id);
  const season = currentSeason(server, pool.id);
  const { places, bands } = byKind(rankRoles);
  return [
    `The ${pool.name} leaderboard`,
    minGames > 0 ? `A place needs ${countOf(minGames, 'game')}.` : 'Everyone who is rated has a place.',
    absentDays > 0
      ? `Members drop off it after missing ${countOf(absentDays, 'day')} of games, until they play again.`
      : 'Absent members stay on it.',
    board
      ? `Its public board is in ${refer.channel(board.channelId)}, by ${SORT_NAMES[board.sort].toLowerCase()}.`
      : 'It has no public board. /ladder board posts one.',
    season ? describeSeason(season) : 'No season is running. /season start begins one.',
    ...[...places, ...bands].map((rank) => rankLine(server, guild, pool, rank)),
    rankRoles.length > 0 ? marginInWords(server, pool) : 'It has no rank roles. /ladder role adds one.',
  ].join('\n');
}
