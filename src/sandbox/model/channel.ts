import { ChannelType, OverwriteType, type PermissionResolvable, PermissionsBitField } from 'discord.js';
import type { Guild } from './guild.js';
import type { Member } from './member.js';
import type { Message } from './message.js';
import { snowflake } from './snowflake.js';

export class Channel {
  readonly kind = 'channel';
  readonly id = snowflake();
  /** The public messages, oldest first. */
  readonly messages: Message[] = [];
  botOverwrite = { allow: 0n, deny: 0n };
  deleted = false;

  constructor(
    readonly guild: Guild,
    readonly name: string,
    readonly type: ChannelType.GuildText | ChannelType.GuildVoice,
  ) {}

  /** Who is connected to this voice channel. */
  get members(): Member[] {
    return [...this.guild.members.values()].filter((member) => member.voiceChannel === this);
  }

  /** Replaces the bot's overwrite here; `{}` clears it. */
  setBotPermissions({ allow = 0n, deny = 0n }: { allow?: PermissionResolvable; deny?: PermissionResolvable }): void {
    this.botOverwrite = { allow: PermissionsBitField.resolve(allow), deny: PermissionsBitField.resolve(deny) };
    this.guild.dispatch('CHANNEL_UPDATE', this);
  }

  delete(): void {
    for (const member of this.members) member.leaveVoice();
    for (const message of [...this.messages]) message.delete();
    this.deleted = true;
    this.guild.channels.delete(this.id);
    this.guild.dispatch('CHANNEL_DELETE', this);
  }

  toString(): string {
    return `<#${this.id}>`;
  }

  toJSON() {
    const { allow, deny } = this.botOverwrite;
    const overwrite = { id: this.guild.bot.id, type: OverwriteType.Member, allow: String(allow), deny: String(deny) };
    return {
      id: this.id,
      guild_id: this.guild.id,
      name: this.name,
      type: this.type,
      position: 0,
      parent_id: null,
      flags: 0,
      permission_overwrites: allow || deny ? [overwrite] : [],
      ...(this.type === ChannelType.GuildVoice && { bitrate: 64_000, user_limit: 0, rtc_region: null }),
    };
  }
}
