import { expect, test } from 'vitest';
import { button, codeOf, option, row, stage } from './stage.js';

const long = (length) => 'x'.repeat(length);
const many = (count, make) => Array.from({ length: count }, (_, index) => make(`n${index}`));
const embed = (parts) => ({ embeds: [parts] });
const menu = (count) => ({ type: 3, custom_id: 'menu', options: many(count, (id) => ({ label: id, value: id })) });

test('each size limit accepts its last value and refuses the next', async () => {
  const { sandbox, post } = await stage({}, { rest: { globalRequestsPerSecond: 1000 } });
  const limits = {
    content: [2000, (n) => ({ content: long(n) })],
    embeds: [10, (n) => ({ embeds: many(n, (title) => ({ title })) })],
    total: [6000, (n) => ({ embeds: [{ description: long(3000) }, { description: long(n - 3000) }] })],
    title: [256, (n) => embed({ title: long(n) })],
    description: [4096, (n) => embed({ description: long(n) })],
    footer: [2048, (n) => embed({ footer: { text: long(n) } })],
    fields: [25, (n) => embed({ fields: many(n, (name) => ({ name, value: 'v' })) })],
    fieldName: [256, (n) => embed({ fields: [{ name: long(n), value: 'v' }] })],
    fieldValue: [1024, (n) => embed({ fields: [{ name: 'n', value: long(n) }] })],
    rows: [5, (n) => ({ components: many(n, (id) => row(button(id))) })],
    buttons: [5, (n) => ({ components: [row(...many(n, button))] })],
    customId: [100, (n) => ({ components: [row(button(long(n), { label: 'a' }))] })],
    label: [80, (n) => ({ components: [row(button('a', { label: long(n) }))] })],
    options: [25, (n) => ({ components: [row(menu(n))] })],
    nonce: [25, (n) => ({ content: 'a', nonce: long(n) })],
    pings: [100, (n) => ({ content: 'a', allowed_mentions: { users: many(n, (id) => id.slice(1)) } })],
  };
  for (const [name, [limit, make]] of Object.entries(limits)) {
    const codes = [await codeOf(post(make(limit))), await codeOf(post(make(limit + 1)))];
    expect(codes, name).toEqual(['accepted', 50035]);
  }
  expect(sandbox.refusals).toHaveLength(Object.keys(limits).length);
});

test('empty and malformed messages are refused and leave nothing behind', async () => {
  const { sandbox, guild, post } = await stage();
  expect(await codeOf(post({ content: ' ' }))).toBe(50006);
  for (const body of [
    embed({}),
    embed({ fields: [{ name: 'n', value: ' ' }] }),
    { components: [row(button('a')), row(button('a'))] },
    { components: [row(button('a'), menu(1))] },
    { components: [row(menu(0))] },
    { components: [row({ ...menu(2), max_values: 3 })] },
    { content: 'a', allowed_mentions: { parse: ['users'], users: ['1'] } },
  ]) {
    expect(await codeOf(post(body)), JSON.stringify(body)).toBe(50035);
  }
  expect(guild.general.messages).toEqual([]);
  expect(sandbox.refusals[2].reason).toContain('embeds.0.fields.0.value: must not be empty');
});

test('a bad command definition is refused, and the registered ones stay', async () => {
  const { client } = await stage();
  const choices = (count) => many(count, (name) => ({ name: name + long(95), value: long(100) }));
  for (const fault of [
    { name: 'Upper' },
    { name: long(33) },
    { description: long(101) },
    { options: many(26, (name) => option(3, name)) },
    { options: [option(3, 'a'), option(3, 'a')] },
    { options: [option(3, 'a'), option(3, 'b', { required: true })] },
    { options: [option(1, 'a'), option(3, 'b')] },
    { options: [option(1, 'a', { options: [option(1, 'b')] })] },
    { options: [option(3, 'a', { choices: choices(26) })] },
    { options: [option(4, 'a', { choices: choices(1) })] },
    { options: [option(3, 'a', { choices: choices(1), autocomplete: true })] },
    { options: many(2, (name) => option(3, name, { choices: choices(25) })) },
  ]) {
    const body = [{ name: 'good', description: 'Good', ...fault }];
    expect(await codeOf(client.rest.put(`/applications/${client.user.id}/commands`, { body }))).toBe(50035);
  }
  expect((await client.application.commands.fetch()).map(({ name }) => name)).toEqual(['ping', 'queue']);
});

test('a message is sent, edited, fetched and deleted, and the live object follows', async () => {
  const { guild, general } = await stage();
  const sent = await general.send({ content: 'one', embeds: [{ title: 'kept' }], files: [Buffer.from('a,b')] });
  const [live] = guild.general.messages;
  await sent.edit({ content: 'two' });
  expect(live).toMatchObject({ id: sent.id, text: 'two\nkept', edits: 1 });
  const fetched = await general.messages.fetch({ message: sent.id, force: true });
  expect(await (await fetch(fetched.attachments.first().url)).text()).toBe('a,b');
  await sent.edit({ attachments: [], embeds: [] });
  expect([live.text, live.files]).toEqual(['two', []]);
  await sent.delete();
  expect(guild.general.messages).toEqual([]);
  expect(await codeOf(sent.edit('three'))).toBe(10008);
});

