import { Budget } from '../budget.js';
import { toGame } from '../lobby/seating.js';
import type { Game, Options, Player, Rules } from '../types.js';
import { resolveOptions, resolveRules } from '../validate.js';
import { DEFAULT_BUDGET, improve } from './improve.js';
import { plainGame } from './plain-game.js';
import { earliest, toWaiters } from './waiters.js';

/**
 * The game with the least cost + beta · (its earliest `joinedAt`), under every term and constraint. A missing
 * `joinedAt` counts as 0. It starts from `RoleQueue`'s game and searches until it has a proof or the budget ends.
 * No game scores less than `lowerBound`, which equals this game's score when it is `optimal`.
 *
 * Where parties or `apart` rule out the queue's game, finding a first one may take up to the default budget
 * more. If even that finds none, the result is undefined, as it is when there is no game.
 */
export function bestGame(
  players: readonly Player[],
  rules: Rules,
  options?: Options,
): (Game & { lowerBound: number }) | undefined {
  const resolved = resolveRules(rules);
  const { budget = DEFAULT_BUDGET, onProgress } = resolveOptions(options);
  const waiters = toWaiters(players, resolved);
  const effort = { budget: new Budget(budget), reserve: new Budget(Math.max(budget, DEFAULT_BUDGET)) };
  const { seating, finished, bound } = improve(plainGame(waiters, resolved), waiters, resolved, effort, { onProgress });
  if (!seating) return undefined;
  const score = seating.cost + resolved.beta * earliest(seating.players, waiters);
  return { ...toGame(seating, resolved, finished), lowerBound: finished ? score : Math.min(score, bound) };
}
