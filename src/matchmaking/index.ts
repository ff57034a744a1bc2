export { evenTeams } from './even-teams.js';
export { imbalance } from './imbalance.js';
export { partition } from './partition.js';
export { GameQueue } from './queues/game-queue.js';
export { RoleQueue } from './queues/role-queue.js';
export { bestGame } from './search/best-game.js';
export type { EvenTeams, Game, Objective, Options, Partition, Player, Rules, Seat } from './types.js';
