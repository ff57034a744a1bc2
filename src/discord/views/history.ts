import { describeReview } from '../../balancing/fairness/describe-review.js';
import type { Review } from '../../balancing/fairness/review-games.js';
import type { GamesPlan } from '../../community/history/import-plan.js';
import type { PastMatch } from '../../community/history/past-match.js';
import { formatScore } from '../../community/ratings/score-of.js';
import type { Server } from '../../community/server.js';
import { LARGEST_UPLOAD } from '../../rosters/limits.js';
import type { RatingPool } from '../../store/tables/pools.js';
import { countOf, quote } from '../../wording.js';
import { button, controlId, row } from '../components.js';
import { COLOURS, listBlocks, type Page, paginate } from '../page.js';
import { reviewChartSvg } from '../pictures/review-chart-svg.js';
import { clip, escapeText, mention, packLines } from '../text.js';

const GUESTS_A_PAGE = 40;
const SHOWN_A_TEAM = 6;
const FIELD = 850;
/** More games than this take long enough to warn of. */
const SLOW_IMPORT = 5000;

const dayOf = (at: number) => new Date(at).toLocaleDateString('en-GB', { dateStyle: 'medium', timeZone: 'UTC' });

function gameLine({ teams, result, score, at, past }: PastMatch): string {
  const [first, second] = (result === 'second' ? teams.toReversed() : teams).map((team) => {
    const more = team.length - SHOWN_A_TEAM;
    return (
      team
        .slice(0, SHOWN_A_TEAM)
        .map(({ id }) => mention(id))
        .join(', ') + (more > 0 ? ` and ${more} more` : '')
    );
  });
  const verb = {
    first: 'beat',
    second: 'beat',
    draw: 'drew with',
    cancelled: 'had no result against',
    expired: 'had no result against',
  }[result];
  return `${past.undated ? '' : `${dayOf(at)}: `}${first} **${verb}** ${second}${score ? ` (${formatScore(score)})` : ''}`;
}

export function gamesPreviewPages(
  server: Server,
  { pool, plan, fileName, uploadId }: { pool: RatingPool; plan: GamesPlan; fileName: string; uploadId?: number },
): Page[] {
  const { counts, samples, span } = plan;
  const plain = (lines: (string | false)[]) =>
    lines.filter((line) => line !== false).map((line) => escapeText(clip(line, 300)));
  const others = counts.guests - samples.guests.length;
  const fields = [
    { name: counts.added > 2 ? 'The first and the last' : 'The games', lines: samples.games.map(gameLine) },
    {
      name: 'Matched by name',
      lines: samples.matched.map(({ name, id }) => `${escapeText(quote(name))} is ${mention(id)}`),
    },
    {
      name: `Guests: ${counts.guests}`,
      lines: plain([
        counts.guests > 0 &&
          'No one member goes by these names. They keep their records, and /history link gives one to a member.',
        counts.guests > 0 &&
          samples.guests.map((name) => clip(name, 32)).join(', ') + (others > 0 ? ` and ${others} more` : ''),
      ]),
    },
    {
      name: `Rejected: ${counts.rejected}`,
      lines: plain(samples.rejected.map(({ row: number, cause }) => `Row ${number}: ${cause}`)),
    },
  ].flatMap(({ name, lines }) => (lines.length > 0 ? { name, value: packLines(lines, FIELD)[0] } : []));
  const summary = plain([
    `${countOf(counts.added, 'game')} to add, ${counts.known.toLocaleString('en-GB')} already here, ${counts.rejected.toLocaleString('en-GB')} rejected`,
    uploadId === undefined
      ? 'There is nothing to add.'
      : `Their players are ${countOf(counts.members, 'member')} and ${countOf(counts.guests, 'guest')}. Nothing changes until you confirm, and it can be undone. The attached report has every player's record.`,
    span !== undefined &&
      `They run from ${dayOf(span[0])} to ${dayOf(span[1])}, and are rated in the order of their dates.`,
    counts.undated > 0 &&
      `With no dates, ${countOf(counts.undated, 'game')} will be rated as listed, before any that I already have with a date.`,
    uploadId !== undefined &&
      counts.rematches > 0 &&
      `${countOf(counts.rematches, 'row')} the same as an earlier one will count as ${counts.rematches > 1 ? 'rematches' : 'a rematch'}.`,
    counts.added > SLOW_IMPORT &&
      'So many games can take a few minutes. I keep running meanwhile, and answer here when they are in.',
    '',
    ...plan.notes,
  ]);
  const embed = {
    title: escapeText(`Import ${quote(fileName)} · ${pool.name}`),
    description: packLines(summary, 2000)[0],
    fields,
    color: COLOURS.waiting,
  };
  const answer = (choice: string) => controlId(server, 'history-import', choice, uploadId ?? 0);
  const buttons = row(
    button(`Import ${countOf(counts.added, 'game')}`, answer('yes'), 'Success'),
    counts.rematches > 0 && button('Leave out the repeats', answer('drop')),
    button('Cancel', answer('no')),
  );
  if (uploadId === undefined) return [{ embeds: [embed] }];
  const files = plan.report.length <= LARGEST_UPLOAD ? [{ name: 'import-report.csv', data: plan.report }] : [];
  return [{ embeds: [embed], components: buttons, files }];
}

export function reviewPage(pool: RatingPool, review: Review): Page {
  const embed = {
    title: escapeText(`Report on ${countOf(review.games, 'game')} · ${pool.name}`),
    fields: describeReview(review).map(({ heading, text }) => ({ name: heading, value: text })),
    color: COLOURS.neutral,
  };
  return { embeds: [embed], picture: { name: 'report.png', svg: reviewChartSvg(review) } };
}

export function guestPages({ store }: Server, part: string, page: number): Page[] {
  const guests = store.guests.unlinked(part, (page - 1) * GUESTS_A_PAGE, GUESTS_A_PAGE + 1);
  const lines = guests
    .slice(0, GUESTS_A_PAGE)
    .map(({ id, wins, losses, draws }) => `${mention(id)} · ${wins}W ${losses}L${draws > 0 ? ` ${draws}D` : ''}`);
  const end =
    guests.length === 0
      ? `There are no ${page > 1 ? 'more ' : ''}guests${part && ' of that name'}. A guest is a player from a file whom no one member matched.`
      : `\`/history link\` gives a guest's record to a member.${guests.length > GUESTS_A_PAGE ? ` Add \`page: ${page + 1}\` for more.` : ''}`;
  return paginate(listBlocks('Guests', [...lines, ...(lines.length > 0 ? [''] : []), end]));
}
