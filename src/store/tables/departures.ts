import { type Layout, Table } from '../table.js';

interface Departure {
  memberId: string;
  /** When it was noticed. */
  at: number;
}

/** Members who were found to have left the server, and have not been seen since. */
export class Departures extends Table<Departure> {
  protected readonly layout: Layout<Departure> = { name: 'departures' };

  among(memberIds: string[]): string[] {
    const clause = 'AND memberId IN (SELECT value FROM json_each(?))';
    return this.select(clause, JSON.stringify(memberIds)).map(({ memberId }) => memberId);
  }

  memberIds(): string[] {
    return this.select('').map(({ memberId }) => memberId);
  }

  add(departure: Departure): void {
    this.insert(departure, 'ON CONFLICT DO NOTHING');
  }

  /** Returns whether they were listed. */
  remove(memberId: string): boolean {
    return this.delete('AND memberId = ?', memberId) > 0;
  }
}
