/** Lets each key act `burst` times at once, and from then on once every `everyMs`. */
export class Throttle {
  /** When each key's allowance will be full again. Oldest use first. */
  readonly #fullAt = new Map<string, number>();

  constructor(
    private readonly burst: number,
    private readonly everyMs: number,
  ) {}

  /** Counts the actions and returns 0, or counts none and returns how long the key must wait. */
  take(key: string, now: number, actions = 1): number {
    for (const [idle, at] of this.#fullAt) {
      if (at > now) break;
      this.#fullAt.delete(idle);
    }
    const fullAt = Math.max(this.#fullAt.get(key) ?? now, now) + actions * this.everyMs;
    const wait = fullAt - now - this.burst * this.everyMs;
    if (wait > 0) return wait;
    this.#fullAt.delete(key);
    this.#fullAt.set(key, fullAt);
    return 0;
  }
}
