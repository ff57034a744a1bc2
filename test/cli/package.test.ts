// What `npm install` would leave, without its minutes of compiling: the packed files beside links to the dependencies.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { packageRoot } from '../../src/package-root.js';
import { sandboxEnv, spawnRhobot, startSandbox } from '../support/bot-process.js';
import { addCommunity } from '../support/evening.js';

const manifest = JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8'));
const folder = mkdtempSync(join(tmpdir(), 'rhobot-package-'));
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
let packed = { filename: '', files: [] };

function install(name, leftOut = []) {
  const cwd = join(folder, name);
  const home = join(cwd, 'node_modules/rhobot');
  mkdirSync(home, { recursive: true });
  run(home, 'tar', '-xzf', join(folder, packed.filename), '--strip-components=1');
  for (const dependency of Object.keys(manifest.dependencies).filter((each) => !leftOut.includes(each))) {
    const link = join(cwd, 'node_modules', dependency);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(packageRoot, 'node_modules', dependency), link);
  }
  return { cwd, home, main: join(home, manifest.bin.rhobot) };
}

beforeAll(() => {
  [packed] = JSON.parse(run(packageRoot, 'npm', 'pack', '--ignore-scripts', '--json', '--pack-destination', folder));
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test('the package holds no token, database, test or source', () => {
  const paths = packed.files.map(({ path }) => path);
  expect(paths).toContain(manifest.bin.rhobot);
  expect(paths.filter((path) => /^(\.env$|test\/|src\/|bench\/)|\.db/.test(path))).toEqual([]);
});

test('installed, the demo plays, and the bot keeps its data and backups outside node_modules', async () => {
  const { cwd, home, main } = install('host');
  expect(readFileSync(main, 'utf8')).toMatch(/^#!\/usr\/bin\/env node\n/);
  const demo = spawnRhobot(['demo'], { cwd, main });
  const sandbox = await startSandbox();
  const { moderator, members } = addCommunity(sandbox);
  const bot = spawnRhobot(['start'], { cwd, main, env: { ...sandboxEnv(sandbox), BACKUP_CRON: '' } });
  await bot.printed('The database was backed up');
  // The chart needs a font, and the export a worker thread, and both are found by path.
  const [member] = members(1);
  for (const skill of ['Gold 1', 'Plat 1']) await moderator.command('rating set', { member, skill, game: 'lol' });
  expect((await member.command('profile', { game: 'lol' })).message.files).toHaveLength(1);
  expect((await moderator.command('rating export', { game: 'lol' })).message.files).not.toEqual([]);
  expect(await bot.kill()).toMatchObject({ code: 0 });
  expect([cwd, home].map((place) => existsSync(join(place, 'data/rhobot.db')))).toEqual([true, false]);
  expect(await demo.exited).toMatchObject({ code: 0, stdout: expect.stringContaining('Game 1') });
});

test('installed, balance and the typed library work without discord.js or SQLite', async () => {
  const { cwd, home, main } = install('organiser', ['discord.js', 'better-sqlite3']);
  const roster = join(home, 'data/sample-roster.csv');
  const { code, stdout } = await spawnRhobot(['balance', roster, '--game', 'lol', '--json'], { cwd, main }).exited;
  expect([code, JSON.parse(stdout).games[0].teams.flat().length]).toEqual([0, 10]);

  writeFileSync(
    join(cwd, 'teams.mts'),
    `import { bestGame, type Player } from 'rhobot';
     const players: Player[] = [1, 2, 3, 4].map((skill) => ({ id: String(skill), skill }));
     console.log(bestGame(players, { teamSize: 2 })?.teams.map(([a, b]) => a.skill + b.skill).join());
     // @ts-expect-error The rules need a team size.
     export const wrong = () => bestGame(players, {});`,
  );
  run(cwd, join(packageRoot, 'node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', 'teams.mts');
  expect(run(cwd, process.execPath, 'teams.mjs')).toBe('5,5\n');
});
