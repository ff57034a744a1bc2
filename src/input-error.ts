/** A mistake that its author can mend. The message names the cause and the way out, and is shown to them. */
export class InputError extends Error {
  override name = 'InputError';
}
