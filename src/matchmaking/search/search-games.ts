// Exact search for the best game in a pool, by branch and bound in two stages. It first cuts the plane of mean
// skill and spread into boxes, always working on the one with the lowest bound. Once a box is small enough for its
// bound to be tight, it walks the box's line-ups. Theorem 2 says that some pools must take very long, so it works
// under a budget and reports the lowest bound that is left.

import type { Budget } from '../budget.js';
import type { Seating } from '../lobby/seating.js';
import type { ResolvedRules } from '../validate.js';
import { type Box, splitBox } from './box.js';
import { Judge } from './judge.js';
import { LineUps } from './line-ups.js';
import { type Demands, toLanes, type Waiter } from './pool.js';
import { Relaxation } from './relaxation.js';

/** A box is walked once its bound is within this share of the cost. */
const PRECISION = 0.08;
/** The work after which a walk is given up, and its box cut finer. */
const PATIENCE = 20_000;
/** Each time that happens, the precision and the patience rise by this factor. */
const ESCALATION = 4;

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
  const { origin, start, cutoff = Infinity, demands = {}, anyWillDo = false, onProgress } = search;
  const judge = new Judge(rules, demands, budget, cutoff, anyWillDo);
  if (start) judge.keep(start, 0);
  const relaxation = new Relaxation(rules, budget);
  const lineUps = new LineUps(rules, relaxation, judge, budget);
  /** Highest bound first. */
  const boxes: Box[] = [];
  const add = (box: Box) => {
    const wide = box.highMean - box.lowMean > 2 * box.highSpread;
    if (!relaxation.tighten(box, judge.limit, !wide)) return;
    boxes.splice(placeFor(boxes, box.bound), 0, box);
  };

  const lanes = toLanes(waiters, rules, demands, origin);
  const root = { lowMean: 0, highMean: Infinity, lowSpread: 0, highSpread: Infinity, bound: -Infinity };
  const everything: Box = { ...root, lanes, costBound: 0, retries: 0 };
  if (relaxation.shrink(everything, judge.limit)) add(everything);

  for (let box = boxes.pop(); box && box.bound < judge.limit; box = boxes.pop()) {
    if (budget.exhausted || judge.done) return { seating: judge.best, finished: false, bound: box.bound };
    onProgress?.(budget.spent / budget.limit);
    if (!relaxation.shrink(box, judge.limit)) continue;
    const effort = ESCALATION ** box.retries;
    const allowed = (PRECISION * Math.max(box.highSpread, box.costBound)) / effort;
    const halves = relaxation.headCount > 2 * rules.teamSize ? splitBox(box, rules.q, allowed) : undefined;
    if (halves) halves.forEach(add);
    else if (relaxation.tighten(box, judge.limit, true) && !lineUps.walk(box, PATIENCE * effort)) {
      box.retries++;
      boxes.splice(placeFor(boxes, box.bound), 0, box);
    }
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
