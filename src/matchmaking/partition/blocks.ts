interface BlockCosts {
  /** Of the block that starts at this place in the line. */
  block(start: number): number;
  /** Adds one block's cost to that of the blocks before it. */
  join(before: number, block: number): number;
  maySit(place: number): boolean;
}

/**
 * The cheapest way to cut so many blocks of consecutive places out of a line, by dynamic programming over how
 * many have sat out so far. Returns the places in the blocks, in order, or undefined if there is no way.
 */
export function cheapestBlocks(length: number, size: number, games: number, costs: BlockCosts): number[] | undefined {
  const columns = length - games * size + 1;
  const least = new Float64Array((games + 1) * columns).fill(Infinity);
  const satOut = new Uint8Array(least.length);
  least[0] = 0;
  for (let at = 1; at < least.length; at++) {
    const game = Math.floor(at / columns);
    const end = game * size + (at % columns);
    if (game > 0) least[at] = costs.join(least[at - columns], costs.block(end - size));
    if (at % columns > 0 && costs.maySit(end - 1) && least[at - 1] < least[at]) {
      least[at] = least[at - 1];
      satOut[at] = 1;
    }
  }
  if (least[least.length - 1] === Infinity) return undefined;
  const places: number[] = [];
  for (let at = least.length - 1; at >= columns; at -= satOut[at] ? 1 : columns) {
    const end = Math.floor(at / columns) * size + (at % columns);
    for (let back = 1; !satOut[at] && back <= size; back++) places.push(end - back);
  }
  return places.reverse();
}
