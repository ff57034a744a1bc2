import { expect, test } from 'vitest';
import { HOUR } from '../support/evening.js';
import { withLadder } from './play.js';

const namesOf = (member) => [...member.roles].map(({ name }) => name).sort();

test('a role with staff powers, or out of reach, is refused with the reason', async () => {
  const { admin, guild, query } = await withLadder([1000]);
  const [plain, high, hosts] = ['Plain', 'High', 'Hosts'].map((name) => guild.addRole(name));
  high.moveAbove(guild.botRole);
  await admin.command('setup server', { organiser_role: hosts });
  const reply = async (role, options = { top: 1 }) => (await admin.command('ladder role', { role, ...options })).text;
  expect(await reply(guild.addRole('Mods', ['BanMembers', 'MoveMembers']))).toContain('Ban Members and Move Members');
  expect(await reply(hosts)).toContain('organiser role');
  expect(await reply(guild.everyone)).toContain('Everyone has');
  expect(await reply(guild.botRole)).toContain('belongs to a bot');
  expect(await reply(high)).toContain('drag my role above it');
  expect(await reply(plain, {})).toContain('Give one of');
  expect(await reply(plain, { top: 1, rating: '5' })).toContain('Give one of');
  expect(await reply(plain, { rating: 'shiny' })).toContain('is not a skill');
  guild.botRole.setPermissions(0n);
  expect(await reply(plain)).toContain('Manage Roles');
  expect(query('SELECT * FROM ladders')).toEqual([]);
});

test('roles hold within the margin, leave other roles alone, and go with erasure or removal', async () => {
  const { players, play, admin, moderator, guild, tick, query } = await withLadder([1000, 1000, 500]);
  const [a, b, c] = players;
  const [gold, silver, friend] = ['Gold', 'Silver', 'Friend'].map((name) => guild.addRole(name));
  a.roles.add(friend);
  c.roles.add(gold);
  await admin.command('ladder settings', { min_games: 1, margin: 100 });
  await admin.command('ladder role', { role: gold, rating: '1001' });
  expect((await admin.command('ladder role', { role: silver, rating: '1001' })).text).toContain('already for');
  await admin.command('ladder role', { role: silver, rating: '0' });
  await tick();
  expect(namesOf(b), 'provisional').toEqual([]);
  for (const pair of [
    [a, b],
    [b, a],
    [b, a],
  ])
    await play(pair);
  expect(query('SELECT skill FROM standings WHERE memberId = ?', a.id)[0].skill).toBeLessThan(1000);
  expect(players.map(namesOf)).toEqual([['Friend', 'Gold'], ['Gold'], ['Gold']]);
  expect((await admin.command('ladder settings', { margin: 0 })).text).toContain('1001 or more (1 member');
  await tick();
  expect(namesOf(a)).toEqual(['Friend', 'Silver']);

  b.leaveGuild();
  b.rejoinGuild();
  await b.command('profile');
  await tick();
  expect(namesOf(b)).toEqual(['Gold']);
  await admin.command('ladder remove-role', { role: gold });
  await a.click((await a.command('privacy erase')).message, 'Erase my data');
  await tick();
  expect(players.map(namesOf)).toEqual([['Friend'], ['Silver'], ['Gold']]);
  const everything = ['rankGrants', 'records', 'seasons'].map((table) => query(`SELECT * FROM ${table}`));
  expect(JSON.stringify(everything)).not.toContain(a.id);
  expect((await moderator.command('mod log')).text).toContain('rank role');
});

test('a role that Discord will not give waits without retries, and is given once that is mended', async () => {
  const { players, admin, moderator, guild, tick, restart, sandbox, channel } = await withLadder([1200, 1100, 1000]);
  const [a, b, c] = players;
  const crown = guild.addRole('Crown');
  const holders = () => players.filter(({ roles }) => roles.has(crown));
  const told = (text) => channel.messages.filter((message) => !message.ephemeral && message.text.includes(text));
  const requests = () => sandbox.requests.filter(({ path }) => path.includes(`/roles/${crown.id}`)).length;
  const promote = (member, skill) => moderator.command('rating set', { member, skill }).then(() => tick());
  await admin.command('ladder settings', { min_games: 0 });

  const outage = sandbox.fault({ path: '/roles/', code: 50013 });
  await admin.command('ladder role', { role: crown, top: 1 });
  for (const _time of [1, 2, 3]) await tick();
  expect([requests(), told('Discord refused').length]).toEqual([1, 1]);
  outage.remove();
  await restart();
  await tick();
  expect(holders()).toEqual([a]);

  crown.setPermissions(['KickMembers']);
  await promote(b, '1300');
  await tick(2 * HOUR);
  expect([holders(), told('Kick Members').length]).toEqual([[], 1]);
  crown.setPermissions(0n);
  await a.command('help');
  await tick();
  expect(holders()).toEqual([b]);

  c.leaveGuild();
  await promote(c, '1400');
  expect(holders(), 'someone who has left cannot take it').toEqual([b]);
  sandbox.refusals.length = 0;

  crown.delete();
  await promote(a, '1500');
  expect(told('was deleted')).toHaveLength(1);
  expect((await admin.command('ladder settings')).text).toContain('no rank roles');

  const [mistake, second] = ['Mistake', 'Second'].map((name) => guild.addRole(name));
  await admin.command('ladder role', { role: mistake, top: 2 });
  await tick();
  mistake.delete();
  expect((await admin.command('ladder role', { role: second, top: 2 })).text).toContain('is now for the top 2');
});

test.each([
  ['joins a queue', (member) => member.command('queue join')],
  ['signs up for an event', (member, { said }) => member.click(said('Mixer'), 'Join')],
  ['reads the leaderboard', (member) => member.command('leaderboard')],
])('a member who had left the server and then %s has their rank back', async (_name, comeBack) => {
  const evening = await withLadder([1000, 2000]);
  const { players, admin, organiser, guild, board, tick } = evening;
  const [other, best] = players;
  const crown = guild.addRole('Crown');
  await admin.command('setup create', { game: 'custom', team_size: 2 });
  await organiser.command('event create', { when: 'in 3 hours' });
  await admin.command('ladder settings', { min_games: 0 });
  await admin.command('ladder role', { role: crown, top: 1 });
  await tick();
  best.leaveGuild();
  await board();
  await tick();
  expect(namesOf(other)).toEqual(['Crown']);
  best.rejoinGuild();
  await comeBack(best, evening);
  await tick();
  expect(players.map(namesOf)).toEqual([[], ['Crown']]);
});
