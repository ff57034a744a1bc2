// The organiser's controls over the teams of a /balance.
import { allTeams, idsOf, isUneven, problemOf } from '../../balancing/arrangement.js';
import type { LimitedPlayer } from '../../balancing/fill-open-roles.js';
import { canGoUneven } from '../../balancing/uneven.js';
import { InputError } from '../../input-error.js';
import { scoreGame } from '../../matchmaking/internal.js';
import type { Game, Seat } from '../../matchmaking/types.js';
import type { Balance, Draft } from '../../store/tables/balances.js';
import { sortConflicts } from '../conflicts.js';
import type { Actor, Server } from '../server.js';
import { nameInDraft } from './create.js';
import { revise } from './draft.js';

/** Only what a search needs, since it is copied to another thread. */
const searchOf = ({ players, rules, style, objective }: Draft) => ({ players, rules, style, options: { objective } });

export function canReroll({ arrangement }: Draft): boolean {
  return allTeams(arrangement).length > 0 && (arrangement.games.length === 1 || !arrangement.games.some(isUneven));
}

export async function rerollBalance(server: Server, balance: Balance): Promise<Balance> {
  const { draft } = balance;
  const search = { ...searchOf(draft), current: draft.arrangement, shown: draft.shown };
  const arrangement = canReroll(draft) && (await server.searches.run('nextBest', search));
  if (!arrangement) {
    throw new InputError('There are no other really different teams for these players, roles and parties. Try Swap.');
  }
  return revise(server, balance, { arrangement, lastChange: 'reroll' });
}

export async function fillBalance(server: Server, actor: Actor, balance: Balance): Promise<Balance> {
  const { draft } = balance;
  if (!draft.shortage) throw new InputError('No role is short here, so there is nothing to fill.');
  const { players, arrangement, conflicts } = await server.searches.run('arrange', { ...searchOf(draft), fill: true });
  if (allTeams(arrangement).length <= allTeams(draft.arrangement).length) {
    const { open, secret } = sortConflicts(conflicts, (ids) => nameInDraft(draft, ids), actor.may('moderator'));
    throw new InputError(['Filling the roles would make no more teams.', ...open, ...secret].join('\n'));
  }
  return revise(server, balance, { players, arrangement, shortage: undefined, lastChange: undefined });
}

export async function unevenBalance(server: Server, balance: Balance): Promise<Balance> {
  const { draft } = balance;
  if (!canGoUneven(draft)) throw new InputError('Everyone plays is for an odd number left on the bench.');
  const search = { ...searchOf(draft), rules: { ...draft.rules, ...draft.usualShape }, arrangement: draft.arrangement };
  const arrangement = await server.searches.run('goUneven', search);
  if (!arrangement) throw new InputError('These players cannot be split unevenly with their parties and settings.');
  return revise(server, balance, { arrangement, notes: [], shortage: undefined, lastChange: undefined });
}

/** Each of the two takes the other's seat, or place on the bench. Warns if that parts a party or breaks a limit. */
export function swapPlayers(server: Server, old: Balance, ids: string[]): { balance: Balance; warnings: string[] } {
  const { draft } = old;
  const [a, b] = ids.map((id) => draft.players.find((player) => player.id === id));
  if (!a || !b || a === b) throw new InputError('Choose two different players from these teams.');
  if (ids.every((id) => draft.arrangement.bench.includes(id))) {
    throw new InputError('Both of them are on the bench. Choose at least one who is playing.');
  }
  const otherThan = (id: string) => (id === a.id ? b : id === b.id ? a : undefined);
  const reseat = (team: Seat[]) =>
    team.map((seat): Seat => {
      const player = otherThan(seat.id);
      if (!player) return seat;
      const inRole = seat.role ? player.roleSkills?.[seat.role] : undefined;
      return { ...seat, id: player.id, skill: inRole ?? player.skill };
    });
  const rescore = (game: Game): Game => {
    if (!game.teams.flat().some(({ id }) => otherThan(id))) return game;
    const teams: Game['teams'] = [reseat(game.teams[0]), reseat(game.teams[1])];
    const { players, rules } = problemOf(draft, teams);
    return scoreGame(teams, players, rules);
  };
  const { games, teams, bench } = draft.arrangement;
  const arrangement = {
    ...{ games: games.map(rescore), teams: teams.map(reseat), optimal: false },
    bench: bench.map((id) => otherThan(id)?.id ?? id),
  };

  const sides = idsOf(allTeams(arrangement));
  const together = (group: readonly string[]) => sides.some((side) => group.every((id) => side.includes(id)));
  if (draft.rules.apart?.some((pair) => pair.some(otherThan) && together(pair))) {
    throw new InputError("A moderator's setting rules out that swap. Choose another.");
  }
  const partyOf = (party: string | undefined) =>
    draft.players.filter((one) => party && one.party === party).map(({ id }) => id);
  const parted = [a, b].map(({ party }) => partyOf(party)).find((party) => party.length > 1 && !together(party));
  const roleOf = new Map(allTeams(arrangement).flatMap((team) => team.map(({ id, role }) => [id, role])));
  const barred = [a, b].filter(({ id, barred }: LimitedPlayer) => barred?.some((role) => role === roleOf.get(id)));
  return {
    balance: revise(server, old, { arrangement, lastChange: 'swap' }),
    warnings: [
      ...(parted ? [`That parts the party of ${nameInDraft(draft, parted)}.`] : []),
      ...barred.map(
        ({ id }) => `That puts ${nameInDraft(draft, [id])} in a role that the queue's limits close to them.`,
      ),
    ],
  };
}
