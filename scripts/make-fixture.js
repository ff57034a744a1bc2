// Writes test/fixtures/version-N.db: what the real bot stores for two servers, with rows in every table. Beside it go
// the ids and buttons that Discord would still hold. Run it, after a build, for each database version before its
// release. Never run it again for a released version: later migrations are tested on that file as it is.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import Sqlite from 'better-sqlite3';
import { pino } from 'pino';
import { startBot } from '../dist/src/cli/bot.js';
import { Sandbox } from '../dist/src/sandbox/index.js';
import { migrations } from '../dist/src/store/migrations/index.js';

const NEVER = '0 0 0 29 2 *';
const RANKS = ['Plat 4', 'Gold 2', 'Emerald 3', 'Gold 1', 'Plat 2', 'Silver 1', 'Gold 4', 'Plat 1', 'Gold 3', 'Plat 3'];

const idOf = (message, label) => message.controls.find((control) => control.label === label).custom_id;

async function playEvening(sandbox, bot, guild) {
  const admin = guild.addMember('Sample Admin', { permissions: ['ManageGuild'] });
  const members = Array.from({ length: 15 }, (_, n) => guild.addMember(`Sample ${String(n + 1).padStart(2, '0')}`));
  const players = members.slice(0, RANKS.length);
  const [waiter, friend, invited, banned, newcomer] = members.slice(RANKS.length);
  const posted = (label) =>
    sandbox.until(() => guild.general.messages.findLast((post) => post.controls.some((one) => one.label === label)));
  const startGame = async () => {
    for (const [n, player] of players.entries()) {
      await player.command('queue join', { skill: RANKS[n], roles: n === 0 ? 'mid, top' : 'fill' });
    }
    await bot.tick();
    await bot.flush();
    return posted('Team 1 won');
  };

  await admin.command('setup create', { game: 'lol', panel: true });
  await admin.command('setup server', { organiser_role: guild.addRole('Organisers') });
  const first = await startGame();
  await admin.click(first, 'Team 1 won');
  await sandbox.until(() => first.controls.length === 0);
  await admin.command('rating adjust', { member: players[0], by: 150, reason: 'Back in form' });
  const live = await startGame();

  const panel = await posted('Join');
  await waiter.command('queue join', { skill: 'Gold 1', roles: 'support' });
  await newcomer.submit((await newcomer.click(panel, 'Join')).modal, { skill: '' });
  await friend.click((await waiter.command('party invite', { member: friend })).message, 'Accept');
  const invitation = (await waiter.command('party invite', { member: invited })).message;
  await admin.command('mod ban', { member: banned, duration: '2d', reason: 'Left a game' });
  await admin.command('mod apart', { member: players[1], other: players[2] });
  const teams = (await admin.command('balance', { players: players.join(' '), game: 'lol' })).message;
  const file = { name: 'ratings.csv', data: `Discord ID,Name,Rank\n${friend.id},${friend.name},Diamond 4\n` };
  const preview = (await admin.command('rating import', { file, game: 'lol' })).message;
  await bot.flush();

  return {
    id: guild.id,
    people: { player: players[0].id, waiter: waiter.id, invited: invited.id, banned: banned.id, admin: admin.id },
    buttons: {
      result: idOf(live, 'Team 2 won'),
      leave: idOf(panel, 'Leave'),
      accept: idOf(invitation, 'Accept'),
      reroll: idOf(teams, 'Reroll'),
      import: preview.controls[0].custom_id,
    },
  };
}

function save(databasePath, stem, facts) {
  const sqlite = new Sqlite(databasePath);
  const tables = sqlite.prepare("SELECT name FROM sqlite_schema WHERE type = 'table' ORDER BY name").pluck().all();
  const count = (table) => sqlite.prepare(`SELECT count(*) FROM ${table}`).pluck().get();
  const empty = tables.filter((table) => count(table) === 0);
  if (empty.length > 0) throw new Error(`The evening left nothing in ${empty.join(', ')}. Extend it.`);
  const rows = Object.fromEntries(tables.map((table) => [table, count(table)]));
  const skillOf = sqlite.prepare('SELECT skill FROM standings WHERE memberId = ?').pluck();
  const playerSkill = skillOf.get(facts.servers[0].people.player);
  rmSync(`${stem}.db`, { force: true });
  sqlite.prepare('VACUUM INTO ?').run(`${stem}.db`);
  sqlite.close();
  writeFileSync(`${stem}.json`, `${JSON.stringify({ ...facts, playerSkill, rows }, null, 2)}\n`);
}

const folder = mkdtempSync(join(tmpdir(), 'rhobot-fixture-'));
const sandbox = await Sandbox.start();
try {
  const guilds = [sandbox.addGuild(), sandbox.addGuild()];
  const databasePath = join(folder, 'rhobot.db');
  const { token, apiUrl } = sandbox;
  const bot = await startBot({ token, apiUrl, databasePath, matchCron: NEVER, log: pino({ level: 'warn' }) });
  const servers = [];
  try {
    for (const guild of guilds) servers.push(await playEvening(sandbox, bot, guild));
  } finally {
    await bot.stop();
  }
  const stem = fileURLToPath(new URL(`../test/fixtures/version-${migrations.length}`, import.meta.url));
  save(databasePath, stem, { madeAt: Date.now(), servers });
  console.log(`Wrote ${stem}.db and ${stem}.json`);
} finally {
  await sandbox.close();
  rmSync(folder, { recursive: true, force: true });
}
