// When most of the cost is in terms that the boxes cannot see, each box walks much the same players. In a small
// pool it is then quicker to seat every set of players once.

import type { Budget } from '../budget.js';
import type { Judge } from './judge.js';
import type { Lane, Option } from './lanes.js';

/** Roughly what the lobby search spends on a set that cannot win, for each lane. */
const WORK_PER_LANE = 400;

export function everySetWork(headCount: number, size: number, laneCount: number): number {
  let sets = 1;
  for (let taken = 0; taken < size; taken++) sets *= (headCount - taken) / (taken + 1);
  return sets * laneCount * WORK_PER_LANE;
}

/** Returns false if it was cut short. */
export function tryEverySet(lanes: readonly Lane[], size: number, judge: Judge, budget: Budget): boolean {
  const oneEach = [...new Map(lanes.flatMap(({ options }) => options.map((option) => [option.who, option]))).values()];
  const chosen: Option[] = [];
  const running = () => budget.spend() && !judge.done;
  const extend = (from: number) => {
    if (chosen.length === size) {
      if (chosen.every(({ who }) => who.party?.every((mate) => mate.seat) ?? true)) judge.consider(chosen, 0, false);
      return;
    }
    for (let at = from; at + size - chosen.length <= oneEach.length && running(); at++) {
      const option = oneEach[at];
      option.who.seat = option;
      chosen.push(option);
      extend(at + 1);
      chosen.pop();
      option.who.seat = undefined;
    }
  };
  extend(0);
  return running();
}
