/** Added to a sum of powers in case it has underflowed, which would overstate the gap. */
const UNDERFLOW = 1e-300;

/**
 * Bounds the gap between two part-built teams. Players stand in a line, lane after lane and strongest first
 * within each, and each lane gives half of its players to either team. A team's strength is kept as a
 * "power": its sum of (skill / largest)^p, or its plain sum or maximum when p is 1 or Infinity.
 */
export class GapBound {
  readonly power: Float64Array;
  /** At `position + lane`: the power of the rest of the lane. Summed from the weak end, to lose no precision. */
  private readonly rest: Float64Array;
  /** By lane: the least and most power that one team can draw from the lanes after it. */
  private readonly laterLeast: Float64Array;
  private readonly laterMost: Float64Array;
  private scale = 1;

  constructor(
    size: number,
    lanes: number,
    private readonly p: number,
  ) {
    this.power = new Float64Array(size);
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

  join(a: number, b: number): number {
    return this.p === Infinity ? Math.max(a, b) : a + b;
  }

  /** The least lead that a team can end with, when it has `seats` left in the lane that ends at `end`. */
  lead(at: number, lane: number, end: number, seats: number, own: number, other: number): number {
    const least = this.join(this.join(own, this.rest[end - seats + lane]), this.laterLeast[lane]);
    const most = this.join(this.join(other, this.strongest(at + lane, end - at - seats)), this.laterMost[lane]);
    if (least <= most) return 0;
    const { p } = this;
    if (p === 1 || p === Infinity) return least - most;
    return Math.max(0, this.scale * (least ** (1 / p) - (most + UNDERFLOW) ** (1 / p)));
  }

  private strongest(from: number, count: number): number {
    if (this.p === Infinity) return count > 0 ? this.rest[from] : 0;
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
