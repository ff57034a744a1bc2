import type { Entrant } from '../entrant.js';
import type { Seating } from '../lobby/seating.js';
import { SkillNode } from './skill-tree.js';

/** One player in the game queue's tree. Its summary is the least `bound` + beta · `joinedAt`. */
export class BoundNode extends SkillNode<BoundNode> {
  /** No game that this player anchors has less imbalance. Negative until it has been worked out. */
  bound = -1;
  /** A game that met the bound, if one has been found. */
  game: Seating | undefined = undefined;
  /** Only a newcomer between these skills can break the bound. */
  watchFrom = Infinity;
  watchTo = -Infinity;

  least: BoundNode = this;
  #lowestWatch = Infinity;
  #highestWatch = -Infinity;

  constructor(
    readonly entrant: Entrant,
    serial: number,
    readonly joinedAt: number,
    private readonly beta: number,
  ) {
    super(entrant.skill, serial);
  }

  forget(): void {
    this.bound = -1;
    this.game = undefined;
    this.watchFrom = Infinity;
    this.watchTo = -Infinity;
  }

  /** Adds to `found` the nodes in this subtree whose bound a newcomer of this skill could break. */
  watching(skill: number, found: BoundNode[]): BoundNode[] {
    if (skill < this.#lowestWatch || skill > this.#highestWatch) return found;
    if (skill >= this.watchFrom && skill <= this.watchTo) found.push(this);
    this.left?.watching(skill, found);
    this.right?.watching(skill, found);
    return found;
  }

  summarise(): void {
    this.least = this;
    this.#lowestWatch = this.watchFrom;
    this.#highestWatch = this.watchTo;
    if (this.left) this.#absorb(this.left);
    if (this.right) this.#absorb(this.right);
  }

  #absorb(child: BoundNode): void {
    this.#lowestWatch = Math.min(this.#lowestWatch, child.#lowestWatch);
    this.#highestWatch = Math.max(this.#highestWatch, child.#highestWatch);
    const [ours, theirs] = [this.least, child.least];
    // Only differences of times are used, so a large clock loses nothing.
    const lead = Math.max(0, ours.bound) - Math.max(0, theirs.bound) + this.beta * (ours.joinedAt - theirs.joinedAt);
    if (lead > 0 || (lead === 0 && theirs.game && !ours.game)) this.least = theirs;
  }
}
