import { cooldownOf } from '../../src/community/cooldowns.js';
import { answerCheck } from '../../src/community/matches/ready-check.js';
import { reportResult, withdrawReport } from '../../src/community/matches/results.js';
import { countVotes, VERDICTS, verdictOf } from '../../src/community/matches/votes.js';
import { prepareAtOnce, takeTurn } from '../../src/community/picks/turns.js';
import { refer } from '../../src/community/refer.js';
import type { Server } from '../../src/community/server.js';
import { type Answer, type Control, type ControlCall, say } from '../../src/discord/command.js';
import { button, controlId, row } from '../../src/discord/components.js';
import { withHeading } from '../../src/discord/page.js';
import { matchPages } from '../../src/discord/views/match.js';
import type { Match } from '../../src/store/tables/matches.js';
import type { Verdict } from '../../src/store/tables/seats.js';
import { outOfDate, whole } from './arguments.js';

export function readVerdict(text: string | undefined): Verdict {
  if (text === undefined || !Object.hasOwn(VERDICTS, text)) throw outOfDate();
  return text as Verdict;
}

async function ready({ server, actor, args }: ControlCall) {
  const { id, state, number } = answerCheck(server, whole(args[0]), actor.id, args[1] === 'yes');
  if (state === 'checking') return say('You are ready. Waiting for the others.');
  if (state === 'live') return say(`Everyone is ready. Game ${number} is on.`);
  if (state !== 'abandoned') {
    await prepareAtOnce(server, id);
    return say("Everyone is ready. The game's post shows what comes next.");
  }
  const cooldown = cooldownOf(server, actor.id);
  const wait = cooldown
    ? ` Your cooldown ends ${refer.relativeTime(cooldown.until)}, and is longer each time within a day.`
    : '';
  return say(`You declined, and left the queue. The others keep their places.${wait}`);
}

async function pick({ server, actor, args }: ControlCall) {
  const [matchId, turn, option] = [0, 1, 2].map((place) => whole(args[place]));
  return say(await takeTurn(server, actor.id, { matchId, turn, option }));
}

/** What comes of a report that has not ended its game. */
function outlook(server: Server, match: Match, verdict: Verdict): string {
  const { disputed, uncontested } = countVotes(server.store.seats.ofMatch(match.id));
  if (disputed) {
    return 'The other team reported something else, so a moderator will decide, unless the teams come to agree. You can queue again.';
  }
  const judge = match.state === 'disputed' ? 'a moderator' : 'an organiser';
  if (uncontested === verdict)
    return `It stands when both teams say so or ${judge} confirms it, or if nobody contests it after a reminder.`;
  if (verdict === 'cancel' && !uncontested) return `The game is cancelled when both teams, or ${judge}, say so.`;
  return "Some of your team pressed something else, and a team's majority counts.";
}

function result({ server, actor, args }: ControlCall) {
  const verdict = readVerdict(args[1]);
  const match = reportResult(server, actor, whole(args[0]), verdict, whole(args[2]));
  if (verdictOf(match)) return { pages: withHeading('Recorded.', matchPages(server, match)) };
  return say(
    `You reported: ${VERDICTS[verdict]}. ${outlook(server, match, verdict)} If that was a slip, press the right result.`,
    row(button('Take it back', controlId(server, 'unreport', match.id))),
  );
}

function unreport({ server, actor, args }: ControlCall): Answer {
  const match = withdrawReport(server, actor, whole(args[0]));
  const verdict = verdictOf(match);
  const rest = verdict ? ` The other reports agree: ${VERDICTS[verdict]}.` : '';
  return { ...say(`You took back your report of game ${match.number}.${rest}`), as: 'replace' };
}

export const matchControls = {
  ready: { access: 'everyone', run: ready },
  pick: { access: 'everyone', run: pick },
  result: { access: 'everyone', run: result },
  unreport: { access: 'everyone', run: unreport },
} satisfies Record<string, Control>;
