import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as library from '../../src/matchmaking/index.js';

const page = readFileSync(new URL('../../docs/library.md', import.meta.url), 'utf8');
const examples = page
  .split('\n## ')
  .flatMap((section) => [...section.matchAll(/```js\n(.*?)```/gs)].map(([, code]) => [section.split('\n')[0], code]));

test('the library exports exactly what its page shows in use', () => {
  const imports = examples.flatMap(([, code]) => code.match(/import \{ (.*) \} from 'rhobot'/)?.[1].split(', ') ?? []);
  expect([...new Set(imports)].sort()).toEqual(Object.keys(library).sort());
});

test.each(examples)('the example under "%s" runs as written', (_, code) => {
  const body = code
    .replace("import assert from 'node:assert/strict';", '')
    .replace(/import (\{.*\}) from 'rhobot';/, 'const $1 = library;');
  expect(body).toContain('assert.');
  new Function('assert', 'library', body)(assert, library);
});
