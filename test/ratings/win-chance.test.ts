import fc from 'fast-check';
import { expect, test } from 'vitest';
import { playCommunity, seededRandom } from '../../bench/ratings/community.js';
import { rhobot } from '../../bench/ratings/models.js';
import { logLoss, replay, scoreBaselines } from '../../bench/ratings/replay.js';
import { calibrate } from '../../src/ratings/calibration.js';
import { newCalibration, seedRating, winChance } from '../../src/ratings/index.js';
import { always, anyState, play, SCALE, seasoned, team } from './samples.js';

const chance = (teams, calibration = newCalibration()) => winChance(teams, calibration, SCALE);

/** The calibration after `games` meetings of these teams, of which the first wins about `share`. */
function taught(teams, share, games) {
  const random = seededRandom(1);
  let calibration = newCalibration();
  for (let game = 0; game < games; game++) {
    calibration = play(teams, random() < share ? 'first' : 'second', 0, calibration).calibration;
  }
  return calibration;
}

test("The two teams' chances add up to one, and neither is a certainty", () => {
  always(anyState, ({ teams, calibration }) => {
    const first = chance(teams, calibration);
    expect(first + chance(teams.toReversed(), calibration)).toBeCloseTo(1, 12);
    expect(Math.abs(first - 0.5)).toBeLessThan(0.4901);
  });
});

test.each([1, 5, 12, 50])('Before any result, chances for teams of %i rise steadily from a half', (size) => {
  const chances = [0, 20, 100, 300].map((lead) => chance([team(size, 1300 + lead), team(size)]));
  expect(chances[0]).toBe(0.5);
  for (const i of [1, 2, 3]) expect(chances[i]).toBeGreaterThan(chances[i - 1]);
  expect(chances[1]).toBeLessThan(0.55);
  expect(chances[3]).toBeGreaterThan(0.55);
});

test('A team with a clearly higher average and no fewer players is the favourite, whatever was learnt', () => {
  const perverse = taught([team(5, 1600), team(5)], 0.05, 500);
  const average = (players) => players.reduce((sum, { skill }) => sum + skill, 0) / players.length;
  always(anyState, fc.boolean(), ({ teams, calibration }, usePerverse) => {
    const [higher, lower] = teams.toSorted((a, b) => average(b) - average(a));
    fc.pre(average(higher) - average(lower) > 0.11 * SCALE.spread && higher.length >= lower.length);
    expect(chance([higher, lower], usePerverse ? perverse : calibration)).toBeGreaterThan(0.5);
  });
  expect(chance([team(5, 1400, 'guess'), seasoned(5, 200)[0]])).toBeGreaterThan(0.5);
});

test.each([0.55, 0.75, 0.95])('Where a lead wins a share of %f, the chance comes to say so', (share) => {
  const teams = [team(7, 1600), team(7)];
  expect(Math.abs(chance(teams, taught(teams, share, 2000)) - share)).toBeLessThan(0.03);
});

test('Thousands of near-level games leave the chance of a lopsided one much as it was', () => {
  const lopsided = [team(5, 1800), team(5)];
  const calibration = taught([team(5, 1302), team(5)], 0.5, 5000);
  expect(Math.abs(chance(lopsided, calibration) - chance(lopsided))).toBeLessThan(0.03);
});

test('One upset of a wildly mistyped skill does not wreck the calibration', () => {
  const { calibration } = play([team(5, 1e12), team(5)], 'second', 0, taught([team(5, 1600), team(5)], 0.7, 50));
  expect(chance([team(5, 1600), team(5)], calibration)).toBeGreaterThan(0.55);
});

test('Results teach whether newcomers are weaker or stronger than their ratings', () => {
  const teams = [team(5, 1300, 'guess'), seasoned(5, 200)[0]];
  expect(chance(teams, taught(teams, 0.25, 300))).toBeLessThan(0.32);
  expect(chance(teams, taught(teams, 0.7, 300))).toBeGreaterThan(0.6);
});

test('Where strengths change quickly, forecasts still beat the best Elo', () => {
  const traits = { teamSize: 7, picking: 'captains', decisiveness: 1.5, drift: 0.12, games: 4000 };
  const games = [...playCommunity(traits, 1)];
  expect(logLoss(replay(games, rhobot()))).toBeLessThan(scoreBaselines(games).bestElo.logLoss);
});

test('An extra player counts for more in a small game, wherever the zero of the scale lies', () => {
  expect(chance([team(2), team(1)])).toBeGreaterThan(chance([team(5), team(4)]));
  expect(chance([team(5), team(4)])).toBeGreaterThan(chance([team(50), team(49)]));
  expect(chance([team(50), team(49)])).toBeGreaterThan(0.5);
  expect(chance([team(5, 9000), team(4, 9100)])).toBeCloseTo(chance([team(5, 0), team(4, 100)]), 10);
});

test('The learnt weight is close to the exact posterior mean, found by integration', () => {
  const random = seededRandom(2);
  const games = Array.from({ length: 200 }, () => {
    const shown = 4 * random() - 2;
    return { shown, score: random() < 1 / (1 + Math.exp(-1.5 * shown)) ? 1 : 0 };
  });
  let [mass, moment] = [0, 0];
  for (let weight = -1; weight < 4; weight += 0.01) {
    const prior = Math.exp(-((weight - 0.55) ** 2) / (2 * 0.25 ** 2));
    const density = games.reduce((p, { shown, score }) => p / (1 + Math.exp((1 - 2 * score) * weight * shown)), prior);
    mass += density;
    moment += density * weight;
  }
  const { weights } = games.reduce(
    (calibration, { shown, score }) =>
      calibrate(calibration, { shown, bold: 0, recent: 0, experience: 0, headCount: 0 }, score),
    newCalibration(),
  );
  expect(Math.abs(weights.shown - moment / mass)).toBeLessThan(0.05);
});

test('In a community that the bot balances, games get fairer and forecasts stay honest', () => {
  const ratings = new Map();
  const ratingOf = ({ id }) => ratings.get(id) ?? seedRating(SCALE.middle, 'guess', SCALE);
  let calibration = newCalibration();
  const games = [];
  for (const game of playCommunity({ picking: 'bot', games: 1500, churn: 0 }, 1, (member) => ratingOf(member).skill)) {
    const teams = game.teams.map((members) => members.map(ratingOf));
    const forecast = chance(teams, calibration);
    const overstated = Math.sign(forecast - 0.5) * (forecast - game.chance);
    games.push({ unfairness: Math.abs(game.chance - 0.5), overstated });
    const rated = play(teams, game.outcome, game.at, calibration);
    for (const [i, { id }] of game.teams.flat().entries()) ratings.set(id, rated.teams.flat()[i]);
    calibration = rated.calibration;
  }
  const mean = (some, key) => some.reduce((sum, game) => sum + game[key], 0) / some.length;
  expect(mean(games.slice(-500), 'unfairness')).toBeLessThan(0.7 * mean(games.slice(0, 50), 'unfairness'));
  expect(Math.abs(mean(games.slice(-500), 'overstated'))).toBeLessThan(0.03);
});
