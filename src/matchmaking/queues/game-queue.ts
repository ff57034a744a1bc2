import type { Seating } from '../lobby/seating.js';
import { toGame } from '../lobby/seating.js';
import type { Game, Player, Rules } from '../types.js';
import type { ResolvedRules } from '../validate.js';
import { admit, resolveQueueRules } from './admit.js';
import { BoundNode } from './bound-node.js';
import { raiseBound } from './raise-bound.js';
import { SkillTree } from './skill-tree.js';

/**
 * Theorem 1's queue: `best()` has the least imbalance + beta · (earliest `joinedAt`) of any game. A missing
 * `joinedAt` counts as 0. It knows only skills and waits: it refuses roles in the rules, parties, `apart` and the
 * other terms of the cost, all of which `bestGame` takes.
 *
 * Each player holds a lower bound on the games that they could anchor, and `best()` raises the least bound until it
 * is met by a game. Work is kept until a change nearby spoils it, so the cost is logarithmic when averaged over the
 * changes. Being exact, it has no budget: its cost is exponential in the team size at worst.
 */
export class GameQueue {
  readonly #rules: ResolvedRules;
  readonly #tree = new SkillTree<BoundNode>();
  readonly #nodes = new Map<string, BoundNode>();
  #serial = 0;

  constructor(rules: Rules) {
    this.#rules = resolveQueueRules(rules, 'GameQueue');
    const { roleNames, stacking, unratedGap, links } = this.#rules;
    if (roleNames.length > 0) throw new RangeError('GameQueue has no roles: use RoleQueue or bestGame, or drop roles');
    for (const [name, amount] of Object.entries({ stacking, unratedGap, repeats: links.size })) {
      if (amount > 0) throw new RangeError(`GameQueue cannot count ${name}: use bestGame, or drop ${name}`);
    }
  }

  get size(): number {
    return this.#nodes.size;
  }

  insert(player: Player): void {
    const entrant = admit(player, this.#rules, this.#nodes, 'GameQueue');
    const node = new BoundNode(entrant, this.#serial++, player.joinedAt ?? 0, this.#rules.beta);
    for (const spoilt of this.#tree.root()?.watching(node.skill, []) ?? []) {
      spoilt.forget();
      this.#tree.touch(spoilt);
    }
    this.#nodes.set(player.id, node);
    this.#tree.insert(node);
  }

  /** Says whether the player was in the queue. */
  delete(id: string): boolean {
    // Every bound still holds with fewer players. Games that have lost one are noticed in `best()`.
    const node = this.#nodes.get(id);
    if (node) this.#tree.delete(node);
    return this.#nodes.delete(id);
  }

  /** Removes nobody. */
  best(): Game | undefined {
    if (this.size < 2 * this.#rules.teamSize) return undefined;
    for (let node = this.#tree.root()?.least; node; node = this.#tree.root()?.least) {
      if (node.game && this.#intact(node.game)) return toGame(node.game, this.#rules, true);
      raiseBound(node, this.#tree, this.#rules);
      this.#tree.touch(node);
    }
    return undefined;
  }

  #intact({ players }: Seating): boolean {
    return players.every((player) => this.#nodes.get(player.id)?.entrant === player);
  }
}
