import type { Entry } from '../../store/tables/entries.js';
import type { Queue } from '../../store/tables/queues.js';
import { applyLimits } from '../queues/apply-limits.js';
import { callIfNearlyFull } from '../queues/calls.js';
import { delaysIn } from '../queues/delays.js';
import { dropIdle, expiresAt } from '../queues/idle.js';
import { askIfStalled } from '../queues/missing-role.js';
import { raisePanelIfBuried } from '../queues/sticky-panel.js';
import { refreshPanel } from '../queues/wake.js';
import type { Server } from '../server.js';
import { runRolling } from './rolling.js';
import { runScheduled } from './scheduled.js';

/** Forms what games it can, and returns when it is next worth trying if nothing changes. */
async function formGames(server: Server, queue: Queue, waiting: Entry[]): Promise<number> {
  if (queue.settings.schedule) return runScheduled(server, queue, queue.settings.schedule);
  if (queue.paused) return Infinity;
  const retryAt = queue.trouble ? (queue.trouble.retryAt ?? Infinity) : 0;
  if (retryAt > server.now()) return retryAt;
  const delays = delaysIn(server, queue, waiting);
  // The panel names those who are delayed, and nothing else tells it when a delay runs out.
  if (delaysIn(server, queue, waiting, (queue.dueAt ?? server.now()) - 1).size > delays.size)
    refreshPanel(server, queue.id);
  const free = waiting.filter(({ memberId }) => !delays.has(memberId));
  return Math.min(await runRolling(server, queue, free), ...[...delays.values()].map(({ until }) => until));
}

/** Looks for the players that the queue lacks, in the ways that its settings allow. Returns when to look again. */
async function findPlayers(server: Server, queue: Queue): Promise<number> {
  const isOpen = !queue.paused && !queue.trouble;
  const promptAt = isOpen ? Math.min(askIfStalled(server, queue), callIfNearlyFull(server, queue)) : Infinity;
  return Math.min(promptAt, await raisePanelIfBuried(server, queue));
}

function withLimitsApplied(server: Server, queueId: number): Queue | undefined {
  const queue = server.store.queues.get(queueId);
  if (!queue?.settings.limits && !queue?.settings.askAfterMinutes) return queue;
  applyLimits(server, queue);
  return server.store.queues.get(queueId);
}

export async function runQueue(server: Server, queueId: number): Promise<void> {
  const { store } = server;
  const before = withLimitsApplied(server, queueId);
  if (!before) return;
  const waiting = dropIdle(server, before);
  const formAgainAt = await formGames(server, before, waiting);
  const afterGames = store.queues.get(queueId);
  if (!afterGames) return;
  const tryAgainAt = Math.min(formAgainAt, await findPlayers(server, afterGames));
  const queue = store.queues.get(queueId);
  // A queue that changed meanwhile stays due.
  if (queue?.wakes !== before.wakes) return;
  const dueAt = waiting.reduce((at, entry) => Math.min(at, expiresAt(queue, entry)), tryAgainAt);
  const nextDue = Number.isFinite(dueAt) ? Math.ceil(dueAt) : null;
  if (nextDue !== queue.dueAt) store.queues.update(queueId, { dueAt: nextDue });
}
