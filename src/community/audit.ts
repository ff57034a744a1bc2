import { refer } from './refer.js';
import type { Actor, Server } from './server.js';

interface Deed {
  /** Reads on from the actor's name, as in "cleared the queue". */
  summary: string;
  memberId?: string;
  reason?: string;
  /** Stays out of the log channel, which members may be able to read. */
  secret?: boolean;
}

export function describeDeed(deed: { actorId: string; summary: string; reason?: string | null }): string {
  return `${refer.member(deed.actorId)} ${deed.summary}.${deed.reason ? ` Reason: ${deed.reason}` : ''}`;
}

/** Call it inside the transaction that does the deed. */
export function audit(server: Server, actor: Actor, { summary, memberId, reason, secret }: Deed): void {
  const entry = { at: server.now(), actorId: actor.id, memberId: memberId ?? null, summary, reason: reason ?? null };
  server.store.auditLog.add(entry);
  if (!secret) tellLogChannel(server, describeDeed(entry));
}

export function tellLogChannel(server: Server, text: string): void {
  const { logChannelId } = server.store.settings.get();
  if (logChannelId) server.store.posts.addNotice(logChannelId, { text }, server.now());
}
