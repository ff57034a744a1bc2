import { resolve } from 'node:path';
import { InputError } from '../dist/src/input-error.js';
import { rhobot } from './ratings/models.js';
import { readHistory } from './ratings/read-history.js';
import { logLoss, printTable, replay, scoreBaselines } from './ratings/replay.js';
import { benchSynthetic } from './ratings/synthetic.js';

const USAGE = `Usage: npm run bench:ratings -- [FILE]
Scores win chances on FILE, a CSV of games with the columns winners and losers, or else on synthetic communities.`;

function benchFile(file) {
  // npm runs scripts from the package's root, and keeps the caller's folder in INIT_CWD.
  const from = process.env.npm_lifecycle_event === 'bench:ratings' ? process.env.INIT_CWD : undefined;
  const games = readHistory(resolve(from ?? '.', file));
  const players = new Set(games.flatMap(({ teams }) => teams.flat().map(({ id }) => id))).size;
  const played = replay(games, rhobot());
  const { coin, openskill, elos, bestElo } = scoreBaselines(games);
  const losses = [
    ['Coin flip', coin],
    ...elos.map((elo) => [`Elo on team means, K = ${elo.k}`, elo.logLoss]),
    ['openskill, defaults', openskill],
    ['Rhobot', logLoss(played)],
  ];
  console.log(
    `${games.length} games, ${players} players. Each game is predicted, then rated; the last ${played.length} count.\n`,
  );
  printTable([['Model', 'Log loss'], ...losses.map(([name, loss]) => [name, loss.toFixed(3)])]);
  console.log();
  const counts = { games: games.length, scored: played.length, players };
  console.log(
    JSON.stringify({
      logLoss: logLoss(played),
      bestElo: bestElo.logLoss,
      bestEloK: bestElo.k,
      openskill,
      coin,
      ...counts,
    }),
  );
}

const [file, ...extra] = process.argv.slice(2);
if (file === '--help' || file === '-h') {
  console.log(USAGE);
} else if (extra.length > 0 || file?.startsWith('-')) {
  console.error(USAGE);
  process.exitCode = 2;
} else if (file === undefined) {
  benchSynthetic();
} else {
  try {
    benchFile(file);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    console.error(`${file}: ${error.message}`);
    process.exitCode = 1;
  }
}
