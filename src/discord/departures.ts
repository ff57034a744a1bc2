import { setTimeout as sleep } from 'node:timers/promises';
import { type APIGuildMember, type Client, DiscordAPIError, type Guild, RESTJSONErrorCodes, Routes } from 'discord.js';
import type { DepartureCheck } from '../community/server.js';
import { MINUTE, SECOND } from '../time.js';
import { MemberBatches } from './member-batches.js';
import { endsWithin } from './patience.js';
import { Throttle } from './throttle.js';

/** The longest that a game waits for the answers. */
const PATIENCE = 2.5 * SECOND;
const REST_AFTER_SILENCE = 15 * SECOND;
const REMEMBERED_FOR = MINUTE;
/** Batches are scarcer than requests, so they are kept for when they save several. */
const WORTH_A_BATCH = 4;

const NOBODY: unknown[] = [RESTJSONErrorCodes.UnknownMember, RESTJSONErrorCodes.UnknownUser];

interface Asking {
  mayAsk(memberId: string): boolean;
  /** Filled as the answers come. */
  roles: Map<string, string[]>;
  impatience: AbortSignal;
}

/**
 * Finds out who has left a server. Without the privileged members intent Discord does not tell, so members are fetched in
 * batches, and whoever is not in one is asked for by a request. Only its "unknown member" counts as having left: whoever
 * cannot be checked in time is taken to be there.
 */
export class Departures {
  /** By server and member, oldest first. */
  readonly #known = new Map<string, { present: boolean; at: number }>();
  readonly #restUntil = new Map<string, number>();
  readonly #batches = new MemberBatches();
  // Shares of Discord's 50 requests a second. Asking again about someone just seen is the first thing to go.
  readonly #requests = new Throttle(50, SECOND / 10);
  readonly #rechecks = new Throttle(50, SECOND / 2);
  /** Leaderboards are read far more often than games form, and must not use up what the games need. */
  readonly #boards = new Throttle(60, SECOND);
  /** Spreads a burst of them out, so that it leaves room for the posts. */
  readonly #pace = new Throttle(10, SECOND / 15);

  constructor(
    private readonly client: Client,
    private readonly now: () => number,
  ) {}

  /** The member has just done something in the server. */
  saw(guildId: string, memberId: string): void {
    this.#note(`${guildId}/${memberId}`, true);
  }

  async whoLeft(guildId: string, memberIds: string[], { recheck, forBoard }: DepartureCheck = {}): Promise<string[]> {
    this.#forgetOld();
    const guild = this.client.guilds.cache.get(guildId);
    const known = (id: string) => this.#known.get(`${guildId}/${id}`);
    // Leaving a server also disconnects from voice, of which the bot is told.
    const ids = [...new Set(memberIds)].filter(
      (id) => /^\d+$/.test(id) && !guild?.voiceStates.cache.get(id)?.channelId,
    );
    const toAsk = [...ids.filter((id) => !known(id)), ...ids.filter((id) => recheck && known(id)?.present)];
    if (forBoard) {
      // A whole page or none of it, or on a busy bot only first places would ever be checked.
      if (this.#take(this.#boards, toAsk.length)) await this.#lookUp(guildId, toAsk, () => true);
    } else {
      await this.#lookUp(guildId, toAsk, (id) => this.#take(known(id) ? this.#rechecks : this.#requests));
    }
    return ids.filter((id) => known(id)?.present === false);
  }

  /** The Discord roles that these members have now. The bot is not told when those change either, so it always asks. */
  rolesOf(guildId: string, memberIds: string[]): Promise<Map<string, string[]>> {
    this.#forgetOld();
    const ids = memberIds.filter((id) => /^\d+$/.test(id));
    return this.#lookUp(guildId, ids, () => this.#take(this.#requests));
  }

  #take(share: Throttle, requests = 1): boolean {
    return share.take('', this.now(), requests) === 0;
  }

  /** Returns the roles of those who were found in time. */
  async #lookUp(guildId: string, ids: string[], mayAsk: Asking['mayAsk']): Promise<Map<string, string[]>> {
    const roles = new Map<string, string[]>();
    const guild = this.client.guilds.cache.get(guildId);
    if (!guild?.available || ids.length === 0 || this.#restUntil.has(guildId)) return roles;
    const known = (id: string) => this.#known.get(`${guildId}/${id}`);
    const before = new Map(ids.map((id) => [id, known(id)]));
    const impatience = new AbortController();
    const ended = await endsWithin(PATIENCE, this.#ask(guild, ids, { mayAsk, roles, impatience: impatience.signal }));
    impatience.abort();
    if (!ended && !ids.some((id) => known(id) !== before.get(id)))
      this.#restUntil.set(guildId, this.now() + REST_AFTER_SILENCE);
    return roles;
  }

  async #ask(guild: Guild, memberIds: string[], { mayAsk, roles, impatience }: Asking): Promise<void> {
    const found = (id: string, held: string[]) => {
      roles.set(id, held);
      this.saw(guild.id, id);
    };
    if (memberIds.length >= WORTH_A_BATCH)
      for (const [id, held] of await this.#batches.rolesOf(guild, memberIds)) found(id, held);
    // One at a time, as discord.js would send them anyway, so that an outage costs one failure.
    for (const id of memberIds.filter((other) => !roles.has(other))) {
      if (!mayAsk(id)) continue;
      while (!impatience.aborted && this.#pace.take('', performance.now()) > 0) await sleep(SECOND / 15);
      if (impatience.aborted) return;
      try {
        const signal = AbortSignal.timeout(2 * PATIENCE);
        const member = (await this.client.rest.get(Routes.guildMember(guild.id, id), { signal })) as APIGuildMember;
        found(id, member.roles);
      } catch (error) {
        if (!(error instanceof DiscordAPIError && NOBODY.includes(error.code))) return;
        this.#note(`${guild.id}/${id}`, false);
      }
    }
  }

  #note(key: string, present: boolean): void {
    this.#forgetOld();
    this.#known.delete(key);
    this.#known.set(key, { present, at: this.now() });
  }

  #forgetOld(): void {
    const now = this.now();
    for (const [key, { at }] of this.#known) {
      if (now - at < REMEMBERED_FOR) break;
      this.#known.delete(key);
    }
    for (const [guildId, until] of this.#restUntil) if (until <= now) this.#restUntil.delete(guildId);
  }
}
