import {
  type ChatInputCommandInteraction,
  DiscordAPIError,
  type MessageComponentInteraction,
  MessageFlags,
  type ModalSubmitInteraction,
  RESTJSONErrorCodes,
} from 'discord.js';
import type { Answer, Reply } from './command.js';
import { bodyOf, type Page } from './page.js';

export type Answerable = ChatInputCommandInteraction | MessageComponentInteraction | ModalSubmitInteraction;

/** Most answers come sooner, and then cost one request, ping properly, and can choose to be private. */
const DEFER_AFTER_MS = 1000;

function optionsOf(page: Page) {
  const files = page.files?.map(({ name, data }) => ({ name, attachment: Buffer.from(data) }));
  return { ...bodyOf(page), files };
}

const flagsFor = (isPublic: boolean) => (isPublic ? undefined : (MessageFlags.Ephemeral as const));

/** When Discord's answer to a first response is lost, discord.js repeats it and is told that it has been made. */
async function firstResponse(response: Promise<unknown>): Promise<void> {
  try {
    await response;
  } catch (error) {
    const wasMade = RESTJSONErrorCodes.InteractionHasAlreadyBeenAcknowledged;
    if (!(error instanceof DiscordAPIError && error.code === wasMade)) throw error;
  }
}

async function defer(interaction: Answerable, isPublic: boolean): Promise<void> {
  await firstResponse(interaction.deferReply({ flags: flagsFor(isPublic) }));
  interaction.deferred = true;
  interaction.ephemeral = !isPublic;
}

/** Sends the first message of an answer, and returns its id if that is known. */
async function sendFirst(interaction: Answerable, { pages, as, onSent }: Answer): Promise<string | undefined> {
  const options = optionsOf(pages[0]);
  const flags = flagsFor(as === 'public');
  if (interaction.deferred) {
    if (interaction.ephemeral === (as !== 'public')) return (await interaction.editReply(options)).id;
    // The deferral fixed who can see the reply, so the answer must be a message of its own.
    await interaction.deleteReply();
    return (await interaction.followUp({ ...options, flags })).id;
  }
  if (
    as === 'replace' &&
    (interaction.isMessageComponent() || (interaction.isModalSubmit() && interaction.isFromMessage()))
  ) {
    await firstResponse(interaction.update({ ...options, attachments: [] }));
    interaction.replied = true;
    return undefined;
  }
  await firstResponse(interaction.reply({ ...options, flags }));
  interaction.replied = true;
  return onSent && (await interaction.fetchReply().catch(() => undefined))?.id;
}

/** Answers an interaction exactly once, deferring first if the answer is slow. `work` must not reject. */
export async function respond(interaction: Answerable, work: Promise<Reply>, deferPublicly: boolean): Promise<void> {
  let deferral: Promise<unknown> | undefined;
  const timer = setTimeout(() => {
    deferral = defer(interaction, deferPublicly);
    // It is awaited below, perhaps much later.
    deferral.catch(() => undefined);
  }, DEFER_AFTER_MS);
  const reply = await work;
  clearTimeout(timer);
  await deferral;

  if ('modal' in reply) {
    if (!interaction.isModalSubmit()) await firstResponse(interaction.showModal(reply.modal));
    return;
  }
  const messageIds: string[] = [];
  try {
    messageIds.push((await sendFirst(interaction, reply)) ?? '');
    for (const page of reply.pages.slice(1)) {
      messageIds.push((await interaction.followUp({ ...optionsOf(page), flags: flagsFor(reply.as === 'public') })).id);
    }
  } finally {
    // A message that could not be sent, or found afterwards, has an empty id.
    reply.onSent?.(reply.pages.map((_page, index) => messageIds[index] ?? ''));
  }
  for (const page of reply.aside ?? []) await interaction.followUp({ ...optionsOf(page), flags: flagsFor(false) });
}
