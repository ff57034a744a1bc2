import { expect } from 'vitest';
import { gamesIn, MINUTE, SECOND, teamsIn } from '../support/evening.js';

export const SKILLS = [1000, 1100, 1200, 1300];

/** Matches the requests that make a game's post, and no other message. */
export const gamePosts = {
  method: 'POST',
  path: '/channels/',
  where: ({ body }) => body.embeds?.some((embed) => embed.fields?.length),
};

export const sortedIds = (members) => members.map(({ id }) => id).sort();

export const places = (evening) => evening.query('SELECT memberId, joinedAt, heldFor FROM entries ORDER BY memberId');

export const states = (evening) => evening.query('SELECT state FROM matches ORDER BY id').map(({ state }) => state);

/** Ticks in short steps until the condition holds. */
export async function tickUntil(evening, condition) {
  for (let ticks = 0; !condition(); ticks++) {
    if (ticks === 100) throw new Error(`Ticked in vain for ${condition}`);
    await evening.tick(2 * SECOND);
  }
}

/** Ticks until every retry must have been made, well before anyone's entry expires. */
export async function exhaustRetries(evening) {
  for (let ticks = 0; ticks < 70; ticks++) await evening.tick(MINUTE);
}

/** The channel has one game, of exactly these players, who were pinged once. */
export function expectOneGame(channel, players) {
  const games = gamesIn(channel);
  expect(games.map((game) => teamsIn(game).flat().sort())).toEqual([sortedIds(players)]);
  expect([...games[0].pinged].sort()).toEqual(sortedIds(players));
}

export async function joinAll(players, channel = undefined) {
  for (const player of players) await player.command('queue join', { skill: '1000' }, channel);
}
