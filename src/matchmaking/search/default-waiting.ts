export interface Waiting {
  /** Cost of one minute of waiting. */
  beta: number;
  /** Values for `Floor.spread`. */
  floors: { strict: number; normal: number; loose: number };
  /** Minutes. */
  maxWait: number;
}

/**
 * Waiting settings for a game whose skills have a standard deviation of `spread`.
 * docs/simulation.md has the tables that they were chosen from.
 */
export function defaultWaiting(spread: number): Waiting {
  return {
    beta: 0.05 * spread,
    floors: { strict: 0.4 * spread, normal: 0.6 * spread, loose: 0.9 * spread },
    maxWait: 15,
  };
}
