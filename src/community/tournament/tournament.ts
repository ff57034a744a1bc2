// A tournament as a format of event. Each match starts as soon as its two teams are known and free.
import type { BracketKind } from '../../balancing/bracket/fixtures.js';
import { isComplete } from '../../balancing/bracket/resolve.js';
import type { GameEvent } from '../../store/tables/events.js';
import { MINUTE } from '../../time.js';
import { quote } from '../../wording.js';
import { endEvent } from '../events/ending.js';
import type { Format } from '../events/format.js';
import { dropThoseGone } from '../events/sign-ups.js';
import { eventById, tellPlayers } from '../events/state.js';
import type { Server } from '../server.js';
import { bracketOf, currentIn, KINDS, needsRuling, openGameOf, type Pending } from './bracket.js';
import { changeTournament } from './change.js';
import { fewestPlayers, makeTeams } from './make-teams.js';
import { outcome } from './outcome.js';
import { playerIdsOf, type Tournament, tournamentOf } from './progress.js';
import { redo, skip } from './rulings.js';
import { forfeit, startMatch } from './start-match.js';
import { versus } from './team-names.js';

/** After a cancelled game, so that an organiser can rule on it, or pause, before it starts again. */
const REPLAY_AFTER = MINUTE;

function isDue(server: Server, match: Pending): boolean {
  const last = match.games.at(-1)?.match;
  const replayAt = last?.state === 'cancelled' ? (last.endedAt ?? 0) + REPLAY_AFTER : 0;
  return !openGameOf(match) && !needsRuling(match) && replayAt <= server.now();
}

function askForRuling(server: Server, event: GameEvent, tournament: Tournament, match: Pending): void {
  const lastId = match.games.at(-1)?.matchId ?? 0;
  if (tournament.askedAfter.includes(lastId)) return;
  tournament.askedAfter.push(lastId);
  const text =
    `${versus(tournament, match.teams)} in ${quote(event.name)} has no winner. An organiser can decide what happens, ` +
    'or a moderator can give its game a result with /mod amend. If nothing is played for two hours, the event ends.';
  const decide = { label: 'Decide', control: 'tournament', args: ['decide', event.id, match.teams[0]] };
  tellPlayers(server, event, [event.organiserId], text, [decide]);
}

function play(server: Server, event: GameEvent, tournament: Tournament): void {
  for (let goesOn = true; goesOn; ) {
    goesOn = false;
    for (const match of currentIn(bracketOf(server, event, tournament))) {
      const withdrawn = match.teams.filter((team) => tournament.teams[team].withdrawn);
      if (withdrawn.length > 0 && !openGameOf(match)) {
        forfeit(server, event, tournament, match, withdrawn, 'having withdrawn');
        goesOn = true;
      } else if (needsRuling(match)) askForRuling(server, event, tournament, match);
      else if (isDue(server, match) && startMatch(server, event, tournament, match)) goesOn = true;
    }
  }
}

async function advance(server: Server, seen: GameEvent): Promise<void> {
  const before = tournamentOf(seen);
  if (!before) return makeTeams(server, seen);
  const isHeld = (paused: boolean, { review }: Tournament) => paused || (review?.until ?? 0) > server.now();
  const due = isHeld(seen.paused, before) ? [] : currentIn(bracketOf(server, seen, before));
  const dueIds = due
    .flatMap((match) => (isDue(server, match) ? match.teams : []))
    .flatMap((team) => playerIdsOf(before.teams[team]));
  await dropThoseGone(server, seen, dueIds);
  server.store.transaction(() => {
    if (eventById(server, seen.id).state !== 'running') return;
    const isOver = changeTournament(server, seen.id, ({ event, tournament }) => {
      if (isHeld(event.paused || event.notes.lastRound === true, tournament)) {
        // Nobody is late for a match that could not have started.
        tournament.waits = [];
      } else {
        tournament.review = undefined;
        play(server, event, tournament);
      }
      tournament.isFinished = isComplete(bracketOf(server, event, tournament)) || undefined;
      return tournament.isFinished;
    });
    if (isOver) endEvent(server, seen, 'Every match is decided.');
  });
}

export const tournament = (kind: BracketKind): Format => ({
  label: KINDS[kind],
  ...{ fewestPlayers, advance, skip, redo, outcome },
});
