import { parseArgs } from 'node:util';
import { EXIT, ExitError } from './exit.js';

export const usageError = (problem: string) => new ExitError(`${problem} See rhobot --help.`, EXIT.usage);

/** Demands exactly the named operands. Every flag takes a value. */
export function readArguments<Flag extends string>(args: string[], operands: string[] = [], flags: Flag[] = []) {
  const options = Object.fromEntries(flags.map((flag) => [flag, { type: 'string' as const }]));
  const { positionals, values, tokens } = parseArgs({ args, options, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    if (!Object.hasOwn(options, token.name)) throw usageError(`There is no option ${token.rawName} here.`);
    if (!token.value) throw usageError(`${token.rawName} needs a value.`);
  }
  if (positionals.length > operands.length) throw usageError(`"${positionals[operands.length]}" is not expected.`);
  const missing = operands.filter((_, index) => !positionals[index]);
  if (missing.length > 0) throw usageError(`Give ${missing.join(' and ')}.`);
  return { operands: positionals, flags: values as Partial<Record<Flag, string>> };
}
