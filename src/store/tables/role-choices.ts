import { type Layout, Table } from '../table.js';

interface RoleChoice {
  memberId: string;
  poolId: string;
  roles: string[];
}

export class RoleChoices extends Table<RoleChoice> {
  protected readonly layout: Layout<RoleChoice> = { name: 'roleChoices', json: ['roles'] };

  get(poolId: string, memberId: string): string[] | undefined {
    return this.first('AND memberId = ? AND poolId = ?', memberId, poolId)?.roles;
  }

  save(poolId: string, memberId: string, roles: string[]): void {
    this.upsert({ memberId, poolId, roles });
  }
}
