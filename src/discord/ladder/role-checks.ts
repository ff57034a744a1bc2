// Whether a Discord role may be given for a rank, and whether the bot is able to give it.
import { PermissionFlagsBits as Flags, type Role } from 'discord.js';
import { refer } from '../../community/refer.js';
import type { Server } from '../../community/server.js';
import { listOf } from '../../wording.js';

const TO_GIVE_ROLES = { 'Manage Roles': Flags.ManageRoles };

/** Power over other members or the server, which winning games must never bring. */
const STAFF = {
  Administrator: Flags.Administrator,
  'Manage Server': Flags.ManageGuild,
  ...TO_GIVE_ROLES,
  'Manage Channels': Flags.ManageChannels,
  'Manage Messages': Flags.ManageMessages,
  'Manage Threads': Flags.ManageThreads,
  'Manage Nicknames': Flags.ManageNicknames,
  'Manage Webhooks': Flags.ManageWebhooks,
  'Manage Expressions': Flags.ManageGuildExpressions,
  'Manage Events': Flags.ManageEvents,
  'Kick Members': Flags.KickMembers,
  'Ban Members': Flags.BanMembers,
  'Timeout Members': Flags.ModerateMembers,
  'Move Members': Flags.MoveMembers,
  'Mute Members': Flags.MuteMembers,
  'Deafen Members': Flags.DeafenMembers,
  'View Audit Log': Flags.ViewAuditLog,
  'View Server Insights': Flags.ViewGuildInsights,
  'Mention Everyone': Flags.MentionEveryone,
};

const staffIn = (bits: bigint) => Object.entries(STAFF).flatMap(([name, flag]) => (bits & flag ? name : []));

/** Why the role must not be a rank role, if so. */
export function whyUnfit(server: Pick<Server, 'store'>, role: Role): string | undefined {
  const name = refer.role(role.id);
  const { everyone } = role.guild.roles;
  if (role.id === everyone.id) return 'Everyone has that role already.';
  if (role.managed) return `${name} belongs to a bot or an integration, so nobody can be given it.`;
  const { organiserRoleId, moderatorRoleId } = server.store.settings.get();
  if (role.id === moderatorRoleId) return `${name} is this server's moderator role.`;
  if (role.id === organiserRoleId) return `${name} is this server's organiser role.`;
  // What everyone may do is no power, and Discord copies it into new roles.
  const beyondEveryone = (bits: bigint) => staffIn(bits & ~everyone.permissions.bitfield);
  const held = beyondEveryone(role.permissions.bitfield);
  if (held.length > 0) return `${name} carries ${listOf(held)}, which is for staff.`;
  for (const channel of role.guild.channels.cache.values()) {
    const allowed = channel.isThread() ? undefined : channel.permissionOverwrites.cache.get(role.id)?.allow;
    const here = beyondEveryone(allowed?.bitfield ?? 0n);
    if (here.length > 0) return `${name} carries ${listOf(here)} in ${refer.channel(channel.id)}, which is for staff.`;
  }
  return undefined;
}

/** Why Discord would not let the bot give or take the role, with the way out. */
export function whyOutOfReach(role: Role): string | undefined {
  const { me } = role.guild.members;
  const name = refer.role(role.id);
  if (!me?.permissions.has(Flags.ManageRoles)) {
    return `I need the Manage Roles permission to give ${name}. Switch it on for my role in Server Settings, Roles.`;
  }
  if (me.roles.highest.comparePositionTo(role) > 0) return undefined;
  return (
    `Discord lets me give only roles that are below my own, and ${name} is not. ` +
    'In Server Settings, Roles, drag my role above it.'
  );
}

/** Why the bot is not giving a rank role, if it is not. */
export const whyOnHold = (server: Pick<Server, 'store'>, role: Role): string | undefined =>
  whyUnfit(server, role) ?? whyOutOfReach(role);
