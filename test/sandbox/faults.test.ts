import { expect, test } from 'vitest';
import { codeOf, stage } from './stage.js';

const posts = (sandbox) => sandbox.requests.filter(({ method }) => method === 'POST').map(({ status }) => status);

test('discord.js rides out a 429 and a 5xx that strike before the request takes effect', async () => {
  const { sandbox, guild, general } = await stage();
  sandbox.fault({ method: 'POST', status: 429, retryAfterMs: 10, times: 1 });
  sandbox.fault({ path: /messages$/, status: 502, times: 2 });
  await general.send('game');
  expect(posts(sandbox)).toEqual([429, 502, 502, 200]);
  expect(guild.general.messages).toHaveLength(1);
  expect(sandbox.refusals).toEqual([]);
});

test('a 5xx after the request took effect doubles a send, unless it has a nonce', async () => {
  const { sandbox, guild, general } = await stage();
  for (const message of [{ content: 'plain' }, { content: 'guarded', nonce: '1', enforceNonce: true }]) {
    sandbox.fault({ path: '/messages', when: 'after', status: 500, times: 1 });
    await general.send(message);
  }
  expect(guild.general.messages.map(({ content }) => content)).toEqual(['plain', 'plain', 'guarded']);
});

test('a reset loses the request before it takes effect, and only the answer after', async () => {
  const { sandbox, guild, general } = await stage();
  for (const when of ['before', 'after']) {
    sandbox.fault({ when, reset: true, times: 1 });
    await general.send(when);
  }
  expect(guild.general.messages.map(({ content }) => content)).toEqual(['before', 'after', 'after']);
});

test('an error code strikes only its own channel, until it is removed', async () => {
  const { sandbox, guild, post } = await stage();
  const fault = sandbox.fault({ channel: guild.general, code: 50013 });
  await expect(post({ content: 'a' })).rejects.toMatchObject({ status: 403, code: 50013 });
  expect(await codeOf(post({ content: 'a' }, guild.addTextChannel('other')))).toBe('accepted');
  fault.remove();
  expect(await codeOf(post({ content: 'a' }))).toBe('accepted');
  expect(fault.hits).toBe(1);
});

test('a hung request waits for its fault to be removed while other servers go on', async () => {
  const { sandbox, guild, post } = await stage();
  const fault = sandbox.fault({ guild, hang: true });
  const held = post({ content: 'held' });
  await sandbox.until(() => fault.hits);
  await post({ content: 'free' }, sandbox.addGuild().general);
  expect(guild.general.messages).toEqual([]);
  fault.remove();
  expect((await held).content).toBe('held');
});

test('a delay can make a prompt response late', async () => {
  const { sandbox, member, handle } = await stage({ responseWindowMs: 50 });
  sandbox.fault({ path: '/callback', delayMs: 80 });
  const code = handle((interaction) => codeOf(interaction.reply('pong')));
  await expect(member.command('ping')).rejects.toThrow('did not respond');
  expect(await code).toBe(10062);
});

test('hooks are awaited on either side of the moment that a request takes effect', async () => {
  const { sandbox, guild, post } = await stage();
  const seen = [];
  const run = async () => {
    await new Promise(setImmediate);
    seen.push(guild.general.messages.length);
  };
  for (const when of ['after', 'before']) sandbox.fault({ when, where: ({ body }) => body.content === 'a', run });
  await post({ content: 'a' });
  await post({ content: 'b' });
  expect(seen).toEqual([0, 1]);
});

test('the global limit refuses a burst but spares interactions, and observers need no log', async () => {
  const { sandbox, member, handle } = await stage({ logRequests: false });
  const statuses = [];
  sandbox.onRequest(({ status }) => statuses.push(status));
  sandbox.settings.globalRateLimit = true;
  const headers = { authorization: `Bot ${sandbox.token}` };
  const limited = await sandbox.until(async () => {
    const burst = Array.from({ length: 60 }, () => fetch(`${sandbox.apiUrl}/v10/users/@me`, { headers }));
    return (await Promise.all(burst)).find(({ status }) => status === 429);
  });
  expect(Number(limited.headers.get('retry-after'))).toBeGreaterThan(0);
  expect(statuses.indexOf(429)).toBeGreaterThanOrEqual(50);
  handle((interaction) => interaction.reply('pong'));
  await member.command('ping');
  await sandbox.until(() => statuses.includes(204));
  expect(statuses.filter((status) => status !== 200 && status !== 429)).toEqual([204]);
  expect(sandbox.requests).toEqual([]);
});

test('waiting in vain names the condition', async () => {
  const { sandbox, guild } = await stage();
  await expect(sandbox.until(() => guild.general.messages[0], 10)).rejects.toThrow('guild.general.messages[0]');
});
