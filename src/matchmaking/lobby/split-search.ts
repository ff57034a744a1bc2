import { RoleMatching } from '../roles/role-matching.js';
import { GapBound, parityGap } from './gap-bound.js';
import type { Incumbent } from './incumbent.js';
import type { Lobby } from './lobby.js';

/** Below this size, looking for a parity bound costs more than it saves. */
const PARITY_SIZE = 12;

/**
 * Branch and bound over who joins which team. It walks a line of players, tries the weaker team first, and
 * prunes on the least gap still reachable plus the costs already incurred. Exponential at worst, as
 * splitting numbers evenly is NP-hard.
 */
export class SplitSearch {
  /** By player. Complete whenever a visitor is called. */
  readonly side: Int32Array;
  /** With `splitAll`: the roles that each team's players hold, in the lobby's order. */
  readonly teams: [RoleMatching, RoleMatching];
  private readonly line: Int32Array;
  private readonly skills: Float64Array;
  private readonly gaps: GapBound;
  private readonly oneLane: readonly number[];
  private readonly roleLanes: number[] = [0];
  /** By lane: the least cost of the gaps in it and in those after it. */
  private readonly laneFloor: Float64Array;
  private readonly strong = new Int32Array(2);
  private readonly unrated = new Int32Array(2);
  private starts: readonly number[];
  private alpha = 0;
  private laneGap = 0;
  private leastGap = 0;
  private checkRoles = false;
  private visit: (cost: number) => void = () => {};

  constructor(
    private readonly lobby: Lobby,
    private readonly best: Incumbent,
  ) {
    const { size, rules } = lobby;
    this.side = new Int32Array(size);
    this.teams = [new RoleMatching(rules.seats), new RoleMatching(rules.seats)];
    this.line = new Int32Array(size);
    this.skills = new Float64Array(size);
    this.gaps = new GapBound(size, rules.seats.length, rules.p);
    this.laneFloor = new Float64Array(rules.seats.length + 1);
    this.oneLane = [0, size];
    this.starts = this.oneLane;
    for (const [role, seats] of rules.seats.entries()) this.roleLanes.push(this.roleLanes[role] + 2 * seats);
  }

  /**
   * Visits each split into two teams that can fill the roles and whose cost, on top of `base`, may beat the
   * incumbent. Lane gaps are left out, and so is the team gap when skills depend on roles.
   */
  splitAll(base: number, visit: (cost: number) => void): void {
    const { lobby } = this;
    for (let i = 0; i < lobby.size; i++) {
      this.line[i] = i;
      this.skills[i] = lobby.flat ? lobby.skill[i * lobby.roleCount + lobby.roles[i][0]] : 0;
    }
    this.starts = this.oneLane;
    this.laneGap = 0;
    this.laneFloor[0] = this.laneFloor[1] = 0;
    this.checkRoles = lobby.roleCount > 1;
    this.run(base, visit);
  }

  /** The same for players whose roles are fixed, with every term counted. `laneCosts` bound each lane's gap. */
  splitLanes(role: Int32Array, laneCosts: Float64Array, base: number, visit: (cost: number) => void): void {
    const { lobby, line, skills, roleLanes, laneFloor } = this;
    laneFloor[lobby.roleCount] = 0;
    for (let lane = lobby.roleCount - 1; lane >= 0; lane--) {
      laneFloor[lane] = laneFloor[lane + 1] + laneCosts[lane];
      const start = roleLanes[lane];
      for (let i = 0, end = start; end < roleLanes[lane + 1]; i++) {
        if (role[i] !== lane) continue;
        const skill = lobby.skill[i * lobby.roleCount + lane];
        let at = end++;
        for (; at > start && skills[at - 1] < skill; at--) {
          skills[at] = skills[at - 1];
          line[at] = line[at - 1];
        }
        skills[at] = skill;
        line[at] = i;
      }
    }
    this.starts = roleLanes;
    this.laneGap = lobby.rules.laneGap;
    this.checkRoles = false;
    this.run(base, visit);
  }

  private run(base: number, visit: (cost: number) => void): void {
    const { rules, size } = this.lobby;
    this.visit = visit;
    this.alpha = rules.alpha;
    this.leastGap = rules.p === 1 && size >= PARITY_SIZE ? parityGap(this.skills) : 0;
    this.gaps.load(this.skills, this.starts);
    // The teams are interchangeable, so the first player always joins the first.
    if (this.best.spend(size >> 1)) this.place(0, 0, 0, this.starts[1] >> 1, 0, 0, 0, base);
  }

  /** Puts the player at `at` on `side`. `seats` is what the first team has left in the lane. */
  private place(
    at: number,
    side: number,
    lane: number,
    seats: number,
    first: number,
    second: number,
    laneLead: number,
    cost: number,
  ): void {
    const { lobby, gaps, best, starts } = this;
    if (!best.spend(1)) return;
    const player = this.line[at];
    if (side === 0) {
      seats--;
      first = gaps.join(first, gaps.power[at]);
      laneLead += this.skills[at];
    } else {
      second = gaps.join(second, gaps.power[at]);
      laneLead -= this.skills[at];
    }
    const next = at + 1;
    if (next === starts[lane + 1]) {
      cost += this.laneGap * Math.abs(laneLead);
      laneLead = 0;
      if (next < lobby.size) {
        lane++;
        seats = (starts[lane + 1] - next) >> 1;
      }
    }
    const end = starts[lane + 1];
    const otherSeats = end - next - seats;
    const gap =
      gaps.lead(next, lane, end, seats, first, second) || gaps.lead(next, lane, end, otherSeats, second, first);
    const ahead = this.alpha * Math.max(gap, this.leastGap) + (next < lobby.size ? this.laneFloor[lane] : 0);
    if (cost + ahead >= best.limit) return;

    const strong = lobby.strong[player];
    const unrated = lobby.unrated[player];
    if (strong && this.strong[side] >= lobby.strongShare) cost += lobby.rules.stacking;
    if (unrated && this.unrated[side] >= lobby.unratedShare) cost += lobby.rules.unratedGap;
    if (lobby.linked) cost += this.linkCost(at, side);
    if (cost + ahead >= best.limit) return;
    if (this.checkRoles && !this.teams[side].push(lobby.roles[player])) return;

    this.side[player] = side;
    this.strong[side] += strong;
    this.unrated[side] += unrated;
    if (next === lobby.size) this.visit(cost + ahead);
    else {
      const weaker = otherSeats === 0 || (seats > 0 && first <= second) ? 0 : 1;
      this.place(next, weaker, lane, seats, first, second, laneLead, cost);
      if (seats > 0 && otherSeats > 0 && cost + ahead < best.limit) {
        this.place(next, 1 - weaker, lane, seats, first, second, laneLead, cost);
      }
    }
    this.strong[side] -= strong;
    this.unrated[side] -= unrated;
    if (this.checkRoles) this.teams[side].pop();
  }

  private linkCost(at: number, side: number): number {
    const { together, parted, size } = this.lobby;
    const row = this.line[at] * size;
    let cost = 0;
    for (let earlier = 0; earlier < at; earlier++) {
      const other = this.line[earlier];
      cost += this.side[other] === side ? together[row + other] : parted[row + other];
    }
    this.best.budget.spent += at >> 3;
    return cost;
  }
}
