// Plain JSON turns Infinity into null, and the norms p and q may be infinite.
const INFINITY = '$infinity';

export function toJson(value: unknown): string {
  const plain = JSON.stringify(value);
  if (!plain.includes('null')) return plain;
  return JSON.stringify(value, (_key, item) => (item === Infinity ? { [INFINITY]: true } : item));
}

export function fromJson(text: string): unknown {
  if (!text.includes(INFINITY)) return JSON.parse(text);
  return JSON.parse(text, (_key, item) => (item?.[INFINITY] === true ? Infinity : item));
}
