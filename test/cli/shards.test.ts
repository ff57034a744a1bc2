import { join } from 'node:path';
import { pino } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { startBot } from '../../src/cli/bot.js';
import { spawnBot, spawnRhobot, startBotProcess, startSandbox } from '../support/bot-process.js';
import { addCommunity, temporaryFolder } from '../support/evening.js';
import { column } from '../upkeep/stored.js';

const shard = (id, DATABASE_PATH, count = 2) => ({ DATABASE_PATH, SHARD_COUNT: `${count}`, SHARD_IDS: `${id}` });

test('two processes run only their own servers, on one file and then, after a move, on two', async () => {
  const sandbox = await startSandbox();
  const [even, odd] = [addCommunity(sandbox), addCommunity(sandbox)];
  const folder = temporaryFolder();
  const [first, second] = [join(folder, 'first.db'), join(folder, 'second.db')];
  const joinQueue = (community) => community.members(1)[0].command('queue join', { skill: '5' });

  let bots = await Promise.all([0, 1].map((id) => startBotProcess(sandbox, shard(id, first))));
  expect(sandbox.requests.filter(({ method }) => method === 'PUT')).toHaveLength(1);
  for (const community of [even, odd]) {
    await community.admin.command('setup create', { game: 'custom', team_size: 1, panel: false });
  }
  const intruder = await spawnBot(sandbox, shard(3, first, 4)).exited;
  expect(intruder.code).toBe(1);
  expect(intruder.stderr).toMatch(`(process ${bots[1].child.pid}) is already running on ${first} with shard 1 of 2.`);
  expect(sandbox.gateway.logins).toBe(2);

  // The odd server's game is left owed by a process that dies. The other must not pick it up.
  const stall = sandbox.fault({ channel: odd.channel, path: '/channels/', hang: true, reset: true });
  await Promise.all([joinQueue(odd), joinQueue(odd)]);
  await sandbox.until(() => stall.hits);
  await bots[1].kill('SIGKILL');
  stall.remove();
  await Promise.all([joinQueue(even), joinQueue(even)]);
  await sandbox.until(() => even.games().length);
  await bots[0].kill();
  expect(odd.games()).toEqual([]);
  expect(column(first, 'SELECT guildId FROM servers WHERE removedAt IS NOT NULL')).toEqual([]);

  const move = await spawnRhobot(['move', first, second, '--shard-count', '2', '--shard-ids', '1']).exited;
  expect(move).toMatchObject({ code: 0, stdout: expect.stringContaining('Moved 1 server') });
  bots = await Promise.all([first, second].map((path, id) => startBotProcess(sandbox, shard(id, path))));
  await sandbox.until(() => odd.games().length);
  for (const { organiser, games } of [even, odd]) await organiser.click(games()[0], 'Draw');
  const finishedIn = (path) => column(path, "SELECT guildId FROM matches WHERE state = 'finished'");
  expect([first, second].map(finishedIn)).toEqual([[even.guild.id], [odd.guild.id]]);
  expect([even.games().length, odd.games().length, sandbox.refusals]).toEqual([1, 1, []]);
});

test('with no count given, one process runs as many shards as Discord asks for', async () => {
  const sandbox = await startSandbox();
  const [, , last] = Array.from({ length: 3 }, () => addCommunity(sandbox));
  for (let servers = 3; servers <= 2500; servers++) sandbox.addGuild();
  const { token, apiUrl } = sandbox;
  const databasePath = join(temporaryFolder(), 'rhobot.db');
  const options = { token, apiUrl, databasePath, matchCron: '* * * * * *', log: pino({ level: 'silent' }) };

  const tooFew = startBot({ ...options, shards: { ids: [0], count: 1 } });
  await expect(tooFew).rejects.toMatchObject({ exitCode: 77, message: expect.stringContaining('Raise SHARD_COUNT') });
  onTestFinished((await startBot(options)).stop);
  expect(sandbox.gateway.connectedShards).toEqual([0, 1, 2]);
  await last.admin.command('setup create', { game: 'custom', team_size: 1 });
  for (const member of last.members(2)) await member.command('queue join', { skill: '5' });
  expect(await sandbox.until(() => last.games().length)).toBe(1);
});
