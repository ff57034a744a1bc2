import { expect, test } from 'vitest';
import { checkState, startNight } from './night.js';
import { nextStep } from './steps.js';

const STEPS = 250;
/** MODEL_SEEDS=1-100 runs more nights, and MODEL_SEEDS=37 runs one again. */
const [first, last = first] = (process.env.MODEL_SEEDS ?? '1-2').split('-').map(Number);
const seeds = Array.from({ length: last - first + 1 }, (_, index) => first + index);

test.each(seeds)('on random night %i the bot agrees with the model after every step', async (seed) => {
  const night = await startNight(seed);
  const taken = [];
  while (taken.length < STEPS) {
    const { name, run } = nextStep(night.random);
    taken.push(name);
    const startedAt = night.now();
    try {
      await run(night);
      await night.bot().flush();
      checkState(night, startedAt);
    } catch (error) {
      error.message = `Step ${taken.length} (… ${taken.slice(-5).join(', ')}): ${error.message}`;
      throw error;
    }
  }
  // A night on which nothing was played would prove nothing.
  expect(night.model.games.filter(({ state }) => state === 'finished').length).toBeGreaterThan(2);
});
