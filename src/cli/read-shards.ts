import type { Shards } from '../store/shards.js';

const MOST_SHARDS = 10_000;

interface Setting {
  name: string;
  value: string | undefined;
}

/** Reads a count and a list such as 0,2-3. No list means all of them; neither means that nothing was chosen. */
export function readShards(count: Setting, ids: Setting, refusal: (problem: string) => Error): Shards | undefined {
  if (count.value === undefined) {
    if (ids.value === undefined) return undefined;
    throw refusal(`${ids.name} needs ${count.name}, the number of shards over all processes.`);
  }
  const total = /^\d+$/.test(count.value) ? Number(count.value) : 0;
  if (total < 1 || total > MOST_SHARDS) {
    throw refusal(`${count.name} is "${count.value}", but must be a whole number from 1 to ${MOST_SHARDS}.`);
  }
  const all = `0-${total - 1}`;
  const chosen = (ids.value ?? all).split(',').flatMap((part) => {
    const [, from, to = from] = /^\s*(\d+)(?:-(\d+))?\s*$/.exec(part) ?? [];
    const [first, last] = [Number(from), Number(to)];
    if (first <= last && last < total) return Array.from({ length: last - first + 1 }, (_, index) => first + index);
    throw refusal(`${ids.name} is "${ids.value}", but must list shards from 0 to ${total - 1}, such as 0 or ${all}.`);
  });
  return { ids: [...new Set(chosen)].sort((a, b) => a - b), count: total };
}
