import { type Guild, Status } from 'discord.js';
import { SECOND } from '../time.js';
import { Throttle } from './throttle.js';

const MOST_IN_A_BATCH = 100;
const PATIENCE = SECOND;

/**
 * Fetches members by id over the gateway, which needs no privileged intent and costs no request. A shard may send 120
 * messages a minute, of which the heartbeats can need half.
 */
export class MemberBatches {
  readonly #sends = new Throttle(20, 2 * SECOND);

  /** The Discord roles of those who were found. It never rejects, so being left out does not prove that someone has gone. */
  async rolesOf(guild: Guild, memberIds: string[]): Promise<Map<string, string[]>> {
    const batches = [];
    for (let from = 0; from < memberIds.length && this.#maySend(guild); from += MOST_IN_A_BATCH) {
      const user = memberIds.slice(from, from + MOST_IN_A_BATCH);
      batches.push(guild.members.fetch({ user, time: PATIENCE }).catch(() => undefined));
    }
    const found = (await Promise.all(batches)).flatMap((batch) => [...(batch?.values() ?? [])]);
    return new Map(found.map(({ id, roles }) => [id, [...roles.cache.keys()]]));
  }

  #maySend({ client, shard, shardId }: Guild): boolean {
    // discord.js leaves the failure of a send on a closed connection unhandled.
    const isConnected = client.isReady() && shard.status === Status.Ready;
    return isConnected && this.#sends.take(String(shardId), performance.now()) === 0;
  }
}
