// Exact search for the best game in a pool, by branch and bound in two stages. It first cuts the plane of mean
// skill and spread into boxes, always working on the one with the lowest bound. Once a box is small enough for its
// bound to be tight, it walks the box's line-ups. Theorem 2 says that some pools must take very long, so it works
// under a budget and reports the lowest bound that is left.

import type { Budget } from '../budget.js';
import type { Seating } from '../lobby/seating.js';
import type { ResolvedRules } from '../validate.js';
import { type Box, splitBox, wholeBox } from './box.js';
import { everySetWork, tryEverySet } from './every-set.js';
import { Judge } from './judge.js';
import { type Demands, toLanes, type Waiter } from './lanes.js';
import { LineUps } from './line-ups.js';
import { Relaxation } from './relaxation.js';
import { swapIn } from './swap-in.js';
import { pin, suspects } from './tilt.js';

/** A box is walked once its bound is within this share of the cost. */
const PRECISION = 0.08;
/** The work after which a walk is given up, and its box looked at again. */
const PATIENCE = 20_000;
/** Each time that happens, the precision rises by this factor and the patience doubles. */
const SHARPENING = 6;
/** After the first walk, a box is also walked once its bound is within this share of what is left to prove. */
const CLOSENESS = 0.1;
/** When seating every set of players takes no more work than this, boxes are not worth cutting. */
const FEW_SETS = 30_000;
/** A tilt makes walks dearer, so it is kept only if it closes this share of what is left to prove. */
const TILT_GAIN = 0.15;

export interface Search {
  /** Scores are cost + beta · (earliest `joinedAt` − `origin`). */
  origin: number;
  /** A game to beat, whose earliest `joinedAt` is `origin`. */
  start?: Seating;
  /** Only scores below this are of interest. */
  cutoff?: number;
  demands?: Demands;
  /** Stop at the first game. */
  anyWillDo?: boolean;
  /** The work after which a walk is first given up. It changes the speed of a proof, but not what is proved. */
  patience?: number;
  onProgress?: (done: number) => void;
}

export interface Outcome {
  seating: Seating | undefined;
  /** Nothing scores less than `seating`, or than the cutoff if there is none. */
  finished: boolean;
  /** Nothing scores less than this. */
  bound: number;
}

export function searchGames(waiters: readonly Waiter[], rules: ResolvedRules, budget: Budget, search: Search): Outcome {
  const { origin, start, cutoff = Infinity, demands = {}, anyWillDo = false, patience = PATIENCE, onProgress } = search;
  const size = 2 * rules.teamSize;
  const judge = new Judge(rules, demands, budget, cutoff, anyWillDo);
  if (start) judge.keep(start, 0);
  const relaxation = new Relaxation(rules, budget);
  const lineUps = new LineUps(rules, relaxation, judge, budget);
  /** Highest bound first. */
  const boxes: Box[] = [];
  const store = (box: Box) => boxes.splice(placeFor(boxes, box.bound), 0, box);
  // Prices are not worth working out for a box so wide that it hardly tells its players apart.
  const alive = (box: Box) => relaxation.tighten(box, judge.limit, box.highMean - box.lowMean <= 2 * box.highSpread);
  /** Swaps and tilts are tried only after a walk has been given up, since most pools never need one. */
  let struggling = false;
  let walked = false;

  const tiltedParts = (box: Box): Box[] | undefined => {
    if (!relaxation.tighten(box, judge.limit, true)) return [];
    const enough = box.bound + TILT_GAIN * Math.min(judge.limit - box.bound, box.costBound);
    for (const suspect of suspects(box, rules)) {
      const parts = pin(box, suspect, rules).filter(alive);
      if (parts.every(({ tilt, bound }) => !tilt || bound > enough)) return parts;
    }
    return undefined;
  };
  const smallerParts = (box: Box): Box[] | undefined => {
    const precise = (PRECISION * Math.max(box.highSpread, box.costBound)) / SHARPENING ** box.retries;
    // Where much is left to prove for other reasons, finer boxes would only walk the same line-ups again.
    const left = walked && judge.limit < Infinity ? judge.limit - box.bound : 0;
    const allowed = Math.max(precise, CLOSENESS * left);
    const tilted = () => (struggling && !box.tilt ? tiltedParts(box) : undefined);
    return (box.retries > 0 ? tilted() : undefined) ?? splitBox(box, rules.q, allowed)?.filter(alive) ?? tilted();
  };

  const lanes = toLanes(waiters, rules, demands, origin);
  const everything = wholeBox(lanes);
  if (relaxation.shrink(everything, judge.limit) && alive(everything)) store(everything);
  const setsWork = everySetWork(relaxation.headCount, size, lanes.length);
  const fallBackAt = setsWork <= FEW_SETS && lanes.length === 1 ? -Infinity : budget.spent + setsWork;

  for (let box = boxes.pop(); box && box.bound < judge.limit; box = boxes.pop()) {
    if (budget.exhausted || judge.done) return { seating: judge.best, finished: false, bound: box.bound };
    onProgress?.(budget.spent / budget.limit);
    if (budget.spent > fallBackAt) {
      if (tryEverySet(lanes, size, judge, budget)) break;
      return { seating: judge.best, finished: false, bound: Math.min(box.bound, judge.limit) };
    }
    if (!relaxation.shrink(box, judge.limit)) continue;
    const parts = relaxation.headCount > size ? smallerParts(box) : undefined;
    parts?.forEach(store);
    if (parts || !relaxation.tighten(box, judge.limit, true)) continue;
    walked = true;
    if (lineUps.walk(box, patience * 2 ** box.retries)) continue;
    if (!struggling && judge.best) judge.suggest(swapIn(judge.best, lanes, rules, budget));
    struggling = true;
    box.retries++;
    store(box);
  }
  return { seating: judge.best, finished: true, bound: judge.limit };
}

function placeFor(boxes: readonly Box[], bound: number): number {
  let low = 0;
  for (let high = boxes.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (boxes[middle].bound >= bound) low = middle + 1;
    else high = middle;
  }
  return low;
}
