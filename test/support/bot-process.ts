// The real executable in a process of its own. It runs what is in dist, so build first.
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { packageRoot } from '../../src/package-root.js';
import { Sandbox } from '../../src/sandbox/index.js';

const MAIN = join(packageRoot, 'dist/src/cli/main.js');
/** Nothing can listen on port 0, so a command that was given no sandbox reaches nobody. */
const NOWHERE = 'http://127.0.0.1:0/api';

/**
 * Runs `rhobot ...args` in an empty folder (unless given `cwd`), so that it finds no developer's .env, and with no
 * variables but those in `env`. It is killed when the test ends. `shell` is a script that runs it as "$@".
 */
export function spawnRhobot(args, { env = {}, cwd = undefined, main = MAIN, shell = undefined } = {}) {
  const apiUrl = env.DISCORD_API_URL || NOWHERE;
  if (URL.canParse(apiUrl) && new URL(apiUrl).hostname !== '127.0.0.1') throw new Error(`${apiUrl} is not loopback.`);
  const folder = mkdtempSync(join(tmpdir(), 'rhobot-process-'));
  const [command, ...rest] = [...(shell ? ['/bin/sh', '-c', shell, 'sh'] : []), process.execPath, main, ...args];
  const child = spawn(command, rest, {
    cwd: cwd ?? folder,
    env: { TMPDIR: folder, ...env, DISCORD_API_URL: apiUrl },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const text = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (part) => (text[name] += part));
  const exited = new Promise((resolve) => child.on('close', (code, signal) => resolve({ code, signal, ...text })));

  const rhobot = {
    child,
    cwd: cwd ?? folder,
    /** Resolves with `{ code, signal, stdout, stderr }`. */
    exited,
    output: () => text.stdout + text.stderr,
    /** The lines of the log so far, parsed. */
    logs: () => [...text.stderr.matchAll(/^(\{.*\})\n/gm)].map(([, line]) => JSON.parse(line)),
    /** Sends a signal, and resolves like `exited`. */
    kill(signal = 'SIGTERM') {
      child.kill(signal);
      return exited;
    },
    /** Resolves once the output holds `expected`, and rejects if the process ends first. */
    printed: (expected) =>
      new Promise((resolve, reject) => {
        const check = () => rhobot.output().includes(expected) && resolve(undefined);
        child.stdout.on('data', check);
        child.stderr.on('data', check);
        check();
        exited.then(() => reject(new Error(`It ended without printing "${expected}":\n${rhobot.output()}`)));
      }),
    ready: () => rhobot.printed('Rhobot is running'),
  };
  onTestFinished(async () => {
    await rhobot.kill('SIGKILL');
    rmSync(folder, { recursive: true, force: true });
  });
  return rhobot;
}

/** A sandbox that closes when the test ends. */
export async function startSandbox() {
  const sandbox = await Sandbox.start();
  onTestFinished(() => sandbox.close());
  return sandbox;
}

export const sandboxEnv = (sandbox) => ({
  DISCORD_TOKEN: sandbox.token,
  DISCORD_API_URL: sandbox.apiUrl,
  MATCH_CRON: '* * * * * *',
  BACKUP_CRON: 'off',
});

/** Starts `rhobot start` on the sandbox, without waiting. Give DATABASE_PATH to keep data from one run to the next. */
export const spawnBot = (sandbox, env = {}) => spawnRhobot(['start'], { env: { ...sandboxEnv(sandbox), ...env } });

/** The same, resolving when the bot is logged in, its commands are registered and its matcher is running. */
export async function startBotProcess(sandbox, env = {}) {
  const bot = spawnBot(sandbox, env);
  await bot.ready();
  return bot;
}
