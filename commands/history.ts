import { playerNamed } from '../src/community/history/guests.js';
import { findPlayer, linkPlayer, unlinkPlayer } from '../src/community/history/links.js';
import { recordGame } from '../src/community/history/record.js';
import { reviewOf } from '../src/community/history/review.js';
import { nameKey } from '../src/community/ratings/match-names.js';
import { refer } from '../src/community/refer.js';
import type { Access } from '../src/community/server.js';
import { memberOf, requireAccess } from '../src/discord/access.js';
import { type Command, type CommandCall, type Suggest, say } from '../src/discord/command.js';
import { button, controlId, row } from '../src/discord/components.js';
import { download } from '../src/discord/download.js';
import { fetchPerson } from '../src/discord/find-members.js';
import { guestPages, reviewPage } from '../src/discord/views/history.js';
import { InputError } from '../src/input-error.js';
import { MAX_TEAM_SIZE } from '../src/matchmaking/types.js';
import { guestName, isGuest } from '../src/store/guest-id.js';
import type { Member } from '../src/store/tables/members.js';
import { DAY } from '../src/time.js';
import { countOf, quote } from '../src/wording.js';
import { previewGames } from './shared/games-file.js';
import {
  containing,
  gameOption,
  memberOption,
  personOf,
  poolOf,
  slashCommand,
  suggestGame,
  textOption,
  wholeOf,
  wholeOption,
} from './shared/options.js';

type Handler = Command['handlers'][string];

/** Discord can hide only a whole command, and /history report is for everyone. */
const onlyFor =
  (access: Access, handler: Handler): Handler =>
  (call) => {
    requireAccess(call.server, call.actor, access);
    return handler(call);
  };

/** Mentions, and the names of guests whom the server already has. Any other word is more likely a mention that failed. */
async function teamOf({ server, options, guild, text }: CommandCall, option: string): Promise<Member[]> {
  const parts = (text(option) ?? '').split(/(<@!?\d+>|\b\d{17,20}\b)|[,;]/).map((part = '') => part.trim());
  const named = parts.filter((part) => !/^(?:|and|&|\+)$/i.test(part));
  if (named.length > MAX_TEAM_SIZE)
    throw new InputError(`A team has at most ${MAX_TEAM_SIZE} players, and the ${option} are ${named.length}.`);
  const find = async (part: string): Promise<Member> => {
    const id = /^(?:<@!?)?(\d{17,20})>?$/.exec(part)?.[1] ?? playerNamed(server.store, part);
    if (!id) {
      const what = part.startsWith('<@&')
        ? 'I cannot see who has a role'
        : `${quote(part)} is not a mention of a member, or a guest's name`;
      throw new InputError(`${what}. Type @ and pick each player from the list, as in ${option}: @first @second.`);
    }
    if (isGuest(id)) return { id, name: guestName(id), username: '' };
    const member = options.resolved?.members?.get(id);
    const person = member ? !member.user.bot && memberOf(member.user, member) : await fetchPerson(guild, id);
    if (!person) throw new InputError(`${refer.member(id)} is a bot, or is not in this server. Nothing was recorded.`);
    return person;
  };
  return Promise.all(named.map(find));
}

async function playedAt({ server, text }: CommandCall): Promise<number | undefined> {
  const when = text('when');
  if (when === undefined) return undefined;
  const at = (await import('../src/rosters/games/dates.js')).parseTypedDate(when, server.now());
  if (!(at > 0)) throw new InputError(`${quote(when)} is not a date. Try yesterday, or 2024-03-31 20:00.`);
  if (at > server.now() + DAY / 2)
    throw new InputError(`${quote(when)} is in the future. Give the year, as in 2024-03-31.`);
  return at < server.now() ? at : undefined;
}

async function record(call: CommandCall) {
  const { server, actor, channelId } = call;
  const request = {
    pool: poolOf(call),
    channelId,
    score: call.text('score'),
    isDraw: call.options.getBoolean('draw') ?? false,
  };
  const [at, ...teams] = await Promise.all([playedAt(call), teamOf(call, 'winners'), teamOf(call, 'losers')]);
  const { id, number } = await recordGame(server, actor, { ...request, teams, at });
  const [winners, losers] = teams.map((team) => refer.members(team.map((player) => player.id)));
  return say(
    `Recorded game ${number}${at === undefined ? '' : `, played ${refer.time(at)}`}: ${winners} ${request.isDraw ? 'drew with' : 'beat'} ${losers}.`,
    row(button('Take it back', controlId(server, 'unrecord', id, server.now()), 'Danger')),
  );
}

async function importFile(call: CommandCall) {
  const [file, second] = [call.options.getAttachment('file', true), call.options.getAttachment('second_file')];
  const [poolId, queue] = [poolOf(call).id, call.text('only_queue')];
  const files = await Promise.all((second ? [file, second] : [file]).map(download));
  const basics = { poolId, fileName: file.name, secondAt: second ? files[0].length : undefined };
  return previewGames(call, { ...basics, purpose: 'games', answers: queue ? { queue } : {} }, Buffer.concat(files));
}

