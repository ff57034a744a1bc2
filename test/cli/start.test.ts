import { createServer } from 'node:http';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { loginDelay } from '../../src/cli/login.js';
import { Searches } from '../../src/community/searches/searches.js';
import { sandboxEnv, spawnBot, spawnRhobot, startBotProcess, startSandbox } from '../support/bot-process.js';
import { addCommunity, gamesIn, HOUR, temporaryFolder } from '../support/evening.js';
import { edit, fixture } from '../upkeep/stored.js';

const ending = (code, line) => ({ code, stdout: '', stderr: expect.stringMatching(`^rhobot: .*${line}.*\n$`) });

async function serve(answer) {
  const server = createServer((_, response) => response.setHeader('Content-Type', 'application/json').end(answer));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/api`, port: server.address().port, server };
}

test('a rejected token ends the bot with the code that is not restarted, and is not repeated', async () => {
  const result = await spawnBot(await startSandbox(), { DISCORD_TOKEN: 'wrong.sample.token' }).exited;
  expect(result).toMatchObject(ending(77, 'Discord rejected DISCORD_TOKEN'));
  expect(result.stderr).not.toContain('wrong.sample');
});

test('a Discord that cannot be reached ends the bot with a code that is restarted', async () => {
  const { url, server } = await serve('');
  server.close();
  const bot = spawnBot(await startSandbox(), { DISCORD_API_URL: url });
  expect(await bot.exited).toMatchObject(ending(1, 'Cannot reach Discord at http://127.0.0.1.*ECONNREFUSED'));
});

test('a newer database, or a health port in use, is refused before any request', async () => {
  const [sandbox, path] = [await startSandbox(), fixture().copy()];
  edit(path, 'PRAGMA user_version = 999');
  expect(await spawnBot(sandbox, { DATABASE_PATH: path }).exited).toMatchObject(ending(78, 'from a newer Rhobot'));
  const HEALTH_PORT = String((await serve('')).port);
  expect(await spawnBot(sandbox, { HEALTH_PORT }).exited).toMatchObject(ending(1, 'EADDRINUSE.*HEALTH_PORT'));
  expect(sandbox.requests).toEqual([]);
});

test('a close code that forbids reconnecting ends the bot without another login', async () => {
  const sandbox = await startSandbox();
  const bot = await startBotProcess(sandbox);
  sandbox.dropGateway({ code: 4004, resumable: false });
  expect(await bot.exited).toMatchObject({ code: 77, stderr: expect.stringMatching(/rhobot: .*close code 4004\)\n$/) });
  expect(sandbox.gateway.logins).toBe(1);
});

test.each([1, 4, 64])('a crash loop on %i shards never uses up the logins of a day', (shards) => {
  let [remaining, untilReset] = [1000, 24 * HOUR];
  expect(loginDelay({ total: 1000, remaining, reset_after: untilReset }, shards)).toBe(0);
  for (;;) {
    untilReset -= 1000 + loginDelay({ total: 1000, remaining, reset_after: untilReset }, shards);
    if (untilReset <= 0) break;
    remaining -= shards;
  }
  expect(remaining).toBeGreaterThanOrEqual(100);
  expect(remaining).toBeLessThan(200);
});

test('a bot that is short of logins waits, and SIGTERM ends the wait', async () => {
  const sandbox = await startSandbox();
  const limit = { total: 1000, remaining: 20, reset_after: HOUR, max_concurrency: 1 };
  const gateway = sandbox.apiUrl.replace('http', 'ws');
  const { url } = await serve(JSON.stringify({ url: gateway, shards: 1, session_start_limit: limit }));
  const bot = spawnBot(sandbox, { DISCORD_API_URL: url });
  await bot.printed('so this one waits');
  expect(await bot.kill()).toMatchObject({ code: 0, stdout: '' });
  expect([bot.logs()[0].waitMs, sandbox.gateway.logins]).toEqual([HOUR, 0]);
});

test.each(['/gateway/bot', '/commands'])('SIGTERM ends a start that hangs at %s', async (path) => {
  const sandbox = await startSandbox();
  const stall = sandbox.fault({ path, hang: true });
  const bot = spawnBot(sandbox);
  await sandbox.until(() => stall.hits, 60_000);
  expect(await bot.kill()).toMatchObject({ code: 0, stdout: '' });
  expect(bot.logs().map(({ msg }) => msg)).toEqual(['Stopping']);
});

test('SIGTERM does not wait for a Discord that hangs, and the next start sends the owed game once', async () => {
  const sandbox = await startSandbox();
  const { admin, members, channel } = addCommunity(sandbox);
  const env = { DATABASE_PATH: join(temporaryFolder(), 'rhobot.db') };
  const bot = await startBotProcess(sandbox, env);
  await admin.command('setup create', { game: 'custom', team_size: 1, panel: false });
  const stall = sandbox.fault({ method: 'POST', path: '/channels/', when: 'after', hang: true });
  for (const member of members(2)) await member.command('queue join', { skill: '5' });
  await sandbox.until(() => stall.hits);
  const reply = sandbox.fault({ path: '/callback', when: 'after', hang: true });
  await admin.command('help');
  expect(await bot.kill()).toMatchObject({ code: 0 });
  // Had the bot waited, discord.js would have sent the reply again.
  expect(reply.hits).toBe(1);
  stall.remove();
  let sent = false;
  sandbox.onRequest(({ method, path }) => (sent ||= method === 'POST' && path.startsWith('/channels/')));
  await startBotProcess(sandbox, env);
  await sandbox.until(() => sent);
  expect(gamesIn(channel)).toHaveLength(1);
});

test('under npm start, the bot stops when a signal ends the shell that npm runs it in', async () => {
  const env = { ...sandboxEnv(await startSandbox()), npm_package_name: 'rhobot', npm_lifecycle_event: 'start' };
  const shell = spawnRhobot([], { env, shell: '"$@"; exit' });
  await shell.ready();
  await shell.kill();
  expect(shell.logs().at(-1)).toMatchObject({ msg: 'Stopping', signal: 'SIGTERM' });
});

test('stopping cuts a long search short, with a refusal that a member can read', async () => {
  const searches = new Searches('');
  const players = Array.from({ length: 5000 }, (_, n) => ({ id: `${n}`, skill: (n * 7919) % 3001 }));
  const search = () => searches.run('arrange', { players, rules: { teamSize: 5 }, style: 'lobbies' });
  const cutShort = expect(search()).rejects.toMatchObject({ name: 'InputError', message: /restarting/ });
  await searches.stop();
  await cutShort;
  await expect(search()).rejects.toThrow('I am restarting');
});

test('health follows the login and the database, and metrics count the work', async () => {
  const sandbox = await startSandbox();
  const { admin } = addCommunity(sandbox);
  const { port, server } = await serve('');
  server.close();
  const DATABASE_PATH = join(temporaryFolder(), 'rhobot.db');
  const stall = sandbox.fault({ path: '/gateway/bot', hang: true });
  const bot = spawnBot(sandbox, { DATABASE_PATH, HEALTH_PORT: String(port) });
  const get = (path) => fetch(`http://127.0.0.1:${port}${path}`);
  const health = () => get('/health').then(async (answer) => [answer.status, await answer.json()]);

  await sandbox.until(() => stall.hits, 60_000);
  expect(await health()).toEqual([503, { discord: 'starting', database: 'ok' }]);
  stall.remove();
  await bot.printed(`http://127.0.0.1:${port}/metrics`);
  expect(await health()).toEqual([200, { discord: 'ok', database: 'ok' }]);

  await admin.command('setup create', { game: 'lol', panel: true });
  const metrics = () => get('/metrics').then((answer) => answer.text());
  await sandbox.until(async () => /rhobot_posts_total\{kind="panel",outcome="sent"\} 1/.test(await metrics()));
  expect(await metrics()).toMatch(/rhobot_interaction_seconds_count\{outcome="answered"\} 1\n.*rhobot_servers 1\n/s);
  expect((await get('/other')).status).toBe(404);

  const intruder = new Sqlite(DATABASE_PATH).exec('BEGIN IMMEDIATE');
  expect(await health()).toEqual([503, { discord: 'ok', database: 'locked' }]);
  intruder.close();
  sandbox.dropGateway();
  await sandbox.until(async () => (await health())[1].discord === 'reconnecting');
  await sandbox.until(async () => (await health())[0] === 200);
});

test('the log of failed requests holds no token of any kind, and nothing that a member wrote', async () => {
  const sandbox = await startSandbox();
  const { admin, members } = addCommunity(sandbox);
  const bot = await startBotProcess(sandbox, { LOG_LEVEL: 'trace' });
  sandbox.fault({ path: '/channels/', status: 403, code: 50013 });
  sandbox.fault({ path: '/callback', status: 404, code: 10062, when: 'after' });
  await admin.command('setup create', { game: 'lol', name: 'Private words', panel: true });
  await admin.command('mod ban', { member: members(1)[0], duration: '1d', reason: 'Private words' });
  const failures = () => new Set(bot.logs().flatMap(({ err }) => err?.code ?? []));
  await sandbox.until(() => failures().has(50013) && failures().has(10062));
  await bot.kill();

  const tokens = sandbox.requests.flatMap(({ path }) => /^\/interactions\/\d+\/([^/]+)/.exec(path)?.[1] ?? []);
  expect(tokens).toHaveLength(2);
  for (const secret of [sandbox.token, ...tokens, 'Private words']) expect(bot.output()).not.toContain(secret);
  expect(bot.output()).toMatch(/interactions\/\d+\/\[hidden\]\/callback/);
});
