import { describe, expect, test } from 'vitest';
import { addCommunity, idsIn, MINUTE, SECOND, startEvening, teamsIn } from '../support/evening.js';
import {
  exhaustRetries,
  expectOneGame,
  gamePosts,
  joinAll,
  places,
  SKILLS,
  sortedIds,
  states,
  tickUntil,
} from './support.js';

describe('a fault that passes', () => {
  test.each([
    ['two short 429s', { status: 429, retryAfterMs: 10, times: 2 }],
    ['eight short 429s', { status: 429, retryAfterMs: 1, times: 8 }],
    ['ten 500s', { status: 500, times: 10 }],
    ['502s after Discord took the post', { status: 502, when: 'after', times: 10 }],
    ['resets before Discord took the post', { reset: true, times: 10 }],
    ['resets after Discord took the post', { reset: true, when: 'after', times: 10 }],
  ])('the game is posted once through %s', async (_name, rule) => {
    const evening = await startEvening();
    const players = await evening.fillQueue(SKILLS);
    const fault = evening.sandbox.fault({ ...gamePosts, ...rule });
    await tickUntil(evening, () => places(evening).length === 0);
    await evening.tick(MINUTE);
    expect(fault.hits).toBe(rule.times);
    expectOneGame(evening.channel, players);
    expect(states(evening)).toEqual(['live']);
  });

  test('a long 429 is waited out in full, across a restart', async () => {
    const evening = await startEvening();
    const players = await evening.fillQueue(SKILLS);
    evening.sandbox.fault({ ...gamePosts, status: 429, retryAfterMs: 55 * SECOND, times: 1 });
    await evening.tick();
    await evening.restart();
    await evening.tick(10 * SECOND);
    expect(evening.games()).toEqual([]);
    await evening.tick(45 * SECOND);
    expectOneGame(evening.channel, players);
  });

  test('a send that hangs does not keep the bot from stopping, and is not repeated afterwards', async () => {
    const evening = await startEvening();
    const players = await evening.fillQueue(SKILLS);
    const hang = evening.sandbox.fault({ ...gamePosts, when: 'after', hang: true, times: 1 });
    await evening.bot().tick();
    await evening.sandbox.until(() => hang.hits);
    await evening.restart();
    await evening.tick();
    expectOneGame(evening.channel, players);
    expect(places(evening)).toEqual([]);
  });

  test('a result given while the bot does not know that its post went up reaches that post', async () => {
    const evening = await startEvening();
    await evening.fillQueue(SKILLS);
    const fault = evening.sandbox.fault({ ...gamePosts, reset: true, when: 'after' });
    await evening.tick();
    await evening.organiser.click(evening.games()[0], 'Team 2 won');
    fault.remove();
    await tickUntil(evening, () => !evening.games()[0].text.includes('Team 1 won'));
    expect(evening.games().map(({ text }) => text)).toEqual([expect.stringContaining('**Team 2 won**')]);
  });
});

describe('a fault that lasts', () => {
  test.each([
    ['500s', { status: 500 }],
    ['resets', { reset: true }],
    ['short 429s', { status: 429, retryAfterMs: 1 }],
    ['429s of an hour', { status: 429, retryAfterMs: 60 * MINUTE }],
    ['400s', { status: 400 }],
  ])('with endless %s the bot stops trying, everyone keeps their place, and the list says why', async (_name, rule) => {
    const evening = await startEvening();
    const players = await evening.fillQueue(SKILLS);
    const before = places(evening);
    const fault = evening.sandbox.fault({ ...gamePosts, ...rule });
    await exhaustRetries(evening);
    const { hits } = fault;
    await evening.tick(20 * MINUTE);
    await evening.tick(MINUTE);
    expect(fault.hits).toBe(hits);
    expect(hits).toBeLessThanOrEqual(6 * 5 * 4);
    expect(places(evening)).toEqual(before);
    expect((await players[0].command('queue list')).text).toContain('Games cannot be posted: Discord did not take');

    fault.remove();
    await players[0].command('queue join');
    await evening.tick();
    expectOneGame(evening.channel, players);
  });

  test('a queue that has stopped trying makes just one more try after a restart', async () => {
    const evening = await startEvening();
    await evening.fillQueue(SKILLS);
    const fault = evening.sandbox.fault({ ...gamePosts, status: 400 });
    await exhaustRetries(evening);
    expect(fault.hits).toBe(6);
    await evening.restart();
    for (let ticks = 0; ticks < 5; ticks++) await evening.tick(MINUTE);
    expect(fault.hits).toBe(7);
  });

  test('a post that went up unknown to the bot is called off when its game is undone', async () => {
    const evening = await startEvening();
    const players = await evening.fillQueue(SKILLS);
    const fault = evening.sandbox.fault({ ...gamePosts, reset: true, when: 'after' });
    await tickUntil(evening, () => states(evening)[0] === 'abandoned');
    const [ghost] = evening.games();
    fault.remove();
    await tickUntil(evening, () => states(evening)[1] === 'live' && ghost.edits > 0);
    expect(ghost.text).toBe('Game 1 is off, because I could not post it. Its players keep their places in the queue.');
    expectOneGame(evening.channel, players);
  });

  test('a game that a player has reported stands, although Discord never confirmed its post', async () => {
    const evening = await startEvening();
    const [player] = await evening.fillQueue(SKILLS);
    const fault = evening.sandbox.fault({ ...gamePosts, reset: true, when: 'after' });
    await evening.tick();
    const [post] = evening.games();
    await player.click(post, 'Draw');
    await tickUntil(evening, () => evening.query("SELECT dueAt FROM posts WHERE kind = 'match'")[0].dueAt === null);
    expect([states(evening), places(evening)]).toEqual([['live'], []]);
    fault.remove();
    await evening.organiser.click(post, 'Draw');
    await tickUntil(evening, () => post.text.includes('**Draw**'));
    expect(evening.games()).toEqual([post]);
  });

  test('a ready check that cannot be posted drops nobody for not answering', async () => {
    const evening = await startEvening();
    await evening.fillQueue(SKILLS, { ready_check: 15 });
    const before = places(evening);
    evening.sandbox.fault({ path: '/channels/', status: 503 });
    await tickUntil(evening, () => states(evening)[0] === 'abandoned');
    expect(places(evening)).toEqual(before);
  });

  test('many games that fail together count as one failure, so the queue still tries again', async () => {
    const evening = await startEvening();
    await evening.fillQueue(Array(14).fill(1000), { team_size: 1 });
    evening.sandbox.fault({ ...gamePosts, status: 403, times: 7 });
    await tickUntil(evening, () => evening.games().length === 7);
    expect(places(evening)).toEqual([]);
  });
});

