import { InputError } from '../../input-error.js';
import type { Balance, Draft } from '../../store/tables/balances.js';
import { createMatch } from '../matches/create.js';
import { provedTogether } from '../matches/proof.js';
import { refuseUnlessFree } from '../matches/substitute.js';
import { idsOf } from '../players.js';
import { poolById } from '../pools.js';
import { DEFAULT_GAME_MINUTES } from '../queues/settings.js';
import type { Server } from '../server.js';
import { allTeams, isGuest, problemOf } from './draft.js';

export const canStart = ({ arrangement }: Draft): boolean =>
  arrangement.games.length > 0 && !idsOf(allTeams(arrangement)).flat().some(isGuest);

/** Makes each of the games a live match, with a post of its own for the result. Returns their numbers. */
export function startBalance(server: Server, balance: Balance): number[] {
  const { store } = server;
  const { draft, channelId } = balance;
  if (!canStart(draft))
    throw new InputError('Only games between members can be rated. Give the file a Discord ID column.');
  const wanted = new Map(draft.people.map((person) => [person.id, person.wanted]));
  const unrated = new Set(draft.players.filter((player) => player.unrated).map(({ id }) => id));
  const playing = new Set(idsOf(allTeams(draft.arrangement)).flat());
  return store.transaction(() => {
    for (const { id, name } of draft.people.filter((person) => playing.has(person.id))) {
      refuseUnlessFree(server, id);
      if (!store.members.get(id)) store.members.remember({ id, name, username: '' });
    }
    const matchIds = provedTogether(draft.arrangement).map((game) => {
      const { teamSize, roles } = problemOf(draft, game.teams).rules;
      return createMatch(server, {
        ...{ channelId, queueId: null, pool: poolById(server, balance.poolId) },
        game,
        seated: (id) => ({ wanted: wanted.get(id) ?? [], unrated: unrated.has(id) }),
        details: {
          title: draft.title,
          shape: { teamSize, roles },
          tuning: draft.tuning,
          gameMinutes: DEFAULT_GAME_MINUTES,
        },
      }).id;
    });
    store.balances.revise(balance, { ...draft, matchIds });
    store.posts.touch({ kind: 'balance', subjectId: balance.id }, server.now());
    return matchIds;
  });
}
