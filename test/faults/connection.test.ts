import { describe, expect, test } from 'vitest';
import { addCommunity, HOUR, MINUTE, startEvening } from '../support/evening.js';
import { expectOneGame, joinAll, places, SKILLS, states } from './support.js';

const removedAt = (evening) => evening.query('SELECT max(removedAt) AS at FROM servers')[0].at;
const next = (evening, event) => new Promise((resolve) => evening.bot().client.once(event, resolve));

/** Does something on Discord's side, and resolves when the bot has heard of it. */
async function tell(evening, event, happen) {
  const heard = next(evening, event);
  happen();
  await heard;
}

async function inReadyCheck() {
  const evening = await startEvening();
  const players = await evening.fillQueue(SKILLS, { ready_check: 60 });
  await evening.tick();
  return { evening, players };
}

async function expectCheckToPass(evening, players) {
  await evening.tick();
  for (const player of players) await player.click(evening.said('Ready check'), 'Ready');
  await evening.tick();
  expectOneGame(evening.channel, players);
}

describe('the gateway', () => {
  test('a join made during a drop is answered once after the resume', async () => {
    const evening = await startEvening();
    await evening.fillQueue([]);
    const [member] = evening.members(1);
    evening.sandbox.settings.responseWindowMs = MINUTE;
    evening.sandbox.dropGateway();
    expect((await member.command('queue join')).text).toContain('You joined');
    expect(evening.sandbox.gateway).toMatchObject({ logins: 1, resumes: 1 });
    expect(places(evening)).toHaveLength(1);
  });

  test('a ready check does not run out during a drop that is resumed', async () => {
    const { evening, players } = await inReadyCheck();
    await tell(evening, 'shardReconnecting', () => evening.sandbox.dropGateway());
    const resumed = next(evening, 'shardResume');
    await evening.tick(5 * MINUTE);
    await resumed;
    await expectCheckToPass(evening, players);
  });

  test('after a drop that cannot be resumed, a ready check goes on and a removal is noticed', async () => {
    const { evening, players } = await inReadyCheck();
    const other = addCommunity(evening.sandbox);
    await other.admin.command('setup create', { game: 'custom' });
    await tell(evening, 'shardReconnecting', () => evening.sandbox.dropGateway({ resumable: false }));
    other.guild.removeBot();
    const back = next(evening, 'shardReady');
    await evening.tick(5 * MINUTE);
    await back;
    await expectCheckToPass(evening, players);
    expect(removedAt(evening)).not.toBeNull();
    await tell(evening, 'guildCreate', () => other.guild.restore());
    expect(removedAt(evening)).toBeNull();
  });
});

describe('interactions', () => {
  test('one that is delivered twice counts once', async () => {
    const evening = await startEvening();
    const [member] = await evening.fillQueue([1000]);
    evening.sandbox.repeatNextInteraction();
    const adjustment = await evening.moderator.command('rating adjust', { member, by: 50 });
    adjustment.repeat();
    await member.command('queue list');
    expect(evening.query('SELECT skill FROM standings')).toEqual([{ skill: 1050 }]);
  });

  test("a reply goes on when Discord's answer to it is lost", async () => {
    const evening = await startEvening();
    evening.sandbox.fault({ path: '/callback', when: 'after', reset: true, times: 1 });
    const { message } = await evening.organiser.command('balance', { players: evening.members(4).join(' ') });
    await evening.sandbox.until(() => evening.query("SELECT 1 FROM posts WHERE kind = 'balance'").length);
    await evening.organiser.click(message, 'Reroll');
    await evening.tick();
    expect(evening.channel.messages).toEqual([message]);
    // discord.js cannot know that its first try got through.
    expect(evening.sandbox.refusals.splice(0).map(({ code }) => code)).toEqual([40060]);
  });

  test('a reply that meets endless 429s is given up, and the join stands', async () => {
    const evening = await startEvening();
    await evening.fillQueue([]);
    const fault = evening.sandbox.fault({ path: '/callback', status: 429, retryAfterMs: 1 });
    const [member] = evening.members(1);
    member.command('queue join').catch(() => undefined);
    await evening.sandbox.until(() => fault.hits);
    // Stopping waits for every reply to end.
    await evening.restart();
    expect(fault.hits).toBe(6);
    expect(places(evening)).toHaveLength(1);
  });
});

