// What a mixer remembers of its rounds, and whose turn that makes it to play.
import type { TeamShape } from '../../../games/team-shape.js';
import type { GameEvent } from '../../../store/tables/events.js';
import type { Match } from '../../../store/tables/matches.js';
import type { Server } from '../../server.js';
import { gamesOf } from '../games.js';

export interface MixerProgress {
  /** Who was left out of each round. Its games have its number, from 1, as their slot. */
  benches: string[][];
  /** What the organiser has asked for, until it is done. */
  asked?: 'skip' | 'redo';
  /** The label of the button that would seat the present bench. */
  unevenOffer?: string;
  /** Since when it has been unable to make a game. */
  shortSince?: number;
}

export const progressOf = ({ progress }: GameEvent): MixerProgress =>
  (progress as MixerProgress | null) ?? { benches: [] };

export const isCalledOff = ({ state }: Match): boolean => state === 'cancelled' || state === 'abandoned';

export const seatedIn = ({ store }: Server, games: Match[]): string[] =>
  games.flatMap(({ id }) => store.seats.ofMatch(id).map(({ memberId }) => memberId));

export function fewestPlayers({ settings: { teamSize, anySize, everyonePlays } }: GameEvent): number {
  const full = anySize ? Math.min(4, 2 * teamSize) : 2 * teamSize;
  return everyonePlays && full > 2 ? full - 1 : full;
}

/** Teams shrink when there are too few for one game, and then have no roles. */
export function shapeFor({ settings: { teamSize, roles } }: GameEvent, heads: number): TeamShape {
  return heads >= 2 * teamSize ? { teamSize, roles } : { teamSize: Math.floor(heads / 2) };
}

/**
 * Each player's claim to a seat after the first `rounds` rounds: those who have sat out most come first, and among
 * equals those who have just arrived. An arrival counts as having sat out as often as everyone else already has, so
 * that coming late costs one turn on the bench at most, and leaving for a round dodges none.
 */
export function claimsToPlay(
  server: Server,
  event: GameEvent,
  rounds: number,
  playerIds: string[],
): Map<string, number> {
  const games = gamesOf(server, event);
  const turns = new Map<string, number>();
  let present = new Set<string>();
  const arrive = (ids: string[]) => {
    const staying = ids.filter((id) => present.has(id)).map((id) => turns.get(id) ?? 0);
    const least = staying.length > 0 ? Math.min(...staying) : 0;
    for (const id of ids) turns.set(id, Math.max(turns.get(id) ?? 0, least));
  };
  for (const [index, bench] of progressOf(event).benches.slice(0, rounds).entries()) {
    const ofRound = games.filter(({ slot }) => slot === index + 1);
    const played = new Set(
      seatedIn(
        server,
        ofRound.filter((game) => !isCalledOff(game)),
      ),
    );
    const ids = [...bench, ...seatedIn(server, ofRound)];
    arrive(ids);
    // Someone who came on as a substitute has not sat out.
    for (const id of bench) if (!played.has(id)) turns.set(id, (turns.get(id) ?? 0) + 1);
    present = new Set(ids);
  }
  const newIds = new Set(playerIds.filter((id) => !turns.has(id)));
  arrive(playerIds);
  return new Map(playerIds.map((id) => [id, 2 * (turns.get(id) ?? 0) + Number(rounds > 0 && newIds.has(id))]));
}
