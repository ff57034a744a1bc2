// The baseline for one lobby: price every seating but mirror images, with p = 1 and q = 1 or 2. It is written
// for speed (flat arrays, nothing allocated for a seating), and shares no code with the library.

/** The parts of the cost that do not depend on the seating. */
export function describeLobby(players, rules) {
  const names = Object.keys(rules.roles);
  const place = (id) => players.findIndex((player) => player.id === id);
  const cut = players.map(({ skill }) => skill).sort((a, b) => b - a)[4];
  const pairs = players.flatMap((a, i) => players.slice(0, i).map((b, j) => ({ a, b, places: [i, j] })));
  return {
    names,
    skills: players.map(({ skill, roleSkills }) => names.map((role) => roleSkills?.[role] ?? skill)),
    steps: players.map(({ roles }) => names.map((role) => (roles ? roles.indexOf(role) : 0))),
    strong: players.map(({ skill }) => Number(skill > cut)),
    unrated: players.map(({ unrated }) => Number(unrated === true)),
    together: pairs.filter(({ a, b }) => a.party !== undefined && a.party === b.party).map(({ places }) => places),
    apart: (rules.apart ?? []).map((pair) => pair.map(place)),
    repeats: (rules.repeats ?? []).map(([a, b, cost]) => ({ a: place(a), b: place(b), cost })),
  };
}

export function tryEverySeating(players, rules) {
  const { names, skills, steps, strong, unrated, together, apart, repeats } = describeLobby(players, rules);
  const { alpha = 1, q = 2, offRole = 0, offFirstChoice = 0, laneGap = 0, stacking = 0, unratedGap = 0 } = rules;
  const count = players.length;
  const free = Int32Array.from([0, 1].flatMap(() => Object.values(rules.roles)));
  const side = new Int32Array(count);
  const role = new Int32Array(count);
  const lanes = new Float64Array(names.length);

  function price() {
    for (let i = 0; i < together.length; i++) if (side[together[i][0]] !== side[together[i][1]]) return Infinity;
    for (let i = 0; i < apart.length; i++) if (side[apart[i][0]] === side[apart[i][1]]) return Infinity;
    let cost = 0;
    let mean = 0;
    let gap = 0;
    let strongLead = 0;
    let unratedLead = 0;
    for (let i = 0; i < count; i++) {
      const sign = 1 - 2 * side[i];
      const skill = skills[i][role[i]];
      mean += skill;
      lanes[role[i]] += sign * skill;
      strongLead += sign * strong[i];
      unratedLead += sign * unrated[i];
      cost += offRole * steps[i][role[i]] + (steps[i][role[i]] > 0 ? offFirstChoice : 0);
    }
    mean /= count;
    let deviations = 0;
    for (let i = 0; i < count; i++) {
      const deviation = Math.abs(skills[i][role[i]] - mean);
      deviations += q === 1 ? deviation : deviation * deviation;
    }
    for (let lane = 0; lane < lanes.length; lane++) {
      gap += lanes[lane];
      cost += laneGap * Math.abs(lanes[lane]);
      lanes[lane] = 0;
    }
    for (let i = 0; i < repeats.length; i++) if (side[repeats[i].a] === side[repeats[i].b]) cost += repeats[i].cost;
    cost += stacking * (Math.abs(strongLead) >> 1) + unratedGap * (Math.abs(unratedLead) >> 1);
    return cost + alpha * Math.abs(gap) + (q === 1 ? deviations / count : Math.sqrt(deviations / count));
  }

  function seatFrom(player) {
    if (player === count) return price();
    let least = Infinity;
    for (let seat = 0; seat < (player === 0 ? names.length : free.length); seat++) {
      if (free[seat] === 0) continue;
      side[player] = seat < names.length ? 0 : 1;
      role[player] = seat - side[player] * names.length;
      if (steps[player][role[player]] < 0) continue;
      free[seat]--;
      least = Math.min(least, seatFrom(player + 1));
      free[seat]++;
    }
    return least;
  }
  return seatFrom(0);
}
