import { z } from 'zod';
import { actionRows, filled } from './components.js';

const url = z.url({ protocol: /^(https?|attachment)$/ }).nullish();

const embed = z.object({
  title: z.string().max(256).nullish(),
  description: z.string().max(4096).nullish(),
  url,
  color: z.int().min(0).max(0xffffff).nullish(),
  timestamp: z.iso.datetime({ offset: true }).nullish(),
  author: z.object({ name: filled(256), url, icon_url: url }).nullish(),
  footer: z.object({ text: filled(2048), icon_url: url }).nullish(),
  image: z.object({ url }).nullish(),
  thumbnail: z.object({ url }).nullish(),
  fields: z
    .array(z.object({ name: filled(256), value: filled(1024), inline: z.boolean().nullish() }))
    .max(25)
    .nullish(),
});

export type Embed = z.infer<typeof embed>;

/** An embed's text in reading order: all that counts towards the total of 6,000. */
export function embedTexts({ author, title, description, fields, footer }: Embed): string[] {
  const fieldTexts = fields?.flatMap(({ name, value }) => [name, value]) ?? [];
  return [author?.name, title, description, ...fieldTexts, footer?.text].flatMap((text) => text || []);
}

const ids = z.array(z.string().regex(/^\d+$/)).max(100).nullish();

export const messageBody = z.object({
  content: z.string().max(2000).nullish(),
  embeds: z
    .array(embed.refine((one) => embedTexts(one).length || one.image || one.thumbnail, 'an embed must not be empty'))
    .max(10)
    .refine((all) => all.flatMap(embedTexts).join('').length <= 6000, 'embeds exceed 6000 characters in all')
    .nullish(),
  components: actionRows.nullish(),
  attachments: z.array(z.object({ id: z.coerce.string() })).nullish(),
  allowed_mentions: z
    .object({ parse: z.array(z.enum(['users', 'roles', 'everyone'])).nullish(), users: ids, roles: ids })
    .refine(
      (allowed) => !allowed.parse?.some((kind) => kind !== 'everyone' && allowed[kind]?.length),
      'a kind cannot be both parsed and listed',
    )
    .nullish(),
  flags: z.int().nullish(),
  nonce: z.union([z.string().max(25), z.int()]).nullish(),
  enforce_nonce: z.boolean().nullish(),
});

export type MessageBody = z.infer<typeof messageBody>;
