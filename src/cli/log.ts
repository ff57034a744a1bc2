import { type Logger, pino } from 'pino';

const HIDDEN = '[hidden]';
/** Whoever has an interaction's token can speak as the bot for a quarter of an hour. It is part of these URLs. */
const INTERACTION_TOKEN = /((?:interactions|webhooks)\/\d+\/)[^/?\s"\\]+/g;
const FIELDS = ['name', 'message', 'stack', 'code', 'status', 'method', 'url', 'retryAfter'];
const DEEPEST_CAUSE = 3;

export const hideSecrets = (text: string, token: string): string =>
  text.replaceAll(token, HIDDEN).replace(INTERACTION_TOKEN, `$1${HIDDEN}`);

/** Keeps only fields that are known to be safe: discord.js's errors carry whole requests, with what members wrote. */
function describeError(error: unknown, token: string, depth = 0): object {
  if (!(error instanceof Error)) return { message: hideSecrets(String(error), token) };
  const described: Record<string, unknown> = {};
  for (const field of FIELDS) {
    const value: unknown = Reflect.get(error, field);
    if (typeof value === 'number') described[field] = value;
    // The query of a member search is somebody's name.
    if (typeof value === 'string') described[field] = hideSecrets(field === 'url' ? value.split('?')[0] : value, token);
  }
  if (error.cause && depth < DEEPEST_CAUSE) described.cause = describeError(error.cause, token, depth + 1);
  return described;
}

/** The same log, with every `err` made safe. */
export const withSafeErrors = (log: Logger, token: string): Logger =>
  log.child({}, { serializers: { err: (error: unknown) => describeError(error, token) } });

/** JSON lines on standard error. Each is searched for secrets once more as it is written. */
export function createLog(level: string, token: string): Logger {
  const hooks = { streamWrite: (line: string) => hideSecrets(line, token) };
  return pino({ level, hooks }, process.stderr);
}
