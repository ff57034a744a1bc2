export { type Calibration, newCalibration } from './calibration.js';
export { rateGame } from './rate-game.js';
export { moveRating, type Rating, type Scale, seedRating } from './rating.js';
export { winChance } from './win-chance.js';
