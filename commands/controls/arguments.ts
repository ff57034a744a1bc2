import { InputError } from '../../src/input-error.js';

export const outOfDate = () => new InputError('That control is out of date. Run the command again.');

/** A number from a custom id. */
export function whole(text: string | undefined): number {
  if (!/^\d{1,15}$/.test(text ?? '')) throw outOfDate();
  return Number(text);
}
