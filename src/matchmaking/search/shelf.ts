import type { ResolvedRules } from '../validate.js';
import type { Lane, Option } from './lanes.js';

/** A lane's options, cheapest first, with what a walk needs to bound the rest of the lane in constant time. */
export class Shelf {
  readonly seats: number;
  readonly options: Option[];
  /** By place: where its run of twins ends. Twins differ only in who they are; the longest waiting comes first. */
  readonly twinsEnd: number[];
  /** By place: the total cost of the options before it. */
  readonly #before: number[] = [0];
  /** By place: the least `lead`, and the least `lead` + `cost`, from there on. */
  readonly #lead: number[];
  readonly #leadAndCost: number[];

  constructor({ seats, options }: Lane, rules: ResolvedRules) {
    const unlike = (a: Option, b: Option) =>
      a.cost - b.cost ||
      a.skill - b.skill ||
      a.offRole - b.offRole ||
      a.who.price - b.who.price ||
      (rules.stacking > 0 ? a.who.entrant.skill - b.who.entrant.skill : 0) ||
      (rules.unratedGap > 0 ? +a.who.entrant.unrated - +b.who.entrant.unrated : 0) ||
      (a.who.party ? a.who.index : -1) - (b.who.party ? b.who.index : -1);
    const sorted = options.toSorted(
      (a, b) => unlike(a, b) || a.who.wait - b.who.wait || a.who.joinedAt - b.who.joinedAt,
    );
    this.seats = seats;
    this.options = sorted;
    for (const [at, { cost }] of sorted.entries()) this.#before.push(this.#before[at] + cost);
    this.twinsEnd = sorted.map((_, at) => at + 1);
    this.#lead = this.#before.map(() => Infinity);
    this.#leadAndCost = this.#before.map(() => Infinity);
    for (let at = sorted.length - 1; at >= 0; at--) {
      const { who, cost } = sorted[at];
      if (at + 1 < sorted.length && unlike(sorted[at], sorted[at + 1]) === 0) this.twinsEnd[at] = this.twinsEnd[at + 1];
      this.#lead[at] = Math.min(this.#lead[at + 1], who.lead);
      this.#leadAndCost[at] = Math.min(this.#leadAndCost[at + 1], who.lead + cost);
    }
  }

  get earliest(): number {
    return this.#lead[0];
  }

  /** The least that `count` options from `from` on add to the bound, when the game has `lead` without them. */
  least(from: number, count: number, lead: number): number {
    if (count === 0) return lead;
    const end = from + count;
    if (end > this.options.length) return Infinity;
    const own = Math.max(this.#lead[from], this.#leadAndCost[from] - this.options[end - 1].cost);
    return this.#before[end] - this.#before[from] + Math.min(lead, own);
  }
}
