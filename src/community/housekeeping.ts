// Forgets what is no longer needed. Ratings, finished games and the audit log stay for as long as their server does.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Connection } from '../store/connection.js';
import type { Shards } from '../store/shards.js';
import { type Cutoffs, Expiry } from '../store/upkeep/expiry.js';
import { storedServers } from '../store/upkeep/server-rows.js';
import { DAY } from '../time.js';
import { STRIKE_LIFE } from './cooldowns.js';
import { INVITATION_LIFE } from './parties.js';
import type { Server } from './server.js';
import { UPLOAD_LIFE } from './uploads.js';

export const GRACE_DAYS = 30;
const SLICE_MS = 2;
/** Between slices, so that a round takes a small share of a busy bot's time. */
const REST_MS = 50;

const cutoffsAt = (now: number): Cutoffs => ({
  bans: now,
  strikes: now - STRIKE_LIFE,
  tallies: now,
  uploads: now - UPLOAD_LIFE,
  invitations: now - INVITATION_LIFE,
  abandonedMatches: now - DAY,
  balances: now - 7 * DAY,
  appearances: now - 30 * DAY,
  events: now - 30 * DAY,
  matchPosts: now - 30 * DAY,
});

/**
 * For a server that the bot finds itself out of at login. That is also how another bot's token looks, so only the grace
 * period starts: queues, games and owed posts stay as they are, for the right token to carry on with.
 */
export function serverMissing({ store, now }: Server): void {
  if (store.settings.get().removedAt === null) store.settings.update({ removedAt: now() });
}

interface HousekeepingOptions {
  sql: Connection;
  shards: Shards;
  now(): number;
  isJoined(guildId: string): boolean;
  onErased(guildId: string): void;
}

export class Housekeeping {
  readonly #expiry: Expiry;
  #round: Promise<void> | undefined;
  #stopped = false;

  constructor(private readonly options: HousekeepingOptions) {
    this.#expiry = new Expiry(options.sql, options.shards);
  }

  /** Visits every server of this process once, in short slices between other work. */
  tidy(): Promise<void> {
    this.#round ??= this.#runInSlices().finally(() => {
      this.#round = undefined;
    });
    return this.#round;
  }

  /** Call this before a server can come back into use. */
  finishErasures(): void {
    this.#expiry.finishErasures();
  }

  /** No slice runs after this. */
  stop(): void {
    this.#stopped = true;
  }

  async #runInSlices(): Promise<void> {
    const steps = this.#steps();
    while (!this.#stopped) {
      const until = performance.now() + SLICE_MS;
      do if (steps.next().done) return;
      while (performance.now() < until);
      await sleep(REST_MS);
    }
  }

  *#steps(): Generator<void> {
    const { sql, shards, now, isJoined, onErased } = this.options;
    for (const id of storedServers(sql, shards)) {
      const erased = !isJoined(id) && (yield* this.#expiry.eraseIfRemoved(id, now() - GRACE_DAYS * DAY));
      if (erased) onErased(id);
      else yield* this.#expiry.sweep(id, cutoffsAt(now()));
      yield;
    }
  }
}
