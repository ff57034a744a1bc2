import { type Layout, Table } from '../table.js';

interface AuditEntry {
  id: number;
  at: number;
  actorId: string;
  /** Whom it was done to. */
  memberId: string | null;
  summary: string;
  reason: string | null;
}

export class AuditLog extends Table<AuditEntry> {
  protected readonly layout: Layout<AuditEntry> = { name: 'auditLog' };

  add(entry: Omit<AuditEntry, 'id'>): void {
    this.insert({ id: this.nextNumber(), ...entry });
  }

  /** Newest first. */
  recent(memberId: string | undefined, offset: number, limit: number): AuditEntry[] {
    const order = 'ORDER BY id DESC LIMIT ? OFFSET ?';
    return memberId
      ? this.select(`AND memberId = ? ${order}`, memberId, limit, offset)
      : this.select(order, limit, offset);
  }
}
