import { type Layout, Table } from '../table.js';

/** A file that waits for its sender to answer a question or confirm an import. */
export interface Upload {
  id: number;
  memberId: string;
  createdAt: number;
  /** Whatever the command needs to carry on. */
  request: unknown;
  bytes: Uint8Array;
}

export class Uploads extends Table<Upload> {
  protected readonly layout: Layout<Upload> = { name: 'uploads', json: ['request'] };

  /** A member has one upload at most, which bounds the space that they can take. */
  add(upload: Omit<Upload, 'id'>): Upload {
    this.delete('AND memberId = ?', upload.memberId);
    return this.insert({ id: this.nextNumber(), ...upload });
  }

  get(id: number): Upload | undefined {
    return this.first('AND id = ?', id);
  }

  remove(id: number): void {
    this.delete('AND id = ?', id);
  }
}
