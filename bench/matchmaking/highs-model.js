import { describeLobby } from './every-seating.js';
import { mean, sum } from './report.js';

/**
 * One lobby as a mixed-integer programme, with a binary for each player, team and role. HiGHS takes no square
 * roots, so the spread is either a constant (no role skills) or linear (q = 1).
 */
export function lobbyModel(players, rules) {
  const { names, skills, steps, strong, unrated, together, apart, repeats } = describeLobby(players, rules);
  const { alpha = 1, q = 2, offRole = 0, offFirstChoice = 0, laneGap = 0, stacking = 0, unratedGap = 0 } = rules;
  const seats = players
    .flatMap((_, i) => [0, 1].flatMap((team) => names.map((_, role) => ({ i, team, role }))))
    .filter(({ i, team, role }) => steps[i][role] >= 0 && (i > 0 || team === 0))
    .map((seat) => ({ ...seat, name: `x${seat.i}_${seat.team}_${seat.role}`, skill: skills[seat.i][seat.role] }));
  const term = (weight, name) => (weight === 0 ? '' : ` ${weight < 0 ? '-' : '+'} ${Math.abs(weight)} ${name}`);
  const linear = (weight) => seats.map((seat) => term(Number(weight(seat)), seat.name)).join('');
  const rows = [];
  let objective = linear(({ i, role }) => offRole * steps[i][role] + (steps[i][role] > 0 ? offFirstChoice : 0));
  /** Charges `weight` for the amount by which the greatest of some sums exceeds `allowed`. */
  const charge = (weight, sums, allowed = 0) => {
    if (weight === 0) return;
    const name = `y${rows.length}`;
    objective += term(weight, name);
    for (const value of sums) rows.push(`${linear(value)} - ${name} <= ${allowed}`);
  };
  const bothSigns = (value) => [value, (seat) => -value(seat)];
  const onEachTeam = (value) => [0, 1].map((team) => (seat) => (seat.team === team ? value(seat) : 0));
  const lead = ({ team, skill }) => (team === 0 ? skill : -skill);

  for (const player of players.keys()) rows.push(`${linear(({ i }) => i === player)} = 1`);
  for (const [lane, name] of names.entries()) {
    for (const value of onEachTeam(({ role }) => role === lane)) rows.push(`${linear(value)} = ${rules.roles[name]}`);
    charge(
      laneGap,
      bothSigns((seat) => (seat.role === lane ? lead(seat) : 0)),
    );
  }
  for (const [a, b] of together) rows.push(`${linear(({ i, team }) => (team === 0) * ((i === a) - (i === b)))} = 0`);
  for (const [a, b] of apart) rows.push(`${linear(({ i, team }) => team === 0 && (i === a || i === b))} = 1`);
  for (const { a, b, cost } of repeats)
    charge(
      cost,
      onEachTeam(({ i }) => i === a || i === b),
      1,
    );
  charge(alpha, bothSigns(lead));
  charge(
    stacking,
    onEachTeam(({ i }) => strong[i]),
    Math.ceil(sum(strong) / 2),
  );
  charge(
    unratedGap,
    onEachTeam(({ i }) => unrated[i]),
    Math.ceil(sum(unrated) / 2),
  );
  const count = players.length;
  for (const player of q === 1 ? players.keys() : []) {
    charge(
      1 / count,
      bothSigns(({ i, skill }) => (i === player) * skill - skill / count),
    );
  }

  const centre = mean(players.map(({ skill }) => skill));
  const constant = q === 1 ? 0 : Math.sqrt(mean(players.map(({ skill }) => (skill - centre) ** 2)));
  const binaries = seats.map(({ name }) => name).join(' ');
  return { text: `Minimize\n${objective}\nSubject To\n${rows.join('\n')}\nBinary\n${binaries}\nEnd`, constant };
}
