// npm run bench:crashes -- [KILLS] [SEED]. The method is in docs/reliability.md.
import { runCrashes } from '../test/faults/crashes/run.js';

const [kills = 200, seed = 1] = process.argv.slice(2).map(Number);
if (!(Number.isInteger(kills) && kills > 0 && Number.isInteger(seed))) {
  console.error('Give a number of kills and a seed, as in: npm run bench:crashes -- 200 1');
  process.exit(2);
}

const onKill = (kill) => kill % 10 === 0 && console.error(`${kill} kills, and nothing lost`);
const { moments, problems, acknowledged, games, calledOff } = await runCrashes({ kills, seed, onKill });

console.table(moments);
console.table({ ...acknowledged, games, 'games called off': calledOff, problems: problems.length });
for (const problem of problems) console.log(problem);
process.exitCode = problems.length > 0 ? 1 : 0;
