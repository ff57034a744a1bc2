import { matchById } from '../../community/matches/lifecycle.js';
import type { Server } from '../../community/server.js';
import type { Notice, Post } from '../../store/tables/posts.js';
import { type Page, textPages } from '../page.js';
import { balancePages } from './balance.js';
import { matchPages } from './match.js';
import { panelPages } from './queue.js';
import { readyPages } from './ready-check.js';

function noticePages({ text, pingIds = [], pingRoleId }: Notice): Page[] {
  return textPages(text).map((page) => ({
    ...page,
    pingRoleId,
    pingIds: pingIds.filter((id) => page.content?.includes(id)),
  }));
}

/** What a post should show now, and whether it will never change again. */
export function pagesOfPost(
  server: Server,
  { kind, subjectId, notice, announced }: Post,
): { pages: Page[]; isFinal: boolean } {
  const farewell = (text: string) => ({ pages: announced ? textPages(text) : [], isFinal: true });
  switch (kind) {
    case 'notice':
      return { pages: notice ? noticePages(notice) : [], isFinal: true };
    case 'match':
      return { pages: matchPages(server, matchById(server, subjectId)), isFinal: false };
    case 'ready': {
      const match = matchById(server, subjectId);
      return { pages: readyPages(server, match), isFinal: match.state !== 'checking' };
    }
    case 'balance': {
      const balance = server.store.balances.get(subjectId);
      return balance
        ? { pages: balancePages(server, balance), isFinal: false }
        : farewell('These teams are no longer kept.');
    }
    case 'panel': {
      const queue = server.store.queues.get(subjectId);
      if (queue?.settings.panel) return { pages: panelPages(server, queue), isFinal: false };
      return farewell(queue ? 'This panel is switched off. Use /queue join.' : 'This queue has been removed.');
    }
  }
}
