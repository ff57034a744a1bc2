// A mixer: round after round of games by level, with new teammates and a fair bench.
import { InputError } from '../../../input-error.js';
import { STATES } from '../../../store/match-states.js';
import type { GameEvent } from '../../../store/tables/events.js';
import type { Match } from '../../../store/tables/matches.js';
import { MINUTE } from '../../../time.js';
import { countOf, quote, someOf } from '../../../wording.js';
import { refer } from '../../refer.js';
import type { Server } from '../../server.js';
import { endEvent } from '../ending.js';
import type { Format } from '../format.js';
import { cancelGame, gamesOf, isAwaited, isUnderWay, nameGames } from '../games.js';
import { dropThoseGone, memberIdsOf, playersOf } from '../sign-ups.js';
import { announce, eventButton, eventById, ifUnchanged, saveProgress } from '../state.js';
import { playRound, releasePlayers } from './next-round.js';
import { fewestPlayers, isCalledOff, progressOf } from './rounds.js';
import { mixerStandings, recordInWords } from './standings.js';

const WAIT_FOR_PLAYERS = 30 * MINUTE;
/** For so long a round can be redone without being asked for by name. */
const FRESH_FOR = 3 * MINUTE;

const gamesOfRound = (server: Server, event: GameEvent) => gamesOf(server, event, progressOf(event).benches.length);

function waitForPlayers(server: Server, event: GameEvent, why: string[]): void {
  const progress = progressOf(event);
  if (progress.shortSince === undefined) {
    saveProgress(server, event, { ...progress, shortSince: server.now() });
    const end = refer.relativeTime(server.now() + WAIT_FOR_PLAYERS);
    const text = `${quote(event.name)} cannot make a round. ${why.join(' ')} Unless more join, it ends ${end}.`;
    announce(server, event, text, [eventButton(event, 'Join', 'join', 'Success')]);
  } else if (server.now() >= Math.max(progress.shortSince, event.activeAt) + WAIT_FOR_PLAYERS)
    endEvent(server, event, 'Too few players were left.');
}

async function advance(server: Server, event: GameEvent): Promise<void> {
  const { benches, asked } = progressOf(event);
  const round = benches.length;
  const games = gamesOfRound(server, event);
  if (!asked && games.some(isAwaited)) return;
  const standing = games.filter((game) => !isCalledOff(game));
  // A round whose every game was called off has not been played.
  const isRedo = asked === 'redo' || (round > 0 && standing.length === 0 && !asked);
  const end = (why: string) => ifUnchanged(server, event, () => endEvent(server, event, why));
  if (!isRedo && round >= (event.settings.rounds ?? Infinity)) return end(`It had ${countOf(round, 'round')}.`);
  if (event.paused) return;
  if (!asked && standing.length > 0 && standing.every(({ state }) => state === 'expired'))
    return end(`No game of round ${round} was reported.`);

  await dropThoseGone(server, event, memberIdsOf(playersOf(server, event)));
  if (eventById(server, event.id).revision !== event.revision) return;
  const obstacle = await playRound(server, event, isRedo ? round : round + 1);
  if (!obstacle) return;
  ifUnchanged(server, event, () => {
    // Too few are left over from the games that stand, so they play in the next round.
    if (isRedo && standing.length > 0) saveProgress(server, event, { ...progressOf(event), asked: undefined });
    else waitForPlayers(server, event, obstacle);
  });
}

const whenPaused = ({ paused, notes }: GameEvent) => (paused || notes.lastRound ? ' once you press Resume' : '');

function skip(server: Server, event: GameEvent): string {
  const progress = progressOf(event);
  const open = gamesOfRound(server, event).filter(isAwaited);
  if (open.length === 0) throw new InputError('No game is holding up the next round, so there is nothing to skip.');
  releasePlayers(server, event, progress.benches.length + 1);
  saveProgress(server, event, { ...progress, asked: 'skip' });
  const next =
    event.notes.lastRound || progress.benches.length === event.settings.rounds
      ? 'That was the last round'
      : `The next round starts${whenPaused(event)}`;
  return `${next}. You need not wait for ${nameGames(open)}: a result that comes later still counts.`;
}

function redo(server: Server, event: GameEvent): string {
  const progress = progressOf(event);
  const round = progress.benches.length;
  const unplayed = gamesOfRound(server, event).filter((game) => isUnderWay(server, game));
  if (unplayed.length === 0)
    throw new InputError(
      'This round has no game without a reported result. A moderator can cancel one with /mod amend.',
    );
  for (const game of unplayed) cancelGame(server, game);
  server.store.appearances.forget(`event-${event.id}-${round}`);
  saveProgress(server, event, { ...progress, asked: 'redo' });
  announce(
    server,
    event,
    `An organiser is redoing round ${round} of ${quote(event.name)}, and has cancelled ${nameGames(unplayed)}.`,
  );
  return `Cancelled ${nameGames(unplayed)}. Those players and the bench get new teams${whenPaused(event)}.`;
}

/** Applies a change of rules to the present round too, if that has only just been posted. */
export function redoIfFresh(server: Server, event: GameEvent): string {
  const games = gamesOfRound(server, event).filter((game) => !isCalledOff(game));
  const isFresh = (game: Match) => isUnderWay(server, game) && server.now() - game.createdAt < FRESH_FOR;
  const mayRedo = progressOf(event).unevenOffer && games.length > 0 && games.every(isFresh);
  return mayRedo ? redo(server, event) : 'That begins with the next round.';
}

function outcome(server: Server, event: GameEvent): string[] {
  const standings = mixerStandings(server, event);
  const podium = standings.filter(({ place }, index) => place <= 3 && place === index + 1);
  const open = gamesOf(server, event).filter(({ state }) => STATES[state].phase === 'started');
  return [
    ...podium.map((first) => {
      const sharing = standings
        .filter(({ place }) => place === first.place)
        .map(({ playerId }) => refer.member(playerId));
      return `${['First', 'Second', 'Third'][first.place - 1]}, with ${recordInWords(first)}: ${someOf(sharing)}`;
    }),
    ...(open.length > 0 ? [`The standings will also count ${nameGames(open)}, once settled.`] : []),
  ];
}

export const mixer: Format = { label: 'Mixer', fewestPlayers, advance, skip, redo, outcome };
