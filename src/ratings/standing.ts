// What is known of one member in one pool, and how each kind of event changes it. Nothing here reads a clock or a
// database, so applying the same events in the same order always gives the same standings.
import {
  type Calibration,
  moveRating,
  newCalibration,
  type Rating,
  rateGame,
  type Scale,
  seedRating,
  winChance,
} from './index.js';

export type Outcome = 'first' | 'second' | 'draw';

/** A member's skill overall, or in one role. */
export interface Track {
  skill: number;
  source: 'guess' | 'declared' | 'moderator';
  games: number;
  /** Made at the first game, when the pool's scale is known. */
  model?: Rating;
}

export interface Standing {
  overall?: Track;
  roles: Record<string, Track>;
  /** A moderator or a result has rated the member. */
  settled: boolean;
  wins: number;
  losses: number;
  draws: number;
}

/** What a pool has learnt from its results. */
export interface PoolModel {
  scale: Scale;
  calibration: Calibration;
  /** The skills that the scale was inferred from, kept until there are enough of them. */
  sample?: number[];
}

/** A null skill removes the skill for that role. */
export type SkillChange =
  | { kind: 'declare'; role?: string; skill: number | null }
  | { kind: 'set'; role?: string; skill: number | null }
  | { kind: 'adjust'; role?: string; by: number; ifUnrated: number }
  | { kind: 'import'; skill: number; roleSkills: Record<string, number> };

export interface Contender {
  standing: Standing | undefined;
  role: string | undefined;
  /** The skill that stands in if the member has none. */
  guess: number;
}

type Sides<Item> = [Item[], Item[]];
type InferScale = (skills: number[]) => Scale;

const UNKNOWN: Standing = { roles: {}, settled: false, wins: 0, losses: 0, draws: 0 };

/** How a game went for its first team (0) or its second (1). */
export function resultFor(outcome: Outcome, team: number): 'win' | 'loss' | 'draw' {
  if (outcome === 'draw') return 'draw';
  return outcome === (team === 0 ? 'first' : 'second') ? 'win' : 'loss';
}

const TALLIES = { win: 'wins', loss: 'losses', draw: 'draws' } as const;
const SKILLS_FOR_A_SCALE = 100;

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

const roleTrack = (standing: Standing, role: string | undefined): Track | undefined =>
  role !== undefined && Object.hasOwn(standing.roles, role) ? standing.roles[role] : undefined;

/** The skill in a role, or with no role the skill that stands in for any role without one of its own. */
export function skillIn(standing: Standing | undefined, role?: string): number | undefined {
  if (!standing) return undefined;
  const track = roleTrack(standing, role) ?? standing.overall;
  if (track) return track.skill;
  const skills = Object.values(roleSkills(standing));
  return skills.length > 0 ? mean(skills) : undefined;
}

export function roleSkills(standing: Standing | undefined): Record<string, number> {
  return Object.fromEntries(Object.entries(standing?.roles ?? {}).map(([role, track]) => [role, track.skill]));
}

/** One figure for the leaderboard: each of the member's skills counts by the games played on it. */
export function overallSkill(standing: Standing): number | undefined {
  const tracks = [...(standing.overall ? [standing.overall] : []), ...Object.values(standing.roles)];
  const games = tracks.reduce((sum, track) => sum + track.games, 0);
  return games === 0 ? skillIn(standing) : tracks.reduce((sum, track) => sum + track.skill * (track.games / games), 0);
}

function withTrack(standing: Standing, role: string | undefined, track: Track | undefined): Standing {
  if (role === undefined) return { ...standing, overall: track };
  const { [role]: _replaced, ...others } = standing.roles;
  return { ...standing, roles: track ? { ...standing.roles, [role]: track } : others };
}

function withSkill(
  standing: Standing,
  role: string | undefined,
  skill: number | null,
  source: Track['source'],
  scale: Scale | undefined,
): Standing {
  if (skill === null) return withTrack(standing, role, undefined);
  const old = role === undefined ? standing.overall : roleTrack(standing, role);
  const model = old?.model && scale && moveRating(old.model, skill, scale);
  return withTrack(standing, role, { skill, source, games: old?.games ?? 0, ...(model && { model }) });
}

/** A member's own word counts until they are rated. A moderator's word on one role leaves them their overall skill. */
export function mayDeclare(standing: Standing | undefined, role: string | undefined): boolean {
  if (!standing?.settled) return true;
  const games = standing.wins + standing.losses + standing.draws;
  return role === undefined && games === 0 && standing.overall?.source !== 'moderator';
}

