import { randomUUID } from 'node:crypto';
import { GatewayCloseCodes as Close, GatewayIntentBits as Intent, GatewayOpcodes as Op } from 'discord.js';
import type { WebSocket } from 'ws';
import { z } from 'zod';
import { shardOf } from './model/snowflake.js';
import type { World } from './model/world.js';

const heartbeatIntervalMs = 41_250;
const maxGuildsPerShard = 2_500;
const maxBacklog = 20_000;
const privilegedIntents = Intent.GuildMembers | Intent.GuildPresences | Intent.MessageContent;

const identify = z.object({ token: z.string(), intents: z.int(), shard: z.tuple([z.int(), z.int()]).default([0, 1]) });
const resume = z.object({ token: z.string(), session_id: z.string(), seq: z.int() });
const memberRequest = z.object({
  guild_id: z.string(),
  user_ids: z.array(z.string()).min(1).max(100),
  presences: z.literal(false).optional(),
  nonce: z.string().max(32).optional(),
});
const packet = z.discriminatedUnion('op', [
  z.object({ op: z.literal(Op.Heartbeat), d: z.int().nullable() }),
  z.object({ op: z.literal(Op.Identify), d: identify }),
  z.object({ op: z.literal(Op.Resume), d: resume }),
  z.object({ op: z.literal(Op.PresenceUpdate) }),
  z.object({ op: z.literal(Op.RequestGuildMembers), d: memberRequest }),
]);

interface Session {
  id: string;
  shard: number;
  shardCount: number;
  intents: number;
  socket: WebSocket | undefined;
  sequence: number;
  /** The latest events, up to `sequence`, that no heartbeat has acknowledged. A resume replays from these. */
  backlog: string[];
}

export interface Drop {
  resumable?: boolean;
  code?: number;
  /** All shards by default. */
  shard?: number;
}

/** Discord's gateway, in plain JSON. A session outlives its socket, so that it can be resumed. */
export class Gateway {
  logins = 0;
  resumes = 0;
  readonly #world: World;
  readonly #sessions = new Map<string, Session>();

  /** What each stalled socket has yet to deliver, in either direction. */
  readonly #stalled = new Map<WebSocket, (() => void)[]>();

  constructor(world: World) {
    this.#world = world;
  }

