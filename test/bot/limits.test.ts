import { expect, test } from 'vitest';
import { MINUTE, startEvening, teamsIn } from '../support/evening.js';

const panelOf = ({ said }) => said(' waiting\n');
const waitingIds = ({ query }) =>
  query('SELECT memberId FROM entries WHERE heldFor IS NULL').map((row) => row.memberId);
const tanksOf = ({ query }) =>
  query("SELECT memberId FROM seats WHERE role = 'tank' AND playing").map(({ memberId }) => memberId);

test('a queue that needs a Discord role refuses others, and drops whoever lacks or loses it', async () => {
  const evening = await startEvening();
  const { admin, organiser, guild, members, tick, said, games } = evening;
  const [club, guests] = [guild.addRole('Club'), guild.addRole('Guests')];
  const [early] = await evening.fillQueue([1000], { team_size: 1 });
  expect((await admin.command('setup limits', { discord_role: guild.everyone })).text).toContain('Everyone has that');
  expect((await admin.command('setup limits', { discord_role: club })).text).toContain('took 1 member out');
  await admin.command('setup limits', { discord_role: guests });
  await tick();
  expect(said('no longer wait')).toMatchObject({ pinged: [early.id], content: expect.stringContaining(`${club}`) });
  expect(panelOf(evening).text).toContain(`Joining needs the ${club} or ${guests} role.`);

  const [outsider, lapsed, first, second, spare] = members(5);
  for (const reply of [await outsider.command('queue join'), await outsider.click(panelOf(evening), 'Join')])
    expect([reply.ephemeral, reply.text]).toEqual([
      true,
      expect.stringContaining(`needs the ${club} or ${guests} role`),
    ]);
  for (const member of [lapsed, first, spare]) member.roles.add(club);
  second.roles.add(guests);
  await lapsed.command('queue join');
  // The bot is told neither of this, nor of anything else about a member who is in voice.
  lapsed.joinVoice(guild.addVoiceChannel('Lounge'));
  lapsed.roles.delete(club);
  await first.command('queue join');
  await tick();
  expect([games(), waitingIds(evening), said('no longer wait').pinged]).toEqual([[], [first.id], [lapsed.id]]);
  await second.command('queue join');
  await tick();
  expect(teamsIn(games()[0]).flat().sort()).toEqual([first.id, second.id].sort());

  await first.click((await first.click(games()[0], 'Need a sub')).message, 'Replace me');
  await tick();
  expect((await outsider.click(said('needs a substitute'), 'Take the seat')).text).toContain(`needs the ${club}`);
  expect((await organiser.command('substitute', { out: first, in: outsider })).text).toContain('cannot take that seat');
  await spare.click(said('needs a substitute'), 'Take the seat');
  await tick();
  expect(teamsIn(games()[0]).flat().sort()).toEqual([spare.id, second.id].sort());

  await admin.command('setup limits', { clear: true });
  expect((await outsider.command('queue join')).text).toContain('You joined');
});

test('a range of rating takes whole ranks, says what is needed, and follows a change of rating', async () => {
  const evening = await startEvening();
  const { admin, moderator, members, tick, said } = evening;
  await admin.command('setup create', { game: 'lol' });
  const { text } = await admin.command('setup limits', { min_rating: 'gold', max_rating: 'Plat 3' });
  expect(text).toMatch(/a rating from \d+ \(Gold IV\) to \d+ \(Platinum III\)/);
  expect((await admin.command('setup limits', { min_rating: 'Diamond' })).text).toContain('Nobody could join');
  expect((await admin.command('setup limits', { role: 'mid', max_rating: 'Iron' })).text).toContain(
    'Nobody could play',
  );
  expect((await admin.command('setup limits', { min_rating: 'shiny' })).text).toContain('is not a skill');

  const [low, high, least, most, unrated] = members(5);
  const join = async (member, skill) => (await member.command('queue join', skill ? { skill } : {})).text;
  expect(await join(low, 'Silver 1')).toMatch(/needs a rating from .*, and yours is \d+/);
  expect(await join(high, 'Plat 2')).toContain('needs a rating');
  expect(await join(unrated)).toContain('you have none yet');
  await join(least, 'Gold 4');
  await join(most, 'Plat 3 99 LP');
  expect(waitingIds(evening).sort()).toEqual([least.id, most.id].sort());
  await tick();
  await moderator.command('rating adjust', { member: most, by: 5 });
  await tick();
  expect([waitingIds(evening), said('no longer wait').pinged]).toEqual([[least.id], [most.id]]);
  await admin.command('setup limits', { max_rating: 'off' });
  expect(await join(most)).toContain('You joined');
});

test('a closed role is reached by no picker, "any role", filling or rebalance', async () => {
  const evening = await startEvening();
  const { admin, organiser, guild, members, tick, games } = evening;
  const trusted = guild.addRole('Trusted');
  await admin.command('setup create', { game: 'custom', roles: 'tank, healer', fill_after: 1 });
  await admin.command('setup limits', { role: 'tank', discord_role: trusted });
  await tick();
  const [tank, willing, anyRole, both, third, spare] = members(6);
  for (const member of [tank, willing]) member.roles.add(trusted);
  const needs = `needs the ${trusted} role`;

  expect((await both.command('queue join', { roles: 'tank' })).text).toContain(`${needs}. Choose another role`);
  expect((await both.select(panelOf(evening), 'Your first-choice role', ['tank'])).text).toContain(needs);
  expect(waitingIds(evening)).toEqual([]);
  expect((await both.command('queue join', { roles: 'tank, healer' })).text).toMatch(
    /Roles: healer\.[\s\S]*tank needs/i,
  );
  expect((await anyRole.command('queue join', { roles: 'fill' })).text).toMatch(/Roles: healer\./i);
  await third.command('queue join', { roles: 'healer' });
  await tank.command('queue join', { roles: 'tank' });
  await tick(2 * MINUTE);
  expect(games()).toEqual([]);
  expect(panelOf(evening).text).toContain('needs 1 more tank.');

  await willing.command('queue join', { roles: 'healer' });
  await tick(2 * MINUTE);
  expect(tanksOf(evening).sort()).toEqual([tank.id, willing.id].sort());
  for (const rebalance of [false, true]) {
    const reply = await organiser.command('substitute', { out: tank, in: spare, rebalance });
    expect(reply.text).toMatch(rebalance ? /cannot be rebalanced/ : /tank needs/i);
  }
  expect(tanksOf(evening).sort()).toEqual([tank.id, willing.id].sort());

  expect((await admin.command('setup edit', { roles: 'none', fill_after: 0 })).text).not.toContain('Limits');
});

test('an organiser who swaps someone into a closed role is warned', async () => {
  const { admin, organiser, guild, members } = await startEvening();
  const trusted = guild.addRole('Trusted');
  await admin.command('setup create', { game: 'custom', roles: 'tank, healer', name: 'Raid' });
  await admin.command('setup limits', { role: 'tank', discord_role: trusted });
  const [tanks, healers] = [members(2), members(2)];
  for (const tank of tanks) tank.roles.add(trusted);
  for (const tank of tanks) await tank.command('queue join', { roles: 'tank' });
  for (const healer of healers) await healer.command('queue join', { roles: 'healer' });
  const { message } = await organiser.command('balance', { queue: 'Raid' });
  const picker = await organiser.click(message, 'Swap');
  const { text } = await organiser.select(picker.message, 'Pick two players', [tanks[0].name, healers[0].name]);
  expect(text.match(/That puts .* in a role that/g)).toEqual([`That puts ${healers[0]} in a role that`]);
});