describe('channels and messages', () => {
  test('a deleted panel or game post is put up again at its next change, and pings nobody', async () => {
    const evening = await startEvening();
    const [player] = await evening.fillQueue(SKILLS);
    await evening.tick();
    const draw = evening.games()[0].controls.find(({ label }) => label === 'Draw').custom_id;
    for (const message of [...evening.channel.messages]) message.delete();
    await player.sendCustomId(draw);
    await joinAll(evening.members(1));
    await evening.tick();
    expect(evening.channel.messages.map(({ embeds, pinged }) => [embeds[0].title, pinged]).sort()).toEqual([
      ['Custom · 2v2 · 1 waiting', []],
      ['Game 1 · Custom', []],
    ]);
  });

  test.each([
    ['while the bot runs', (evening, channel) => tell(evening, 'channelDelete', () => channel.delete())],
    ['while the bot is down', (evening, channel) => evening.restart({ whileDown: () => channel.delete() })],
  ])("when a queue's channel is deleted %s, its players wait until it is moved", async (_name, deleteChannel) => {
    const evening = await startEvening();
    const channel = evening.guild.addTextChannel('doomed');
    await evening.admin.command('setup create', { game: 'custom', team_size: 2 }, channel);
    const players = evening.members(4);
    await joinAll(players);
    const before = places(evening);
    await deleteChannel(evening, channel);
    await evening.tick();
    const requests = evening.sandbox.requests.length;
    await evening.tick(30 * MINUTE);
    expect(evening.sandbox.requests.slice(requests).filter(({ body }) => body?.embeds?.[0]?.fields)).toEqual([]);
    expect(places(evening)).toEqual(before);
    expect((await players[0].command('queue list')).text).toContain('channel was deleted');
    await evening.admin.command('setup edit', { channel: evening.channel });
    await evening.tick();
    expectOneGame(evening.channel, players);
  });

  test('deleting the channel of a live game frees its players, and a moderator can still give the result', async () => {
    const evening = await startEvening();
    const channel = evening.guild.addTextChannel('doomed');
    await evening.admin.command('setup create', { game: 'custom', team_size: 1 }, channel);
    await joinAll(evening.members(2));
    await evening.tick();
    await tell(evening, 'channelDelete', () => channel.delete());
    expect(evening.query('SELECT 1 FROM seats WHERE playing')).toEqual([]);
    await evening.moderator.command('mod amend', { number: 1, result: 'first' });
    expect(states(evening)).toEqual(['finished']);
  });

  test('a voice channel deleted while the bot is down no longer keeps anyone from counting', async () => {
    const evening = await startEvening();
    const voice = evening.guild.addVoiceChannel('lobby');
    const players = await evening.fillQueue(SKILLS, { voice });
    await evening.restart({ whileDown: () => voice.delete() });
    await evening.tick();
    expectOneGame(evening.channel, players);
  });
});

describe('permissions', () => {
  const deny = (evening, names) =>
    tell(evening, 'channelUpdate', () => evening.channel.setBotPermissions({ deny: names }));

  test.each(['ViewChannel', 'SendMessages', 'EmbedLinks'])(
    'without %s everyone keeps their place, and the game starts when it is back',
    async (permission) => {
      const evening = await startEvening();
      const players = await evening.fillQueue(SKILLS);
      const before = places(evening);
      await deny(evening, [permission]);
      for (let ticks = 0; ticks < 8; ticks++) await evening.tick(5 * MINUTE);
      const requests = evening.sandbox.requests.length;
      await evening.tick(30 * MINUTE);
      expect(evening.sandbox.requests).toHaveLength(requests);
      expect(places(evening)).toEqual(before);
      expect((await players[0].command('queue list')).text).toContain('I need View Channel, Send Messages and Embed');
      await deny(evening, []);
      await evening.tick();
      expectOneGame(evening.channel, players);
    },
  );

  test('a result and a panel that could not be shown appear once the permission is back, even after downtime', async () => {
    const evening = await startEvening();
    await evening.fillQueue(SKILLS);
    await evening.tick();
    await deny(evening, ['ViewChannel']);
    await evening.organiser.click(evening.games()[0], 'Draw');
    await joinAll(evening.members(1));
    await evening.tick();
    await evening.restart({ whileDown: () => evening.channel.setBotPermissions({}) });
    await evening.tick();
    expect(evening.games()[0].text).toContain('**Draw**');
    expect(evening.said('1 waiting')).toBeDefined();
  });
});

describe('an outage and a removal', () => {
  test('an outage changes nothing, even across a restart, and a ready check goes on after it', async () => {
    const { evening, players } = await inReadyCheck();
    await tell(evening, 'guildUnavailable', () => evening.guild.startOutage());
    await evening.tick(HOUR);
    await evening.restart();
    await evening.tick();
    expect(removedAt(evening)).toBeNull();
    await tell(evening, 'guildAvailable', () => evening.guild.restore());
    await expectCheckToPass(evening, players);
  });

  test('a game that was owed through a long outage is posted live, with its whole time to run', async () => {
    const evening = await startEvening();
    const players = await evening.fillQueue(SKILLS);
    const fault = evening.sandbox.fault({ path: '/channels/', status: 503 });
    await evening.tick();
    await tell(evening, 'guildUnavailable', () => evening.guild.startOutage());
    fault.remove();
    await evening.tick(5 * HOUR);
    await tell(evening, 'guildAvailable', () => evening.guild.restore());
    await evening.tick();
    await evening.tick(2 * HOUR);
    expectOneGame(evening.channel, players);
    expect(states(evening)).toEqual(['live']);
  });

  test('a server that is missing at login is left as it was, and carries on if it returns', async () => {
    const evening = await startEvening();
    const players = await evening.fillQueue(SKILLS);
    await evening.restart({ whileDown: () => evening.guild.removeBot() });
    await evening.tick(MINUTE);
    expect(removedAt(evening)).not.toBeNull();
    await tell(evening, 'guildCreate', () => evening.guild.restore());
    await evening.tick();
    expect(removedAt(evening)).toBeNull();
    expectOneGame(evening.channel, players);
  });

  test('removing the bot ends games and waits, and ratings are there on its return', async () => {
    const evening = await startEvening();
    const players = await evening.fillQueue([...SKILLS, 5000]);
    await evening.tick();
    const ratings = evening.query('SELECT memberId, skill FROM standings');
    await tell(evening, 'guildDelete', () => evening.guild.removeBot());
    const requests = evening.sandbox.requests.length;
    await evening.tick(HOUR);
    expect(evening.sandbox.requests).toHaveLength(requests);
    expect([states(evening), places(evening)]).toEqual([['expired'], []]);
    expect(removedAt(evening)).not.toBeNull();

    await tell(evening, 'guildCreate', () => evening.guild.restore());
    for (const player of players) await player.command('queue join');
    await evening.tick();
    expect([states(evening), removedAt(evening)]).toEqual([['expired', 'live'], null]);
    expect(evening.query('SELECT memberId, skill FROM standings')).toEqual(ratings);
  });
});
