import type { Player } from './types.js';
import { checkPlayers, type ResolvedRules } from './validate.js';

/** A checked player in the form that the searches use. Roles are numbered as in `ResolvedRules.seats`. */
export interface Entrant {
  readonly id: string;
  readonly skill: number;
  /** The roles that the player takes, best first. Never empty. */
  readonly roles: readonly number[];
  /**
   * By role, its cost in units of `offRole`. That comes from its place in the player's list: 0 for a player who takes
   * any, or the list's length when off it.
   */
  readonly steps: readonly number[];
  /** By role. */
  readonly skills: readonly number[];
  /** The least and greatest skill over the roles that the player takes. */
  readonly low: number;
  readonly high: number;
  readonly party: string | undefined;
  readonly unrated: boolean;
  readonly priority: number;
  /** By id, the cost of sharing a team with this player: Infinity for one who must be kept apart. */
  readonly links: ReadonlyMap<string, number> | undefined;
}

/** For a player who has passed `checkPlayer`. */
export function toEntrant(player: Player, rules: ResolvedRules): Entrant {
  const { id, skill, roleSkills } = player;
  const listed = rules.roleNames.length > 0 ? (player.roles ?? []) : [];
  const places = rules.seats.map(() => listed.length);
  const roles = listed.length > 0 ? [] : rules.seats.map((_, role) => role);
  for (let step = 0; step < listed.length; step++) {
    const role = rules.roleIndex.get(listed[step]) ?? 0;
    if (places[role] < step) continue;
    places[role] = step;
    roles.push(role);
  }
  const steps = rules.laterStep === 1 ? places : places.map((place) => place && 1 + (place - 1) * rules.laterStep);
  const skills = rules.seats.map((_, role) => {
    const name = rules.roleNames[role];
    return roleSkills && name !== undefined && Object.hasOwn(roleSkills, name) ? roleSkills[name] : skill;
  });
  let low = Infinity;
  let high = 0;
  for (const role of roles) {
    low = Math.min(low, skills[role]);
    high = Math.max(high, skills[role]);
  }
  const { unrated = false, priority = 0 } = player;
  // An empty cell of a sheet must not tie everyone together.
  const party = player.party || undefined;
  return { id, skill, roles, steps, skills, low, high, party, unrated, priority, links: rules.links.get(id) };
}

/** Checks the players and converts them. */
export function toEntrants(players: readonly Player[], rules: ResolvedRules): Entrant[] {
  checkPlayers(players, rules);
  return players.map((player) => toEntrant(player, rules));
}

/** One figure for a player whose skill depends on the role, to sort by. */
export function level(entrant: Entrant): number {
  return (entrant.low + entrant.high) / 2;
}
