import type { Guild } from './model/guild.js';
import { findMentioned, mentionPattern } from './model/mentions.js';
import { captionOf, type Message } from './model/message.js';
import type { Embed } from './schemas/message.js';

const gap = '   ';
const graphemes = new Intl.Segmenter();

/** A message as plain lines for a terminal. Inline fields stand side by side as far as `width` allows. */
export function renderMessage(message: Message, width = 100): string {
  const lines = (text: string | null | undefined, room: number) =>
    text
      ? readable(text, message.channel.guild)
          .split('\n')
          .flatMap((line) => wrap(line, room))
      : [];
  return [
    ...lines(message.content, width),
    ...message.embeds.flatMap((embed, index) => [
      ...(index ? [''] : []),
      ...embedLines(embed, width - 2, (text) => lines(text, width - 2)).map((line) => `│ ${line}`),
    ]),
    ...message.files.map(({ name }) => `(file: ${name})`),
    ...message.components.map((row) =>
      row.components.map((control) => `[${captionOf(control)}${'style' in control ? '' : ' ▾'}]`).join(' '),
    ),
  ]
    .map((line) => line.trimEnd())
    .join('\n');
}

function embedLines(embed: Embed, width: number, lines: (text: string | null | undefined) => string[]): string[] {
  const rows: { inline: boolean; columns: string[][] }[] = [];
  for (const { name, value, inline } of embed.fields ?? []) {
    const column = [...lines(name), ...lines(value)];
    const row = rows.at(-1);
    const joins = inline && row?.inline && row.columns.length < 3;
    if (joins && widest(sideBySide([...row.columns, column])) <= width) row.columns.push(column);
    else rows.push({ inline: Boolean(inline), columns: [column] });
  }
  const heading = [embed.author?.name, embed.title, embed.description].flatMap(lines);
  return [heading, ...rows.map(({ columns }) => sideBySide(columns)), lines(embed.footer?.text)]
    .filter((block) => block.length)
    .flatMap((block, index) => (index ? ['', ...block] : block));
}

function sideBySide(columns: string[][]): string[] {
  const widths = columns.map(widest);
  return Array.from({ length: Math.max(...columns.map((column) => column.length)) }, (_, line) =>
    columns
      .map((column, index) => {
        const text = column[line] ?? '';
        return text + ' '.repeat((widths[index] ?? 0) - cells(text));
      })
      .join(gap),
  );
}

function wrap(line: string, width: number): string[] {
  const [first = '', ...words] = line.split(' ');
  const done: string[] = [];
  let current = first;
  for (const word of words) {
    const fits = cells(`${current} ${word}`) <= width;
    if (!fits) done.push(current);
    current = fits ? `${current} ${word}` : word;
  }
  return [...done, current];
}

function widest(lines: string[]): number {
  return Math.max(0, ...lines.map(cells));
}

/** Terminal cells: emoji and East Asian scripts take two. */
function cells(text: string): number {
  const wide = /\p{Emoji_Presentation}|\uFE0F|\p{sc=Han}|\p{sc=Hangul}|\p{sc=Hiragana}|\p{sc=Katakana}/u;
  return [...graphemes.segment(text)].reduce((sum, { segment }) => sum + (wide.test(segment) ? 2 : 1), 0);
}

/** Drops the Markdown, and spells out mentions and timestamps. */
function readable(text: string, guild: Guild): string {
  return text
    .replace(/^(-#|#{1,3}) /gm, '')
    .replace(/```\w*\n|\n?```/g, '')
    .replace(/(?<!\\)(\*\*|__|~~|\*|`)(?=\S)(.*?[^\\\s])\1/g, '$2')
    .replace(/\\([^\p{L}\p{N}\s])/gu, '$1')
    .replaceAll('\u200b', '')
    .replace(/<t:(-?\d{1,12})(?::(\w))?>/g, (_, seconds, style) => timestamp(Number(seconds), style))
    .replace(/<(\/[^:>]+):\d+>/g, '$1')
    .replace(mentionPattern, (mention, id) => {
      const entity = findMentioned(guild, id);
      if (!entity) return mention;
      if (entity.kind === 'member') return `@${entity.nick ?? entity.name}`;
      return entity.kind === 'channel' ? `#${entity.name}` : `@${entity.name.replace(/^@/, '')}`;
    });
}

function timestamp(seconds: number, style: string | undefined): string {
  if (style !== 'R') {
    const dateStyle = style?.toLowerCase() === 't' ? undefined : 'medium';
    const timeStyle = style?.toLowerCase() === 'd' ? undefined : 'short';
    return new Date(seconds * 1000).toLocaleString('en-GB', { dateStyle, timeStyle });
  }
  const ahead = seconds - Date.now() / 1000;
  const units = [
    ['day', 86_400],
    ['hour', 3_600],
    ['minute', 60],
  ] as const;
  const [unit, length] = units.find(([, size]) => Math.abs(ahead) >= size) ?? ['second', 1];
  return new Intl.RelativeTimeFormat('en-GB', { numeric: 'auto' }).format(Math.round(ahead / length), unit);
}
