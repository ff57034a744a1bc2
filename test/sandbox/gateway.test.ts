import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { GatewayIntentBits } from 'discord.js';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { codeOf, logIn, newClient, stage, startSandbox } from './stage.js';

async function connect(sandbox) {
  const socket = new WebSocket(sandbox.apiUrl.replace('http', 'ws'));
  await once(socket, 'message');
  return socket;
}

test('a client learns of roles, channels, overwrites and voice states at login', async () => {
  const sandbox = await startSandbox();
  const guild = sandbox.addGuild({ name: 'Sample Club' });
  const role = guild.addRole('Organiser');
  const voice = guild.addVoiceChannel('Lobby');
  guild.addMember('Sample 01', { roles: [role] }).joinVoice(voice);
  const absent = guild.addMember('Sample 02');
  guild.general.setBotPermissions({ deny: ['EmbedLinks'] });

  const seen = (await logIn(sandbox)).guilds.cache.get(guild.id);
  expect(BigInt(guild.id)).toBeGreaterThan(2n ** 53n);
  expect(seen.name).toBe('Sample Club');
  const inVoice = seen.channels.cache.get(voice.id).members;
  expect(inVoice.map((one) => [one.displayName, one.roles.highest.name])).toEqual([['Sample 01', 'Organiser']]);
  expect(seen.members.cache.has(absent.id)).toBe(false);
  expect(seen.members.me.permissionsIn(guild.general.id).missing(['SendMessages', 'EmbedLinks'])).toEqual([
    'EmbedLinks',
  ]);
});

test('changes after login reach the client as the events that Discord sends', async () => {
  const { sandbox, client, guild, member } = await stage();
  const events = ['guildCreate', 'channelCreate', 'voiceStateUpdate', 'channelUpdate', 'roleUpdate', 'channelDelete'];
  events.push('guildUnavailable', 'guildAvailable', 'guildDelete');
  const heard = [];
  for (const event of events) client.on(event, () => heard.push(event));
  sandbox.addGuild();
  member.joinVoice(guild.addVoiceChannel('Lobby'));
  guild.general.setBotPermissions({ deny: ['SendMessages'] });
  guild.botRole.setPermissions([]);
  guild.general.delete();
  guild.startOutage();
  guild.addTextChannel('made-unseen');
  guild.restore();
  guild.removeBot();
  await sandbox.until(() => heard.includes('guildDelete'));
  expect(heard).toEqual(events);
});

test('a bad token is refused by REST and by the gateway', async () => {
  const sandbox = await startSandbox();
  expect(await codeOf(newClient(sandbox).login('wrong'))).toBe('TokenInvalid');
  const socket = await connect(sandbox);
  socket.send(JSON.stringify({ op: 2, d: { token: 'wrong', intents: 1 } }));
  expect((await once(socket, 'close'))[0]).toBe(4004);
});

test('a heartbeat is acknowledged, and a malformed packet closes the socket', async () => {
  const socket = await connect(await startSandbox());
  socket.send(JSON.stringify({ op: 1, d: null }));
  expect(JSON.parse((await once(socket, 'message'))[0]).op).toBe(11);
  socket.send('{');
  expect((await once(socket, 'close'))[0]).toBe(4002);
});

test('a privileged intent is refused', async () => {
  const sandbox = await startSandbox();
  const client = newClient(sandbox, { intents: [GatewayIntentBits.GuildMembers] });
  await expect(client.login(sandbox.token)).rejects.toThrow(/disallowed intents/);
  expect(sandbox.refusals).toMatchObject([{ code: 4014 }]);
});

test('one shard is refused more than 2,500 servers', async () => {
  const sandbox = await startSandbox();
  for (let n = 0; n < 2501; n++) sandbox.addGuild();
  await expect(newClient(sandbox).login(sandbox.token)).rejects.toThrow(/Sharding is required/);
});

test('a resumed session is told exactly what it missed', async () => {
  const { sandbox, client, guild, member, handle } = await stage();
  const created = [];
  client.on('raw', ({ t, d }) => t === 'CHANNEL_CREATE' && created.push(d.name));
  guild.addTextChannel('before');
  await sandbox.until(() => created.length);
  sandbox.dropGateway();
  guild.addTextChannel('during');
  handle((interaction) => interaction.reply('pong'));
  expect((await member.command('ping')).text).toBe('pong');
  expect(created).toEqual(['before', 'during']);
  expect(sandbox.gateway).toMatchObject({ logins: 1, resumes: 1 });
});

test('a session that cannot be resumed has to log in again', async () => {
  const { sandbox, member, client } = await stage();
  const back = once(client, 'shardReady');
  sandbox.dropGateway({ resumable: false });
  await expect(member.command('ping')).rejects.toThrow(/No bot is logged in/);
  await back;
  expect(sandbox.gateway).toMatchObject({ logins: 2, resumes: 0 });
});

test('the gateway can be closed with a chosen code', async () => {
  const { sandbox, client } = await stage();
  sandbox.dropGateway({ code: 4004 });
  expect((await once(client, 'shardDisconnect'))[0].code).toBe(4004);
});

test('two processes each serve their own shard, and a hook can kill one as its reply is accepted', async () => {
  const { sandbox, client, guild, member, handle } = await stage({}, { shards: 0, shardCount: 2 });
  const other = sandbox.addGuild();
  const child = spawn(process.execPath, [
    join(import.meta.dirname, 'child-bot.js'),
    sandbox.apiUrl,
    sandbox.token,
    '1',
  ]);
  onTestFinished(() => void child.kill());
  await sandbox.until(() => sandbox.gateway.connectedShards.includes(1));
  sandbox.fault({ guild: other, when: 'after', run: () => child.kill('SIGKILL') && once(child, 'exit') });

  handle((interaction) => interaction.reply('parent'));
  expect((await member.command('ping')).text).toBe('parent');
  expect((await other.owner.command('ping')).text).toBe('child with 1 server');
  expect([...client.guilds.cache.keys()]).toEqual([guild.id]);
  await sandbox.until(() => child.signalCode === 'SIGKILL' && !sandbox.gateway.connectedShards.includes(1));
});

test('members can be fetched by id, but not all at once', async () => {
  const { sandbox, client, guild, member } = await stage();
  const gone = guild.addMember('Sample 02');
  gone.leaveGuild();
  const { members } = client.guilds.cache.get(guild.id);
  const [[found, , { notFound }]] = await Promise.all([
    once(client, 'guildMembersChunk'),
    members.fetch({ user: [member.id, gone.id] }),
  ]);
  expect([[...found.keys()], notFound, sandbox.refusals]).toEqual([[member.id], [gone.id], []]);
  members.fetch({ time: 100 }).catch(() => undefined);
  await sandbox.until(() => sandbox.refusals.length === 1);
});