  get connectedShards(): number[] {
    return [...this.#sessions.values()].flatMap(({ socket, shard }) => (socket ? shard : [])).sort((a, b) => a - b);
  }

  accept(socket: WebSocket): void {
    socket.on('message', (text) => this.#pass(socket, () => this.#receive(socket, String(text))));
    socket.on('error', () => socket.terminate());
    socket.on('close', (code) => {
      const session = this.#sessionOn(socket);
      if (!session) return;
      session.socket = undefined;
      if (code === 1000 || code === 1001) this.#sessions.delete(session.id);
    });
    socket.send(JSON.stringify({ op: Op.Hello, d: { heartbeat_interval: heartbeatIntervalMs } }));
  }

  serves(guildId: string): boolean {
    return this.#sessionsFor(guildId).length > 0;
  }

  dispatch(guildId: string, event: string, data: object): void {
    for (const session of this.#sessionsFor(guildId)) this.#send(session, event, data);
  }

  stall(): () => void {
    const sockets = [...this.#sessions.values()].flatMap(({ socket }) => socket ?? []);
    for (const socket of sockets) if (!this.#stalled.has(socket)) this.#stalled.set(socket, []);
    return () => {
      for (const socket of sockets) {
        const held = this.#stalled.get(socket) ?? [];
        this.#stalled.delete(socket);
        if (socket.readyState === socket.OPEN) for (const deliver of held) deliver();
      }
    };
  }

  drop({ resumable = true, code = Close.UnknownError, shard }: Drop): void {
    for (const session of this.#sessions.values()) {
      if (shard !== undefined && session.shard !== shard) continue;
      session.socket?.close(code);
      session.socket = undefined;
      if (!resumable) this.#sessions.delete(session.id);
    }
  }

  #receive(socket: WebSocket, text: string): void {
    if (socket.readyState !== socket.OPEN) return;
    const received = readPacket(text);
    if (!received) this.#refuse(socket, Close.DecodeError, 'the packet is malformed or not served');
    else if (received.op === Op.Heartbeat) this.#heartbeat(socket, received.d);
    else if (received.op === Op.PresenceUpdate) return;
    else if (received.op === Op.RequestGuildMembers) this.#sendMembers(socket, received.d);
    else if (received.d.token !== this.#world.settings.token) socket.close(Close.AuthenticationFailed);
    else if (this.#sessionOn(socket)) this.#refuse(socket, Close.AlreadyAuthenticated, 'it has identified already');
    else if (received.op === Op.Identify) this.#identify(socket, received.d);
    else this.#resume(socket, received.d);
  }

  #heartbeat(socket: WebSocket, seen: number | null): void {
    const session = this.#sessionOn(socket);
    session?.backlog.splice(0, session.backlog.length - (session.sequence - (seen ?? 0)));
    socket.send(JSON.stringify({ op: Op.HeartbeatAck }));
  }

  #sendMembers(socket: WebSocket, { guild_id, user_ids, nonce }: z.infer<typeof memberRequest>): void {
    const session = this.#sessionOn(socket);
    const guild = this.#world.guilds.get(guild_id);
    if (!session) this.#refuse(socket, Close.NotAuthenticated, 'it has not identified');
    else if (guild?.state === 'available' && this.#sessionsFor(guild_id).includes(session)) {
      const members = user_ids.flatMap((id) => guild.members.get(id) ?? []);
      const not_found = user_ids.filter((id) => !guild.members.has(id));
      this.#send(session, 'GUILD_MEMBERS_CHUNK', {
        guild_id,
        members,
        not_found,
        nonce,
        chunk_index: 0,
        chunk_count: 1,
      });
    }
  }

  #identify(socket: WebSocket, { intents, shard: [shard, shardCount] }: z.infer<typeof identify>): void {
    if (intents & privilegedIntents) {
      this.#refuse(socket, Close.DisallowedIntents, 'privileged intents are not granted');
    } else if (shard < 0 || shard >= shardCount) {
      this.#refuse(socket, Close.InvalidShard, `there is no shard ${shard} of ${shardCount}`);
    } else {
      this.#open(socket, { id: randomUUID(), shard, shardCount, intents, socket, sequence: 0, backlog: [] });
    }
  }

  #open(socket: WebSocket, session: Session): void {
    const { botId, botUser, host, joinedGuilds } = this.#world;
    const guilds = joinedGuilds.filter(({ id }) => shardOf(id, session.shardCount) === session.shard);
    if (guilds.length > maxGuildsPerShard) {
      this.#refuse(socket, Close.ShardingRequired, `${guilds.length} servers are too many for one shard`);
      return;
    }
    // A process that was killed never resumes; its successor's login is the sign.
    for (const old of this.#sessions.values()) {
      if (!old.socket && old.shard === session.shard) this.#sessions.delete(old.id);
    }
    this.#sessions.set(session.id, session);
    this.logins++;
    this.#send(session, 'READY', {
      v: 10,
      user: botUser,
      application: { id: botId, flags: 0 },
      guilds: guilds.map(({ id }) => ({ id, unavailable: true })),
      session_id: session.id,
      resume_gateway_url: `ws://${host}`,
      shard: [session.shard, session.shardCount],
    });
    for (const guild of guilds) if (guild.state === 'available') this.#send(session, 'GUILD_CREATE', guild);
  }

  #resume(socket: WebSocket, { session_id, seq }: z.infer<typeof resume>): void {
    const session = this.#sessions.get(session_id);
    const firstMissed = session ? session.backlog.length - (session.sequence - seq) : -1;
    if (!session || firstMissed < 0) {
      socket.send(JSON.stringify({ op: Op.InvalidSession, d: false }));
      return;
    }
    session.socket?.terminate();
    session.socket = socket;
    this.resumes++;
    for (const text of session.backlog.slice(firstMissed)) socket.send(text);
    this.#send(session, 'RESUMED', {});
  }

  #send(session: Session, event: string, data: object): void {
    const intent = intentFor(event);
    if (intent && !(session.intents & intent)) return;
    const text = JSON.stringify({ op: Op.Dispatch, t: event, s: ++session.sequence, d: data });
    if (session.backlog.push(text) > maxBacklog) session.backlog.splice(0, maxBacklog / 2);
    const { socket } = session;
    if (socket) this.#pass(socket, () => socket.send(text));
  }

  #pass(socket: WebSocket, deliver: () => void): void {
    const held = this.#stalled.get(socket);
    if (held) held.push(deliver);
    else deliver();
  }

  #refuse(socket: WebSocket, code: Close, reason: string): void {
    this.#world.refusals.push({ request: 'gateway', code, reason });
    socket.close(code);
  }

  #sessionOn(socket: WebSocket): Session | undefined {
    return [...this.#sessions.values()].find((session) => session.socket === socket);
  }

  #sessionsFor(guildId: string): Session[] {
    return [...this.#sessions.values()].filter(({ shard, shardCount }) => shardOf(guildId, shardCount) === shard);
  }
}

function intentFor(event: string): Intent | undefined {
  if (event === 'VOICE_STATE_UPDATE') return Intent.GuildVoiceStates;
  return /^(GUILD|CHANNEL|THREAD)_/.test(event) ? Intent.Guilds : undefined;
}

function readPacket(text: string): z.infer<typeof packet> | undefined {
  try {
    return packet.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}
