import { type Layout, Table } from '../table.js';

export interface ServerSettings {
  organiserRoleId: string | null;
  moderatorRoleId: string | null;
  logChannelId: string | null;
  /** When the bot was removed from the server. */
  removedAt: number | null;
}

export class Settings extends Table<ServerSettings> {
  protected readonly layout: Layout<ServerSettings> = { name: 'servers' };

  get(): ServerSettings {
    return this.first('') ?? { organiserRoleId: null, moderatorRoleId: null, logChannelId: null, removedAt: null };
  }

  update(changes: Partial<ServerSettings>): ServerSettings {
    return this.upsert({ ...this.get(), ...changes });
  }
}
