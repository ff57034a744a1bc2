/** The part of Discord's servers that one process looks after. */
export interface Shards {
  ids: number[];
  count: number;
}

/** Every server, however many shards the gateway spreads them over. */
export const ALL_SHARDS: Shards = { ids: [0], count: 1 };

/** An SQL condition that holds for rows of those servers, with its values. */
export function inShards(shards: Shards): { condition: string; values: [number, string] } {
  return {
    condition: '(CAST(guildId AS INTEGER) >> 22) % ? IN (SELECT value FROM json_each(?))',
    values: [shards.count, JSON.stringify(shards.ids)],
  };
}

export const holdsServer = ({ ids, count }: Shards, guildId: string): boolean =>
  ids.includes(Number((BigInt(guildId) >> 22n) % BigInt(count)));

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/** Some server falls on both shard i of m and shard j of n exactly when i and j agree modulo gcd(m, n). */
export function overlap(first: Shards, second: Shards): boolean {
  const modulus = gcd(first.count, second.count);
  const taken = new Set(first.ids.map((id) => id % modulus));
  return second.ids.some((id) => taken.has(id % modulus));
}

export const describeShards = ({ ids, count }: Shards): string =>
  ids.length === count ? 'all shards' : `shard${ids.length > 1 ? 's' : ''} ${ids.join(', ')} of ${count}`;
