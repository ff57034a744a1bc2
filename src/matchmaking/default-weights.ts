import { checkAmount } from './validate.js';

interface Weights {
  offRole: number;
  offFirstChoice: number;
  laneGap: number;
  stacking: number;
  unratedGap: number;
  /** The cost of one pair who were teammates in their last game. */
  repeat: number;
}

/**
 * The bot's weights, for a game whose skills typically have this standard deviation. They are priced against one
 * point of gap between the team totals, and kept low enough that the gap stays the main thing.
 */
export function defaultWeights(spread: number, teamSize: number): Weights {
  checkAmount(spread, 'spread');
  return {
    // Leaving a first choice matters much more to players than how far down their list they go.
    offRole: 0.075 * spread,
    offFirstChoice: 0.225 * spread,
    laneGap: 0.3,
    stacking: 0.15 * spread,
    unratedGap: 0.5 * spread,
    // The pairs that a new split can part grow with the square of the team's size, and its worth should not.
    repeat: (0.4 * spread) / Math.max(2, checkAmount(teamSize, 'teamSize')) ** 2,
  };
}
