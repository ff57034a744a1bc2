// What it means for games and queues when a post gets through, or cannot. Call these inside a transaction.
import type { Post } from '../store/tables/posts.js';
import type { PostFailure } from '../store/tables/queues.js';
import { dropHeldEntries, matchById } from './matches/lifecycle.js';
import { abandonCheck, startCheckClock } from './matches/ready-check.js';
import { clearTrouble, noteTrouble } from './queues/trouble.js';
import type { Server } from './server.js';

function subjectOf(server: Server, post: Post) {
  if (post.kind !== 'match' && post.kind !== 'ready') return undefined;
  const match = matchById(server, post.subjectId);
  return { match, queue: match.queueId === null ? undefined : server.store.queues.get(match.queueId) };
}

/** The players can see the post for the first time. */
export function postAnnounced(server: Server, post: Post): void {
  const { match, queue } = subjectOf(server, post) ?? {};
  if (queue) clearTrouble(server, queue);
  if (match?.state === 'checking') startCheckClock(server, match);
  else if (match && post.kind === 'match') dropHeldEntries(server, match);
}

/** The bot has given up on the post. A game that nobody has seen is undone, and its players get their places back. */
export function postFailed(server: Server, post: Post, cause: PostFailure): void {
  const { match, queue } = subjectOf(server, post) ?? {};
  if (!match || post.announced || match.state !== (post.kind === 'ready' ? 'checking' : 'live')) return;
  // A click shows that the post went up after all, and only Discord's answer was lost.
  const seen = server.store.seats.ofMatch(match.id).some((seat) => seat.vote !== null || !seat.playing);
  if (seen) {
    dropHeldEntries(server, match);
    return;
  }
  abandonCheck(server, match, cause);
  server.store.posts.remove(post);
  if (queue) noteTrouble(server, queue, cause);
}
