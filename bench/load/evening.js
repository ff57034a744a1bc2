// One bounded run: a bot in its own process, and a steady stream of interactions from the sandbox on loopback.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { Sandbox } from '../../dist/src/sandbox/index.js';
import { openDatabase } from '../../dist/src/store/open-database.js';
import { memberId, SEEDED_ROLES, seededRandom, seedServers } from './seed.js';

const PROGRAMS = { rhobot: ['../../dist/src/cli/main.js', 'start'], bare: ['./bare-bot.js'] };
const QUEUED = 20;
const BALANCED = 200;

function addServer(sandbox) {
  const guild = sandbox.addGuild();
  const members = Array.from({ length: QUEUED }, (_, index) =>
    guild.addMember(`Sample ${index}`, { id: memberId(index) }),
  );
  return { guild, members, admin: guild.addMember('Sample Admin', { permissions: ['ManageGuild'] }) };
}

/** What members do, each with its share of the traffic. */
function actionsFor(random, gameWaits) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  const completeGame = async ({ guild }) => {
    const junglers = [1, 2].map((number) => guild.addMember(`Sample Jungler ${number}`));
    const [reply] = await Promise.all(
      junglers.map((one) => one.command('queue join', { skill: 'Plat 2', roles: 'jgl' })),
    );
    if (!gameWaits.has(guild)) gameWaits.set(guild, { joinedAt: performance.now() });
    return reply;
  };
  const report = ({ admin }) => {
    const unreported = [...gameWaits].find(([, wait]) => wait.postedAt && !wait.reported);
    if (!unreported) return admin.command('games');
    const [guild, wait] = unreported;
    wait.reported = true;
    return guild.owner.click(
      guild.general.messages.find(({ text }) => text.includes('Team 1 won')),
      'Team 1 won',
    );
  };
  return [
    [38, ({ members }) => pick(members).command('queue join', { roles: pick(SEEDED_ROLES) })],
    [7, ({ members }) => pick(members).command('queue leave')],
    [20, ({ members }) => pick(members).command('queue list')],
    [20, ({ members }) => pick(members).autocomplete('queue join', { roles: 'mid, s' })],
    [5, ({ members }) => pick(members).command('leaderboard')],
    [3, ({ members }) => pick(members).command('games', { member: pick(members) })],
    [3, ({ admin, members }) => admin.command('rating adjust', { member: pick(members), by: 10 })],
    [1, ({ members }) => pick(members).command('profile')],
    [1, ({ admin, members }) => admin.command('balance', { players: members.slice(0, 10).join(' '), roles: 'none' })],
    [1, completeGame],
    [1, report],
  ].flatMap(([share, action]) => Array(share).fill(action));
}

async function startProgram(program, env, folder) {
  const [script, ...args] = PROGRAMS[program];
  const options = { cwd: folder, env, stdio: ['ignore', 'pipe', 'inherit'] };
  const child = spawn(process.execPath, [fileURLToPath(new URL(script, import.meta.url)), ...args], options);
  await new Promise((resolve, reject) => {
    child.stdout.on('data', (text) => text.includes('running') && resolve());
    child.on('exit', () => reject(new Error(`The ${program} bot ended before it was ready.`)));
  });
  return child;
}

function peakMegabytes(pid) {
  const status = `/proc/${pid}/status`;
  return existsSync(status) ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))[1]) / 1024 : Number.NaN;
}

export async function runEvening({ program, servers: serverCount, games, perSecond, warmUp, seconds, folder }) {
  const sandbox = await Sandbox.start({ logRequests: false, globalRateLimit: true });
  const servers = Array.from({ length: serverCount }, () => addServer(sandbox));
  const hall = servers[0].guild.addVoiceChannel('Hall');
  for (const member of servers[0].members) member.joinVoice(hall);
  for (let index = QUEUED; index < BALANCED; index++) servers[0].guild.addMember(`Sample ${index}`).joinVoice(hall);

  const databasePath = join(folder, `${program}-${games}.db`);
  if (program === 'rhobot') {
    const sql = openDatabase(databasePath);
    seedServers(
      sql,
      servers.map(({ guild }) => ({ id: guild.id, channelId: guild.general.id })),
      { games, queued: QUEUED },
    );
    sql.sqlite.close();
  }
  const env = {
    DISCORD_TOKEN: sandbox.token,
    DISCORD_API_URL: sandbox.apiUrl,
    DATABASE_PATH: databasePath,
    LOG_LEVEL: 'warn',
  };
  const child = await startProgram(program, env, folder);

  const gameWaits = new Map();
  sandbox.onRequest(({ method, body, guildId }) => {
    if (method !== 'POST' || !body?.embeds?.[0]?.title?.startsWith('Game ')) return;
    for (const [guild, wait] of gameWaits) if (guild.id === guildId) wait.postedAt ??= performance.now();
  });
  const random = seededRandom(2);
  const actions = actionsFor(random, gameWaits);
  const answers = [];
  const act = async (action) => {
    const at = performance.now();
    const reply = await action().catch(() => undefined);
    const isFault = !reply || /went wrong|database is busy/.test(reply.text);
    answers.push({ at, ms: reply?.responseMs ?? Infinity, isFault });
    return { from: at, to: performance.now() };
  };

  try {
    const pending = [];
    const start = performance.now();
    let bigBalance;
    for (let sent = 0; sent < perSecond * (warmUp + seconds); sent++) {
      const early = start + (1000 * sent) / perSecond - performance.now();
      if (early > 1) await sleep(early);
      const [action, server] = [
        actions[Math.floor(random() * actions.length)],
        servers[Math.floor(random() * serverCount)],
      ];
      pending.push(act(() => action(server)));
      if (sent === Math.floor(perSecond * (warmUp + seconds / 2)))
        bigBalance = act(() => servers[0].admin.command('balance', { voice: hall }));
    }
    const rate = (1000 * pending.length) / (performance.now() - start);
    await Promise.all(pending);
    const balance = await bigBalance;
    const waits = [...gameWaits.values()];
    if (program === 'rhobot') await sandbox.until(() => waits.every((wait) => wait.postedAt), 20_000).catch(() => {});
    return {
      rate,
      answers: answers.map((answer) => ({ ...answer, isWarm: answer.at - start > 1000 * warmUp })),
      balance,
      gameWaits: waits.map(({ joinedAt, postedAt = Infinity }) => postedAt - joinedAt),
      megabytes: peakMegabytes(child.pid),
      refusals: sandbox.refusals.length,
    };
  } finally {
    child.kill('SIGKILL');
    await once(child, 'exit');
    await sandbox.close();
  }
}
