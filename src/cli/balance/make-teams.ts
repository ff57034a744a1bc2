import { InputError } from '../../input-error.js';
import { findConflicts } from '../../matchmaking/conflicts.js';
import { evenTeams } from '../../matchmaking/even-teams.js';
import { type FilledRoles, fillRoles } from '../../matchmaking/fill-roles.js';
import { partition } from '../../matchmaking/partition.js';
import { staffing } from '../../matchmaking/staffing.js';
import type { EvenTeams, Options, Partition, Player, Rules } from '../../matchmaking/types.js';
import { unevenGame } from '../../matchmaking/uneven-game.js';
import { roleWord } from '../../rosters/role-words.js';
import { describeShortages } from '../../rosters/shortages.js';
import { countOf, someOf } from '../../rosters/words.js';
import type { Problem, Say } from './problem.js';
import type { Settings } from './settings.js';

export type Outcome = (Partition | EvenTeams) & { moved?: FilledRoles['moved'] };

const SUPREME = 1e15;

/** Stand-ins for the given seats, who always play and never move. Staffing counts whole games, and these complete one. */
function standIns(seats: Rules['roles']): Player[] {
  // No name in a roster starts with a line break.
  return Object.entries(seats ?? {}).flatMap(([role, count]) =>
    Array.from({ length: count }, (_, at) => ({
      id: `\n${role} ${at}`,
      skill: 0,
      roles: [role],
      roleSkills: { [role]: SUPREME },
      priority: 1,
    })),
  );
}

function withRolesFilled({ players, rules, preset }: Problem, { style, uneven }: Settings, say: Say): FilledRoles {
  const teams = Math.floor(players.length / rules.teamSize);
  const extra = style === 'even-teams' && teams % 2 === 1 ? standIns(rules.roles) : [];
  // The empty seat of an uneven game can be in any role.
  if (uneven) extra.push({ id: '\n', skill: 0, priority: -1 });
  const filled = fillRoles([...players, ...extra], rules, players.length);
  const moves = filled.moved.map(({ id, role }) => `${id} to ${roleWord(role, preset)}`);
  if (moves.length > 0) say(`To fill the roles, ${countOf(moves.length, 'player')} moved: ${someOf(moves)}.`);
  return { players: filled.players.slice(0, players.length), moved: filled.moved };
}

/** Why there are fewer teams than the head count allows. */
function obstacles({ players, rules, preset }: Problem, teams: number, { style }: Settings): string[] {
  const [unit, step] = style === 'lobbies' ? ['game', 2] : ['team', 1];
  if ((teams + step) * rules.teamSize > players.length) return [];
  const extra = style === 'even-teams' && teams % 2 === 0 ? standIns(rules.roles) : [];
  const { games, shortages } = staffing([...players, ...extra], rules);
  const isShort = rules.roles && games <= Math.floor(teams / 2);
  const shortage = `${teams === 0 ? 'A' : 'Another'} ${unit} needs ${describeShortages(shortages, preset)}. Add --fill-roles to move the fewest players to other roles.`;
  const conflicts = findConflicts(players, rules)
    .slice(0, 10)
    .map(({ kind, ids }) => {
      const fault =
        kind === 'party-size'
          ? 'is larger than a team'
          : kind === 'party-roles'
            ? 'wants the same seats on a team'
            : 'does not fit in with the other players';
      return `The party of ${someOf(ids)} ${fault}.`;
    });
  return [
    ...(isShort ? [shortage] : []),
    ...conflicts,
    ...(conflicts.length > 0 ? ['Add --party-column none to ignore parties.'] : []),
  ];
}

/** Gives the bench a game of its own, if it is one player short of one. */
function withUnevenGame(result: Partition, { players, rules }: Problem, options: Options, say: Say): Partition {
  const benched = new Set(result.bench);
  const isOneShort = benched.size === 2 * rules.teamSize - 1;
  const game = isOneShort
    ? unevenGame(
        players.filter(({ id }) => benched.has(id)),
        rules,
        options,
      )
    : undefined;
  if (game) {
    const isOnly = result.games.length === 0;
    return {
      games: [...result.games, game],
      bench: [],
      optimal: isOnly && game.optimal,
      lowerBound: isOnly && game.optimal ? game.cost : 0,
    };
  }
  if (isOneShort) say('The roles, parties or team size allow no uneven game. Try --fill-roles or --roles none.');
  else if (benched.size > 0)
    say(`--uneven changes nothing: it needs ${2 * rules.teamSize - 1} players left over, not ${benched.size}.`);
  return result;
}

export function makeTeams(asRead: Problem, settings: Settings, onProgress: Options['onProgress'], say: Say): Outcome {
  const filled = settings.fillRoles && asRead.rules.roles ? withRolesFilled(asRead, settings, say) : undefined;
  const problem = { ...asRead, players: filled?.players ?? asRead.players };
  const search = settings.style === 'lobbies' ? partition : evenTeams;
  let result = search(problem.players, problem.rules, { ...settings.search, onProgress });
  if (settings.uneven && 'games' in result) result = withUnevenGame(result, problem, settings.search, say);

  const teams = 'games' in result ? 2 * result.games.length : result.teams.length;
  const reasons = obstacles(problem, teams, settings);
  if (teams < 2) throw new InputError(['These players cannot make two teams.', ...reasons].join(' '));
  for (const reason of reasons) say(reason);
  return filled ? { ...result, moved: filled.moved } : result;
}
