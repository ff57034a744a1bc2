import { InteractionType, ApplicationCommandOptionType as Type } from 'discord.js';
import type { Channel } from '../model/channel.js';
import { findMentioned, mentionPattern } from '../model/mentions.js';
import { attachmentJson, type Upload, type World } from '../model/world.js';
import { fitsType, isBranch, type OptionDefinition } from '../schemas/command.js';
import type { Action } from './exchange.js';
import { type Entity, Resolved } from './resolved.js';

type OptionValue = string | number | boolean | Entity | Upload;
export type CommandOptions = Record<string, OptionValue | undefined>;

const entityTypes = {
  member: [Type.User, Type.Mentionable],
  role: [Type.Role, Type.Mentionable],
  channel: [Type.Channel],
};

export function commandAction(world: World, channel: Channel, name: string, options: CommandOptions): Action {
  const { definitions, data } = findCommand(world, channel, name);
  const missing = definitions.find((option) => option.required && options[option.name] === undefined);
  if (missing) throw new Error(`/${name} needs the option "${missing.name}".`);
  const resolved = new Resolved(channel);
  const values = given(name, definitions, options).map(([option, value]) => encode(world, resolved, option, value));
  return { type: InteractionType.ApplicationCommand, label: `/${name}`, channel, data: data(values, resolved) };
}

export function autocompleteAction(world: World, channel: Channel, name: string, options: CommandOptions): Action {
  const { definitions, data } = findCommand(world, channel, name);
  const others = given(name, definitions, options);
  const [focused, typed] = others.pop() ?? [];
  if (!focused?.autocomplete) throw new Error(`The last option given to /${name} must be one with autocomplete.`);
  const resolved = new Resolved(channel);
  const values = [
    ...others.map(([option, value]) => encode(world, resolved, option, value)),
    { name: focused.name, type: focused.type, value: String(typed), focused: true },
  ];
  const label = `autocomplete of /${name}`;
  return { type: InteractionType.ApplicationCommandAutocomplete, label, channel, data: data(values) };
}

/** Follows a name such as `queue join` down the registered definitions. */
function findCommand(world: World, channel: Channel, fullName: string) {
  const [name, ...branchNames] = fullName.split(' ');
  const registered = [channel.guild.id, 'global'].flatMap((scope) => world.commands.get(scope) ?? []);
  const command = registered.find((candidate) => candidate.name === name);
  if (!command) throw new Error(`/${name} is not registered. Registered: ${names(registered)}.`);
  let definitions = command.options ?? [];
  const branches = branchNames.map((branchName) => {
    const branch = definitions.find((option) => isBranch(option) && option.name === branchName);
    if (!branch) throw new Error(`There is no /${fullName}. Subcommands: ${names(definitions.filter(isBranch))}.`);
    definitions = branch.options ?? [];
    return branch;
  });
  if (definitions.some(isBranch)) throw new Error(`/${fullName} needs a subcommand: ${names(definitions)}.`);
  const data = (values: object[], resolved?: Resolved) => ({
    id: command.id,
    name,
    type: command.type,
    guild_id: command.guild_id,
    options: branches.reduceRight<object[]>((options, { name, type }) => [{ name, type, options }], values),
    resolved,
  });
  return { definitions, data };
}

function given(command: string, definitions: OptionDefinition[], options: CommandOptions) {
  return Object.entries(options).flatMap(([name, value]): [OptionDefinition, OptionValue][] => {
    const option = definitions.find((candidate) => candidate.name === name);
    if (!option) throw new Error(`/${command} has no option "${name}". Options: ${names(definitions)}.`);
    return value === undefined ? [] : [[option, value]];
  });
}

function encode(world: World, resolved: Resolved, option: OptionDefinition, value: OptionValue) {
  const { name, type } = option;
  if (!hasType(option, value)) throw new Error(`The option "${name}" takes a value of type ${Type[type]}.`);
  if (typeof value === 'boolean') return { name, type, value };
  if (typeof value !== 'object') {
    for (const [, id = ''] of String(value).matchAll(mentionPattern)) {
      const entity = findMentioned(resolved.channel.guild, id);
      if (entity) resolved.add(entity);
    }
    return { name, type, value: checked(option, value) };
  }
  if ('kind' in value) return { name, type, value: resolved.add(value) };
  const file = world.storeFile(value);
  return { name, type, value: resolved.put('attachments', file.id, attachmentJson(file)) };
}

function hasType({ type, channel_types }: OptionDefinition, value: OptionValue): boolean {
  if (typeof value === 'boolean') return type === Type.Boolean;
  if (typeof value !== 'object') return fitsType(type, value);
  if (!('kind' in value)) return type === Type.Attachment;
  if (value.kind === 'channel' && channel_types?.length && !channel_types.includes(value.type)) return false;
  return entityTypes[value.kind].includes(type);
}

/** A choice may be given by its value or by the name that a member sees. */
function checked(option: OptionDefinition, value: string | number): string | number {
  const { name, choices } = option;
  if (choices?.length) {
    const choice = choices.find((one) => one.value === value) ?? choices.find((one) => one.name === value);
    if (!choice) throw new Error(`The option "${name}" takes one of: ${choices.map((one) => one.value).join(', ')}.`);
    return choice.value;
  }
  const [size, min, max, unit] =
    typeof value === 'string'
      ? [value.length, option.min_length ?? 1, option.max_length ?? 6000, ' characters']
      : [value, option.min_value ?? -Infinity, option.max_value ?? Infinity, ''];
  if (size < min || size > max) throw new Error(`The option "${name}" takes ${min} to ${max}${unit}, not ${size}.`);
  return value;
}

function names(list: { name: string }[]): string {
  return list.map(({ name }) => name).join(', ') || 'none';
}
