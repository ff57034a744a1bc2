import type { Command } from '../src/discord/command.js';
import { profilePages } from '../src/discord/views/ratings.js';
import { gameOption, memberOption, personOf, poolOf, slashCommand, suggestGame } from './shared/options.js';

export const profile: Command = {
  access: 'everyone',
  definition: slashCommand('profile', "See a member's rating, record and roles", 'everyone')
    .addUserOption(memberOption('Whose profile. By default, yours', { required: false }))
    .addStringOption(gameOption),
  handlers: { run: async (call) => ({ pages: await profilePages(call.server, poolOf(call), personOf(call)) }) },
  suggestions: { game: suggestGame },
};
