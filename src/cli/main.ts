#!/usr/bin/env node
import { InputError } from '../input-error.js';

const [name = 'start', ...args] = process.argv.slice(2);
const commands: Record<string, () => Promise<number>> = {
  start: async () => (await import('./start/command.js')).startCommand(),
  demo: async () => (await import('./demo/command.js')).demoCommand(),
  balance: async () => (await import('./balance/command.js')).balanceCommand(args),
};
try {
  process.exit(await commands[name]());
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(`rhobot: ${error.message}`);
  process.exit(1);
}
