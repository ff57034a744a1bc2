import { ApplicationCommandType, ApplicationCommandOptionType as Type } from 'discord.js';
import { z } from 'zod';
import { distinct, filled } from './components.js';

const name = z
  .string()
  .regex(/^[-_'\p{L}\p{N}\p{sc=Deva}\p{sc=Thai}]{1,32}$/u, 'must be 1 to 32 letters, digits, - or _')
  .refine((text) => text === text.toLowerCase(), 'must be lower case');

export const choices = z
  .array(z.object({ name: filled(100), value: z.union([z.string().max(100), z.number()]) }))
  .max(25);

const optionFields = z.object({
  type: z.enum(Type),
  name,
  description: filled(100),
  required: z.boolean().optional(),
  choices: choices.optional(),
  autocomplete: z.boolean().optional(),
  channel_types: z.array(z.int()).optional(),
  min_value: z.number().optional(),
  max_value: z.number().optional(),
  min_length: z.int().min(0).max(6000).optional(),
  max_length: z.int().min(1).max(6000).optional(),
});

export type OptionDefinition = z.infer<typeof optionFields> & { options?: OptionDefinition[] };

export const isBranch = ({ type }: { type: Type }) => type === Type.Subcommand || type === Type.SubcommandGroup;

export function fitsType(type: Type, value: unknown): boolean {
  if (type === Type.Integer) return Number.isSafeInteger(value);
  if (type === Type.Number) return Number.isFinite(value);
  return type === Type.String && typeof value === 'string';
}

function nestsProperly({ type, options = [] }: OptionDefinition): boolean {
  if (type === Type.SubcommandGroup) return options.every((child) => child.type === Type.Subcommand);
  return type === Type.Subcommand ? !options.some(isBranch) : options.length === 0;
}

const optionList: z.ZodType<OptionDefinition[]> = z.lazy(() =>
  z
    .array(
      optionFields
        .extend({ options: optionList.optional() })
        .refine(nestsProperly, 'only groups hold subcommands, and only subcommands hold options')
        .refine((option) => !(option.autocomplete && option.choices?.length), 'autocomplete excludes choices')
        .refine(
          ({ type, choices = [] }) => choices.every(({ value }) => fitsType(type, value)),
          "choices must have the option's type",
        ),
    )
    .max(25)
    .refine((list) => distinct(list.map((option) => option.name)), 'option names must differ')
    .refine((list) => list.every(isBranch) || !list.some(isBranch), 'subcommands cannot stand beside other options')
    .refine(
      (list) => list.every((option, index) => !option.required || index === 0 || list[index - 1]?.required),
      'required options must come first',
    ),
);

function characters(part: Pick<OptionDefinition, 'name' | 'description' | 'choices' | 'options'>): number {
  const own = [part.name, part.description, ...(part.choices ?? []).flatMap(({ name, value }) => [name, value])];
  return (part.options ?? []).reduce((sum, option) => sum + characters(option), own.join('').length);
}

const command = z
  .object({
    type: z.literal(ApplicationCommandType.ChatInput).default(ApplicationCommandType.ChatInput),
    name,
    description: filled(100),
    options: optionList.optional(),
    default_member_permissions: z.string().regex(/^\d+$/).nullable().default(null),
    contexts: z.array(z.literal([0, 1, 2])).nullish(),
    integration_types: z.array(z.literal([0, 1])).nullish(),
  })
  .refine((definition) => characters(definition) <= 8000, 'a command exceeds 8000 characters in all');

export const commandList = z
  .array(command)
  .max(100)
  .refine((list) => distinct(list.map((definition) => definition.name)), 'command names must differ');

export type CommandDefinition = z.infer<typeof command>;
export type Choice = z.infer<typeof choices>[number];
