import { toEntrants } from './entrant.js';
import { benchIds, Pool } from './pool.js';
import { draft } from './teams/draft.js';
import { levelTeams } from './teams/level-teams.js';
import { lineUp } from './teams/line-up.js';
import type { EvenTeams, Options, Player, Rules } from './types.js';
import { resolveOptions, resolveRules } from './validate.js';

/**
 * As many teams as the roles and constraints allow, as equal in strength as the search can make them, strongest
 * first. Priority decides who sits out. A budget of 0 gives a plain draft, and `objective` plays no part.
 */
export function evenTeams(players: readonly Player[], rules: Rules, options?: Options): EvenTeams {
  const resolved = resolveRules(rules);
  const pool = new Pool(toEntrants(players, resolved), resolved);
  const settings = resolveOptions(options);
  const start = lineUp(pool, 1, settings.budget === Infinity ? Infinity : 1).teams;
  const teams = (start.length > 0 && levelTeams(pool, draft(pool, start), settings)) || [];
  return { teams, bench: benchIds(players, teams.flat()) };
}
