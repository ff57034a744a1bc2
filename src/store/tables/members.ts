import { type Layout, Table } from '../table.js';

export interface Member {
  id: string;
  /** As shown in the server. */
  name: string;
  username: string;
}

export class Members extends Table<Member> {
  protected readonly layout: Layout<Member> = { name: 'members' };

  get(id: string): Member | undefined {
    return this.first('AND id = ?', id);
  }

  namesOf(ids: string[]): Map<string, string> {
    const query = 'SELECT id, name FROM members WHERE guildId = ? AND id IN (SELECT value FROM json_each(?))';
    return new Map(this.sql.table(query, this.guildId, JSON.stringify(ids)).rows as [string, string][]);
  }

  all(): Member[] {
    return this.select('');
  }

  /** For a member whom Discord has just named. Where it did not, their name is only their id, which is not kept. */
  remember({ id, name, username }: Member): void {
    const known = this.get(id);
    if (name !== id && (known?.name !== name || known.username !== username)) this.upsert({ id, name, username });
  }

  /** For a name from a file or an earlier list, which gives way to any real name that is already known. */
  introduce({ id, name, username = '' }: Pick<Member, 'id' | 'name'> & Partial<Member>): void {
    if ((this.get(id)?.name ?? id) === id) this.upsert({ id, name, username });
  }
}
