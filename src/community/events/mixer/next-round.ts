// One round of a mixer: who is free, the search, and the games and message that come of it.
import { type Arrangement, allTeams, idsOf, provedTogether } from '../../../balancing/arrangement.js';
import type { Search } from '../../../balancing/problem.js';
import { canGoUneven, everyonePlays } from '../../../balancing/uneven.js';
import { formingStep, STATES } from '../../../store/match-states.js';
import type { GameEvent } from '../../../store/tables/events.js';
import type { Match } from '../../../store/tables/matches.js';
import { countOf, quote } from '../../../wording.js';
import { publicConflicts } from '../../conflicts.js';
import { gameThatHolds } from '../../matches/leaving.js';
import { freeSeat } from '../../matches/lifecycle.js';
import { describeProblem } from '../../players.js';
import { poolById } from '../../pools.js';
import { refer } from '../../refer.js';
import type { Server } from '../../server.js';
import { cancelGame, gamesOf, startEventGame } from '../games.js';
import { peopleOf } from '../sign-ups.js';
import { announce, eventButton, eventChanged, ifUnchanged, saveProgress, tellPlayers } from '../state.js';
import { claimsToPlay, fewestPlayers, isCalledOff, progressOf, seatedIn, shapeFor } from './rounds.js';

interface Plan {
  round: number;
  arrangement: Arrangement;
  search: Search;
  /** They are in a game that is not this event's. */
  busyIds: string[];
  notes: string[];
}

function isBusy(server: Server, event: GameEvent, id: string): boolean {
  const seat = server.store.seats.playing(id);
  return (
    seat !== undefined && server.store.eventGames.get(seat.matchId)?.eventId !== event.id && !!gameThatHolds(server, id)
  );
}

const keyOf = (team: string[]) => team.toSorted().join('\n');

/** A round that is redone must not come out as it was. */
async function arrange(server: Server, event: GameEvent, search: Search, undone: Match[]) {
  const { searches, store } = server;
  const { players, conflicts, ...found } = await searches.run('arrange', { ...search, fill: true });
  let { arrangement } = found;
  const shown = undone.map(({ id }) =>
    [0, 1].map((side) => store.seats.ofMatch(id).flatMap(({ team, memberId }) => (team === side ? memberId : []))),
  );
  const oldTeams = new Set(shown.flat().map(keyOf));
  const teams = idsOf(allTeams(arrangement));
  if (teams.length > 0 && teams.every((team) => oldTeams.has(keyOf(team)))) {
    const again = { ...search, players, current: arrangement, shown: [teams, ...shown] };
    arrangement = (await searches.run('nextBest', again)) ?? arrangement;
  }
  const uneven = { ...search, players, arrangement };
  if (event.settings.everyonePlays && canGoUneven(uneven))
    arrangement = (await searches.run('goUneven', uneven)) ?? arrangement;
  return { arrangement, notes: publicConflicts(conflicts) };
}

/** The games before `round` let their players go, and can still be reported. */
export function releasePlayers(server: Server, event: GameEvent, round: number): void {
  for (const game of gamesOf(server, event)) {
    if (game.slot >= round || !STATES[game.state].holdsSeats) continue;
    if (formingStep(game)) cancelGame(server, game);
    else for (const seat of server.store.seats.ofMatch(game.id)) freeSeat(server, seat);
  }
}

function startRound(server: Server, event: GameEvent, { round, arrangement, search, busyIds, notes }: Plan): void {
  const { name, settings } = event;
  const { games, bench } = arrangement;
  releasePlayers(server, event, round);
  const unrated = new Set(search.players.flatMap(({ id, unrated }) => (unrated ? id : [])));
  for (const game of provedTogether(arrangement))
    startEventGame(server, event, { game, slot: round, title: `${name}, round ${round}`, unrated });
  server.store.appearances.record(`event-${event.id}-${round}`, server.now(), [], bench);
  const { benches } = progressOf(event);
  const unevenOffer = settings.everyonePlays ? undefined : everyonePlays({ ...search, arrangement });
  saveProgress(server, event, { benches: [...benches.slice(0, round - 1), bench], unevenOffer });

  const isLast = round === settings.rounds;
  const lines = [
    `Round ${round}${settings.rounds ? ` of ${settings.rounds}` : ''} in ${quote(name)}: ${countOf(games.length, 'game')}.`,
    ...(bench.length > 0 ? [`Sitting out${isLast ? '' : ', and first in next round'}: ${refer.members(bench)}.`] : []),
    ...notes,
  ];
  announce(server, event, lines.join('\n'), [
    eventButton(event, 'Join', 'join', 'Success'),
    eventButton(event, 'Leave', 'leave'),
    eventButton(event, 'Standings', 'show'),
    ...(unevenOffer ? [{ label: unevenOffer, control: 'event-order', args: ['uneven', event.id, 0] }] : []),
  ]);
  tellPlayers(server, event, busyIds, `you miss round ${round} of ${quote(name)}, because you are in another game.`);
}

/**
 * Makes the games of a round, for those who have none in it yet. Returns why it cannot, as sentences. If the event
 * changes during the search it does nothing, and is asked again.
 */
export async function playRound(server: Server, event: GameEvent, round: number): Promise<string[] | undefined> {
  const { store } = server;
  const earlier = gamesOf(server, event, round);
  const placedIds = seatedIn(
    server,
    earlier.filter((game) => !isCalledOff(game)),
  );
  const wanting = peopleOf(server, event).filter(({ id }) => !placedIds.includes(id));
  const busyIds = store.transaction(() => wanting.map(({ id }) => id).filter((id) => isBusy(server, event, id)));
  const free = wanting.filter(({ id }) => !busyIds.includes(id));
  const fewest = fewestPlayers(event);
  if (free.length < fewest) return [`It needs ${countOf(fewest, 'player')}, and has ${free.length} free.`];

  const claims = claimsToPlay(
    server,
    event,
    round - 1,
    free.map(({ id }) => id),
  );
  const { players, rules } = describeProblem(server, poolById(server, event.poolId), {
    shape: shapeFor(event, free.length),
    tuning: event.settings.tuning,
    people: free.map((person) => ({ ...person, priority: claims.get(person.id) })),
  });
  const search: Search = { players, rules, style: 'lobbies' };
  const { arrangement, notes } = await arrange(server, event, search, earlier.filter(isCalledOff));
  if (arrangement.games.length === 0) return ['No teams can be made with these players.', ...notes];
  ifUnchanged(server, event, () => {
    const teams = idsOf(allTeams(arrangement));
    const isGone = (id: string) => isBusy(server, event, id) || store.bans.current(id, server.now());
    if (teams.some((team) => team.some(isGone) || store.apartPairs.among(team).length > 0))
      eventChanged(server, event.id);
    else startRound(server, event, { round, arrangement, search, busyIds, notes });
  });
  return undefined;
}
