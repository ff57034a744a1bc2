// The demo's script. Everything that it prints came from the real bot.
import { type Message, renderMessage, type Sandbox } from '../../sandbox/index.js';

const SIGN_UPS = [
  ['Plat 4', 'top'],
  ['gold ii', 'mid, top'],
  ['Emerald 3', 'jgl'],
  ['Gold 1', 'adc'],
  ['Plat 2', 'supp, mid'],
  ['Silver 1', 'support'],
  ['1750', 'mid'],
  ['Plat 1', 'bot, mid'],
  ['Gold 3', 'top, support'],
  ['Plat 3', 'jungle, top'],
];

/** Generous, for a slow machine. Nothing waits this long when all is well. */
const PATIENCE_MS = 60_000;

export async function playEvening(sandbox: Sandbox, print: (text: string) => void): Promise<void> {
  const guild = sandbox.addGuild({ name: 'Sample server' });
  const lobby = guild.addVoiceChannel('Lobby');
  const admin = guild.addMember('Sample Admin', { permissions: ['ManageGuild'] });
  const moderator = guild.addMember('Sample Moderator', { permissions: ['ModerateMembers'] });
  const organiser = guild.addMember('Sample Organiser', { permissions: ['MoveMembers'] });
  const players = SIGN_UPS.map((_, index) => guild.addMember(`Sample ${String(index + 1).padStart(2, '0')}`));

  const scene = (title: string) => print(`\n== ${title} ==\n`);
  const show = (message: Message | undefined) => message && print(`${renderMessage(message)}\n`);
  const run = async (member: typeof admin, name: string, options: Parameters<typeof admin.command>[1] = {}) => {
    const typed = Object.entries(options).map(
      ([key, value]) => `${key}: ${typeof value === 'object' ? value.name : value}`,
    );
    print(`${member.name} > ${[`/${name}`, ...typed].join('  ')}`);
    return (await member.command(name, options)).message;
  };
  const signUp = (index: number) =>
    run(players[index], 'queue join', { skill: SIGN_UPS[index][0], roles: SIGN_UPS[index][1] });

  scene('An admin opens a League queue');
  show(await run(admin, 'setup create', { game: 'lol' }));

  scene('Nine members join');
  for (let index = 0; index < 9; index++) await signUp(index);
  show(await run(players[0], 'queue list'));

  scene("A tenth joins, and the matcher's next tick posts a game");
  await signUp(9);
  const isGame = ({ embeds }: Message) => embeds[0]?.title?.startsWith('Game 1');
  const game = await sandbox.until(() => guild.general.messages.find(isGame), PATIENCE_MS);
  show(game);

  scene('Both teams confirm the result, and ratings move');
  for (const { value } of game.embeds[0].fields ?? []) {
    const reporter = players.find(({ id }) => value.includes(id)) ?? organiser;
    print(`${reporter.name} presses [Team 1 won]`);
    await reporter.click(game, 'Team 1 won');
  }
  await sandbox.until(() => game.controls.length === 0, PATIENCE_MS);
  show(game);

  scene('A moderator adjusts a rating');
  show(await run(moderator, 'rating adjust', { member: players[5], by: 150, reason: 'Back in form' }));

  scene('The ten and a newcomer sit in voice, and an organiser balances them');
  for (const member of [...players, guild.addMember('Sample 11')]) member.joinVoice(lobby);
  const teams = await run(organiser, 'balance', { voice: lobby });
  show(teams);
  print(`${organiser.name} presses [Why these teams?]`);
  if (teams) show((await organiser.click(teams, 'Why these teams?')).message);
}
