import type { Report } from './report.js';
import type { RosterPlayer } from './roster.js';

/** Numbers the later holders of a name, as "Sam (2)". The name as written stays among their aliases. */
export function makeNamesUnique(players: readonly RosterPlayer[], report: Report): void {
  const written = new Set(players.map(({ name }) => name));
  const lastNumber = new Map<string, number>();
  for (const player of players) {
    const { name } = player;
    let number = (lastNumber.get(name) ?? 0) + 1;
    while (number > 1 && written.has(`${name} (${number})`)) number++;
    lastNumber.set(name, number);
    if (number === 1) continue;
    player.name = `${name} (${number})`;
    player.aliases = [name, ...(player.aliases ?? [])];
    report.noteRow('Players who share a name were kept as different people, and numbered', player.row, player.name);
  }
}
