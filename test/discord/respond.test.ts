import { expect, test } from 'vitest';
import { Responder } from '../../src/discord/respond.js';
import { stage } from '../sandbox/stage.js';

test('an answer whose picture cannot be painted goes without it, and the failure is passed on', async () => {
  const { member, handle } = await stage();
  const page = { embeds: [{ title: 'Sample chart' }], picture: { name: 'chart.png', svg: 'not a picture' } };
  const failure = handle((interaction) =>
    new Responder(interaction, () => undefined).respond(Promise.resolve({ pages: [page] }), 0),
  ).catch((error) => error.message);
  const { text, message } = await member.command('ping');
  expect([text, message.files]).toEqual(['Sample chart', []]);
  expect(await failure).toContain('SVG');
});
