import { invite, leaveParty } from '../src/community/parties.js';
import { refer } from '../src/community/refer.js';
import { type Answer, type Command, type CommandCall, say } from '../src/discord/command.js';
import { button, controlId, row } from '../src/discord/components.js';
import { mention } from '../src/discord/text.js';
import { memberOption, personOf, slashCommand } from './shared/options.js';

const NO_PARTY = 'You are not in a party. Start one with /party invite.';

function sendInvitation(call: CommandCall): Answer {
  const { server, actor } = call;
  const { id, toId } = invite(server, actor.id, personOf(call).id);
  const page = {
    content: `${mention(toId)}: ${mention(actor.id)} invites you to their party. A party shares a team. Accepting leaves any other party.`,
    pingIds: [toId],
    components: row(
      button('Accept', controlId(server, 'party', id, 'yes'), 'Success'),
      button('Decline', controlId(server, 'party', id, 'no')),
    ),
  };
  return { as: 'public', pages: [page] };
}

export const party: Command = {
  access: 'everyone',
  definition: slashCommand('party', 'Play on the same team as your friends', 'everyone')
    .addSubcommand((sub) =>
      sub
        .setName('invite')
        .setDescription('Invite a member, who must accept')
        .addUserOption(memberOption('Your friend')),
    )
    .addSubcommand((sub) => sub.setName('leave').setDescription('Leave your party'))
    .addSubcommand((sub) => sub.setName('show').setDescription('See who is in your party')),
  handlers: {
    invite: sendInvitation,
    leave: ({ server, actor }) => {
      const others = leaveParty(server, actor.id);
      return say(others.length > 0 ? `You left your party with ${refer.members(others)}.` : NO_PARTY);
    },
    show: ({ server, actor }) => {
      const members = server.store.parties.membersWith(actor.id);
      return say(members.length > 1 ? `Your party: ${refer.members(members)}.` : NO_PARTY);
    },
  },
};
