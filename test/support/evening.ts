// A real bot, on real SQLite, logged in to the sandbox, with a clock that the test can move.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { pino } from 'pino';
import { expect, onTestFinished } from 'vitest';
import { startBot } from '../../src/cli/bot.js';
import { Sandbox } from '../../src/sandbox/index.js';
import { watchOpenApi } from './openapi.js';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const LEAGUE_ROLES = ['top', 'jungle', 'mid', 'bot', 'support'];

/** Tests tick the matcher themselves. */
const NEVER = '0 0 0 29 2 *';

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'rhobot-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const idsIn = (text = '') => [...text.matchAll(/<@(\d+)>/g)].map((match) => match[1]);

/** The ids in each team field of a message. */
export const teamsIn = (message) =>
  message.embeds.flatMap((embed) => embed.fields ?? []).map(({ value }) => idsIn(value));

export const gamesIn = (channel) =>
  channel.messages.filter((message) => /^Game \d+/.test(message.embeds[0]?.title ?? ''));

export const shareTeam = (message, a, b) => teamsIn(message).some((team) => team.includes(a.id) && team.includes(b.id));

/** A server with one member of staff at each level. */
export function addCommunity(sandbox) {
  const guild = sandbox.addGuild();
  let samples = 0;
  return {
    guild,
    channel: guild.general,
    admin: guild.addMember('Sample Admin', { permissions: ['ManageGuild'] }),
    moderator: guild.addMember('Sample Moderator', { permissions: ['ModerateMembers'] }),
    organiser: guild.addMember('Sample Organiser', { permissions: ['MoveMembers'] }),
    members: (count) =>
      Array.from({ length: count }, () => guild.addMember(`Sample ${String(++samples).padStart(2, '0')}`)),
    games: () => gamesIn(guild.general),
    /** The latest public message that holds this text. */
    said: (text) => guild.general.messages.findLast((message) => message.text.includes(text)),
  };
}

/**
 * Ends by checking that Discord refused nothing and that the bot logged no error, unless `errors` was emptied.
 * With `frozen`, the clock moves only by `tick` and `restart`. `settings` are the sandbox's.
 */
export async function startEvening({ startAt = Date.now(), frozen = false, settings = {} } = {}) {
  const sandbox = await Sandbox.start(settings);
  const schemaProblems = watchOpenApi(sandbox);
  const community = addCommunity(sandbox);
  const databasePath = join(temporaryFolder(), 'rhobot.db');
  const errors = [];
  const log = pino({ level: 'error' }, { write: (line) => errors.push(JSON.parse(line)) });
  const clock = frozen ? () => 0 : Date.now;
  let offset = startAt - clock();
  const now = () => clock() + offset;
  const start = () =>
    startBot({ token: sandbox.token, apiUrl: sandbox.apiUrl, databasePath, matchCron: NEVER, log, now });
  let bot = await start();
  onTestFinished(async () => {
    await bot.stop();
    await sandbox.close();
    expect({ refusals: sandbox.refusals, schemaProblems, errors }).toEqual({
      refusals: [],
      schemaProblems: [],
      errors: [],
    });
  });

  /** Lets time pass, then runs one tick and sends every post, those that wait to be coalesced included. */
  async function tick(ms = 0) {
    offset += ms;
    await bot.tick();
    await bot.flush();
    offset += 2 * SECOND;
    await bot.flush();
  }

  return {
    ...community,
    sandbox,
    databasePath,
    errors,
    now,
    tick,
    /** Lets time pass with no tick. */
    pass: (ms) => {
      offset += ms;
    },
    bot: () => bot,
    /** `whileDown` runs with the bot stopped, and then the clock moves on by `downFor`. */
    async restart({ downFor = 0, whileDown = () => {} } = {}) {
      await bot.stop();
      await whileDown();
      offset += downFor;
      bot = await start();
    },
    query(sql, ...values) {
      const database = new Sqlite(databasePath, { readonly: true });
      try {
        return database.prepare(sql).all(...values);
      } finally {
        database.close();
      }
    },
    /** Makes a queue with no roles, whose members join with these skills. */
    async fillQueue(skills, settings = {}) {
      await community.admin.command('setup create', { game: 'custom', team_size: 2, ...settings });
      const players = community.members(skills.length);
      for (const [index, player] of players.entries())
        await player.command('queue join', { skill: String(skills[index]) });
      return players;
    },
  };
}
