import { InputError } from '../input-error.js';
import type { Rating, Teams } from './rating.js';

export function checkTeams([first, second]: Teams): void {
  if (first.length === 0 || second.length === 0) {
    throw new InputError(`Each team needs at least one player, but these have ${first.length} and ${second.length}.`);
  }
}

export function total(team: Rating[], value: (rating: Rating) => number): number {
  let sum = 0;
  for (const rating of team) sum += value(rating);
  return sum;
}

/** The first team's average less the second's. Totals would not do for uneven teams, as a scale's zero is arbitrary. */
export function averageGap([first, second]: Teams, value: (rating: Rating) => number): number {
  return total(first, value) / first.length - total(second, value) / second.length;
}

/** The size of a team; for uneven teams, the harmonic mean. */
export function teamSize([first, second]: Teams): number {
  return (2 * first.length * second.length) / (first.length + second.length);
}
