/*
 * Online Bayesian logistic regression, from a game's signals to its result, with one Newton step a game. Each signal
 * changes sign when the teams are exchanged and there is no intercept, so the order of the teams cannot be learnt.
 * A weight moves only as far as its signal was informative: level games leave it at its prior, however many there are.
 * The posterior is kept as a normal distribution, which is rough for the first few games.
 */

/** Something for each signal of a game, as `readSignals` defines them. */
export interface PerSignal<T = number> {
  shown: T;
  bold: T;
  recent: T;
  experience: T;
  headCount: T;
}

/** What one pool's results have taught. Plain JSON of a fixed size; only this folder looks inside. */
export interface Calibration {
  weights: PerSignal;
  covariance: PerSignal<PerSignal>;
}

type Signal = keyof PerSignal;

const PRIOR_WEIGHT: PerSignal = { shown: 0.55, bold: 0.1, recent: 0.05, experience: 0.65, headCount: 2 };
const PRIOR_DEVIATION: PerSignal = { shown: 0.25, bold: 0.15, recent: 0.15, experience: 0.32, headCount: 1 };

/** The share of its prior variance that a weight regains each game, so that it can follow a community that changes. */
const FORGETTING = 1e-4;

function perSignal<T>(value: (signal: Signal) => T): PerSignal<T> {
  return {
    shown: value('shown'),
    bold: value('bold'),
    recent: value('recent'),
    experience: value('experience'),
    headCount: value('headCount'),
  };
}

export function dot(a: PerSignal, b: PerSignal): number {
  return (
    a.shown * b.shown + a.bold * b.bold + a.recent * b.recent + a.experience * b.experience + a.headCount * b.headCount
  );
}

export function logistic(logOdds: number): number {
  return 1 / (1 + Math.exp(-logOdds));
}

export function newCalibration(): Calibration {
  return {
    weights: { ...PRIOR_WEIGHT },
    covariance: perSignal((row) => perSignal((column) => (row === column ? PRIOR_DEVIATION[row] ** 2 : 0))),
  };
}

/** The calibration after a game in which the first team scored 1, ½ or 0. */
export function calibrate({ weights, covariance }: Calibration, signals: PerSignal, score: number): Calibration {
  const expected = logistic(dot(weights, signals));
  const information = expected * (1 - expected);
  const direction = perSignal((row) => dot(covariance[row], signals));
  const damping = 1 + information * dot(direction, signals);
  return {
    weights: perSignal((signal) => weights[signal] + (direction[signal] * (score - expected)) / damping),
    covariance: perSignal((row) =>
      perSignal((column) => {
        const narrowed = covariance[row][column] - (direction[row] * direction[column] * information) / damping;
        if (row !== column) return narrowed;
        const prior = PRIOR_DEVIATION[row] ** 2;
        return Math.min(prior, narrowed + FORGETTING * prior);
      }),
    ),
  };
}
