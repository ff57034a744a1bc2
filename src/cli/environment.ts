import { existsSync, readFileSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { CronExpressionParser } from 'cron-parser';
import dotenv from 'dotenv';
import cron from 'node-cron';
import { z } from 'zod';
import { EXIT, ExitError } from './exit.js';
import { readShards } from './read-shards.js';

const ENV_FILE = '.env';
const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'];

const badSetting = (problem: string) => new ExitError(problem, EXIT.badSetting);

function isCron(text: string): boolean {
  try {
    // This throws for a date that never comes, such as 31 February.
    CronExpressionParser.parse(text).next();
    return cron.validate(text);
  } catch {
    return false;
  }
}

function isApiUrl(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, username, password, search, hash } = new URL(text);
  return /^https?:$/.test(protocol) && !username && !password && !search && !hash;
}

const text = (isValid: (value: string) => boolean, must: string) => z.string().refine(isValid, must);
const whole = (least: number, most: number) =>
  text((value) => /^\d+$/.test(value) && +value >= least && +value <= most, `be a number from ${least} to ${most}`);

// Each message follows the word "must".
const variables = z.object({
  DISCORD_TOKEN: z
    .string()
    .transform((value) => value.replace(/^Bot\s+/i, ''))
    .pipe(text((value) => /^[!#-&(-~]+$/.test(value), 'be the token alone, with no spaces or quotation marks'))
    .optional(),
  DISCORD_API_URL: text(isApiUrl, 'be a plain http or https address, such as http://127.0.0.1:3000/api').optional(),
  DATABASE_PATH: text((value) => value !== ':memory:', 'name a file, such as data/rhobot.db').default('data/rhobot.db'),
  MATCH_CRON: text(isCron, 'be a cron expression with seconds, such as "*/5 * * * * *"').default('*/5 * * * * *'),
  SHARD_COUNT: z.string().optional(),
  SHARD_IDS: z.string().optional(),
  LOG_LEVEL: z
    .string()
    .toLowerCase()
    .refine((value) => LOG_LEVELS.includes(value), `be one of ${LOG_LEVELS.join(', ')}`)
    .default('info'),
  HEALTH_PORT: whole(0, 65_535).transform(Number).optional(),
  HEALTH_HOST: z.string().default('127.0.0.1'),
  BACKUP_CRON: text(
    (value) => value === 'off' || isCron(value),
    'be off or a cron expression, such as "0 4 * * *"',
  ).default('0 4 * * *'),
  BACKUP_DIR: z.string().optional(),
  BACKUP_KEEP: whole(1, 10_000).transform(Number).default(7),
});

/** Their values may hold a secret, so no message repeats them. */
const UNSPOKEN = ['DISCORD_TOKEN', 'DISCORD_API_URL'];

function readEnvFile(): Record<string, string> {
  try {
    const bytes = readFileSync(ENV_FILE);
    // Windows PowerShell writes UTF-16.
    return dotenv.parse(new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes));
  } catch {
    throw badSetting(`${resolve(ENV_FILE)} cannot be read. It must be a file that this user may open.`);
  }
}

function lastingPath(name: string, given: string): string {
  const path = resolve(given);
  if (!path.split(sep).includes('node_modules')) return path;
  throw badSetting(`${path} is inside node_modules, where an install would wipe it. Set ${name} to somewhere else.`);
}

/** A variable that is empty counts as unset. The environment wins over .env. */
export function readEnvironment() {
  const hasEnvFile = existsSync(ENV_FILE);
  const inFile = hasEnvFile ? readEnvFile() : {};
  const given = Object.fromEntries(
    Object.keys(variables.shape).map((name) => [name, process.env[name]?.trim() || inFile[name]?.trim() || undefined]),
  );
  const { data: env, error } = variables.safeParse(given);
  if (error) {
    const name = String(error.issues[0].path[0]);
    const actual = UNSPOKEN.includes(name) ? '' : ` is "${given[name]}", but`;
    throw badSetting(`${name}${actual} must ${error.issues[0].message}.`);
  }
  const databasePath = lastingPath('DATABASE_PATH', env.DATABASE_PATH);
  const shardCount = { name: 'SHARD_COUNT', value: env.SHARD_COUNT };
  return {
    hasEnvFile,
    token: env.DISCORD_TOKEN,
    // discord.js adds the version itself.
    apiUrl: env.DISCORD_API_URL?.replace(/(\/v10)?\/*$/, ''),
    databasePath,
    matchCron: env.MATCH_CRON,
    shards: readShards(shardCount, { name: 'SHARD_IDS', value: env.SHARD_IDS }, badSetting),
    logLevel: env.LOG_LEVEL,
    health: env.HEALTH_PORT === undefined ? undefined : { port: env.HEALTH_PORT, host: env.HEALTH_HOST },
    backupCron: env.BACKUP_CRON === 'off' ? undefined : env.BACKUP_CRON,
    backups: {
      databasePath,
      backupDir: lastingPath('BACKUP_DIR', env.BACKUP_DIR ?? resolve(databasePath, '../backups')),
      keep: env.BACKUP_KEEP,
    },
  };
}

export type Environment = ReturnType<typeof readEnvironment>;

export function requireToken({ token, hasEnvFile }: Environment): string {
  if (token) return token;
  const problem = hasEnvFile ? `${resolve(ENV_FILE)} has no DISCORD_TOKEN` : 'DISCORD_TOKEN is not set';
  throw badSetting(
    `${problem}. Copy the token from your application's Bot page at https://discord.com/developers/applications ` +
      'into .env, as DISCORD_TOKEN=your-token.',
  );
}
