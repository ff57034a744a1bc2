import { pino } from 'pino';
import { InputError } from '../../input-error.js';
import { startBot } from '../bot.js';

export async function startCommand(): Promise<number> {
  const { DISCORD_TOKEN: token, DISCORD_API_URL: apiUrl, DATABASE_PATH, MATCH_CRON } = process.env;
  if (!token) throw new InputError('DISCORD_TOKEN is not set.');
  const signalled = new Promise((resolve) => process.on('SIGTERM', resolve).on('SIGINT', resolve));
  const bot = await startBot({
    token,
    apiUrl,
    databasePath: DATABASE_PATH ?? 'data/rhobot.db',
    matchCron: MATCH_CRON ?? '*/5 * * * * *',
    log: pino({}, process.stderr),
  });
  console.log(`Rhobot is running. Invite it with ${bot.inviteLink}`);
  await signalled;
  await bot.stop();
  return 0;
}
