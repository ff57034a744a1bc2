// What can happen next on a game night, and how often.
import { expect } from 'vitest';
import { overallSkill } from '../../src/ratings/standing.js';
import { HOUR, idsIn, MINUTE, teamsIn } from '../support/evening.js';
import { cleanRatings, scaleFor } from './clean-ratings.js';
import { QUEUES } from './model.js';
import {
  answer,
  JOINED,
  join,
  move,
  play,
  playersOf,
  report,
  singleMoves,
  someGame,
  somePlayerOf,
  someSkill,
} from './moves.js';
import { takeTurns } from './presses.js';
import { decline, leaveOrReturn, lie, staySilent, walkOut } from './spoilers.js';
import { idsOf, tick, tickWithoutPosting } from './ticks.js';

const times = (count, make) => Array.from({ length: count }, make).filter(Boolean);

async function joinByPanel({ model, random, players, panels }) {
  const [player, queue] = [random.pick(players), random.pick(QUEUES)];
  let reply = await player.click(panels.get(queue), 'Join');
  const skill = reply.modal && random.pick([undefined, someSkill(random)]);
  if (reply.modal) reply = await player.submit(reply.modal, { skill: String(skill ?? '') });
  await play(move(reply, JOINED, () => model.join(player.id, queue, { skill })));
  const button = reply.message.controls.find(({ label }) => label.startsWith('I have finished'));
  if (!button) return;
  const finished = model.gameOf(player.id);
  await play(move(player.click(reply.message, button.label), JOINED, () => model.join(player.id, queue, { finished })));
}

async function substitute(night) {
  const { model, random, players, organiser } = night;
  const some = someGame(night, ['live']);
  if (!some) return;
  const [out, incoming, rebalance] = [somePlayerOf(night, some), random.pick(players), random.next() < 0.5];
  const game = model.gameToMend(organiser.id, out.id, incoming.id);
  await play(move(organiser.command('substitute', { out, in: incoming, rebalance }), /^Done/, () => Boolean(game)));
  if (!game) return;
  const seats = night.seatsOf(game.id);
  const inPlace = idsOf(game.seats).map((id) => (id === out.id ? incoming.id : id));
  expect(rebalance ? idsOf(seats).sort() : idsOf(seats)).toEqual(rebalance ? inPlace.sort() : inPlace);
  model.substitute(game, out.id, incoming.id, seats);
}

async function balance({ model, random, players, organiser }) {
  const queue = QUEUES[0];
  const free = players.filter(({ id }) => model.isFree(id));
  const named = [...new Set(times(5, () => random.pick(free.length > 0 && random.next() < 0.9 ? free : players)))];
  const options = { players: named.join(' '), game: queue.name, team_size: 1 + random.below(2) };
  const { message } = await organiser.command('balance', options);
  const start = message.controls.find(({ label }) => label?.startsWith('Start'));
  if (!start) return;
  const ids = idsIn(message.text);
  expect(ids.filter(model.isBanned)).toEqual([]);
  model.balances.push({ ids, message, button: start.custom_id, pool: queue.pool, seated: teamsIn(message).flat() });
}

async function start(night) {
  const { model, organiser, moderator, random } = night;
  const teams = random.pick(model.balances.slice(-2));
  if (!teams) return;
  const replies = await Promise.all(
    [organiser, moderator].map((member) => member.sendCustomId(teams.button, { message: teams.message })),
  );
  // Each press first asks Discord who has left, so either may be the one that starts the game.
  if (replies[1].text.startsWith('Started')) replies.reverse();
  const clicks = replies.map((reply) =>
    move(reply, /^Started/, () => {
      if (teams.closed || !teams.seated.every((id) => model.isFree(id) && !idsOf(night.away).includes(id)))
        return false;
      const games = night.newGames();
      expect(games.flatMap(({ seats }) => idsOf(seats))).toEqual(teams.seated);
      for (const { seats } of games) model.addGame({ pool: teams.pool, seats });
      teams.closed = true;
      return true;
    }),
  );
  await play(...clicks);
}

