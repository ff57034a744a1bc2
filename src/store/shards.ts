/** The part of Discord's servers that one process looks after. */
export interface Shards {
  ids: number[];
  count: number;
}

export const ALL_SHARDS: Shards = { ids: [0], count: 1 };

/** An SQL condition that holds for rows of those servers, with its values. */
export function inShards(shards: Shards): { condition: string; values: [number, string] } {
  return {
    condition: '(CAST(guildId AS INTEGER) >> 22) % ? IN (SELECT value FROM json_each(?))',
    values: [shards.count, JSON.stringify(shards.ids)],
  };
}