test('history comes newest first, in pages', async () => {
  const { general, post } = await stage();
  const [first, , third] = [await post({ content: 'a' }), await post({ content: 'b' }), await post({ content: 'c' })];
  const page = async (query) => (await general.messages.fetch(query)).map(({ content }) => content).join('');
  expect(await page({ limit: 2 })).toBe('cb');
  expect(await page({ before: third.id })).toBe('ba');
  expect(await page({ after: first.id, limit: 1 })).toBe('b');
});

test('an upload over 10 MiB is refused', async () => {
  const { general } = await stage();
  expect(await codeOf(general.send({ files: [Buffer.alloc(10 * 2 ** 20 + 1)] }))).toBe(40005);
});

test('an enforced nonce de-duplicates only within its window', async () => {
  const { sandbox, guild, general } = await stage();
  const send = (enforceNonce) => general.send({ content: 'game', nonce: 'n1', enforceNonce });
  expect((await send(true)).id).toBe((await send(true)).id);
  await send(false);
  sandbox.settings.nonceWindowMs = 0;
  await send(true);
  expect(guild.general.messages).toHaveLength(3);
});

test('only allowed mentions in the content of a new message ping', async () => {
  const { guild, member, general } = await stage();
  const role = guild.addRole('Players');
  const content = `${member} ${guild.owner} ${role} @everyone`;
  await general.send(content);
  await general.send({ content, allowedMentions: { parse: [], users: [member.id] } });
  await (await general.send({ embeds: [{ description: content }] })).edit(`${member}`);
  const { messages } = guild.general;
  expect(messages.map(({ pinged }) => pinged)).toEqual([
    [member.id, guild.owner.id, role.id, '@everyone'],
    [member.id],
    [],
  ]);
  expect(messages[2].mentioned).toEqual([member.id]);
});

test('lost permissions, channels and servers each get their own error, and are not the fault of the bot', async () => {
  const { sandbox, guild, post } = await stage();
  const attempt = (change) => {
    change();
    return codeOf(post(embed({ title: 'Game' })));
  };
  const deny = (permission) => () => guild.general.setBotPermissions({ deny: [permission] });
  expect(await attempt(deny('ViewChannel'))).toBe(50001);
  expect(await attempt(deny('SendMessages'))).toBe(50013);
  expect(await attempt(deny('EmbedLinks'))).toBe(50013);
  expect(await codeOf(post({ content: 'plain' }))).toBe('accepted');
  expect(await attempt(() => guild.botRole.setPermissions(['Administrator']))).toBe('accepted');
  expect(await attempt(() => guild.startOutage())).toBe(503);
  expect(await attempt(() => guild.removeBot())).toBe(50001);
  expect(await attempt(() => guild.restore())).toBe('accepted');
  expect(await attempt(() => guild.general.delete())).toBe(10003);
  expect(sandbox.refusals).toEqual([]);
});

test('the application, servers, roles, channels and members can be fetched', async () => {
  const { sandbox, client, guild, member } = await stage();
  const second = sandbox.addGuild();
  guild.addMember('Sample 02', { nick: 'Other' });
  expect((await client.application.fetch()).name).toBe('Rhobot');
  expect([...(await client.guilds.fetch({ after: guild.id })).keys()]).toEqual([second.id]);
  const seen = await client.guilds.fetch({ guild: guild.id, force: true });
  expect((await seen.roles.fetch()).map(({ name }) => name)).toEqual(['@everyone', 'Rhobot']);
  expect((await seen.channels.fetch()).map(({ name }) => name)).toEqual(['general']);
  expect((await seen.members.fetch(member.id)).displayName).toBe('Sample 01');
  const search = async (query) => (await seen.members.search({ query, limit: 10 })).map((one) => one.displayName);
  expect([await search('sample 0'), await search('oth'), await search('ample')]).toEqual([
    ['Sample 01', 'Other'],
    ['Other'],
    [],
  ]);
  member.leaveGuild();
  expect(await codeOf(seen.members.fetch({ user: member.id, force: true }))).toBe(10007);
  expect(await codeOf(seen.members.list())).toBe(50001);
});

test('moving a member needs them in voice and the permission to connect', async () => {
  const { sandbox, client, guild, member } = await stage();
  const [lobby, team] = [guild.addVoiceChannel('Lobby'), guild.addVoiceChannel('Team')];
  const seen = client.guilds.cache.get(guild.id);
  await sandbox.until(() => seen.channels.cache.has(team.id));
  const move = () => codeOf(seen.members.edit(member.id, { channel: team.id }));
  expect(await move()).toBe(40032);
  member.joinVoice(lobby);
  team.setBotPermissions({ deny: ['Connect'] });
  expect(await move()).toBe(50013);
  team.setBotPermissions({});
  expect(await move()).toBe('accepted');
  expect(member.voiceChannel).toBe(team);
  await sandbox.until(() => seen.voiceStates.cache.get(member.id)?.channelId === team.id);
});
