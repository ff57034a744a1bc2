// The bot runs this as a child process. A thread would do, but one that is inside SQLite cannot be stopped.
import { constants, getPriority, setPriority } from 'node:os';
import { backUpAndPrune } from './backups.js';

const { plan, dueAt } = JSON.parse(process.argv[2]);
try {
  setPriority(Math.max(getPriority(), constants.priority.PRIORITY_LOW));
  process.stdout.write(backUpAndPrune(plan, dueAt) ?? '');
} catch (error) {
  process.stderr.write(error instanceof Error ? error.message : String(error));
  process.exitCode = 1;
}
