/*
 * A file that is not Unicode does not say which code page it is in. Each likely one decodes the file's non-ASCII
 * words, and is charged for spellings that its languages do not have. A few names are little evidence, so several
 * code pages may come out level, and the caller then asks.
 */
import iconv from 'iconv-lite';

const NEVER_IN_TEXT = /[\ufffd\u0080-\u009f\p{Co}\u2500-\u259f]/gu;
const SYMBOL_IN_WORD =
  /(?<=\p{L})[^\p{L}\p{M}\p{ASCII}\s’´·–—…“”«»™®°・]|[^\p{L}\p{M}\p{ASCII}\s‘’´·–—…“”„«»¿¡€・](?=\p{L})|\p{L}[“”«»™®°¿¡]\p{L}/gu;
const CAPITAL_IN_WORD = /\p{Ll}(?!\p{ASCII})\p{Lu}|(?!\p{ASCII})\p{Ll}\p{Lu}/gu;
const BESIDE_LATIN = /[A-Za-z][^\P{L}\p{sc=Latin}]|[^\P{L}\p{sc=Latin}][A-Za-z]/gu;
const ACCENT_RUN = /(?:(?!\p{ASCII})\p{sc=Latin}){4}|(?<!\p{L})(?:(?!\p{ASCII})\p{sc=Latin}){2,3}(?!\p{L})/gu;
const ODD_ANYWHERE = [NEVER_IN_TEXT, NEVER_IN_TEXT, SYMBOL_IN_WORD, CAPITAL_IN_WORD, BESIDE_LATIN, ACCENT_RUN];

const ODD_IN_WESTERN = /[ðþýƒˆ]|[aeiouáí]ø|ø[aeiouáí]|[ìù]\p{L}|iæ(?!\p{L})|(?<!\p{L})è[a-z]|iè(?!\p{L})|ê[bcdk]|ñs/giu;

/** Commonest first. Where a letter takes two bytes, `usualPair` matches those of the letters in everyday use. */
const CODE_PAGES: { encoding: string; name: string; odd?: RegExp; usualPair?: RegExp }[] = [
  { encoding: 'windows-1252', name: 'Western European', odd: ODD_IN_WESTERN },
  {
    encoding: 'windows-1250',
    name: 'Central European',
    odd: /[ŕĺđţ˙]|ý[lmnz]|[^\P{L}aeiouyáéí]ř[^\P{L}aeiouyáéíě]/giu,
  },
  {
    encoding: 'windows-1251',
    name: 'Cyrillic',
    odd: /[бвгджзклмнпрстфхцчшщ]й|[аеиоуыэюя][ыьъ]|(?<!\p{L})[ыьъ]|[бвгджзклмнпрстфхцчшщ]{5}|[ђѓљњќћџѕ]/giu,
  },
  { encoding: 'windows-1254', name: 'Turkish', odd: /[æøåìùèêñòï]|[^aeiouıöüâ\P{L}]ğ/giu },
  { encoding: 'windows-1253', name: 'Greek', odd: /[ΐΰ]|ς\p{L}|σ(?!\p{L})|(?<!\p{L})\p{Lu}[α-ω]{4,}(?!\p{L})/gu },
  { encoding: 'windows-1257', name: 'Baltic', odd: /[ųįæøåż]/giu },
  { encoding: 'windows-1255', name: 'Hebrew', odd: /\p{M}|[ךםןףץ]\p{L}/gu },
  { encoding: 'windows-1256', name: 'Arabic', odd: /\p{M}|[ةى]\p{L}|(?!\p{ASCII})\p{sc=Latin}/gu },
  { encoding: 'windows-874', name: 'Thai', odd: /(?<![ก-ฮ]\p{M}?)\p{M}|[เ-ไ](?![ก-ฮ])|[ฃฅฦ๐-๙]/gu },
  { encoding: 'shift_jis', name: 'Japanese', usualPair: /[\x81-\x98]./ },
  { encoding: 'gbk', name: 'Simplified Chinese', usualPair: /[\xa1-\xd7][\xa1-\xfe]/ },
  { encoding: 'big5', name: 'Traditional Chinese', usualPair: /[\xa1-\xc6]./ },
  { encoding: 'euc-kr', name: 'Korean', usualPair: /[\xa1\xa4\xb0-\xc8][\xa1-\xfe]/ },
  { encoding: 'macintosh', name: 'Mac Western', odd: ODD_IN_WESTERN },
  { encoding: 'cp850', name: 'DOS Western', odd: ODD_IN_WESTERN },
  { encoding: 'utf-8', name: 'Unicode with damaged characters' },
];
const WORDS_JUDGED = 300;

export interface CodePageReading {
  encoding: string;
  name: string;
  /** The file's non-ASCII words in this code page. */
  words: string[];
  oddities: number;
}

/** The distinct runs between separators that hold a byte above 127. */
export function foreignWords(bytes: Buffer): Buffer {
  const words = new Set<string>();
  for (const [word] of bytes.toString('latin1').matchAll(/[^\s,;"]+(?:\xa0[^\s,;"]*)*|\xa0[^\s,;"]*/g)) {
    if (/[\x80-\xff]/.test(word) && words.add(word.slice(0, 60)).size === WORDS_JUDGED) break;
  }
  return Buffer.from([...words].join('\n'), 'latin1');
}

/** The different readings of some words, least odd first. */
export function rankCodePages(words: Buffer): CodePageReading[] {
  const readings = new Map<string, CodePageReading>();
  const pairs = words.toString('latin1').match(/[\x80-\xff].?/g) ?? [];
  for (const { encoding, name, odd, usualPair } of CODE_PAGES) {
    const text = iconv.decode(words, encoding);
    const patterns = odd ? [...ODD_ANYWHERE, odd] : ODD_ANYWHERE;
    const rare = usualPair ? pairs.filter((pair) => !usualPair.test(pair)).length : 0;
    const oddities = patterns.reduce((sum, pattern) => sum + (text.match(pattern)?.length ?? 0), rare);
    if (oddities < (readings.get(text)?.oddities ?? Infinity)) {
      readings.set(text, { encoding, name, words: text.split('\n'), oddities });
    }
  }
  return [...readings.values()].sort((a, b) => a.oddities - b.oddities);
}
