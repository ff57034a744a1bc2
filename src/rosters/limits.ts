export const MAX_FILE_BYTES = 10 * 1024 * 1024;
export const MAX_ROWS = 100_000;
export const MAX_SKILL = 100_000_000;
export const MAX_TEAM_SIZE = 50;
/** Discord shows no more autocomplete choices than this, and none longer. */
export const MAX_SUGGESTIONS = 25;
export const MAX_SUGGESTION_LENGTH = 100;
