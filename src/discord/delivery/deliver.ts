// Brings one post's messages into step with its subject. Each new message carries a nonce that is stored beforehand,
// so if the process dies before noting the message's id, sending it again returns the first one instead of a second.
import { type APIMessage, type REST, Routes } from 'discord.js';
import { postAnnounced, postFailed } from '../../community/post-outcomes.js';
import { SECOND, type Server } from '../../community/server.js';
import { newNonce, type Post, type PostKey } from '../../store/tables/posts.js';
import type { PostFailure } from '../../store/tables/queues.js';
import { bodyOf, type Page } from '../page.js';
import { pagesOfPost } from '../views/post.js';
import { judgeFailure, needsNewMessage } from './failures.js';

export interface Delivery {
  outcome: 'sent' | 'will-retry' | 'given-up';
  cause?: PostFailure;
  err?: unknown;
}

/** discord.js waits out short rate limits for as long as they keep coming, so each request has an end of its own. */
const PATIENCE = 30 * SECOND;

/** Marks a failure as Discord's or the network's, and not the database's. */
class RequestFailed extends Error {}

async function request<Result>(send: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const signal = AbortSignal.timeout(PATIENCE);
  try {
    return await send(signal);
  } catch (cause) {
    throw new RequestFailed('A request failed', { cause });
  }
}

function wireBody(page: Page, ping: boolean) {
  const { allowedMentions, ...body } = bodyOf(page, ping);
  return { ...body, allowed_mentions: allowedMentions };
}

class Courier {
  constructor(
    private readonly rest: REST,
    private readonly server: Server,
    private post: Post,
  ) {}

  /** Changes the stored post, unless it has been removed or opened afresh since. */
  #record(work: (current: Post) => void): void {
    const { store } = this.server;
    store.transaction(() => {
      const current = store.posts.get(this.post);
      if (current?.nonce === this.post.nonce) work(current);
    });
  }

  #save(changes: Partial<Post>): void {
    this.#record((current) => {
      this.server.store.posts.update(current, changes);
      if (changes.announced && !current.announced) postAnnounced(this.server, current);
    });
    this.post = { ...this.post, ...changes };
  }

  async #create(page: Page, index: number, ping: boolean): Promise<void> {
    const body = { ...wireBody(page, ping), nonce: `${this.post.nonce}-${index}`, enforce_nonce: true };
    const route = Routes.channelMessages(this.post.channelId);
    const { id } = (await request((signal) => this.rest.post(route, { body, signal }))) as APIMessage;
    this.#save({ messageIds: Object.assign([...this.post.messageIds], { [index]: id }), announced: true });
  }

  async #edit(page: Page, index: number): Promise<void> {
    const route = Routes.channelMessage(this.post.channelId, this.post.messageIds[index]);
    try {
      await request((signal) => this.rest.patch(route, { body: wireBody(page, false), signal }));
    } catch (error) {
      if (!(error instanceof RequestFailed && needsNewMessage(error.cause))) throw error;
      // The old nonce might bring back the message that is gone.
      this.#save({ nonce: newNonce(), messageIds: Object.assign([...this.post.messageIds], { [index]: '' }) });
      await this.#create(page, index, false);
    }
  }

  async #removeFrom(index: number): Promise<void> {
    for (const id of this.post.messageIds.slice(index).filter(Boolean)) {
      const route = Routes.channelMessage(this.post.channelId, id);
      await request((signal) => this.rest.delete(route, { signal })).catch((error: RequestFailed) => {
        if (!needsNewMessage(error.cause)) throw error;
      });
    }
    if (this.post.messageIds.length > index)
      this.#save({ nonce: newNonce(), messageIds: this.post.messageIds.slice(0, index) });
  }

  async send(pages: Page[], isFinal: boolean): Promise<void> {
    const { revision, attempts, announced, messageIds } = this.post;
    let mayBeStale = false;
    for (const [index, page] of pages.entries()) {
      if (messageIds[index]) await this.#edit(page, index);
      else {
        await this.#create(page, index, !announced || (index >= messageIds.length && attempts > 0));
        // Discord may have answered with the message of an earlier attempt, made before the subject changed.
        mayBeStale ||= attempts > 0 && revision > 0;
      }
    }
    await this.#removeFrom(pages.length);
    this.#record((current) => {
      const { posts } = this.server.store;
      const upToDate = current.revision === revision && !mayBeStale;
      if (upToDate && isFinal) posts.remove(current);
      else posts.update(current, { attempts: 0, dueAt: upToDate ? null : this.server.now() + SECOND });
    });
  }

  fail(error: unknown, attempts: number): Delivery {
    const { posts } = this.server.store;
    const verdict = judgeFailure(error, attempts);
    this.#record((current) => {
      if ('retryInMs' in verdict)
        return posts.update(current, { dueAt: Math.ceil(this.server.now() + verdict.retryInMs) });
      if (current.kind === 'notice') return posts.remove(current);
      posts.update(current, { attempts: 0, dueAt: null });
      postFailed(this.server, current, verdict.cause);
    });
    return 'cause' in verdict
      ? { outcome: 'given-up', cause: verdict.cause, err: error }
      : { outcome: 'will-retry', err: error };
  }
}

export async function deliver(rest: REST, server: Server, key: PostKey): Promise<Delivery> {
  const { store } = server;
  const post = store.posts.get(key);
  if (!post) return { outcome: 'sent' };
  // Counted first, so that a crash counts as an attempt, and nothing is sent while it could not be recorded.
  const attempts = post.attempts + 1;
  store.bookkeeping(() => store.posts.update(post, { attempts }));
  const courier = new Courier(rest, server, post);
  try {
    const { pages, isFinal } = pagesOfPost(server, post);
    await courier.send(pages, isFinal);
    return { outcome: 'sent' };
  } catch (error) {
    return courier.fail(error instanceof RequestFailed ? error.cause : error, attempts);
  }
}
