import { type Layout, Table } from '../table.js';

interface ApartPair {
  firstId: string;
  secondId: string;
}

const ordered = (a: string, b: string): [string, string] => (a < b ? [a, b] : [b, a]);

export class ApartPairs extends Table<ApartPair> {
  protected readonly layout: Layout<ApartPair> = { name: 'apartPairs' };

  all(): [string, string][] {
    return this.select('').map((pair) => [pair.firstId, pair.secondId]);
  }

  among(memberIds: Iterable<string>): [string, string][] {
    const present = new Set(memberIds);
    return this.all().filter((pair) => pair.every((id) => present.has(id)));
  }

  add(a: string, b: string): void {
    const [firstId, secondId] = ordered(a, b);
    this.upsert({ firstId, secondId });
  }

  remove(a: string, b: string): boolean {
    return this.delete('AND firstId = ? AND secondId = ?', ...ordered(a, b)) > 0;
  }
}
