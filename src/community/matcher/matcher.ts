import { setTimeout as sleep, setImmediate as yieldToOthers } from 'node:timers/promises';
import type { Agenda } from '../../store/agenda.js';
import { type MatchState, STATES, type Timer } from '../../store/match-states.js';
import type { Match } from '../../store/tables/matches.js';
import { timeOutResult } from '../matches/endings.js';
import { matchById, postsOf } from '../matches/lifecycle.js';
import { timeOutCheck } from '../matches/ready-check.js';
import { timeOutTurn } from '../picks/turns.js';
import type { Server } from '../server.js';
import { runQueue } from './run-queue.js';

interface MatcherOptions {
  agenda: Agenda;
  /** The time up to which every press has been heard. No player's timer runs out beyond it. */
  now(): number;
  /** Undefined while Discord has the server down. */
  serverOf(guildId: string): Server | undefined;
  onError(error: unknown, guildId: string): void;
}

/** Hundreds of visits in a row would leave a large bot no time to spare for its replies, so a tick rests between them. */
const VISITS_IN_A_ROW = 8;
const REST_MS = 20;

const ON_TIMEOUT: Record<Timer['onTimeout'], (server: Server, match: Match) => void | Promise<void>> = {
  dropSilentPlayers: (server, match) => server.store.transaction(() => timeOutCheck(server, match)),
  takeTurn: timeOutTurn,
  closeResult: (server, match) => server.store.transaction(() => timeOutResult(server, match)),
};

const isOverdue = ({ deadline }: Match, now: number) => deadline !== null && deadline <= now;

/** It reads the game afresh, since members may have pressed while an earlier timer waited for a search. */
async function runTimer(server: Server, matchId: number, now: number): Promise<void> {
  const match = matchById(server, matchId);
  const { timer } = STATES[match.state];
  if (!timer || !isOverdue(match, now)) return;
  // After a long outage a game may still be waiting for its post, and its clock starts again with that.
  if (postsOf(server, match).some((post) => !post.announced && post.dueAt !== null)) return;
  await ON_TIMEOUT[timer.onTimeout](server, match);
}

/**
 * Each tick visits the servers that have something due. A server whose last visit is still going is skipped, so the
 * matcher never overlaps itself, and one server's long search holds up no other.
 */
export class Matcher {
  readonly #visits = new Map<string, Promise<void>>();
  #stopped = false;

  constructor(private readonly options: MatcherOptions) {}

  /** Resolves when the work that it started is done. */
  async tick(): Promise<void> {
    const started: Promise<void>[] = [];
    let visits = 0;
    for (const guildId of this.options.agenda.serversDue(this.options.now())) {
      if (this.#stopped) break;
      const server = this.options.serverOf(guildId);
      if (!server || this.#visits.has(guildId)) continue;
      const visit = this.#visit(server).finally(() => this.#visits.delete(guildId));
      this.#visits.set(guildId, visit);
      started.push(
        visit,
        this.#attempt(server, () => this.#replay(server)),
      );
      await (++visits % VISITS_IN_A_ROW === 0 ? sleep(REST_MS) : yieldToOthers());
    }
    await Promise.all(started);
  }

  /** Resolves when no visit is left that could write to the database. */
  async stop(): Promise<void> {
    this.#stopped = true;
    await Promise.all(this.#visits.values());
  }

  async #visit(server: Server): Promise<void> {
    await this.#attempt(server, async () => {
      await this.#runTimers(server, this.options.now());
      const queues = server.store.queues.all();
      // One after another, because a member may be waiting in several.
      for (const { id, dueAt } of queues) {
        if (dueAt !== null && dueAt <= server.now() && !this.#stopped)
          await this.#attempt(server, () => runQueue(server, id));
      }
      // A new game that needs captains is due at once.
      if (queues.some(({ settings }) => settings.captains)) await this.#runTimers(server, server.now(), 'preparing');
    });
  }

  async #runTimers(server: Server, now: number, only?: MatchState): Promise<void> {
    for (const match of server.store.matches.open()) {
      if (match.state === (only ?? match.state) && isOverdue(match, now) && !this.#stopped)
        await this.#attempt(server, () => runTimer(server, match.id, now));
    }
  }

  async #replay(server: Server): Promise<void> {
    await Promise.all(server.store.pools.owingReplays().map((pool) => server.replays.catchUp(server, pool.id)));
  }

  async #attempt(server: Server, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!this.#stopped) this.options.onError(error, server.id);
    }
  }
}
