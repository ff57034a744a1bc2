import { messageLink } from 'discord.js';
import { renderMarks } from '../community/refer.js';
import { isErased } from '../store/erased-id.js';
import { guestName, isGuest } from '../store/guest-id.js';

/**
 * Text that Discord will show as it was typed. discord.js's escapeMarkdown leaves mentions, links and some runs of
 * underscores alone, so every character that can begin markup is escaped here instead.
 */
export function escapeText(text: string): string {
  return text
    .replace(/[\\*_~`|[\]<>@]|:(?=\/\/)/g, '\\$&')
    .replace(/^(\s*)([#+-])/gm, '$1\\$2')
    .replace(/^(\s*\d+)\.(?=\s)/gm, '$1\\.');
}

/** A player with no account to mention is shown by name. */
export function mention(playerId: string): string {
  if (isGuest(playerId)) return escapeText(guestName(playerId));
  return isErased(playerId) ? '*(erased)*' : `<@${playerId}>`;
}

function showTag(tag: string): string {
  const [kind, guildId, channelId, messageId] = tag.split(':');
  if (kind === 'm') return messageLink(channelId, messageId, guildId);
  return /^@[^&]/.test(tag) ? mention(tag.slice(1)) : `<${tag}>`;
}

/** A message from the community layer: plain text, but for the members, channels and times that it refers to. */
export function showText(text: string): string {
  return renderMarks(text, showTag, escapeText);
}

export const timestamp = (at: number, style: 'f' | 'R' | 'd' = 'f'): string => `<t:${Math.floor(at / 1000)}:${style}>`;

export function clip(text: string, most: number): string {
  if (text.length <= most) return text;
  return `${text.slice(0, most - 1).replace(/[\uD800-\uDBFF]$/, '')}…`;
}

/** Joins lines into texts of at most `most` characters. A line that is too long by itself is broken at a space. */
export function packLines(lines: string[], most: number, separator = '\n'): string[] {
  const texts: string[] = [];
  for (const line of lines) {
    const pieces =
      line.length <= most
        ? [line]
        : packLines(
            line.split(' ').map((word) => clip(word, most)),
            most,
            ' ',
          );
    for (const piece of pieces) {
      const last = texts.at(-1);
      if (last !== undefined && last.length + separator.length + piece.length <= most) {
        texts[texts.length - 1] = last + separator + piece;
      } else texts.push(piece);
    }
  }
  return texts;
}
