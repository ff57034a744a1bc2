// Without waiting, a player anchors the games in which they come lowest. With it, they anchor every game that
// they are in, as if they had waited longest: that overstates some games, but never for their true anchor.
// Either way a game's range is at most a constant times its spread (Lemma 6), so a search up to a cutoff needs
// only the players within a reach in skill, however many places away they are.

import { Budget } from '../budget.js';
import { deviationFactor } from '../measures.js';
import { searchGames } from '../search/search-games.js';
import type { ResolvedRules } from '../validate.js';
import type { BoundNode } from './bound-node.js';
import type { SkillTree } from './skill-tree.js';

/** Each search looks this many times as far as the last, so a player needs few. */
const GROWTH = 1.5;

type Side = 'left' | 'right';

/** Gives the node a first bound, or a higher one, or a game that meets its bound. */
export function raiseBound(node: BoundNode, tree: SkillTree<BoundNode>, rules: ResolvedRules): void {
  const size = 2 * rules.teamSize;
  const sides: Side[] = rules.beta > 0 ? ['left', 'right'] : ['right'];
  const rangePerSpread = 2 * rules.teamSize ** (1 / rules.q);
  const searched = node.bound >= 0;
  const cutoff = GROWTH * node.bound;
  node.game = undefined;

  if (!searched || cutoff === 0) node.bound = nearestBound(node, tree, sides, rules);
  if (searched && (cutoff > 0 || node.bound === 0)) {
    const reach = rangePerSpread * cutoff;
    const near = [node, ...sides.flatMap((side) => within(node, tree, side, reach, size))];
    const { seating } = searchGames(near, rules, new Budget(Infinity), {
      origin: node.joinedAt,
      cutoff: cutoff > 0 ? cutoff : Infinity,
      demands: { anchors: new Set([node.entrant]) },
    });
    node.game = seating;
    node.bound = seating?.cost ?? cutoff;
  }
  // Nothing can break a bound of 0.
  const watch = node.bound > 0 ? rangePerSpread * node.bound : -Infinity;
  node.watchFrom = node.skill - (rules.beta > 0 ? watch : 0);
  node.watchTo = node.skill + watch;
}

/** A bound from the distances to the nearest 2k − 1 players. It is 0 only when they all share the node's skill. */
function nearestBound(node: BoundNode, tree: SkillTree<BoundNode>, sides: Side[], rules: ResolvedRules): number {
  const size = 2 * rules.teamSize;
  const distances: number[] = [];
  for (const side of sides) {
    let at = tree.neighbour(node, side);
    for (let count = 1; at && count < size; count++, at = tree.neighbour(at, side)) {
      distances.push(Math.abs(at.skill - node.skill));
    }
  }
  if (distances.length < size - 1) return Infinity;
  if (sides.length > 1) distances.sort((a, b) => a - b);
  const farthest = distances[size - 2];
  if (farthest === 0) return 0;
  // The others can be no nearer than these, so the least variance has those nearer than its mean moved up to it.
  let mean = 0;
  let total = 0;
  let count = 1;
  for (let at = size - 2; at >= 0 && distances[at] > mean; at--) {
    total += distances[at] / farthest;
    mean = (farthest * total) / ++count;
  }
  let squares = (mean / farthest) ** 2;
  for (let at = size - count; at < size - 1; at++) squares += ((distances[at] - mean) / farthest) ** 2;
  const deviation = farthest * Math.sqrt(squares / size) * deviationFactor(size, rules.q);
  return Math.max(deviation, farthest / (2 * rules.teamSize ** (1 / rules.q))) * (1 - 1e-12);
}

/** The players on one side within `reach`, but no more of any one skill than a game can use. */
function within(node: BoundNode, tree: SkillTree<BoundNode>, side: Side, reach: number, size: number): BoundNode[] {
  const found: BoundNode[] = [];
  let at = tree.neighbour(node, side);
  while (at && Math.abs(at.skill - node.skill) <= reach) {
    const { skill } = at;
    found.push(at);
    if (found.length < size || found[found.length - size].skill !== skill) at = tree.neighbour(at, side);
    else at = side === 'right' ? tree.after({ skill, serial: Infinity }) : tree.before({ skill, serial: -Infinity });
  }
  return found;
}
