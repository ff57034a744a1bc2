import { STATUS_CODES } from 'node:http';
import { ApiError } from '../api-error.js';
import type { ApiRequest } from './request.js';

/** Which requests to disturb, and how. The effects happen in the order given here. */
export interface FaultRule {
  method?: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** Text that the path contains, or a pattern. */
  path?: string | RegExp;
  guild?: { id: string };
  channel?: { id: string };
  where?: (request: ApiRequest) => boolean;
  /** Until it is removed, by default. */
  times?: number;
  /** `after` strikes once a request has been accepted and has taken effect, before the bot is told. */
  when?: 'before' | 'after';

  /** Awaited while the request is held. */
  run?: (request: ApiRequest) => unknown;
  delayMs?: number;
  /** Holds the request until the fault is removed. */
  hang?: boolean;
  reset?: boolean;
  status?: number;
  /** One of Discord's error codes. */
  code?: number;
  /** For status 429. */
  retryAfterMs?: number;
}

export class ConnectionReset extends Error {}

export class Fault {
  hits = 0;
  readonly #rule: FaultRule;
  readonly #held = new Set<() => void>();
  #removed = false;

  constructor(rule: FaultRule) {
    this.#rule = rule;
  }

  /** Ends the fault, and lets the requests that it holds go on. */
  remove(): void {
    this.#removed = true;
    for (const release of this.#held) release();
  }

  matches(request: ApiRequest, phase: FaultRule['when']): boolean {
    const { method, path = '', guild, channel, where, times = Infinity, when = 'before' } = this.#rule;
    return (
      !this.#removed &&
      this.hits < times &&
      when === phase &&
      (!method || method === request.method) &&
      (typeof path === 'string' ? request.path.includes(path) : request.path.search(path) >= 0) &&
      (!guild || guild.id === request.guildId) &&
      (!channel || channel.id === request.channelId) &&
      (!where || where(request))
    );
  }

  async strike(request: ApiRequest): Promise<void> {
    const { run, delayMs, hang, reset, code = 0, retryAfterMs = 100 } = this.#rule;
    this.hits++;
    await run?.(request);
    if (delayMs) await this.#hold(delayMs);
    if (hang) await this.#hold();
    if (reset) throw new ConnectionReset();
    const status = this.#rule.status ?? (code && ApiError.statusOf(code));
    if (status) {
      const message = `${status}: ${STATUS_CODES[status]}`;
      throw new ApiError({ status, code, message, ...(status === 429 && { retryAfterMs }) });
    }
  }

  async #hold(ms?: number): Promise<void> {
    if (this.#removed) return;
    await new Promise<void>((resolve) => {
      const release = () => {
        clearTimeout(timer);
        this.#held.delete(release);
        resolve();
      };
      const timer = ms === undefined ? undefined : setTimeout(release, ms);
      this.#held.add(release);
    });
  }
}
