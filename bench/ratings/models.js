/*
 * A model is `{ skillOf?, chance(teams), learn(game) }` over members `{ id, declared? }`, with `declared` in standard
 * deviations from the middle. Each is made fresh for one history.
 */
import { predictWin, rate, rating } from 'openskill';
import { newCalibration, rateGame, seedRating, winChance } from '../../dist/src/ratings/index.js';

export const SCALE = { middle: 1500, spread: 300 };
export const ELO_FACTORS = [8, 16, 24, 32, 48, 64, 96, 128, 192];

/** What a declared standard deviation is worth to each baseline, so that they start with what Rhobot knows. */
const ELO_PER_DEVIATION = 200;
const MU_PER_DEVIATION = 25 / 6;

function ledger(seed) {
  const held = new Map();
  const of = (member) => held.get(member.id) ?? seed(member);
  return {
    of,
    read: (teams) => teams.map((team) => team.map(of)),
    write(teams, values) {
      const flat = values.flat();
      for (const [i, member] of teams.flat().entries()) held.set(member.id, flat[i]);
    },
  };
}

export function rhobot() {
  const ratings = ledger(({ declared }) =>
    seedRating(SCALE.middle + (declared ?? 0) * SCALE.spread, declared === undefined ? 'guess' : 'declared', SCALE),
  );
  let calibration = newCalibration();
  return {
    skillOf: (member) => ratings.of(member).skill,
    chance: (teams) => winChance(ratings.read(teams), calibration, SCALE),
    learn({ teams, outcome, at }) {
      const rated = rateGame({ teams: ratings.read(teams), outcome, at }, calibration, SCALE);
      ratings.write(teams, rated.teams);
      calibration = rated.calibration;
    },
  };
}

export function coin() {
  return { chance: () => 0.5, learn() {} };
}

export function elo(factor) {
  const ratings = ledger(({ declared = 0 }) => declared * ELO_PER_DEVIATION);
  const mean = (team) => team.reduce((sum, member) => sum + ratings.of(member), 0) / team.length;
  const chance = ([first, second]) => 1 / (1 + 10 ** ((mean(second) - mean(first)) / 400));
  return {
    chance,
    learn({ teams, outcome }) {
      const gain = factor * ((outcome === 'first' ? 1 : 0) - chance(teams));
      const [first, second] = ratings.read(teams);
      ratings.write(teams, [first.map((points) => points + gain), second.map((points) => points - gain)]);
    },
  };
}

export function openskillDefaults() {
  const ratings = ledger(({ declared = 0 }) => rating({ mu: 25 + declared * MU_PER_DEVIATION, sigma: 25 / 3 }));
  return {
    chance: (teams) => predictWin(ratings.read(teams))[0],
    learn({ teams, outcome }) {
      ratings.write(teams, rate(ratings.read(teams), { rank: outcome === 'first' ? [1, 2] : [2, 1] }));
    },
  };
}
