// The Discord role that calls for players ping, which the bot gives to any member who asks.
import { DiscordAPIError, type Guild, PermissionFlagsBits, RESTJSONErrorCodes, type Role, Routes } from 'discord.js';
import { isPrivileged } from '../community/queues/calls.js';
import { refer } from '../community/refer.js';
import type { Server } from '../community/server.js';
import { InputError } from '../input-error.js';
import { SECOND } from '../time.js';

export const ROLE_DELETED = 'The role that calls ping was deleted. A manager can choose another with /setup calls.';

function grantsAnything({ guild, id, permissions }: Role): boolean {
  const opensChannel = guild.channels.cache.some(
    (channel) => !channel.isThread() && (channel.permissionOverwrites.cache.get(id)?.allow.bitfield ?? 0n) !== 0n,
  );
  return opensChannel || !guild.roles.everyone.permissions.has(permissions);
}

/** Asked at every press, since a role that was harmless when it was chosen can be given powers later. */
export function whyNotChanged(
  server: Pick<Server, 'store'>,
  guild: Guild,
  roleId: string,
  wanted: boolean,
): string | undefined {
  const role = guild.roles.cache.get(roleId);
  if (!role) return ROLE_DELETED;
  const { me } = guild.members;
  const cannot = `I cannot ${wanted ? 'give members' : 'take away'} ${refer.role(roleId)}`;
  if (role.managed) return `${cannot}, because Discord or another app manages it.`;
  if (wanted && (grantsAnything(role) || isPrivileged(server, roleId)))
    return `${cannot}, because it grants more than pings. A manager can choose a plain role with /setup calls.`;
  if (!me?.permissions.has(PermissionFlagsBits.ManageRoles))
    return `${cannot} until an admin gives me Manage Roles, under Server Settings → Roles.`;
  if (me.roles.highest.comparePositionTo(role) <= 0)
    return `${cannot} until an admin moves my role above it, under Server Settings → Roles.`;
  return undefined;
}

export async function changeCallRole(
  server: Server,
  guild: Guild,
  { memberId, roleId, wanted }: { memberId: string; roleId: string; wanted: boolean },
): Promise<void> {
  // Refusals count towards Discord blocking the bot, so none is asked for that can be foreseen.
  const why = whyNotChanged(server, guild, roleId, wanted);
  if (why) throw new InputError(why);
  const request = { reason: 'The member asked', signal: AbortSignal.timeout(30 * SECOND) };
  try {
    await guild.client.rest[wanted ? 'put' : 'delete'](Routes.guildMemberRole(guild.id, memberId, roleId), request);
  } catch (error) {
    const code = error instanceof DiscordAPIError ? error.code : undefined;
    if (code === RESTJSONErrorCodes.UnknownRole) throw new InputError(ROLE_DELETED);
    throw new InputError(
      code === RESTJSONErrorCodes.MissingPermissions
        ? `Discord would not let me change ${refer.role(roleId)}. I need Manage Roles, and a role above it.`
        : 'Discord did not answer, so your pings may be as they were. Try again in a moment.',
    );
  }
}
