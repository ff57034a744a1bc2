import { guestName, isGuest } from '../store/guest-id.js';
import { listOf } from '../wording.js';

// Messages made here are plain text, and are escaped whole before Discord sees them. These marks are the only way to
// put a live mention or time in one. They are control characters, which are stripped from everything that users send.
const mark = (tag: string) => `\u0002${tag}\u0003`;

export const refer = {
  member: (id: string) => (isGuest(id) ? guestName(id) : mark(`@${id}`)),
  members: (ids: readonly string[]): string => listOf(ids.map(refer.member)),
  role: (id: string) => mark(`@&${id}`),
  channel: (id: string) => mark(`#${id}`),
  message: (guildId: string, channelId: string, id: string) => mark(`m:${guildId}:${channelId}:${id}`),
  time: (at: number) => mark(`t:${Math.floor(at / 1000)}:f`),
  relativeTime: (at: number) => mark(`t:${Math.floor(at / 1000)}:R`),
};

/** `showTag` gets the tag inside each mark, and `showPlain` the text between them. */
export function renderMarks(
  text: string,
  showTag: (tag: string) => string,
  showPlain = (plain: string) => plain,
): string {
  return text
    .split(new RegExp(mark('([@#tm][\\w&:-]+)')))
    .map((part, index) => (index % 2 === 0 ? showPlain(part) : showTag(part)))
    .join('');
}

export const withoutMarks = (text: string): string => text.replace(/\p{Cc}+/gu, ' ');
