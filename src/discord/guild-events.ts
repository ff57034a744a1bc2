import { type Client, Events, type Guild } from 'discord.js';
import type { Server } from '../community/server.js';
import {
  channelDeleted,
  permissionsChanged,
  serverRemoved,
  serverReturned,
  voiceChanged,
} from '../community/server-events.js';
import { missingIn } from './permissions.js';

/** `inServer` runs one reaction, and logs its failure so that the others go on. */
type InServer = (guildId: string, react: (server: Server) => void) => void;

export function watchGuilds(client: Client, inServer: InServer): void {
  const recheck = (guild: Guild) =>
    inServer(guild.id, (server) => permissionsChanged(server, (channelId) => missingIn(guild, channelId).length === 0));
  const returned = (guild: Guild) => inServer(guild.id, serverReturned);
  const gone = (channel: { id: string; guildId: string }) =>
    inServer(channel.guildId, (server) => channelDeleted(server, channel.id));

  client.on(Events.GuildCreate, returned);
  client.on(Events.GuildAvailable, returned);
  // An outage is a different event, and changes nothing: the server's work waits until it is back.
  client.on(Events.GuildDelete, (guild) => inServer(guild.id, serverRemoved));
  client.on(Events.ChannelDelete, (channel) => channel.isDMBased() || gone(channel));
  client.on(Events.ThreadDelete, gone);
  client.on(Events.ChannelUpdate, (_old, channel) => channel.isDMBased() || recheck(channel.guild));
  client.on(Events.GuildRoleUpdate, (_old, role) => recheck(role.guild));
  client.on(Events.VoiceStateUpdate, (old, now) => {
    if (old.channelId === now.channelId) return;
    inServer(now.guild.id, (server) => voiceChanged(server, now.id, [old.channelId, now.channelId]));
  });
}
