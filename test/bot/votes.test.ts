import { expect, test } from 'vitest';
import { HOUR, idsIn, MINUTE, startEvening, teamsIn } from '../support/evening.js';
import { inGame } from './in-game.js';

const TEN = Array(10).fill(1000);
const sortedIds = (members) => members.map(({ id }) => id).sort();

test('a silent team is reminded, has its time even across an outage, and then the report stands', async () => {
  const { post, first, second, moderator, tick, restart, said, totalWins } = await inGame();
  await first[0].click(post, 'Team 1 won');
  await tick(4 * MINUTE);
  await first[1].click(post, 'Team 1 won');
  expect(said('has been reported')).toBeUndefined();
  await tick(MINUTE);
  expect([...said('has been reported').pinged].sort()).toEqual(sortedIds(second));
  expect(post.text).toContain('Unless it is contested');
  await restart({ downFor: 5 * HOUR });
  await tick(9 * MINUTE);
  expect(totalWins()).toBe(0);
  await tick(MINUTE);
  expect(post.text).toContain('**Team 1 won** (uncontested');
  expect(totalWins()).toBe(2);
  await moderator.command('mod void', { number: 1 });
  expect(totalWins()).toBe(0);
});

test('a report that is taken back does not stand, and one that keeps changing ends with the moderators', async () => {
  const { post, first, second, tick, said, channel, totalWins } = await inGame();
  const slip = await first[0].click(post, 'Draw');
  await tick(5 * MINUTE);
  expect((await first[0].click(slip.message, 'Take it back')).text).toContain('You took back');
  await tick(HOUR);
  expect(post.text).not.toContain('reported');
  for (const label of ['Team 1 won', 'Draw', 'Team 1 won', 'Draw', 'Team 1 won']) {
    await first[0].click(post, label);
    await tick(10 * MINUTE);
  }
  expect(channel.messages.filter(({ pinged }) => pinged.includes(second[0].id))).toHaveLength(1 + 3);
  expect(post.controls).not.toEqual([]);
  await tick(2 * HOUR);
  expect(idsIn(said('expired unconfirmed').text)).toEqual([first[0].id]);
  expect(totalWins()).toBe(0);
});

test('four who concede outweigh a fifth who claims the win', async () => {
  const { post, first, second, totalWins } = await inGame(TEN);
  for (const loser of second.slice(1)) await loser.click(post, 'Team 1 won');
  expect((await second[0].click(post, 'Team 2 won')).text).toContain('majority counts');
  expect((await first[0].click(post, 'Team 1 won')).text).toContain('Recorded');
  expect(totalWins()).toBe(5);
});

test('moderators see who pressed what in a dispute, which the players can still end', async () => {
  const { post, first, second, admin, moderator, guild, tick, totalWins } = await inGame(TEN);
  const log = guild.addTextChannel('log');
  await admin.command('setup server', { log_channel: log });
  await first[0].click(post, 'Team 1 won');
  await second[0].click(post, 'Team 2 won');
  expect((await second[1].click(post, 'Team 1 won')).text).toContain('or a moderator confirms it');
  await tick();
  expect(idsIn(log.messages.at(-1).text)).toEqual([first[0].id, second[0].id]);
  expect(post.text).toContain('Team 2 reported: Team 1 won (1), Team 2 won (1)');
  expect((await moderator.command('games', { number: 1 })).text).toContain(`Team 2 won (${second[0]}`);
  expect((await first[0].command('games', { number: 1 })).text).not.toContain(`won (${second[0]}`);
  await second[0].click(post, 'Team 1 won');
  await tick();
  expect(totalWins()).toBe(5);
  expect(log.messages.at(-1).text).toContain('now agree');
});

test('a dispute that nobody settles ends, and frees its players to erase their data', async () => {
  const { post, first, second, moderator, tick, said, totalWins } = await inGame();
  const erase = async () =>
    (await first[0].click((await first[0].command('privacy erase')).message, 'Erase my data')).text;
  await first[0].click(post, 'Team 1 won');
  await second[0].click(post, 'Team 2 won');
  await tick(71 * HOUR);
  expect(await erase()).toContain('You are in game 1');
  await tick(HOUR);
  expect(said('not settled in time').text).toContain('/mod amend');
  expect(await erase()).toContain('is erased');
  await moderator.command('mod amend', { number: 1, result: 'second' });
  expect(totalWins()).toBe(2);
});

test('a banned player can report, but pings neither the other team nor the moderators', async () => {
  const { post, first, second, admin, moderator, guild, tick, said } = await inGame();
  await admin.command('setup server', { moderator_role: guild.addRole('Mods') });
  await moderator.command('mod ban', { member: first[0], duration: '1 week' });
  await first[0].click(post, 'Team 1 won');
  await tick(HOUR);
  expect(said('has been reported')).toBeUndefined();
  await first[0].click((await first[0].click(post, 'Draw')).message, 'Take it back');
  await second[0].click(post, 'Team 2 won');
  await first[0].click(post, 'Team 1 won');
  await tick();
  expect(said('disagree').pinged).toEqual([]);
});

test('staff who play settle only what is uncontested, by any road', async () => {
  const { admin, moderator, members, tick, games } = await startEvening();
  await admin.command('setup create', { game: 'custom', team_size: 1 });
  const [rival, sub] = members(2);
  const play = async () => {
    for (const player of [moderator, rival]) await player.command('queue join');
    await tick();
    const post = games().at(-1);
    const [own, theirs] = teamsIn(post)[0][0] === moderator.id ? [1, 2] : [2, 1];
    return { post, own: `Team ${own} won`, theirs: `Team ${theirs} won`, result: own === 1 ? 'first' : 'second' };
  };
  const easy = await play();
  expect((await moderator.click(easy.post, easy.own)).text).toContain('Recorded');

  const { post, own, theirs, result } = await play();
  await rival.click(post, theirs);
  expect((await moderator.command('substitute', { out: moderator, in: sub })).text).toContain('Ask an organiser');
  for (const _time of [1, 2]) expect((await moderator.click(post, own)).text).toContain('a moderator will decide');
  expect((await moderator.command('mod amend', { number: 2, result })).text).toContain('You played in game 2');
  expect((await moderator.command('mod void', { number: 2 })).text).toContain('You played in game 2');
  await tick();
  expect(post.text).toContain('Disputed');
  expect((await moderator.click(post, theirs)).text).toContain('Recorded');
  expect((await admin.command('mod log')).text).toContain('having played in it');
});
