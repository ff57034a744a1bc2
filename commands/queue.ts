import { presetOfQueue } from '../src/community/pools.js';
import { findQueues } from '../src/community/queues/find-queue.js';
import type { Command, SuggestionCall } from '../src/discord/command.js';
import { paginate } from '../src/discord/page.js';
import { queueListBlocks } from '../src/discord/views/queue.js';
import { suggestRoles } from '../src/games/roles.js';
import { suggestSkills } from '../src/games/skills.js';
import { callPlayers, choosePings } from './shared/calling.js';
import { joinTyping, leave } from './shared/joining.js';
import { queueOf, queueOption, slashCommand, suggestQueue, textOption } from './shared/options.js';

function gameOf(call: SuggestionCall) {
  const [queue] = findQueues(call.server, call.channelId, call.text('queue'));
  return { preset: presetOfQueue(call.server, queue), seats: queue.settings.roles };
}

export const queue: Command = {
  access: 'everyone',
  definition: slashCommand('queue', 'Wait for a fair game', 'everyone')
    .addSubcommand((sub) =>
      sub
        .setName('join')
        .setDescription('Join the queue. Your skill and roles are remembered')
        .addStringOption(textOption('skill', 'A rank or a number, such as Plat 4 or 1500', { suggest: true }))
        .addStringOption(textOption('roles', 'Favourite first, such as "mid, jungle", or "fill"', { suggest: true }))
        .addStringOption(queueOption),
    )
    .addSubcommand((sub) =>
      sub.setName('leave').setDescription('Leave every queue, or the one that you name').addStringOption(queueOption),
    )
    .addSubcommand((sub) =>
      sub
        .setName('list')
        .setDescription('See who is waiting, and what the next game needs')
        .addStringOption(queueOption),
    )
    .addSubcommand((sub) =>
      sub
        .setName('call')
        .setDescription('Ping those who want to hear when a game needs players')
        .addStringOption(queueOption),
    )
    .addSubcommand((sub) =>
      sub
        .setName('notify')
        .setDescription('Be pinged when a game needs players')
        .addBooleanOption((option) => option.setName('off').setDescription('Stop the pings'))
        .addStringOption(queueOption),
    ),
  handlers: {
    call: (call) => callPlayers(call, queueOf(call)),
    notify: (call) => choosePings(call, queueOf(call), !call.options.getBoolean('off')),
    join: (call) => joinTyping(call, queueOf(call), { skill: call.text('skill'), roles: call.text('roles') }),
    leave: (call) => leave(call, call.text('queue') === undefined ? undefined : queueOf(call)),
    list: ({ server, channelId, text }) => ({
      pages: paginate(findQueues(server, channelId, text('queue')).flatMap((one) => queueListBlocks(server, one))),
    }),
  },
  suggestions: {
    queue: suggestQueue,
    skill: (call) => suggestSkills(call.typed, gameOf(call).preset),
    roles: (call) => {
      const { preset, seats } = gameOf(call);
      return suggestRoles(call.typed, preset, seats);
    },
  },
};
