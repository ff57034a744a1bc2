import { isDeepStrictEqual } from 'node:util';
import {
  type APIApplication,
  type APIGatewayBotInfo,
  type Client,
  type ClientUser,
  DiscordAPIError,
  type Guild,
  RESTJSONErrorCodes,
  Routes,
} from 'discord.js';
import { commands } from '../../../commands/index.js';
import { createClient } from '../../discord/client.js';
import { missingIn } from '../../discord/permissions.js';
import { roomObstacles } from '../../discord/rooms/obstacles.js';
import { JOIN_THREAD } from '../../discord/setup-checks.js';
import type { ChannelInUse, ServerInUse } from '../../store/upkeep/inspect.js';
import { countOf, listOf, quote } from '../../wording.js';
import { type Environment, requireToken } from '../environment.js';
import { askGateway, explainRequestFailure, loginDelay } from '../login.js';
import { checkExtras } from './check-extras.js';
import { type Application, checkRoles } from './check-roles.js';
import { type Finding, fault, note, ok } from './finding.js';

const { UnknownGuild, UnknownChannel, MissingAccess } = RESTJSONErrorCodes;

interface Definition {
  name: string;
  description?: string;
  required?: boolean;
  options?: Definition[];
  choices?: { value: unknown }[];
}

/** Leaves out the ids and defaults that Discord adds. */
const outline = ({ name, description, required = false, options = [], choices = [] }: Definition): unknown[] => [
  name,
  description,
  required,
  choices.map(({ value }) => value),
  options.map(outline),
];

const refusedWith = (error: unknown, ...codes: unknown[]) =>
  error instanceof DiscordAPIError && codes.includes(error.code);

function checkLogins({ shards: advised, session_start_limit: limit }: APIGatewayBotInfo, count = advised): Finding[] {
  const logins = `${limit.remaining} of today's ${limit.total} logins are left`;
  return [
    loginDelay(limit, count) === 0 ? ok(`${logins}.`) : fault(`Only ${logins}. Look in the log for a crash loop.`),
    ...(count < advised ? [note(`Discord recommends ${advised} shards, and SHARD_COUNT is ${count}.`)] : []),
  ];
}

function checkEndpoint({ interactions_endpoint_url: url }: APIApplication): Finding[] {
  const mend = 'Clear it under General Information at https://discord.com/developers/applications.';
  return url ? [fault(`The application has an Interactions Endpoint URL, so no command reaches the bot. ${mend}`)] : [];
}

function checkCommands(registered: Definition[]): Finding {
  const wanted: Definition[] = commands.map(({ definition }) => definition.toJSON());
  const notIn = (list: Definition[]) => (one: Definition) =>
    !list.some((other) => isDeepStrictEqual(outline(other), outline(one)));
  const wrong = new Set(
    [...wanted.filter(notIn(registered)), ...registered.filter(notIn(wanted))].map((c) => `/${c.name}`),
  );
  if (wrong.size === 0) return ok(`All ${wanted.length} commands are registered and up to date.`);
  const problem = registered.length === 0 ? 'No commands are registered' : `Out of date: ${listOf([...wrong])}`;
  return (registered.length === 0 ? note : fault)(`${problem}. Starting the bot, with shard 0, registers them.`);
}

async function checkChannel(guild: Guild, { channelId, queue, rooms }: ChannelInUse): Promise<Finding[]> {
  const where = `In ${quote(guild.name)} (${guild.id}),`;
  const whose = `${where} the ${queue === null ? 'log channel' : `channel of queue ${quote(queue)}`}`;
  try {
    // Threads are not in a server's list of channels, so they cost a request each.
    const channel = await guild.channels.fetch(channelId);
    const missing = missingIn(guild, channelId);
    const obstacles = rooms ? roomObstacles(guild, channelId, rooms) : [];
    return [
      ...(missing.length === 0 ? [] : [`${whose}, #${channel?.name}, must allow the bot ${listOf(missing)}.`]),
      ...obstacles.map((obstacle) => `${where} games of queue ${quote(queue ?? '')} go ahead, but ${obstacle}`),
    ].map(fault);
  } catch (error) {
    if (refusedWith(error, MissingAccess)) {
      return [fault(`${whose} is a private thread, or in a channel that the bot cannot view. ${JOIN_THREAD}`)];
    }
    if (refusedWith(error, UnknownChannel)) return [fault(`${whose} was deleted. Choose another with /setup.`)];
    throw error;
  }
}

async function checkServer(
  client: Client,
  server: ServerInUse,
  application: Application,
  databasePath: string,
): Promise<Finding[]> {
  const { guildId, channels } = server;
  const findings: Finding[] = [];
  try {
    const guild = await client.guilds.fetch({ guild: guildId, withCounts: false });
    await Promise.all([guild.members.fetchMe(), guild.channels.fetch()]);
    for (const channel of channels) findings.push(...(await checkChannel(guild, channel)));
    return [...findings, ...(await checkRoles(guild, server, application)), ...checkExtras(guild, databasePath)];
  } catch (error) {
    if (refusedWith(error, UnknownGuild, MissingAccess)) {
      return [fault(`The bot is not in server ${guildId}. It was removed, or this is another bot's token.`)];
    }
    return [...findings, fault(`Server ${guildId} could not be checked (${error}). Try again later.`)];
  }
}

export async function checkDiscord(env: Environment, servers: ServerInUse[], report: (finding: Finding) => void) {
  const token = requireToken(env);
  const client = createClient(env);
  try {
    const gateway = await askGateway(client, token);
    const application = (await client.rest.get(Routes.currentApplication())) as APIApplication;
    // discord.js learns who it is from the gateway, and needs to know to work out permissions.
    client.user = (await client.users.fetch('@me')) as ClientUser;
    report(ok(`Discord accepts the token, as ${client.user.username} (${application.id}).`));
    checkLogins(gateway, env.shards?.count).forEach(report);
    checkEndpoint(application).forEach(report);
    const registered = (await client.rest.get(Routes.applicationCommands(application.id))) as (Definition & {
      id: string;
    })[];
    report(checkCommands(registered));

    const commandIds = new Map(registered.map(({ name, id }) => [name, id]));
    let sound = 0;
    // One server at a time, to leave most of the rate limit to a running bot.
    for (const server of servers) {
      const findings = await checkServer(client, server, { id: application.id, commandIds }, env.databasePath);
      findings.forEach(report);
      if (server.channels.length > 0 && findings.every(({ level }) => level !== 'FAULT')) sound++;
    }
    if (sound > 0) report(ok(`The bot can post in every queue and log channel of ${countOf(sound, 'server')}.`));
  } catch (error) {
    throw explainRequestFailure(error, client, token);
  } finally {
    await client.destroy();
  }
}
