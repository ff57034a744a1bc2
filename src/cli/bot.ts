// The one place that wires the database, the community's rules and Discord together.
import { once } from 'node:events';
import { type Client, Events, Routes } from 'discord.js';
import cron from 'node-cron';
import type { Logger } from 'pino';
import { commands, controls } from '../../commands/index.js';
import { Matcher } from '../community/matcher/matcher.js';
import { Replays } from '../community/ratings/replays.js';
import { Searches } from '../community/searches/searches.js';
import type { Server } from '../community/server.js';
import { serverRemoved, serverReturned } from '../community/server-events.js';
import { createClient } from '../discord/client.js';
import { Outbox } from '../discord/delivery/outbox.js';
import { watchGuilds } from '../discord/guild-events.js';
import { inviteLink } from '../discord/permissions.js';
import { Router } from '../discord/router.js';
import { peopleInVoice } from '../discord/voice.js';
import { Agenda } from '../store/agenda.js';
import { openDatabase } from '../store/open-database.js';
import { serverStore } from '../store/server-store.js';
import { ALL_SHARDS, type Shards } from '../store/shards.js';

export interface BotOptions {
  token: string;
  databasePath: string;
  matchCron: string;
  log: Logger;
  apiUrl?: string;
  shards?: Shards;
  now?: () => number;
}

export interface Bot {
  client: Client;
  inviteLink: string;
  /** Runs a tick of the matcher now. */
  tick(): Promise<void>;
  /** Sends every post that is due now. */
  flush(): Promise<void>;
  stop(): Promise<void>;
}

/** Resolves when the bot is logged in, its commands are registered and its matcher is running. */
export async function startBot(options: BotOptions): Promise<Bot> {
  const { token, databasePath, matchCron, log, apiUrl, shards = ALL_SHARDS, now = Date.now } = options;
  const sql = openDatabase(databasePath);
  const agenda = new Agenda(sql, shards);
  const client = createClient({ apiUrl, shards });
  const shared = { searches: new Searches(databasePath), replays: new Replays(), now };

  const serverOf = (id: string): Server => ({
    ...shared,
    id,
    store: serverStore(sql, id),
    inVoice: (channelId) => peopleInVoice(client.guilds.cache.get(id), channelId).map((member) => member.id),
  });
  const reachableServer = (id: string) => (client.guilds.cache.get(id)?.available ? serverOf(id) : undefined);
  const onError = (err: unknown, guildId: string) => log.error({ err, guildId }, 'Work for a server failed');
  const inServer = (id: string, react: (server: Server) => void) => {
    try {
      react(serverOf(id));
    } catch (error) {
      onError(error, id);
    }
  };

  const router = new Router({ commands, controls, serverOf, log });
  const matcher = new Matcher({ agenda, now, serverOf: reachableServer, onError });
  const outbox = new Outbox({ agenda, now, serverOf: reachableServer, rest: client.rest, log });
  const tick = () => matcher.tick().catch((err: unknown) => log.error({ err }, 'A tick of the matcher failed'));
  // Not awaited: the matcher guards against overlap for each server, so that a slow one holds up no other.
  const ticker = cron.createTask(matchCron, () => void tick(), { suppressMissedWarning: true });

  async function stop(): Promise<void> {
    await ticker.destroy();
    await Promise.all([shared.replays.stop(), router.stop(), outbox.stop(), matcher.stop()]);
    await Promise.all([shared.searches.stop(), client.destroy()]);
    sql.sqlite.close();
  }

  client.on(Events.InteractionCreate, (interaction) => router.receive(interaction));
  client.on(Events.Error, (err) => log.error({ err }, 'The Discord client failed'));
  watchGuilds(client, inServer);
  try {
    const [[ready]] = await Promise.all([
      once(client, Events.ClientReady) as Promise<[Client<true>]>,
      client.login(token),
    ]);
    for (const id of agenda.knownServers()) inServer(id, client.guilds.cache.has(id) ? serverReturned : serverRemoved);
    const body = commands.map(({ definition }) => definition.toJSON());
    if (shards.ids.includes(0)) await client.rest.put(Routes.applicationCommands(ready.application.id), { body });
    outbox.start();
    await ticker.start();
    return { client, inviteLink: inviteLink(ready.application.id), tick, flush: () => outbox.flush(), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
