import { once } from 'node:events';
import { Client, GatewayIntentBits, ApplicationCommandOptionType as Type } from 'discord.js';
import { onTestFinished } from 'vitest';
import { Sandbox } from '../../src/sandbox/index.js';

export const option = (type, name, more = {}) => ({ type, name, description: name, ...more });
export const row = (...components) => ({ type: 1, components });
export const button = (custom_id, more = {}) => ({ type: 2, style: 1, custom_id, label: `Do ${custom_id}`, ...more });

const commands = [
  { name: 'ping', description: 'Ping', default_member_permissions: '32' },
  {
    name: 'queue',
    description: 'Queue',
    options: [
      option(Type.Subcommand, 'join', {
        options: [
          option(Type.String, 'skill', { required: true, autocomplete: true, max_length: 80 }),
          option(Type.Integer, 'size', { min_value: 1, max_value: 50 }),
          option(Type.String, 'game', { choices: [{ name: 'League', value: 'lol' }] }),
          option(Type.Boolean, 'quiet'),
          option(Type.User, 'friend'),
          option(Type.Role, 'role'),
          option(Type.Channel, 'voice', { channel_types: [2] }),
          option(Type.Attachment, 'file'),
        ],
      }),
    ],
  },
];

export async function startSandbox(settings = {}) {
  const sandbox = await Sandbox.start(settings);
  onTestFinished(() => sandbox.close());
  return sandbox;
}

export function newClient(sandbox, options = {}) {
  const client = new Client({
    intents: [GatewayIntentBits.Guilds, GatewayIntentBits.GuildVoiceStates],
    // discord.js would wait five seconds before a second login.
    ws: { buildIdentifyThrottler: () => ({ waitForIdentify: async () => {} }) },
    ...options,
    rest: { api: sandbox.apiUrl, ...options.rest },
  });
  onTestFinished(() => client.destroy());
  return client;
}

export async function logIn(sandbox, options = {}) {
  const client = newClient(sandbox, options);
  await Promise.all([once(client, 'clientReady'), client.login(sandbox.token)]);
  return client;
}

/** A server with one member, and a client that has logged in and registered its commands. */
export async function stage(settings = {}, clientOptions = {}) {
  const sandbox = await startSandbox(settings);
  const guild = sandbox.addGuild();
  const member = guild.addMember('Sample 01');
  const client = await logIn(sandbox, clientOptions);
  await client.application.commands.set(commands);
  return {
    sandbox,
    guild,
    member,
    client,
    general: client.channels.cache.get(guild.general.id),
    /** Posts without discord.js's own checks. */
    post: (body, channel = guild.general) => client.rest.post(`/channels/${channel.id}/messages`, { body }),
    /** Handles the next interaction, and gives what the handler returns. */
    handle: (handler) => once(client, 'interactionCreate').then(([interaction]) => handler(interaction)),
  };
}

export const codeOf = (request) =>
  request.then(
    () => 'accepted',
    (error) => error.code ?? error.status,
  );
