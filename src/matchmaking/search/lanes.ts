import type { Entrant } from '../entrant.js';
import type { ResolvedRules } from '../validate.js';

/** A player as one search sees them. */
export interface Waiter {
  readonly entrant: Entrant;
  readonly joinedAt: number;
}

/** Allows a game only `spare` seats for which `counts` is true. */
export interface Quota {
  spare: number;
  counts(player: Entrant, role: number): boolean;
}

/** What a game must satisfy beyond the rules. */
export interface Demands {
  /** The most imbalance allowed when this player has waited longest. It must not fall as waits grow. */
  ceiling?: (waiter: Waiter) => number;
  /** A game must hold one of these, and only their waits count. */
  anchors?: ReadonlySet<Entrant>;
  quotas?: readonly Quota[];
  /** The last word on a set of players. */
  accepts?: (players: readonly Entrant[]) => boolean;
}

/** A player, with the scratch space that the search keeps for them. */
export class Candidate {
  party: Candidate[] | undefined = undefined;
  /** What taking this player costs other roles in the present box. */
  price = 0;
  /** `wait`, or Infinity for one whose ceiling is too low for the present box. */
  lead = 0;
  /** Their least deviation in the present box. */
  deviation = 0;
  /** Marks the last pass that saw them, so that nothing needs clearing. */
  seen = 0;
  seat: Option | undefined = undefined;
  /** It may matter that a seat went to this player and not to a twin. See `LineUps`. */
  missed = false;

  constructor(
    readonly index: number,
    readonly entrant: Entrant,
    readonly joinedAt: number,
    /** What the objective gains when this player is the longest waiting. */
    readonly wait: number,
    readonly ceiling: number,
  ) {}
}

/** One player in one lane. */
export class Option {
  /** In the present box: the option's share of the spread, and its share of the bound. */
  deviation = 0;
  cost = 0;
  /** How much the lane's bound rises when the lane must hold this option. */
  extra = 0;

  constructor(
    readonly who: Candidate,
    readonly lane: number,
    readonly skill: number,
    readonly offRole: number,
    readonly quotas: readonly Quota[],
  ) {}
}

/** A role's seats on both teams, or in a tilted box on one. */
export interface Lane {
  readonly seats: number;
  /** In skill order. */
  readonly options: readonly Option[];
  /** 0 for both teams, or 1 and -1 for the teams that a tilt takes to be stronger and weaker. */
  readonly lean: number;
  /** The role is the one in which a tilt pinned its player. */
  readonly pinnedRole: boolean;
}

export function withOptions({ seats, lean, pinnedRole }: Lane, options: readonly Option[]): Lane {
  return { seats, options, lean, pinnedRole };
}

const NO_QUOTAS: readonly Quota[] = [];

/** Lays out who can play where. Waits are counted from `origin`, which keeps a large clock from costing precision. */
export function toLanes(waiters: readonly Waiter[], rules: ResolvedRules, demands: Demands, origin: number): Lane[] {
  const { anchors, ceiling, quotas = NO_QUOTAS } = demands;
  const parties = new Map<string, Candidate[]>();
  const candidates = waiters.map((waiter, index) => {
    const { entrant, joinedAt } = waiter;
    const wait = !anchors || anchors.has(entrant) ? rules.beta * (joinedAt - origin) : Infinity;
    const candidate = new Candidate(index, entrant, joinedAt, wait, ceiling?.(waiter) ?? Infinity);
    if (entrant.party !== undefined) {
      candidate.party = parties.get(entrant.party) ?? [];
      candidate.party.push(candidate);
      parties.set(entrant.party, candidate.party);
    }
    return candidate;
  });

  const seats = rolesMatter(waiters, rules) ? rules.seats : [rules.teamSize];
  const lanes = seats.map((count) => ({ seats: 2 * count, options: [] as Option[], lean: 0, pinnedRole: false }));
  for (const who of candidates) {
    const { entrant } = who;
    for (const role of entrant.roles) {
      if (role >= lanes.length) continue;
      const counted = quotas.length > 0 ? quotas.filter((quota) => quota.counts(entrant, role)) : NO_QUOTAS;
      if (counted.some(({ spare }) => spare === 0)) continue;
      lanes[role].options.push(
        new Option(who, role, entrant.skills[role], rules.offRole * entrant.steps[role], counted),
      );
    }
  }
  for (const { options } of lanes) options.sort((a, b) => a.skill - b.skill);
  return lanes;
}

/** When they do not, one lane stands for all, and no set of players is tried in more than one order. */
function rolesMatter(waiters: readonly Waiter[], rules: ResolvedRules): boolean {
  const picky = ({ entrant: { roles, steps, low, high } }: Waiter) =>
    roles.length < rules.seats.length || low !== high || (rules.offRole > 0 && steps.some((step) => step > 0));
  return rules.laneGap > 0 || waiters.some(picky);
}
