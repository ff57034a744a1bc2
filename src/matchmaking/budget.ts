/** Counts work instead of time, so that results repeat. One unit is roughly one node of a search. */
export class Budget {
  spent = 0;

  constructor(readonly limit: number) {}

  get left(): number {
    return Math.max(0, this.limit - this.spent);
  }

  get exhausted(): boolean {
    return this.spent >= this.limit;
  }

  /** Records the work, and says whether the budget covered it. */
  spend(units = 1): boolean {
    this.spent += units;
    return this.spent <= this.limit;
  }

  /** Runs a task on at most `units` of what is left, and charges this budget for what it used. */
  lend<T>(units: number, task: (share: Budget) => T): T {
    const share = new Budget(Math.min(units, this.left));
    const result = task(share);
    this.spent += share.spent;
    return result;
  }
}
