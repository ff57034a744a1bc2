import { execFileSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Sandbox } from '../../src/sandbox/index.js';
import { startBotProcess } from '../support/bot-process.js';
import { addCommunity, MINUTE, startEvening, temporaryFolder } from '../support/evening.js';
import { expectOneGame, gamePosts, joinAll, places, SKILLS, states } from './support.js';

describe('a locked database', () => {
  /** Returns the way to unlock it, which also checks that the lock was all that the bot complained of. */
  function lock(evening) {
    const other = new Sqlite(evening.databasePath);
    other.exec('BEGIN IMMEDIATE');
    return () => {
      other.close();
      expect(new Set(evening.errors.splice(0).map(({ err }) => err.code))).toEqual(new Set(['SQLITE_BUSY']));
    };
  }

  test('ten joins at once are each refused in time, the list still works, and nothing is lost', async () => {
    const evening = await startEvening();
    const players = await evening.fillQueue(SKILLS);
    const unlock = lock(evening);
    const replies = await Promise.all(evening.members(10).map((member) => member.command('queue join')));
    for (const { text } of replies) expect(text).toContain('My database is busy, so nothing was changed');
    await evening.tick();
    expect((await players[0].command('queue list')).text).toContain('4 waiting');
    expect(evening.games()).toEqual([]);
    unlock();
    await evening.tick(MINUTE);
    expectOneGame(evening.channel, players);
  });

  test('a post that could not be recorded is not sent twice, even when the lock outlasts its nonce', async () => {
    const evening = await startEvening();
    const players = await evening.fillQueue(SKILLS);
    evening.sandbox.settings.nonceWindowMs = 0;
    let unlock = () => {};
    evening.sandbox.fault({ ...gamePosts, when: 'after', times: 1, run: () => (unlock = lock(evening)) });
    for (let ticks = 0; ticks < 10; ticks++) await evening.tick(MINUTE);
    unlock();
    await evening.tick(MINUTE);
    expectOneGame(evening.channel, players);
    expect([states(evening), places(evening)]).toEqual([['live'], []]);
  });
});

// The limit makes the kernel refuse the process's writes, as a full disk does, and can be lifted while it runs.
describe.runIf(existsSync('/usr/bin/prlimit'))('a full disk', () => {
  test('the bot refuses what it cannot save, keeps all that it accepted, and recovers by itself', async () => {
    const sandbox = await Sandbox.start();
    onTestFinished(() => sandbox.close());
    const community = addCommunity(sandbox);
    const path = join(temporaryFolder(), 'rhobot.db');
    const bot = await startBotProcess(sandbox, { DATABASE_PATH: path });
    const limitFiles = (bytes) => execFileSync('/usr/bin/prlimit', [`--pid=${bot.child.pid}`, `--fsize=${bytes}:`]);
    await community.admin.command('setup create', { game: 'custom', team_size: 10 });

    limitFiles(statSync(`${path}-wal`).size + 200_000);
    const players = community.members(20);
    const refused = [];
    for (const player of players) {
      const { text } = await player.command('queue join', { skill: '1000' });
      expect(text).toMatch(/You joined|I cannot save anything just now, so nothing was changed/);
      if (!text.includes('You joined')) refused.push(player);
    }
    expect(refused.length).toBeGreaterThan(0);
    expect(refused.length).toBeLessThan(20);
    expect((await players[0].command('queue list')).text).toContain(`${20 - refused.length} waiting`);

    limitFiles('unlimited');
    await joinAll(refused);
    await sandbox.until(() => community.games().length);
    await bot.kill();
    expectOneGame(community.channel, players);
    const database = new Sqlite(path);
    expect(database.pragma('integrity_check', { simple: true })).toBe('ok');
    expect(database.prepare('SELECT count(*) FROM ratingEvents').pluck().get()).toBe(20);
    database.close();
    expect(sandbox.refusals).toEqual([]);
  });
});
