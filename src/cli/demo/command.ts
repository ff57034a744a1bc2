import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pino } from 'pino';
import { Sandbox } from '../../sandbox/index.js';
import { startBot } from '../bot.js';
import { playEvening } from './evening.js';

const EVERY_SECOND = '* * * * * *';

/** Plays a scripted evening through the real bot. Returns the exit code. */
export async function demoCommand(): Promise<number> {
  console.log('This is the real bot, on a throwaway database and a stand-in for Discord that runs on this machine.');
  const folder = await mkdtemp(join(tmpdir(), 'rhobot-demo-'));
  const sandbox = await Sandbox.start();
  try {
    const log = pino({ level: 'warn' }, process.stderr);
    const { token, apiUrl } = sandbox;
    const bot = await startBot({ token, apiUrl, log, databasePath: join(folder, 'demo.db'), matchCron: EVERY_SECOND });
    await playEvening(sandbox, console.log).finally(bot.stop);
    for (const { reason } of sandbox.refusals) console.error(`The stand-in refused a request: ${reason}`);
    return sandbox.refusals.length === 0 ? 0 : 1;
  } finally {
    await sandbox.close();
    await rm(folder, { recursive: true, force: true });
  }
}
