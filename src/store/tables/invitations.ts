import { type Layout, Table } from '../table.js';

export interface Invitation {
  id: number;
  fromId: string;
  toId: string;
  createdAt: number;
}

export class Invitations extends Table<Invitation> {
  protected readonly layout: Layout<Invitation> = { name: 'invitations' };

  add(invitation: Omit<Invitation, 'id'>): Invitation {
    return this.insert({ id: this.nextNumber(), ...invitation });
  }

  get(id: number): Invitation | undefined {
    return this.first('AND id = ?', id);
  }

  latestBetween(fromId: string, toId: string): Invitation | undefined {
    return this.first('AND fromId = ? AND toId = ? ORDER BY id DESC', fromId, toId);
  }

  remove(id: number): void {
    this.delete('AND id = ?', id);
  }

  withdrawFrom(memberId: string): number {
    return this.delete('AND fromId = ?', memberId);
  }
}
