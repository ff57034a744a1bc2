import { type Layout, Table } from '../table.js';

interface SkillSkip {
  memberId: string;
  poolId: string;
}

/** Members who were asked for their skill and chose not to give one, so that they are not asked again. */
export class SkillSkips extends Table<SkillSkip> {
  protected readonly layout: Layout<SkillSkip> = { name: 'skillSkips' };

  has(poolId: string, memberId: string): boolean {
    return this.count('AND memberId = ? AND poolId = ?', memberId, poolId) > 0;
  }

  add(poolId: string, memberId: string): void {
    this.upsert({ memberId, poolId });
  }
}
