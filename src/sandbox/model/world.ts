import { Gateway } from '../gateway.js';
import type { Exchange } from '../interactions/exchange.js';
import type { CommandDefinition } from '../schemas/command.js';
import type { Settings } from '../settings.js';
import type { Channel } from './channel.js';
import type { Guild } from './guild.js';
import type { Member } from './member.js';
import { snowflake } from './snowflake.js';

export interface Upload {
  name: string;
  data: string | Uint8Array;
  contentType?: string;
}

export interface StoredFile {
  id: string;
  name: string;
  data: Buffer;
  contentType: string;
  url: string;
}

export interface Refusal {
  /** Such as `POST /channels/1/messages`. */
  request: string;
  code: number;
  reason: string;
}

export type RegisteredCommand = CommandDefinition & { id: string; guild_id?: string };

/** The state that the gateway, the REST routes and the members share. */
export class World {
  /** The id of both the bot's user and its application. */
  readonly botId = '1100000000000000001';
  readonly botUser = { id: this.botId, username: 'Rhobot', discriminator: '0', avatar: null, bot: true };
  readonly guilds = new Map<string, Guild>();
  readonly channels = new Map<string, Channel>();
  readonly users = new Map<string, Member>();
  readonly files = new Map<string, StoredFile>();
  /** By interaction token. */
  readonly exchanges = new Map<string, Exchange>();
  /** By server id, or `global`. */
  readonly commands = new Map<string, RegisteredCommand[]>();
  readonly refusals: Refusal[] = [];
  readonly gateway = new Gateway(this);
  /** The loopback address and port. */
  host = '';
  repeatNextInteraction = false;

  constructor(readonly settings: Settings) {}

  /** The servers that the bot is in, whether or not they are available. */
  get joinedGuilds(): Guild[] {
    return [...this.guilds.values()].filter((guild) => guild.state !== 'removed');
  }

  storeFile({ name, data, contentType = 'application/octet-stream' }: Upload): StoredFile {
    const id = snowflake();
    const url = `http://${this.host}/attachments/${id}/${encodeURIComponent(name)}`;
    const file = { id, name, data: Buffer.from(data), contentType, url };
    this.files.set(id, file);
    return file;
  }
}

export function attachmentJson({ id, name, data, contentType, url }: StoredFile) {
  return { id, filename: name, size: data.length, content_type: contentType, url, proxy_url: url };
}
