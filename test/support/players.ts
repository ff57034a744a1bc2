import { startEvening, teamsIn } from './evening.js';

/** An evening with members of these skills (undefined is unrated), and a way to /balance them all. */
export async function withPlayers(skills, { game = 'custom', roles = [] } = {}) {
  const evening = await startEvening();
  const players = evening.members(skills.length);
  for (const [index, player] of players.entries()) {
    if (skills[index] === undefined) continue;
    await player.command('skill', { game, skill: `${skills[index]}`, ...(roles[index] && { roles: roles[index] }) });
  }
  const skillOf = (id) => skills[players.findIndex((player) => player.id === id)];
  return {
    ...evening,
    players,
    balance: (options = {}) => evening.organiser.command('balance', { players: players.join(' '), ...options }),
    totals: (message) => teamsIn(message).map((team) => team.reduce((sum, id) => sum + skillOf(id), 0)),
  };
}