async function adjust({ model, random, players, moderator }) {
  const [member, queue, by] = [random.pick(players), random.pick(QUEUES), random.pick([-2000, -75, 40, 300])];
  const ifUnrated = scaleFor([...cleanRatings(model.history, queue.pool).values()].map(overallSkill)).middle;
  const sending = moderator.command('rating adjust', { member, by, game: queue.name });
  const change = { kind: 'adjust', by, ifUnrated };
  await play(move(sending, /This is change/, () => model.changeRating(queue.pool, member.id, change)));
}

async function erase({ model, random, players, query }) {
  const player = random.pick(players);
  const aliases = () =>
    query("SELECT memberId FROM seats UNION SELECT memberId FROM ratingEvents WHERE memberId LIKE 'erased%'").map(
      ({ memberId }) => memberId,
    );
  const before = aliases();
  const { message } = await player.command('privacy erase');
  if (message.controls.length === 0) return;
  const erased = () =>
    model.erase(
      player.id,
      aliases().find((id) => !before.includes(id)),
    );
  await play(move(player.click(message, 'Erase my data'), /is erased/, erased));
}

async function pauseOrResume({ model, random, moderator }) {
  const [paused] = model.paused;
  const queue = paused ?? random.pick(QUEUES);
  await moderator.command(paused ? 'mod resume' : 'mod pause', { queue: queue.name });
  if (!model.paused.delete(queue)) model.paused.add(queue);
}

async function restart(night) {
  const hours = night.random.pick([0, 0, 1, 4]);
  await night.restart({ downFor: hours * HOUR });
  night.model.now = night.now();
  night.model.restart();
  await tick(night);
}

const anyMove = (night) => singleMoves[night.random.pick(Object.keys(singleMoves))](night);
const single = (name) => (night) => play(...times(1, () => singleMoves[name](night)));

function together(states, makeMoves) {
  return (night) => {
    const game = someGame(night, states);
    return play(...makeMoves(night, game, playersOf(night, game)));
  };
}

const STEPS = {
  joinTogether: [14, (night) => play(...times(5, () => join(night)))],
  joinByPanel: [10, joinByPanel],
  tick: [16, tick],
  wait: [5, (night) => tick(night, night.random.pick([1, 2, 6, 6, 31, 61, 61, 180]) * MINUTE)],
  tickWithoutPosting: [1.5, tickWithoutPosting],
  restart: [1, restart],
  everyoneAnswers: [4, together(['checking'], (night, game, all) => all.map((one) => answer(night, game, one, true)))],
  everyoneAgrees: [4, together(['live'], (night, game, all) => all.map((one) => report(night, game, one, 'second')))],
  everyoneReports: [2, together(['live'], (night, game, all) => all.map((one) => report(night, game, one)))],
  manyAtOnce: [3, (night) => play(...times(4, () => anyMove(night)))],
  deliveredTwice: [3, (night) => play(...times(1, () => night.sandbox.repeatNextInteraction() ?? anyMove(night)))],
  takeTurns: [10, takeTurns],
  answer: [4, single('answer')],
  report: [10, single('report')],
  withdraw: [2, single('withdraw')],
  decline: [4, decline],
  lie: [3, lie],
  staySilent: [3, staySilent],
  walkOut: [4, walkOut],
  leaveOrReturn: [3, leaveOrReturn],
  leave: [3, single('leave')],
  amend: [4, single('amend')],
  undo: [1.5, single('undo')],
  setRating: [1.5, single('setRating')],
  adjust: [2, adjust],
  substitute: [5, substitute],
  balance: [2, balance],
  start: [3, start],
  erase: [1.5, erase],
  pauseOrResume: [0.5, pauseOrResume],
};

const lots = Object.entries(STEPS).flatMap(([name, [weight, run]]) => Array(2 * weight).fill({ name, run }));

export const nextStep = (random) => random.pick(lots);
