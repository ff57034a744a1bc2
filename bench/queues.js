import { runSearches } from './queues/searches.js';
import { runTicks } from './queues/ticks.js';
import { runUpdates } from './queues/updates.js';

export async function run() {
  runSearches();
  runTicks();
  runUpdates();
}
