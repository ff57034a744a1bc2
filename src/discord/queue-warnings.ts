import type { Guild } from 'discord.js';
import { refer } from '../community/refer.js';
import type { Server } from '../community/server.js';
import type { Queue } from '../store/tables/queues.js';
import { quote } from '../wording.js';
import { whyNotChanged } from './call-role.js';
import { TO_FOLLOW_CHAT } from './later-messages.js';
import { missingIn } from './permissions.js';
import { ALLOW_PING, canPing } from './setup-checks.js';

/** What keeps a queue's calls, limits or sticky panel from working, in plain sentences. */
export function queueWarnings(
  server: Pick<Server, 'store'>,
  guild: Guild,
  { name, channelId, settings }: Queue,
): string[] {
  const { calls, limits = [], stickyPanel } = settings;
  const isGone = (id: string) => !guild.roles.cache.has(id);
  const isSilent = calls && !isGone(calls.roleId) && !canPing(guild, calls.roleId, [channelId]);
  return [
    calls && whyNotChanged(server, guild, calls.roleId, true),
    isSilent && `A call cannot ping ${refer.role(calls.roleId)}. ${ALLOW_PING}`,
    limits.some(({ discordRoleIds }) => discordRoleIds?.some(isGone)) &&
      `A limit of ${quote(name)} needs a Discord role that was deleted. Set it again with /setup limits clear: True.`,
    stickyPanel &&
      missingIn(guild, channelId, TO_FOLLOW_CHAT).includes('Read Message History') &&
      `I cannot tell when the panel is buried until I have Read Message History in ${refer.channel(channelId)}.`,
  ].filter((line) => typeof line === 'string');
}
