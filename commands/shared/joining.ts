import { cooldownOf, describeCooldown } from '../../src/community/cooldowns.js';
import { walkOutWarning } from '../../src/community/matches/leaving.js';
import { currentGameOf } from '../../src/community/matches/lifecycle.js';
import { rolesWithin } from '../../src/community/players.js';
import { poolOfQueue, presetOf, presetOfQueue } from '../../src/community/pools.js';
import { queueById } from '../../src/community/queues/find-queue.js';
import { type Joining, joinQueue, leaveQueues, refuseIfClosed } from '../../src/community/queues/membership.js';
import { explainWait } from '../../src/community/queues/status.js';
import { presetForPrompts, readTypedSkill } from '../../src/community/ratings/typed-skill.js';
import { refer } from '../../src/community/refer.js';
import { type Answer, type Call, say } from '../../src/discord/command.js';
import { button, controlId, row } from '../../src/discord/components.js';
import { rolesInWords } from '../../src/discord/views/queue.js';
import { skillInWords } from '../../src/discord/views/ratings.js';
import { parseRoles } from '../../src/games/roles.js';
import { skillExample } from '../../src/games/skills.js';
import type { Statement } from '../../src/games/statement.js';
import { InputError } from '../../src/input-error.js';
import { skillIn } from '../../src/ratings/standing.js';
import { formingStep } from '../../src/store/match-states.js';
import type { Queue } from '../../src/store/tables/queues.js';
import { listOf, quote } from '../../src/wording.js';
import { bothRoles, setRankRow } from './rank-form.js';
import { askAboutSkill } from './skill-question.js';

function stillPlaying({ server, actor }: Call, queue: Queue, { match }: Required<Pick<Joining, 'match'>>): Answer {
  const step = formingStep(match);
  if (step) return say(`You are in a ${step}. Answer it in ${refer.channel(match.channelId)}.`);
  return say(
    `You are still in game ${match.number}, in ${refer.channel(match.channelId)}. Report its result on its post, or if it ` +
      `is over for you, press the button. The game can still be reported afterwards.${walkOutWarning(server, match, actor.id)}`,
    row(button('I have finished: join the queue', controlId(server, 'finished', queue.id, match.id), 'Primary')),
  );
}

function partyNote({ server, actor }: Call, { id: queueId, settings: { teamSize, schedule } }: Queue): string | false {
  const party = server.store.parties.membersWith(actor.id);
  if (teamSize === 1) return false;
  if (party.length > teamSize)
    return `Your party is too large for a team of ${teamSize}, so it cannot play if more than that queue.`;
  const missing = party.filter((id) => !server.store.entries.get(queueId, id));
  return (
    missing.length > 0 &&
    `Not here yet from your party: ${refer.members(missing)}. ${schedule ? 'A' : 'After a few seconds a'} game can start without them.`
  );
}

export function join(call: Call, queue: Queue, typed: Parameters<typeof joinQueue>[3], notes: string[] = []): Answer {
  const { server, actor } = call;
  const { outcome, match, skillIgnored, rolesIgnored, rolesClosed } = joinQueue(server, queue, actor, typed);
  if (match) return stillPlaying(call, queue, { match });

  const preset = presetOfQueue(server, queue);
  const skill = skillIn(server.store.standings.get(queue.poolId, actor.id));
  const roles = rolesWithin(queue.settings, server.store.entries.get(queue.id, actor.id)?.roles);
  const as = queue.settings.roles ? ` Roles: ${rolesInWords(roles, preset)}.` : '';
  const lines = [
    `${outcome === 'joined' ? 'You joined' : 'You keep your place in'} ${quote(queue.name)}. Skill: ${skillInWords(skill, preset)}.${as}`,
    skill === undefined &&
      `You count as the middle skill until you give yours, with the button or as in /queue join skill: ${skillExample(presetForPrompts(server, poolOfQueue(server, queue)))}.`,
    ...notes,
    skillIgnored,
    rolesIgnored && 'This queue has no roles, so yours were not needed.',
    rolesClosed,
    partyNote(call, queue),
    ...explainWait(server, queueById(server, queue.id)),
  ];
  return say(lines.filter(Boolean).join('\n'), setRankRow(server, queue.poolId));
}

/** Joins with a skill as it was typed. One that is unclear is asked about first, and a mistake can be mended in a form. */
export function joinTyping(call: Call, queue: Queue, typed: { skill?: string; roles?: string }): Answer {
  const { server, actor } = call;
  if (typed.skill === undefined) return join(call, queue, typed);
  refuseIfClosed(server, queue, actor);
  const pool = poolOfQueue(server, queue);
  let statement: Statement;
  try {
    statement = readTypedSkill(server, pool, typed.skill, actor);
    parseRoles(bothRoles(typed.roles, statement.roles) ?? '', presetOf(pool), queue.settings.roles);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const isWaiting = server.store.entries.get(queue.id, actor.id) !== undefined;
    return say(
      `${error.message} ${isWaiting ? 'You keep your place.' : 'You have not joined yet.'}`,
      setRankRow(server, pool.id, queue),
    );
  }
  const { skill, doubt, notes } = statement;
  const roles = bothRoles(typed.roles, statement.roles);
  if (doubt) return askAboutSkill(call, doubt, { kind: 'join', queueId: queue.id, roles });
  return server.store.transaction(() => {
    if (skill === undefined) server.store.skillSkips.add(pool.id, actor.id);
    return join(call, queue, { skill, roles }, notes);
  });
}

export function leave({ server, actor }: Call, only: Queue | undefined): Answer {
  const left = leaveQueues(server, actor.id, only);
  const game = currentGameOf(server, actor.id)?.match;
  if (game?.state === 'live' && left.length === 0) {
    return say(`You are already in game ${game.number}. If you cannot play, press Need a sub on its post.`);
  }
  if (left.length === 0) throw new InputError(`You are not waiting in ${only ? quote(only.name) : 'any queue'}.`);
  const cooldown = cooldownOf(server, actor.id, left[0]);
  return say(
    `You left ${listOf(left.map(({ name }) => quote(name)))}.${cooldown ? `\n${describeCooldown(cooldown)}` : ''}`,
  );
}
