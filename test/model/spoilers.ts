// Steps in which one member does their best to spoil the night.
import { expect } from 'vitest';
import { MINUTE } from '../support/evening.js';
import { QUEUES } from './model.js';
import { answer, JOINED, join, move, play, playersOf, report } from './moves.js';
import { tick } from './ticks.js';

/** The newest game in this state. If there is none, free players join `queue` to make one. */
export async function gameTo(night, state, queue = QUEUES[0]) {
  const { model, players } = night;
  const newest = () => model.games.findLast((game) => game.state === state);
  if (newest()) return newest();
  const free = players.filter(({ id }) => model.isFree(id)).slice(0, 4);
  await play(...free.map((player) => join(night, player, queue)));
  await tick(night);
  return newest();
}

/** Everyone else is ready. One member declines or never answers, and tries to come straight back. */
export async function decline(night) {
  const game = await gameTo(night, 'checking', QUEUES[1]);
  const [spoiler, ...others] = playersOf(night, game);
  if (!spoiler) return;
  await play(...others.map((other) => answer(night, game, other, true)));
  // If they were ready already the next step has begun, and its time runs from its post.
  await night.bot().flush();
  if (night.random.next() < 0.7) await play(answer(night, game, spoiler, false));
  else await tick(night, 30 * MINUTE);
  await play(join(night, spoiler, QUEUES[1]));
}

/** One member claims the other result, before, among or after the honest reports. */
export async function lie(night) {
  const game = await gameTo(night, 'live');
  const players = playersOf(night, game).filter(() => night.random.next() < 0.8);
  const liar = night.random.pick(players);
  const ordered = players.map((player) => ({ player, turn: night.random.next() })).sort((a, b) => a.turn - b.turn);
  return play(...ordered.map(({ player }) => report(night, game, player, player === liar ? 'second' : 'first')));
}

/** The winners report, and the losers say nothing. */
export async function staySilent(night) {
  const game = await gameTo(night, 'live');
  const winners = playersOf(night, game).filter(({ id }) => night.model.seatOf(game, id).team === 0);
  await play(...winners.map((winner) => report(night, game, winner, 'first')));
  if (night.random.next() < 0.5) for (const minutes of [5, 60]) await tick(night, minutes * MINUTE);
}

/** One member leaves a game for a queue. Their seat, or else someone's own, may then be offered and taken. */
export async function walkOut(night) {
  const { model, random, guild, players } = night;
  const game = await gameTo(night, 'live');
  const [out, asker] = [random.pick(playersOf(night, game)), random.pick(playersOf(night, game))];
  if (!out) return;
  const queue = random.pick(QUEUES);
  if (random.next() < 0.8) {
    // The button is on a private reply, and any will do.
    const { message } = await out.command('party show');
    const click = out.sendCustomId(`finished:${guild.id}:${queue.id}:${game.id}`, { message });
    await play(move(click, JOINED, () => model.join(out.id, queue, { finished: game })));
  }
  const offer = asker.sendCustomId(`offer-seat:${guild.id}:${game.id}:${out.id}`);
  await play(move(offer, /is on offer/, () => model.offerSeat(asker.id, game, out.id)));
  for (const taker of [random.pick(players), random.pick(players)]) {
    const inPlace = game.seats.map(({ id }) => (id === out.id ? taker.id : id));
    const isTaken = () => {
      if (!model.mayTakeSeat(taker.id, game, out.id)) return false;
      model.substitute(game, out.id, taker.id, night.seatsOf(game.id));
      expect(game.seats.map(({ id }) => id)).toEqual(inPlace);
      return true;
    };
    await play(move(taker.sendCustomId(`take-seat:${guild.id}:${game.id}:${out.id}`), /took the seat/, isTaken));
  }
}

export async function leaveOrReturn(night) {
  const { model, random, players, away, organiser, moderator } = night;
  if (away.length > random.below(3)) {
    const back = away.shift();
    back.rejoinGuild();
    players.push(back);
    await play(join(night, back));
    return;
  }
  const members = players.filter((player) => player !== organiser && player !== moderator);
  const waiting = members.filter(({ id }) => model.waiting(QUEUES[0]).some((entry) => entry.id === id));
  const gone = random.pick(waiting.length > 0 ? waiting : members);
  gone.leaveGuild();
  away.push(...players.splice(players.indexOf(gone), 1));
}
