import type { Budget } from '../budget.js';
import type { Entrant } from '../entrant.js';
import { RoleMatching } from '../roles/role-matching.js';
import type { ResolvedRules } from '../validate.js';
import { Incumbent, type SplitFilter } from './incumbent.js';
import { Lobby } from './lobby.js';
import { RolesFirst } from './roles-first.js';
import type { Seating } from './seating.js';
import { SplitSearch } from './split-search.js';
import { TeamsFirst } from './teams-first.js';

export interface LobbyResult {
  /** The best seating found that costs less than the cutoff. See `toGame`. */
  seating: Seating | undefined;
  /** The search ended by itself: the seating is the best, or there is none below the cutoff. */
  finished: boolean;
}

/**
 * The best seating of one game's players, under the whole cost and every constraint. It takes 2k players, or
 * 2k - 1 to leave a seat empty. Bringing all of a party is the caller's job.
 */
export function seatLobby(
  players: readonly Entrant[],
  rules: ResolvedRules,
  budget: Budget,
  cutoff = Infinity,
  filter?: SplitFilter,
): LobbyResult {
  const { lobby, best, everyone, teamsFirst, rolesFirst } = workspaceFor(rules);
  budget.spend(lobby.size);
  everyone.clear();
  for (const player of players) if (!everyone.push(player.roles)) return { seating: undefined, finished: true };
  lobby.load(players);
  budget.spend(lobby.linked ? (lobby.size * lobby.size) >> 1 : lobby.size);
  best.reset(budget, cutoff, filter);
  if (lobby.flat && rules.laneGap === 0) teamsFirst.search();
  else rolesFirst.search();
  return { seating: best.toSeating(), finished: !best.cutShort };
}

const workspaces = new WeakMap<ResolvedRules, ReturnType<typeof createWorkspace>>();

function workspaceFor(rules: ResolvedRules) {
  let workspace = workspaces.get(rules);
  if (!workspace) {
    workspace = createWorkspace(rules);
    workspaces.set(rules, workspace);
  }
  return workspace;
}

function createWorkspace(rules: ResolvedRules) {
  const lobby = new Lobby(rules);
  const best = new Incumbent(lobby);
  const splits = new SplitSearch(lobby, best);
  return {
    lobby,
    best,
    everyone: new RoleMatching(rules.seats.map((count) => 2 * count)),
    teamsFirst: new TeamsFirst(lobby, best, splits),
    rolesFirst: new RolesFirst(lobby, best, splits),
  };
}
