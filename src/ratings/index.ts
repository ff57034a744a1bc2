import { rate } from 'openskill';

export interface Scale {
  middle: number;
  spread: number;
}
export interface Rating {
  skill: number;
  doubt: number;
}
export interface Calibration {
  evidence: number[];
}
type Teams = [Rating[], Rating[]];

const SLOPES = [0.25, 0.5, 1, 2];
const DOUBT = { guess: 1, declared: 0.6, moderator: 0.5 };

export function seedRating(skill: number, source: 'guess' | 'declared' | 'moderator', _scale: Scale): Rating {
  return { skill, doubt: DOUBT[source] };
}

export function moveRating(rating: Rating, skill: number, _scale: Scale): Rating {
  return { ...rating, skill };
}

export function newCalibration(): Calibration {
  return { evidence: SLOPES.map(() => 0) };
}

function lead([first, second]: Teams, scale: Scale): number {
  const mean = (team: Rating[]) => team.reduce((sum, { skill }) => sum + skill, 0) / team.length;
  return ((mean(first) - mean(second)) / scale.spread) * Math.sqrt((first.length + second.length) / 2);
}

export function winChance(teams: Teams, calibration: Calibration, scale: Scale): number {
  const best = Math.max(...calibration.evidence);
  const weights = calibration.evidence.map((evidence) => Math.exp(evidence - best));
  const slope = SLOPES.reduce((sum, s, i) => sum + s * (weights[i] ?? 0), 0) / weights.reduce((a, b) => a + b);
  return 1 / (1 + Math.exp(-slope * lead(teams, scale)));
}

export function rateGame(
  game: { teams: Teams; outcome: 'first' | 'second' | 'draw'; at: number },
  calibration: Calibration,
  scale: Scale,
): { teams: Teams; calibration: Calibration } {
  const score = { first: 1, second: 0, draw: 0.5 }[game.outcome];
  const x = lead(game.teams, scale);
  const inner = game.teams.map((team) => team.map((r) => ({ mu: r.skill / scale.spread, sigma: r.doubt })));
  const [first = [], second = []] = rate(inner, { score: [score, 1 - score], beta: 2, tau: 0.02 }).map((team) =>
    team.map(({ mu, sigma }) => ({ skill: Math.max(0, mu * scale.spread), doubt: sigma })),
  );
  const evidence = SLOPES.map(
    (s, i) =>
      (calibration.evidence[i] ?? 0) - score * Math.log1p(Math.exp(-s * x)) - (1 - score) * Math.log1p(Math.exp(s * x)),
  );
  return { teams: [first, second], calibration: { evidence } };
}
