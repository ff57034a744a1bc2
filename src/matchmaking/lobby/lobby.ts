import { type Entrant, level } from '../entrant.js';
import { norm, spread } from '../measures.js';
import type { ResolvedRules } from '../validate.js';

/** How many of a game's best players `stacking` looks at, in teams of at least this size. */
const STRONGEST = 4;

/**
 * The players of one game, laid out in flat arrays, and the cost of seating them. A seating is a side
 * (0 or 1) and a role for each player. One instance is loaded again and again, as searches are allocation-bound.
 */
export class Lobby {
  readonly roleCount: number;
  /** Strongest first. */
  readonly players: Entrant[] = [];
  /** Seats in the game. Those beyond `players` are empty: skill 0, any role, and left out of the spread. */
  readonly size: number;
  /** The roles that each seat's player takes. */
  readonly roles: (readonly number[])[] = [];
  /** At `player * roleCount + role`. */
  readonly skill: Float64Array;
  /** At `player * roleCount + role`: the `offRole` cost, or Infinity for a role that the player does not take. */
  readonly roleCost: Float64Array;
  /** At `player * size + other`: the cost of sharing a team, and of not sharing one. Stale unless `linked`. */
  readonly together: Float64Array;
  readonly parted: Float64Array;
  readonly strong: Uint8Array;
  readonly unrated: Uint8Array;
  /** One team's fair share of each, rounded up. */
  strongShare = 0;
  unratedShare = 0;
  linked = false;
  /** Nobody's skill depends on their role. */
  flat = true;
  /** Differences in cost below this are rounding. */
  tolerance = 0;
  private readonly anyRole: readonly number[];
  private readonly seatSkills: Float64Array;
  private readonly teamSkills: [Float64Array, Float64Array];
  private readonly laneGaps: Float64Array;

  constructor(
    readonly rules: ResolvedRules,
    size = 2 * rules.teamSize,
  ) {
    this.size = size;
    this.roleCount = rules.seats.length;
    this.anyRole = rules.seats.map((_, role) => role);
    this.skill = new Float64Array(size * this.roleCount);
    this.roleCost = new Float64Array(size * this.roleCount);
    this.together = new Float64Array(size * size);
    this.parted = new Float64Array(size * size);
    this.strong = new Uint8Array(size);
    this.unrated = new Uint8Array(size);
    this.seatSkills = new Float64Array(size);
    this.teamSkills = [new Float64Array(size), new Float64Array(size)];
    this.laneGaps = new Float64Array(this.roleCount);
  }

  load(entrants: readonly Entrant[]): void {
    const { players, roleCount, rules, skill, roleCost } = this;
    if (players.length > entrants.length) players.length = entrants.length;
    for (let i = 0; i < entrants.length; i++) {
      let at = i;
      for (; at > 0 && level(players[at - 1]) < level(entrants[i]); at--) players[at] = players[at - 1];
      players[at] = entrants[i];
    }
    let highest = 0;
    let unrated = 0;
    this.flat = true;
    this.linked = false;
    for (let i = 0; i < this.size; i++) {
      const player = i < players.length ? players[i] : undefined;
      const row = i * roleCount;
      for (let role = 0; role < roleCount; role++) {
        skill[row + role] = player ? player.skills[role] : 0;
        roleCost[row + role] = player ? Infinity : 0;
      }
      this.roles[i] = player ? player.roles : this.anyRole;
      this.unrated[i] = player?.unrated && rules.unratedGap > 0 ? 1 : 0;
      if (!player) continue;
      for (const role of player.roles) roleCost[row + role] = rules.offRole * player.steps[role];
      unrated += this.unrated[i];
      if (player.high > highest) highest = player.high;
      if (player.low !== player.high) this.flat = false;
      if (player.party !== undefined || player.links) this.linked = true;
    }
    this.unratedShare = Math.ceil(unrated / 2);
    this.tolerance = 1e-15 * this.size * highest * (1 + rules.alpha + rules.laneGap);
    if (rules.stacking > 0) this.markStrongest();
    if (this.linked) this.loadLinks();
  }

  /** Players who tie across the cut are all left out, so that the order of the input cannot matter. */
  private markStrongest(): void {
    const { players } = this;
    const most = Math.min(STRONGEST, Math.floor(players.length / 2));
    let count = 0;
    this.strong.fill(0);
    for (let i = 0; i < players.length; i++) {
      let atLeast = 0;
      for (let j = 0; j < players.length && atLeast <= most; j++) if (players[j].skill >= players[i].skill) atLeast++;
      if (atLeast > most) continue;
      this.strong[i] = 1;
      count++;
    }
    this.strongShare = Math.ceil(count / 2);
  }

  private loadLinks(): void {
    const { players, size, together, parted } = this;
    together.fill(0);
    parted.fill(0);
    for (let i = 0; i < players.length; i++) {
      const { party, links } = players[i];
      if (party === undefined && !links) continue;
      for (let j = 0; j < i; j++) {
        if (party !== undefined && party === players[j].party) parted[i * size + j] = parted[j * size + i] = Infinity;
        if (links && players[j].links) together[i * size + j] = together[j * size + i] = links.get(players[j].id) ?? 0;
      }
    }
  }

  spread(role: ArrayLike<number>): number {
    const count = this.players.length;
    for (let i = 0; i < count; i++) this.seatSkills[i] = this.skill[i * this.roleCount + role[i]];
    return spread(this.seatSkills, count, this.rules.q);
  }

  imbalance(side: ArrayLike<number>, role: ArrayLike<number>): number {
    const uniformity = this.spread(role);
    const [first, second] = this.teamSkills;
    let firstSize = 0;
    let secondSize = 0;
    for (let i = 0; i < this.players.length; i++) {
      if (side[i] === 0) first[firstSize++] = this.seatSkills[i];
      else second[secondSize++] = this.seatSkills[i];
    }
    const { alpha, p } = this.rules;
    return alpha * Math.abs(norm(first, firstSize, p) - norm(second, secondSize, p)) + uniformity;
  }

  /** The whole cost of any seating, whether or not it keeps the constraints. */
  cost(side: ArrayLike<number>, role: ArrayLike<number>): number {
    const { players, rules, laneGaps, size } = this;
    let cost = this.imbalance(side, role);
    let strongLead = 0;
    let unratedLead = 0;
    for (let lane = 0; lane < laneGaps.length; lane++) laneGaps[lane] = 0;
    for (let i = 0; i < players.length; i++) {
      const sign = 1 - 2 * side[i];
      cost += rules.offRole * players[i].steps[role[i]];
      laneGaps[role[i]] += sign * this.seatSkills[i];
      strongLead += sign * this.strong[i];
      unratedLead += sign * this.unrated[i];
      for (let j = 0; this.linked && j < i; j++) {
        if (side[i] === side[j] && this.together[i * size + j] < Infinity) cost += this.together[i * size + j];
      }
    }
    for (let lane = 0; lane < laneGaps.length; lane++) cost += rules.laneGap * Math.abs(laneGaps[lane]);
    const excess = (lead: number) => Math.floor(Math.abs(lead) / 2);
    return cost + rules.stacking * excess(strongLead) + rules.unratedGap * excess(unratedLead);
  }
}
