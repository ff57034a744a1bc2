import type { MessageBody } from '../schemas/message.js';
import type { Guild } from './guild.js';

export const mentionPattern = /<(?:@[!&]?|#)(\d+)>/g;

export function findMentioned(guild: Guild, id: string) {
  return guild.members.get(id) ?? guild.roles.get(id) ?? guild.channels.get(id);
}

/**
 * The ids of the members and roles that content may notify, and `@everyone` or `@here`.
 * It errs towards a ping: Mention Everyone is taken as granted, and code spans are not excused.
 */
export function allowedMentions(guild: Guild, content: string, allowed: NonNullable<MessageBody['allowed_mentions']>) {
  const mentions = new Set<string>();
  for (const [, id = ''] of content.matchAll(mentionPattern)) {
    const kind = guild.members.has(id) ? 'users' : guild.roles.has(id) && 'roles';
    if (kind && (allowed.parse?.includes(kind) || allowed[kind]?.includes(id))) mentions.add(id);
  }
  if (allowed.parse?.includes('everyone')) {
    for (const [mention] of content.matchAll(/@everyone|@here/g)) mentions.add(mention);
  }
  return [...mentions];
}
