import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { sandboxEnv, spawnRhobot, startSandbox } from '../support/bot-process.js';
import { addCommunity, startEvening } from '../support/evening.js';
import { damage, dump, fixture, versionAt } from '../upkeep/stored.js';

async function doctor(sandbox, env = {}) {
  const rhobot = spawnRhobot(['doctor'], { env: { ...sandboxEnv(sandbox), BACKUP_CRON: '', ...env } });
  const { code, stdout, stderr } = await rhobot.exited;
  expect(stderr).toBe('');
  return { code, stdout, faults: stdout.match(/(?<=^FAULT {2}).*/gm) ?? [], cwd: rhobot.cwd };
}

test('beside a healthy bot it finds no fault, logs in nowhere and changes nothing', async () => {
  const { sandbox, databasePath, admin, guild, tick } = await startEvening();
  await admin.command('setup create', { game: 'lol' });
  await admin.command('setup server', { log_channel: guild.addTextChannel('log') });
  await tick();
  const [before, asked] = [dump(databasePath), sandbox.requests.length];
  const { code, stdout } = await doctor(sandbox, { DATABASE_PATH: databasePath });
  expect(stdout).toMatch(/is whole.*free.*accepts the token.*up to date.*channel of 1 server.*No faults found/s);
  expect([code, sandbox.gateway.logins, dump(databasePath)]).toEqual([0, 1, before]);
  expect(new Set(sandbox.requests.slice(asked).map(({ method }) => method))).toEqual(new Set(['GET']));
});

test('it names an old backup, a stale command, each missing permission, a lost channel and a lost server', async () => {
  const { sandbox, databasePath, admin, guild, tick, bot } = await startEvening();
  const [log, doomed, other] = [guild.addTextChannel('log'), guild.addTextChannel('doomed'), addCommunity(sandbox)];
  await admin.command('setup create', { game: 'lol', name: 'League' });
  await admin.command('setup create', { game: 'cs2', name: 'Doomed' }, doomed);
  await admin.command('setup server', { log_channel: log });
  await other.admin.command('setup create', { game: 'lol' });
  await tick();
  await bot().stop();
  guild.general.setBotPermissions({ deny: ['EmbedLinks', 'SendMessages'] });
  log.setBotPermissions({ deny: ['ViewChannel'] });
  doomed.delete();
  other.guild.removeBot();
  sandbox.commands.find(({ name }) => name === 'queue').options.pop();
  mkdirSync(join(dirname(databasePath), 'backups'));
  writeFileSync(join(dirname(databasePath), 'backups/rhobot-2020-01-01T040000.000Z.db'), '');

  const { code, faults } = await doctor(sandbox, { DATABASE_PATH: databasePath });
  const expected = [
    'a newer one is overdue',
    'Out of date: /queue.',
    'queue "League", #general, must allow the bot Send Messages and Embed Links.',
    'queue "Doomed" was deleted',
    'log channel, #log, must allow the bot View Channel',
    `not in server ${other.guild.id}`,
  ];
  expect([code, ...faults]).toEqual([1, ...expected.map((part) => expect.stringContaining(part))]);
});

test('it finds an endpoint URL, a hidden thread, a closed voice chat, a silent role and hidden commands', async () => {
  const { sandbox, databasePath, admin, guild, bot } = await startEvening();
  const [thread, room] = [guild.addThread('secret', { isPrivate: true }), guild.addVoiceChannel('room')];
  const role = guild.addRole('Referees');
  thread.addBot();
  await admin.command('setup create', { game: 'lol', name: 'Secret' }, thread);
  await admin.command('setup create', { game: 'cs2', name: 'Room' }, room);
  await admin.command('setup server', { moderator_role: role });
  await bot().stop();
  thread.hidden = true;
  room.setBotPermissions({ deny: ['Connect'] });
  role.shownCommands.add('mod').add('rating');
  sandbox.settings.interactionsEndpointUrl = 'https://example.invalid/interactions';

  const { faults, stdout } = await doctor(sandbox, { DATABASE_PATH: databasePath });
  const expected = ['Interactions Endpoint URL', 'Mention the bot', 'allow the bot Connect', 'cannot ping the role'];
  expect(faults).toEqual(expected.map((part) => expect.stringContaining(part)));
  expect(stdout).toContain('hides /balance and /substitute from the role "Referees" without Move Members.');
  expect(stdout).toContain('/rating and /mod from the role "ManageGuild"');
});

test('a damaged database does not keep it from checking the token', async () => {
  const path = fixture().copy();
  writeFileSync(path, damage(readFileSync(path)));
  const { code, faults } = await doctor(await startSandbox(), { DATABASE_PATH: path, DISCORD_TOKEN: 'wrong.token' });
  expect([code, ...faults]).toEqual([1, expect.stringContaining('is damaged'), expect.stringContaining('rejected')]);
});

test('a database of version 1 is sound, and is left for the next start to upgrade', async () => {
  const path = fixture(1).copy();
  const { code, stdout } = await doctor(await startSandbox(), { DATABASE_PATH: path });
  expect(stdout).toMatch(/is whole, at version 1.*The next start upgrades it/s);
  expect([code, versionAt(path)]).toEqual([0, 1]);
});

test('before the first start it finds no fault and makes no file', async () => {
  const { code, stdout, cwd } = await doctor(await startSandbox());
  expect(stdout).toMatch(/no database.*No commands are registered/s);
  expect([code, readdirSync(cwd)]).toEqual([0, []]);
});

test('it names what keeps games from their rooms, only where a queue has them', async () => {
  const { sandbox, databasePath, admin, guild } = await startEvening();
  const [category, other] = [guild.addCategory('Games'), addCommunity(sandbox)];
  for (const manager of [admin, other.admin]) await manager.command('setup create', { game: 'lol' });
  await admin.command('setup rooms', { category, thread: true });
  for (let count = 0; count < 50; count++) guild.addTextChannel('filler', category);
  for (const { botRole } of [guild, other.guild]) botRole.setPermissions(['EmbedLinks', 'MoveMembers']);
  const { faults } = await doctor(sandbox, { DATABASE_PATH: databasePath });
  const expected = ['no voice rooms, because the category "Games" is full', 'no thread, because I need Manage Threads'];
  expect(faults).toEqual(expected.map((part) => expect.stringContaining(part)));
});

test('it names what keeps calls, limits and rank roles from working, in a server with no queue too', async () => {
  const { sandbox, databasePath, admin, guild } = await startEvening();
  const other = addCommunity(sandbox);
  const [players, club, gold] = [guild.addRole('Players'), guild.addRole('Club'), other.guild.addRole('Gold')];
  players.setMentionable(true);
  await admin.command('setup create', { game: 'lol', name: 'League' });
  await admin.command('setup calls', { role: players });
  await admin.command('setup limits', { discord_role: club });
  await other.admin.command('ladder role', { role: gold, top: 1, game: 'lol' });
  expect((await doctor(sandbox, { DATABASE_PATH: databasePath })).faults).toEqual([]);

  players.moveAbove(guild.botRole);
  club.delete();
  gold.moveAbove(other.guild.botRole);
  const { faults } = await doctor(sandbox, { DATABASE_PATH: databasePath });
  const expected = [
    'queue "League": I cannot give members "Players" until an admin moves my role',
    'needs a Discord role that was deleted',
    'a rank role is on hold: Discord lets me give only roles that are below my own, and "Gold" is not',
  ];
  expect(faults).toEqual(expected.map((part) => expect.stringContaining(part)));
});
