import { ComponentType, TextInputStyle } from 'discord.js';
import { allTeams } from '../../src/balancing/arrangement.js';
import { swapPlayers } from '../../src/community/balance/change.js';
import { type ControlCall, type Reply, say, show } from '../../src/discord/command.js';
import { controlId, row } from '../../src/discord/components.js';
import { LIMITS } from '../../src/discord/page.js';
import { clip, showText } from '../../src/discord/text.js';
import { teamName } from '../../src/discord/views/balance.js';
import { compareBalances } from '../../src/discord/views/explanation.js';
import { fold } from '../../src/games/words.js';
import { InputError } from '../../src/input-error.js';
import type { Draft } from '../../src/store/tables/balances.js';
import { listOf, quote } from '../../src/wording.js';
import { forOrganisers, openedBy } from './balance.js';

/** A picker holds 25, so with more players they are named in a form. */
function askWhom(call: ControlCall): Reply {
  const { id, revision, draft } = openedBy(call);
  const idOf = (how: 'picked' | 'typed') => controlId(call.server, 'swap-pick', id, revision, how);
  if (draft.people.length > LIMITS.choices) {
    const field = (name: string) => ({
      type: ComponentType.ActionRow as const,
      components: [
        {
          type: ComponentType.TextInput as const,
          custom_id: name,
          label: `${name} player's name, or part of it`,
          style: TextInputStyle.Short,
        },
      ],
    });
    return {
      modal: { custom_id: idOf('typed'), title: 'Swap two players', components: [field('First'), field('Second')] },
    };
  }
  const places = [
    ...allTeams(draft.arrangement).flatMap((team, index) =>
      team.map((seat) => ({ id: seat.id, place: teamName(draft, index) })),
    ),
    ...draft.arrangement.bench.map((benchId) => ({ id: benchId, place: 'Sitting out' })),
  ];
  const options = places.map(({ id: playerId, place }) => {
    const index = draft.people.findIndex((person) => person.id === playerId);
    return { label: clip(draft.people[index].name, 100), description: place, value: String(index) };
  });
  const picker = { custom_id: idOf('picked'), placeholder: 'Pick two players', min_values: 2, max_values: 2, options };
  return say('Who should swap?', row({ type: ComponentType.StringSelect, ...picker }));
}

function idOfName({ people }: Draft, typed: string): string {
  const wanted = fold(typed).replace(/^@/, '');
  const exact = people.filter(({ id, name }) => id === typed || fold(name) === wanted);
  const found = exact.length > 0 ? exact : people.filter(({ name }) => fold(name).includes(wanted));
  if (found.length === 1) return found[0].id;
  if (found.length === 0)
    throw new InputError(`Nobody in these teams is called ${quote(typed)}. Type a name as the post shows it.`);
  const names = listOf(
    found.slice(0, 5).map(({ name }) => quote(name)),
    'or',
  );
  throw new InputError(`${quote(typed)} could be ${names}. Type more of the name, or the member's id.`);
}

function swap(call: ControlCall): Reply {
  const before = openedBy(call);
  const isTyped = call.args[2] === 'typed';
  const ids = call.values.map((value) =>
    isTyped ? idOfName(before.draft, value) : before.draft.people[Number(value)]?.id,
  );
  const { balance, warnings } = swapPlayers(call.server, before, ids);
  const lines = ['Swapped. The post shows the new teams.', ...compareBalances(call.server, before, balance)];
  return { ...show([...lines, ...warnings.map(showText)]), as: isTyped ? 'private' : 'replace' };
}

export const swapControls = { swap: forOrganisers(askWhom), 'swap-pick': forOrganisers(swap) };
