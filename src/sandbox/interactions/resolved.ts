import type { Channel } from '../model/channel.js';
import type { Member } from '../model/member.js';
import type { Role } from '../model/role.js';

export type Entity = Member | Channel | Role;

/** The `resolved` part of an interaction: the details of whatever its values name by id. */
export class Resolved {
  readonly #groups: Record<string, Record<string, object>> = {};

  constructor(readonly channel: Channel) {}

  add(entity: Entity): string {
    const { guild } = this.channel;
    if (entity.kind === 'member') {
      const { user, ...member } = entity.toJSON();
      // Discord's client lets anyone be named by id, but only members come with their membership.
      if (guild.members.has(entity.id)) {
        this.put('members', entity.id, { ...member, permissions: String(entity.permissionsIn(this.channel)) });
      }
      return this.put('users', entity.id, user);
    }
    if (entity.guild !== guild) throw new Error(`The ${entity.kind} ${entity.name} is in another server.`);
    return this.put(`${entity.kind}s`, entity.id, entity);
  }

  put(group: string, id: string, details: object): string {
    this.#groups[group] ??= {};
    this.#groups[group][id] = details;
    return id;
  }

  toJSON() {
    return Object.keys(this.#groups).length ? this.#groups : undefined;
  }
}
