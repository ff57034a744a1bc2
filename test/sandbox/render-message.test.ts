import { expect, test } from 'vitest';
import { renderMessage } from '../../src/sandbox/index.js';
import { button, row, stage } from './stage.js';

test('a message renders with names, and with inline fields side by side when they fit', async () => {
  const { guild, member, post } = await stage();
  const fields = [
    { name: '🔵 Blue', value: `\`top\` ${member}\n**9** a\\*b\\*`, inline: true },
    { name: 'Red', value: `${guild.owner}`, inline: true },
  ];
  await post({
    content: `Ready in ${guild.general}`,
    embeds: [{ title: 'Game 1', fields, footer: { text: 'Best possible teams' } }],
    components: [row(button('a'), button('b'))],
  });
  const [message] = guild.general.messages;
  expect(renderMessage(message).split('\n')).toEqual([
    'Ready in #general',
    '│ Game 1',
    '│',
    '│ 🔵 Blue          Red',
    '│ top @Sample 01   @Sample Owner',
    '│ 9 a*b*',
    '│',
    '│ Best possible teams',
    '[Do a] [Do b]',
  ]);
  expect(renderMessage(message, 18)).toContain('│ Red\n│ @Sample Owner\n│\n│ Best possible\n│ teams');
});