async function report(call: CommandCall) {
  const pool = poolOf(call);
  const review = await reviewOf(call.server, pool);
  if (!review)
    throw new InputError(
      `No ${pool.name} game has a result yet. A moderator can bring past ones with /history import.`,
    );
  return { pages: [reviewPage(pool, review)] };
}

async function link(call: CommandCall, fromId: string, member: Member) {
  const games = await linkPlayer(call.server, call.actor, fromId, member);
  const from = isGuest(fromId) ? quote(guestName(fromId)) : refer.member(fromId);
  return say(
    `${refer.member(member.id)} now has the record of ${from}, with ${countOf(games, 'game')}. /history unlink takes it back.`,
  );
}

async function unlink({ server, actor, text }: CommandCall) {
  const fromId = findPlayer(server, text('player') ?? '');
  const memberId = await unlinkPlayer(server, actor, fromId);
  return say(`${refer.member(fromId)} has their own record again, apart from ${refer.member(memberId)}'s.`);
}

const suggestGuest: Suggest = ({ server, typed }) =>
  server.store.guests.unlinked(nameKey(typed), 0, 25).map(({ id }) => guestName(id));

const suggestLinked: Suggest = ({ server: { store }, actor, typed }) =>
  (actor.may('moderator') ? store.links.fromIds() : [])
    .map((id) =>
      isGuest(id)
        ? { name: guestName(id), value: guestName(id) }
        : { name: store.members.get(id)?.name ?? id, value: id },
    )
    .filter(({ name }) => containing(typed)(name));

const teamOption = (name: string, description: string) => textOption(name, description, { required: true, most: 2000 });

export const history: Command = {
  access: 'everyone',
  definition: slashCommand('history', 'Past games: record one, import many, and see how fair they were', 'everyone')
    .addSubcommand((sub) =>
      sub
        .setName('report')
        .setDescription('See how well the games were predicted and balanced')
        .addStringOption(gameOption),
    )
    .addSubcommand((sub) =>
      sub
        .setName('record')
        .setDescription('Organisers: enter a game that was played without me')
        .addStringOption(teamOption('winners', 'The winners: @first @second …'))
        .addStringOption(teamOption('losers', 'The losers: @third @fourth …'))
        .addStringOption(textOption('score', 'Such as 13-7'))
        .addStringOption(gameOption)
        .addBooleanOption((option) => option.setName('draw').setDescription('Neither team won'))
        .addStringOption(textOption('when', 'If not just now: yesterday, or 2024-03-31 20:00 (UTC)')),
    )
    .addSubcommand((sub) =>
      sub
        .setName('import')
        .setDescription('Moderators: bring past games from a file, with a preview first')
        .addAttachmentOption((option) =>
          option
            .setName('file')
            .setDescription("A sheet of winners and losers, or another bot's history")
            .setRequired(true),
        )
        .addStringOption(gameOption)
        .addStringOption(textOption('only_queue', "Only the games of this one of the file's queues"))
        .addAttachmentOption((option) =>
          option.setName('second_file').setDescription("The other of PUBobot2's two tables"),
        ),
    )
    .addSubcommand((sub) =>
      sub
        .setName('guests')
        .setDescription('See the records of players who are known only by name')
        .addStringOption(textOption('name', 'Only names that hold this', { suggest: true }))
        .addIntegerOption(wholeOption('page', 'Which page', 1, 10_000)),
    )
    .addSubcommand((sub) =>
      sub
        .setName('link')
        .setDescription("Moderators: give a guest's games and rating to a member")
        .addStringOption(
          textOption('name', "The guest's name, or the id of an account that is gone", {
            required: true,
            suggest: true,
          }),
        )
        .addUserOption(memberOption('Who that is')),
    )
    .addSubcommand((sub) =>
      sub
        .setName('merge')
        .setDescription("Moderators: give an old account's games and rating to a new one")
        .addUserOption(memberOption('The old account', { name: 'from' }))
        .addUserOption(memberOption('The account that they use now', { name: 'into' })),
    )
    .addSubcommand((sub) =>
      sub
        .setName('unlink')
        .setDescription('Moderators: take back a link or a merge')
        .addStringOption(textOption('player', 'The guest, or the old account', { required: true, suggest: true })),
    ),
  handlers: {
    report,
    record: onlyFor('organiser', record),
    import: onlyFor('moderator', importFile),
    guests: (call) => ({
      pages: guestPages(call.server, nameKey(call.text('name') ?? ''), wholeOf(call, 'page') ?? 1),
    }),
    link: onlyFor('moderator', (call) => link(call, findPlayer(call.server, call.text('name') ?? ''), personOf(call))),
    merge: onlyFor('moderator', (call) => link(call, personOf(call, 'from').id, personOf(call, 'into'))),
    unlink: onlyFor('moderator', unlink),
  },
  suggestions: { game: suggestGame, name: suggestGuest, player: suggestLinked },
};