export function applyChange(before: Standing | undefined, change: SkillChange, scale: Scale | undefined): Standing {
  let standing = before ?? UNKNOWN;
  if (change.kind === 'declare') {
    if (!mayDeclare(standing, change.role)) return standing;
    return withSkill(standing, change.role, change.skill, 'declared', scale);
  }
  const set = (role: string | undefined, skill: number | null) => {
    standing = withSkill(standing, role, skill === null ? null : Math.max(0, skill), 'moderator', scale);
  };
  const roles = Object.entries(standing.roles);
  if (change.kind === 'import') {
    for (const [role] of roles) if (!Object.hasOwn(change.roleSkills, role)) set(role, null);
    for (const [role, skill] of Object.entries(change.roleSkills)) set(role, skill);
    set(undefined, change.skill);
  } else if (change.kind === 'adjust') {
    set(change.role, (skillIn(standing, change.role) ?? change.ifUnrated) + change.by);
    if (change.role === undefined) for (const [role, track] of roles) set(role, track.skill + change.by);
  } else {
    set(change.role, change.skill);
    // Otherwise a member's own word on a role would outrank the moderator's.
    const claims = roles.filter(([, track]) => track.source === 'declared' && track.games === 0);
    if (change.role === undefined) for (const [role] of claims) set(role, null);
  }
  return { ...standing, settled: true };
}

/** The track that a game in this seat rates: the role's if the member has one, or else the overall one. */
function seatTrack({ standing = UNKNOWN, role, guess }: Contender): { role: string | undefined; track: Track } {
  const own = roleTrack(standing, role);
  if (own) return { role, track: own };
  const unknown: Track = { skill: skillIn(standing) ?? guess, source: 'guess', games: 0 };
  return { role: undefined, track: standing.overall ?? unknown };
}

const bothSides = <From, To>(sides: Sides<From>, map: (item: From, team: number, seat: number) => To): Sides<To> => [
  sides[0].map((item, seat) => map(item, 0, seat)),
  sides[1].map((item, seat) => map(item, 1, seat)),
];

/** A pool learns its scale from its first games and then keeps it, unless skills turn up that plainly belong to another. */
function modelFor(teams: Sides<Contender>, model: PoolModel | null, inferScale: InferScale): PoolModel {
  const skills = teams.flat().map((contender) => seatTrack(contender).track.skill);
  const typical = skills.toSorted((a, b) => a - b)[(skills.length - 1) >> 1];
  const size = model && typical > 0 ? (model.scale.middle + model.scale.spread) / typical : 1;
  const isSameScale = size > 1 / 20 && size < 50;
  if (model && isSameScale && !model.sample) return model;
  const sample = [...((isSameScale && model?.sample) || []), ...skills];
  const calibration = model?.calibration ?? newCalibration();
  return { scale: inferScale(sample), calibration, ...(sample.length < SKILLS_FOR_A_SCALE && { sample }) };
}

function ratingsOf(teams: Sides<Contender>, scale: Scale): Sides<Rating> {
  return bothSides(teams, (contender) => {
    const { track } = seatTrack(contender);
    return track.model ?? seedRating(track.skill, track.source, scale);
  });
}

export function firstTeamChance(teams: Sides<Contender>, model: PoolModel | null, inferScale: InferScale): number {
  const { scale, calibration } = modelFor(teams, model, inferScale);
  return winChance(ratingsOf(teams, scale), calibration, scale);
}

export function applyResult(
  game: { teams: Sides<Contender>; outcome: Outcome; at: number },
  before: PoolModel | null,
  inferScale: InferScale,
): { model: PoolModel; teams: Sides<{ standing: Standing; skillBefore: number; skillAfter: number }> } {
  const pool = modelFor(game.teams, before, inferScale);
  const { scale, calibration } = pool;
  const rated = rateGame({ ...game, teams: ratingsOf(game.teams, scale) }, calibration, scale);
  const teams = bothSides(game.teams, (contender, team, seat) => {
    const { role, track } = seatTrack(contender);
    const model = rated.teams[team][seat];
    const played = { ...track, skill: model.skill, games: track.games + 1, model };
    const standing = withTrack(contender.standing ?? UNKNOWN, role, played);
    const tally = TALLIES[resultFor(game.outcome, team)];
    return {
      standing: { ...standing, settled: true, [tally]: standing[tally] + 1 },
      skillBefore: track.skill,
      skillAfter: model.skill,
    };
  });
  return { model: { ...pool, calibration: rated.calibration }, teams };
}
