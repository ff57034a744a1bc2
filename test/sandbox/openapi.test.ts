import { expect, test } from 'vitest';
import { hasOpenApi, watchOpenApi } from '../support/openapi.js';
import { button, codeOf, row, stage } from './stage.js';

test.skipIf(!hasOpenApi)("Discord's schema passes what discord.js sends", async () => {
  const { sandbox, client, member, general, handle } = await stage();
  const problems = watchOpenApi(sandbox);
  await client.application.commands.set([{ name: 'ping', description: 'Ping', default_member_permissions: '32' }]);
  const message = { embeds: [{ title: 'a' }], components: [row(button('a'))], files: [Buffer.from('a')] };
  await general.send({ ...message, nonce: 'n', enforceNonce: true });
  const done = handle((interaction) => interaction.deferReply().then(() => interaction.editReply(message)));
  await member.command('ping');
  await fetch((await done).attachments.first().url);
  expect(problems).toEqual([]);
});

test.skipIf(!hasOpenApi)("Discord's schema catches a wrong path, method or body", async () => {
  const { sandbox, client, post } = await stage();
  const problems = watchOpenApi(sandbox);
  await codeOf(client.rest.get('/nowhere'));
  await codeOf(client.rest.delete('/users/@me'));
  await post({ content: 'a', tts: 'yes' });
  expect(problems).toEqual([
    expect.stringContaining('no such path'),
    expect.stringContaining('no such method'),
    expect.stringContaining('body/tts'),
  ]);
});
