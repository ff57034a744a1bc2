import { norm, spread } from './measures.js';
import type { Rules } from './types.js';
import { checkAmount, resolveNorms } from './validate.js';

/** The paper's f: `alpha` times the gap between the teams' p-norms, plus the q-spread of all the skills. */
export function imbalance(x: readonly number[], y: readonly number[], rules: Partial<Rules> = {}): number {
  const { alpha, p, q } = resolveNorms(rules);
  checkSkills(x, 'x');
  checkSkills(y, 'y');
  const gap = Math.abs(norm(x, x.length, p) - norm(y, y.length, p));
  return alpha * gap + spread([...x, ...y], x.length + y.length, q);
}

function checkSkills(skills: readonly number[], team: string): void {
  if (!Array.isArray(skills) || skills.length === 0)
    throw new TypeError(`${team} must be an array of one or more skills`);
  for (const [index, skill] of skills.entries()) checkAmount(skill, `The skill ${team}[${index}]`);
}
