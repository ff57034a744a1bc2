import { ComponentType, InteractionType } from 'discord.js';
import { captionOf, type Message } from '../model/message.js';
import type { Component, Select } from '../schemas/components.js';
import type { Action } from './exchange.js';
import { type Entity, Resolved } from './resolved.js';

/** An option's value or label, or a member, channel or role. */
export type Selection = string | Entity;

const selectTypes = {
  member: ComponentType.UserSelect,
  role: ComponentType.RoleSelect,
  channel: ComponentType.ChannelSelect,
};

export function clickAction(message: Message, name: string): Action {
  const buttons = message.controls.filter((control) => control.type === ComponentType.Button);
  const { custom_id } = findControl(buttons, 'button', name);
  if (!custom_id) throw new Error(`The button "${name}" is a link, which the bot never hears of.`);
  return action(message, name, { component_type: ComponentType.Button, custom_id });
}

export function selectAction(message: Message, name: string, selections: Selection[]): Action {
  const menus = message.controls.filter((control) => control.type !== ComponentType.Button);
  const menu = findControl(menus, 'select', name);
  const resolved = new Resolved(message.channel);
  const values = selectedValues(menu, selections, resolved);
  return action(message, name, { component_type: menu.type, custom_id: menu.custom_id, values, resolved });
}

export function customIdAction(message: Message, custom_id: string, selections?: Selection[]): Action {
  if (!selections) return action(message, custom_id, { component_type: ComponentType.Button, custom_id });
  const [first] = selections;
  const component_type = typeof first === 'object' ? selectTypes[first.kind] : ComponentType.StringSelect;
  const resolved = new Resolved(message.channel);
  const values = selections.map((selection) => (typeof selection === 'string' ? selection : resolved.add(selection)));
  return action(message, custom_id, { component_type, custom_id, values, resolved });
}

export function selectedValues(menu: Select, selections: Selection[], resolved: Resolved): string[] {
  const { min_values, max_values, options = [] } = menu;
  const name = `The select "${menu.placeholder ?? menu.custom_id}"`;
  if (selections.length < min_values || selections.length > max_values) {
    throw new Error(`${name} takes ${min_values} to ${max_values} values, not ${selections.length}.`);
  }
  return selections.map((selection) => {
    if (typeof selection !== 'string') {
      if (!offers(menu, selection)) throw new Error(`${name} does not offer the ${selection.kind} ${selection.name}.`);
      return resolved.add(selection);
    }
    const option = options.find(({ value }) => value === selection) ?? options.find(({ label }) => label === selection);
    if (!option) throw new Error(`${name} has no "${selection}". It has: ${options.map(({ label }) => label)}.`);
    return option.value;
  });
}

function offers({ type, channel_types }: Select, entity: Entity): boolean {
  if (entity.kind !== 'channel') return type === selectTypes[entity.kind] || type === ComponentType.MentionableSelect;
  return type === ComponentType.ChannelSelect && (!channel_types?.length || channel_types.includes(entity.type));
}

function findControl<T extends Component>(controls: T[], kind: string, name: string): T {
  const control = controls.find((one) => one.custom_id === name) ?? controls.find((one) => captionOf(one) === name);
  if (!control) throw new Error(`The message has no ${kind} "${name}". It has: ${controls.map(captionOf).join(', ')}.`);
  if (control.disabled) throw new Error(`The ${kind} "${name}" is disabled.`);
  return control;
}

function action(message: Message, name: string, data: object): Action {
  return { type: InteractionType.MessageComponent, label: `"${name}"`, channel: message.channel, message, data };
}
