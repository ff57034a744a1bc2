import type { Game } from '../../matchmaking/types.js';

/** A lobby that is split as well as it can be is "the best possible" only if the choice of lobbies is proved too. */
export const provedTogether = ({ games, optimal }: { games: Game[]; optimal: boolean }): Game[] =>
  games.map((game) => ({ ...game, optimal }));
