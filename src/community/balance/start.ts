import { allTeams, idsOf, provedTogether, shapeOf } from '../../balancing/arrangement.js';
import { InputError } from '../../input-error.js';
import { guestName, isGuest } from '../../store/guest-id.js';
import type { Balance, Draft } from '../../store/tables/balances.js';
import { quote } from '../../wording.js';
import { rememberGuest } from '../history/guests.js';
import { createMatch } from '../matches/create.js';
import { refuseUnlessFree } from '../matches/substitute.js';
import { mayPingTeams } from '../ping-limits.js';
import { poolById } from '../pools.js';
import { DEFAULT_GAME_MINUTES } from '../queues/settings.js';
import { recordEvents } from '../ratings/apply-event.js';
import type { Actor, Server } from '../server.js';

export const canStart = ({ arrangement }: Draft): boolean => arrangement.games.length > 0;

/** A file's skill stands as the word of a member who has no rating, so that the result builds on it. */
function seedFromFile(server: Server, { poolId, draft }: Balance, playing: Set<string>): void {
  const newcomers = draft.players.filter(
    ({ id, unrated }) => playing.has(id) && !unrated && !server.store.standings.get(poolId, id),
  );
  const hasRoles = draft.arrangement.games.some(({ teams }) => shapeOf(teams).roles);
  const events = newcomers.flatMap(({ id, skill, roleSkills = {} }) =>
    [{ skill }, ...Object.entries(hasRoles ? roleSkills : {}).map(([role, inRole]) => ({ role, skill: inRole }))].map(
      (claim) => {
        return { memberId: id, change: { kind: 'declare', ...claim } as const };
      },
    ),
  );
  recordEvents(server, poolById(server, poolId), events);
}

/** Makes the draft's players known to the server, with a file's skills, before they play. Call it in a transaction. */
export function enrolPlayers(server: Server, balance: Balance, playing: Set<string>): void {
  const { store } = server;
  const { draft } = balance;
  if (idsOf(allTeams(draft.arrangement)).some((team) => store.apartPairs.among(team).length > 0)) {
    throw new InputError("A moderator's setting now rules out these teams. Reroll them, or run /balance again.");
  }
  for (const { id, name } of draft.people.filter((person) => playing.has(person.id))) {
    if (isGuest(id) && rememberGuest(store, guestName(id)) !== id)
      throw new InputError(`The name ${quote(name)} now stands for another player. Run /balance again.`);
    if (!isGuest(id)) store.members.introduce({ id, name });
  }
  if (draft.fromFile) seedFromFile(server, balance, playing);
}

/** Makes each of the games a live match, with a post of its own for the result. Returns their numbers. */
export function startBalance(server: Server, actor: Actor, balance: Balance): number[] {
  const { store } = server;
  const { draft, channelId } = balance;
  const { title, tuning } = draft;
  if (!canStart(draft)) throw new InputError('These teams make no game. Use the buttons on their post.');
  const wanted = new Map(draft.people.map((person) => [person.id, person.wanted]));
  const unrated = new Set(draft.players.filter((player) => player.unrated).map(({ id }) => id));
  const playing = new Set(idsOf(allTeams(draft.arrangement)).flat());
  return store.transaction(() => {
    enrolPlayers(server, balance, playing);
    for (const id of playing) refuseUnlessFree(server, id);
    const quiet = !mayPingTeams(server, actor.id, 'start') || undefined;
    const matches = provedTogether(draft.arrangement).map((game) => {
      return createMatch(server, {
        ...{
          channelId,
          queueId: null,
          fromQueueId: draft.fromQueueId,
          pool: poolById(server, balance.poolId),
        },
        game,
        seated: (id) => ({ wanted: wanted.get(id) ?? [], unrated: unrated.has(id) }),
        details: { title, shape: shapeOf(game.teams), tuning, gameMinutes: DEFAULT_GAME_MINUTES, quiet },
      });
    });
    const matchIds = matches.map(({ id }) => id);
    store.balances.revise(balance, { ...draft, matchIds });
    store.posts.touch({ kind: 'balance', subjectId: balance.id }, server.now());
    return matches.flatMap(({ number }) => number ?? []);
  });
}