describe('a post of several messages', () => {
  const lastPage = { ...gamePosts, where: ({ body }) => body.components.length > 0 && gamePosts.where({ body }) };
  const pagesIn = (channel) => channel.messages.filter((message) => teamsIn(message).length > 0);
  const fillHugeGame = (evening) => evening.fillQueue(Array(100).fill(1000), { team_size: 50, panel: false });

  test('it carries on where it failed, and each player is shown and pinged once', async () => {
    const evening = await startEvening();
    const players = await fillHugeGame(evening);
    const fault = evening.sandbox.fault({ ...lastPage, reset: true, when: 'after', times: 12 });
    await tickUntil(evening, () => fault.hits > 0);
    await evening.restart();
    await tickUntil(evening, () => places(evening).length === 0);
    const pages = pagesIn(evening.channel);
    expect(pages.length).toBeGreaterThan(1);
    expect(pages.flatMap(teamsIn).flat().sort()).toEqual(sortedIds(players));
    expect(pages.flatMap(({ pinged }) => pinged).sort()).toEqual(sortedIds(players));
  });

  test('if its last message cannot be sent, the first is called off and everyone gets their place back', async () => {
    const evening = await startEvening();
    await fillHugeGame(evening);
    const before = places(evening);
    evening.sandbox.fault({ ...lastPage, code: 50013 });
    await evening.tick();
    expect(places(evening)).toEqual(before);
    await evening.moderator.command('mod pause');
    await tickUntil(evening, () => evening.said('Game 1 is off'));
    expect(pagesIn(evening.channel)).toEqual([]);
  });

  test.each([
    ['a /balance whose later message fails', 0],
    ['a slow /balance whose first message fails', 1.2 * SECOND],
  ])('%s is completed in the channel, and pings each player once', async (_name, delayMs) => {
    const evening = await startEvening();
    const players = evening.members(100);
    const fault = evening.sandbox.fault({ method: 'POST', path: '/webhooks/', status: 500 });
    // A player given by bare id is fetched, which can be made slow.
    if (delayMs) evening.sandbox.fault({ path: '/members/', delayMs, times: 1 });
    const list = [delayMs ? players[0].id : players[0], ...players.slice(1)].join(' ');
    await evening.organiser.command('balance', { players: list, team_size: 2 });
    await evening.sandbox.until(() => evening.query("SELECT 1 FROM posts WHERE kind = 'balance'").length);
    await tickUntil(evening, () => evening.said('Reroll'));
    expect(fault.hits).toBeGreaterThan(0);
    const shown = evening.channel.messages.flatMap(({ embeds }) => idsIn(JSON.stringify(embeds)));
    expect(shown.sort()).toEqual(sortedIds(players));
    expect(evening.channel.messages.flatMap(({ pinged }) => pinged).sort()).toEqual(sortedIds(players));
    expect(evening.channel.messages.at(-1).text).toContain('Reroll');
  });
});

describe("one server's trouble", () => {
  async function troubledAndCalm(rule) {
    const evening = await startEvening();
    const calm = addCommunity(evening.sandbox);
    await calm.admin.command('setup create', { game: 'custom', team_size: 1 });
    for (let number = 0; number < 20; number++) {
      const channel = evening.guild.addTextChannel(`queue-${number}`);
      await evening.admin.command('setup create', { game: 'custom', team_size: 1, panel: false }, channel);
      await joinAll(evening.members(2), channel);
    }
    const fault = evening.sandbox.fault({ guild: evening.guild, path: '/channels/', ...rule });
    const limits = [];
    evening.bot().client.rest.on('rateLimited', (limit) => limits.push(limit));
    await evening.bot().tick();
    await evening.sandbox.until(() => fault.hits);
    return { evening, calm, fault, limits };
  }

  test("another server's game is posted while every request of the first hangs", async () => {
    const { evening, calm, fault } = await troubledAndCalm({ hang: true });
    const players = calm.members(2);
    await joinAll(players);
    await evening.bot().tick();
    await evening.sandbox.until(() => calm.games().length);
    expectOneGame(calm.channel, players);
    fault.remove();
    await evening.tick();
    expect([...evening.guild.channels.values()].flatMap(({ messages }) => messages)).toHaveLength(20);
  });

  test.each([
    ['500s', { status: 500 }],
    ['429s', { status: 429, retryAfterMs: 1 }],
  ])('%s in twenty channels never use up the requests that servers share', async (_name, rule) => {
    const { evening, fault, limits } = await troubledAndCalm(rule);
    await evening.sandbox.until(() => fault.hits > 50);
    expect(limits.filter(({ global }) => global)).toEqual([]);
  });
});
