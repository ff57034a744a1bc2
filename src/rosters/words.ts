const LONGEST_LIST = 12;

/** Lower case, without accents or full-width forms, so that what people type can be compared. */
export function fold(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]|\ufe0f/g, '')
    .normalize('NFC')
    .toLowerCase();
}

/** Folded runs of letters, of digits and single emoji: "Pos1 (Carry)" gives pos, 1, carry. */
export function wordsOf(text: string): string[] {
  return fold(text).match(/[\p{L}\p{M}]+|\p{N}+|\p{Extended_Pictographic}/gu) ?? [];
}

/** The same for any spacing, case or punctuation of a name. */
export function keyOf(text: string): string {
  return wordsOf(text).join('');
}

/** Whether a word is a name of six letters or more with one slip: a letter added, dropped, changed or swapped. */
export function isTypoOf(word: string, name: string): boolean {
  if (name.length < 6 || word[0] !== name[0] || Math.abs(word.length - name.length) > 1) return false;
  let at = 0;
  while (at < word.length && word[at] === name[at]) at++;
  const [typed, meant] = [word.slice(at), name.slice(at)];
  const swapped = typed.slice(1, 2) + typed.slice(0, 1) + typed.slice(2);
  return typed.slice(1) === meant || typed === meant.slice(1) || typed.slice(1) === meant.slice(1) || swapped === meant;
}

/** Someone's own text, on one line and cut short, for use in a message. */
export function quote(text: string): string {
  const letters = [
    ...text
      .slice(0, 400)
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .trim(),
  ];
  return `"${letters.length > 60 ? `${letters.slice(0, 59).join('')}…` : letters.join('')}"`;
}

/** "a, b and c" */
export function listOf(items: readonly string[], conjunction: 'and' | 'or' = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** A list that stays short: "a, b, c and 40 more". */
export function someOf(items: readonly string[]): string {
  const shown = items.slice(0, LONGEST_LIST);
  const more = items.length - shown.length;
  return listOf(more > 0 ? [...shown, `${more.toLocaleString('en-GB')} more`] : shown);
}

/** "1 player", "1,200 players" */
export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString('en-GB')} ${noun}${count === 1 ? '' : 's'}`;
}
