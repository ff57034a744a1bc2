/** Added to a sum of powers in case it has underflowed, which would overstate the gap. */
const UNDERFLOW = 1e-300;

/**
 * Bounds the gap between two part-built teams. Players stand in a line, lane after lane and strongest first
 * within each, and each lane gives half of its players to either team. A team's strength is kept as a
 * "power": its sum of (skill / largest)^p, or its plain sum or maximum when p is 1 or Infinity.
 */
export class GapBound {
  /** After `advance`: the least gap that the teams can end with, and the team that looks the weaker. */
  gap = 0;
  weaker = 0;
  private readonly power: Float64Array;
  /** At `2 * position + side`: that team's power before the position. */
  private readonly built: Float64Array;
  /** At `position + lane`: the power of the rest of the lane. Summed from the weak end, to lose no precision. */
  private readonly rest: Float64Array;
  /** By lane: the least and most power that one team can draw from the lanes after it. */
  private readonly laterLeast: Float64Array;
  private readonly laterMost: Float64Array;
  private readonly byBest: boolean;
  private scale = 1;

  constructor(
    size: number,
    lanes: number,
    private readonly p: number,
  ) {
    this.byBest = p === Infinity;
    this.power = new Float64Array(size);
    this.built = new Float64Array(2 * size + 2);
    this.rest = new Float64Array(size + lanes + 1);
    this.laterLeast = new Float64Array(lanes);
    this.laterMost = new Float64Array(lanes);
  }

  /** `starts` holds each lane's first position, and then the line's length. */
  load(skills: Float64Array, starts: readonly number[]): void {
    const { p, power, rest } = this;
    const scaled = p !== 1 && p !== Infinity;
    if (scaled) this.scale = Math.max(...skills) || 1;
    let least = 0;
    let most = 0;
    for (let lane = starts.length - 2; lane >= 0; lane--) {
      const start = starts[lane];
      const end = starts[lane + 1];
      rest[end + lane] = 0;
      for (let at = end - 1; at >= start; at--) {
        power[at] = scaled ? (skills[at] / this.scale) ** p : skills[at];
        rest[at + lane] = this.join(rest[at + lane + 1], power[at]);
      }
      this.laterLeast[lane] = least;
      this.laterMost[lane] = most;
      const half = (end - start) >> 1;
      least = this.join(least, rest[end - half + lane]);
      most = this.join(most, this.strongest(start + lane, half));
    }
  }

  /** Gives the player at `at` to a side, leaving the first team `seats` in the lane that ends at `end`. */
  advance(at: number, side: number, lane: number, end: number, seats: number): void {
    const { built, rest, p } = this;
    const next = at + 1;
    built[2 * next + side] = this.join(built[2 * at + side], this.power[at]);
    built[2 * next + 1 - side] = built[2 * at + 1 - side];
    const first = built[2 * next];
    const second = built[2 * next + 1];
    const others = end - next - seats;
    const firstLeast = this.join(this.join(first, rest[end - seats + lane]), this.laterLeast[lane]);
    const secondLeast = this.join(this.join(second, rest[end - others + lane]), this.laterLeast[lane]);
    const firstMost = this.join(this.join(first, this.strongest(next + lane, seats)), this.laterMost[lane]);
    const secondMost = this.join(this.join(second, this.strongest(next + lane, others)), this.laterMost[lane]);
    this.weaker = firstLeast + firstMost <= secondLeast + secondMost ? 0 : 1;
    const least = this.weaker === 0 ? secondLeast : firstLeast;
    const most = this.weaker === 0 ? firstMost : secondMost;
    if (least <= most) this.gap = 0;
    else if (p === 1 || p === Infinity) this.gap = least - most;
    else this.gap = Math.max(0, this.scale * (least ** (1 / p) - (most + UNDERFLOW) ** (1 / p)));
  }

  private join(a: number, b: number): number {
    return this.byBest ? Math.max(a, b) : a + b;
  }

  private strongest(from: number, count: number): number {
    if (this.byBest) return count > 0 ? this.rest[from] : 0;
    return this.rest[from] - this.rest[from + count];
  }
}

/** The least gap in totals that parity allows: whole skills with an odd total, say, can never be level. */
export function parityGap(skills: Float64Array): number {
  let step = 0;
  let total = 0;
  for (const skill of skills) {
    if (!Number.isInteger(skill) || skill > 1e12) return 0;
    let offset = Math.abs(skill - skills[0]);
    total += offset;
    while (offset > 0) [step, offset] = [offset, step % offset];
  }
  return step > 0 && (total / step) % 2 === 1 ? step : 0;
}
