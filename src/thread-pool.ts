import { join } from 'node:path';
import { Piscina } from 'piscina';
import { packageRoot } from './package-root.js';

/**
 * Threads that run the default export of a module, named by its path under src. They start when they are needed, and
 * give their memory back when they have been idle for `idleMs`. Unless `urgent`, they give way to the main thread on a busy
 * machine.
 */
export function threadPool(module: string, maxThreads: number, idleMs: number, { urgent = false } = {}): Piscina {
  return new Piscina({
    filename: join(packageRoot, 'dist/src', module),
    minThreads: 0,
    maxThreads,
    idleTimeout: idleMs,
    niceIncrement: urgent || process.platform !== 'linux' ? 0 : 10,
    execArgv: [],
    // An idle thread then runs its event loop, instead of blocking until the next task.
    atomics: 'disabled',
    // The default nursery would take 48 MB a thread.
    resourceLimits: { maxYoungGenerationSizeMb: 8 },
  });
}
