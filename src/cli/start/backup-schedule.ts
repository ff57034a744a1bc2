import { execFile } from 'node:child_process';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { CronExpressionParser } from 'cron-parser';
import type { Logger } from 'pino';
import { endsWithin } from '../../discord/patience.js';
import { packageRoot } from '../../package-root.js';
import { type BackupPlan, draftPath, latestBackup } from '../../store/upkeep/backups.js';
import { HOUR } from '../../time.js';

const SCRIPT = join(packageRoot, 'dist/src/store/upkeep/backup-process.js');
const SYNC_EVERY_MS = 50;

interface Schedule {
  plan: BackupPlan;
  cron: string;
  log: Logger;
  signal: AbortSignal;
}

const timesAround = (cron: string, now: number) => CronExpressionParser.parse(cron, { currentDate: now });

/** The last time on the schedule, if no backup has been made since. */
export function overdueSince(plan: BackupPlan, cron: string, now = Date.now()): number | undefined {
  const dueAt = timesAround(cron, now + 1)
    .prev()
    .getTime();
  return (latestBackup(plan)?.at ?? 0) < dueAt ? dueAt : undefined;
}

/**
 * Sends the copy to the disk as it grows. Synced only at its end, it would take the whole disk for that long, and every
 * reply that saves something would wait. The backup's own last sync is what counts, so a failure here is of no matter.
 */
async function syncMeanwhile(path: string, copying: Promise<unknown>): Promise<void> {
  while (!(await endsWithin(SYNC_EVERY_MS, copying))) {
    await open(path, 'r+')
      .then((file) => file.datasync().finally(() => file.close()))
      .catch(() => undefined);
  }
}

async function backUpIfDue({ plan, cron, log, signal }: Schedule, now: number): Promise<void> {
  try {
    const dueAt = overdueSince(plan, cron, now);
    if (dueAt === undefined) return;
    const env = { ...process.env, DISCORD_TOKEN: undefined };
    const job = JSON.stringify({ plan, dueAt });
    const copying = promisify(execFile)(process.execPath, [SCRIPT, job], { env, signal });
    await syncMeanwhile(draftPath(plan), copying);
    const { stdout: path } = await copying;
    if (path) log.info({ path, ms: Date.now() - now }, 'The database was backed up');
  } catch (error) {
    const err = (error as { stderr?: string }).stderr || error;
    if (!signal.aborted) log.error({ err }, 'A backup failed, and will be tried again within the hour');
  }
}

/** Asks what is overdue rather than firing at set times, so downtime and failures are both made up for. */
export async function keepBackingUp(schedule: Schedule): Promise<void> {
  const { cron, signal } = schedule;
  while (!signal.aborted) {
    const now = Date.now();
    await backUpIfDue(schedule, now);
    const wait = Math.min(HOUR, timesAround(cron, now).next().getTime() - Date.now());
    await sleep(Math.max(0, wait), undefined, { signal }).catch(() => undefined);
  }
}
