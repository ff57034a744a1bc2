import { InputError } from '../../input-error.js';
import type * as files from './file-tasks.js';
import * as teams from './team-tasks.js';

export type Tasks = typeof teams & typeof files;

/** An error loses its class between threads, so a refusal travels as a value. */
export type Answer = { result: unknown } | { refusal: string };

export default async function work({ name, input }: { name: keyof Tasks; input: never }): Promise<Answer> {
  // The file readers are large, and most threads never need them.
  const tasks = (name in teams ? teams : await import('./file-tasks.js')) as Tasks;
  try {
    return { result: await tasks[name](input) };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}
