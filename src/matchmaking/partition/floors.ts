import type { Score } from './goal.js';
import type { Tables } from './tables.js';

/** How far from a player to look for their best company, in games' worth of players. */
const REACH = 4;

/**
 * By player, a lower bound on the cost of any game that holds them, from the spread alone. The company that
 * gives a player the least variance is always a run of the skill order, so it tries the runs nearby and
 * covers the rest with Lemma 6. When skills depend on roles, only Lemma 6 applies.
 */
export function playerFloors({ pool, bound }: Tables): Float64Array {
  const { players } = pool;
  const size = 2 * pool.rules.teamSize;
  const count = players.length;
  const lows = Float64Array.from(players, ({ low }) => low).sort();
  if (players.some(({ low, high }) => low !== high)) {
    const highs = Float64Array.from(players, ({ high }) => high).sort();
    return Float64Array.from(players, ({ low, high }) =>
      bound.ofRange(Math.max(lows[size - 1] - high, low - highs[count - size])),
    );
  }
  const whole = runMoments(lows, size);
  const rest = runMoments(lows, size - 1);
  return lows.map((skill, player) => {
    const first = Math.max(0, player - REACH * size);
    const last = Math.min(count - size + 1, player + REACH * size);
    let squares = Infinity;
    for (let start = first; start <= last; start++) {
      if (start > player || start + size - 2 < player) {
        const distance = skill - lows[start] - rest.offsets[start];
        squares = Math.min(squares, rest.squares[start] + (distance * distance * (size - 1)) / size);
      } else if (start + size <= count) squares = Math.min(squares, whole.squares[start]);
    }
    const below = first > 0 ? skill - lows[first] : Infinity;
    const above = last < count - size + 1 ? lows[last + size - 2] - skill : Infinity;
    return Math.min(bound.ofSquares(squares), bound.ofRange(Math.min(below, above)));
  });
}

/** For each run of this length: its mean less its first value, and its sum of squared deviations. */
function runMoments(skills: Float64Array, length: number): { offsets: Float64Array; squares: Float64Array } {
  const offsets = new Float64Array(skills.length - length + 1);
  const squares = new Float64Array(offsets.length);
  for (let start = 0; start < offsets.length; start++) {
    for (let i = start; i < start + length; i++) offsets[start] += (skills[i] - skills[start]) / length;
    for (let i = start; i < start + length; i++) squares[start] += (skills[i] - skills[start] - offsets[start]) ** 2;
  }
  return { offsets, squares };
}

/** The least that so many games can cost, from their candidates' floors in rising order. */
export function scoreFloor(floors: ArrayLike<number>, games: number, size: number): Score {
  let total = 0;
  for (let game = 1; game <= games; game++) total += floors[game * size - 1];
  return { worst: games > 0 ? floors[games * size - 1] : 0, total };
}
