import { GameQueue, RoleQueue } from '../../dist/src/matchmaking/index.js';
import { Random } from '../../dist/src/matchmaking/random.js';
import { FIVE_ROLES, seededPool } from '../matchmaking/pools.js';
import { figure, table, timed, verdict } from '../matchmaking/report.js';

const SIZES = [1000, 100_000];
const STEPS = 1500;
const NO_ROLES = { teamSize: 5 };
/** Skill points for each newcomer that a player has seen join. */
const BETA = 0.01;
const equal = { skill: () => 1500 };
const oneToTen = { skill: (random) => 1 + random.below(10) };

const CASES = [
  ['RoleQueue', RoleQueue, FIVE_ROLES],
  ['RoleQueue, waiting', RoleQueue, { ...FIVE_ROLES, beta: BETA }],
  ['RoleQueue, waiting, equal skills', RoleQueue, { ...FIVE_ROLES, beta: BETA }, equal],
  ['GameQueue', GameQueue, NO_ROLES],
  ['GameQueue, waiting', GameQueue, { ...NO_ROLES, beta: BETA }],
  ['GameQueue, waiting, 1 to 10', GameQueue, { ...NO_ROLES, beta: BETA }, oneToTen],
];

function heapUsed() {
  globalThis.gc?.();
  return process.memoryUsage().heapUsed;
}

/** Every other step deletes a player of the best game, so that no answer can be kept for long. */
function measure(Queue, rules, options, size, steps) {
  const random = new Random(size);
  const players = seededPool(size, size + steps, rules, options).map((player, i) => ({
    ...player,
    // Fractions, or 100,000 players would hold many perfect games.
    skill: player.skill + (options ? 0 : random.next()),
    joinedAt: i,
  }));
  const before = heapUsed();
  const queue = new Queue(rules);
  for (let i = 0; i < size; i++) queue.insert(players[i]);
  let game = queue.best();
  const bytes = (heapUsed() - before) / size;
  const { ms } = timed(() => {
    for (let step = 0; step < steps; step++) {
      if (step % 2) queue.delete(random.pick(game.teams.flat()).id);
      else while (!queue.delete(players[random.below(size + step)].id));
      queue.insert(players[size + step]);
      game = queue.best();
    }
  });
  return { ms: ms / steps, bytes };
}

export function runUpdates() {
  const row = table('Delete, insert and best(): at most 3 times the cost, and under 1 KB a player', [
    'Queue',
    ...SIZES.map((size) => `ms at ${figure(size)}`),
    'Ratio',
    'Bytes a player',
    'Target',
  ]);
  for (const [name, Queue, rules, options] of CASES) {
    // Warms up the compiler, which would otherwise be charged to the smaller size.
    measure(Queue, rules, options, SIZES[0], STEPS / 2);
    const [small, large] = SIZES.map((size) => measure(Queue, rules, options, size, STEPS));
    const ratio = large.ms / small.ms;
    const bytes = globalThis.gc ? large.bytes : 'needs --expose-gc';
    row([name, small.ms, large.ms, ratio, bytes, verdict(ratio <= 3 && !(bytes >= 1000))]);
  }
}
