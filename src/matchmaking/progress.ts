import type { Budget } from './budget.js';

/**
 * A function to call often, which passes on the share of the budget spent each time it has grown by a hundredth.
 * An endless budget has no shares, so its figure closes in on 1 at a pace set by `typical`.
 */
export function trackProgress(
  budget: Budget,
  typical: number,
  report?: (done: number) => void,
): (pending?: number) => void {
  let reported = 0;
  return (pending = 0) => {
    const spent = budget.spent + pending;
    const done = spent / (budget.limit === Infinity ? spent + typical : budget.limit);
    if (!(done >= reported + 0.01 && done < 1)) return;
    reported = done;
    report?.(done);
  };
}
