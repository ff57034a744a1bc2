import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Piscina } from 'piscina';
import { InputError } from '../../input-error.js';
import { packageRoot } from '../../package-root.js';
import type { Answer, Tasks } from './worker.js';

type Input<Name extends keyof Tasks> = Parameters<Tasks[Name]>[0];
type Output<Name extends keyof Tasks> = Awaited<ReturnType<Tasks[Name]>>;

/** Up to this many players a rolling search, and any search for a single lobby, is over in a moment. */
const QUICK = { rolling: 60, lobby: 14 };

function isQuick(name: keyof Tasks, input: object): boolean {
  if (!('players' in input && Array.isArray(input.players))) return false;
  return input.players.length <= (name === 'rolling' ? QUICK.rolling : QUICK.lobby);
}

const interrupted = () => new InputError('I am restarting, so I did not finish that. Try again in a few seconds.');

const lane = (maxThreads: number) =>
  new Piscina({
    filename: join(packageRoot, 'dist/src/community/searches/worker.js'),
    minThreads: 0,
    maxThreads,
    idleTimeout: 10 * 60_000,
    execArgv: [],
  });

/** Runs searches and file reading off the event loop, in two lanes so that long work never holds up a queue's game. */
export class Searches {
  readonly #quick = lane(1);
  readonly #long = lane(Math.min(4, Math.max(1, availableParallelism() - 1)));
  #stopped = false;

  constructor(readonly databasePath: string) {}

  async run<Name extends keyof Tasks>(name: Name, input: Input<Name>): Promise<Output<Name>> {
    if (this.#stopped) throw interrupted();
    const pool = isQuick(name, input) ? this.#quick : this.#long;
    const answer: Answer = await pool.run({ name, input }).catch((error: unknown) => {
      throw this.#stopped ? interrupted() : error;
    });
    if ('refusal' in answer) throw new InputError(answer.refusal);
    return answer.result as Output<Name>;
  }

  /** Cuts short the searches under way, whose callers get a refusal that can be shown. */
  async stop(): Promise<void> {
    this.#stopped = true;
    await Promise.all([this.#quick.destroy(), this.#long.destroy()]);
  }
}
