import {
  type ChatInputCommandInteraction,
  DiscordAPIError,
  type MessageComponentInteraction,
  MessageFlags,
  type ModalMessageModalSubmitInteraction,
  type ModalSubmitInteraction,
  RESTJSONErrorCodes,
} from 'discord.js';
import { type Answer, type Reply, say } from './command.js';
import { withPicturePainted } from './delivery/pictures.js';
import { type NameOf, readable } from './names.js';
import { bodyOf, type Page } from './page.js';

export type Answerable = ChatInputCommandInteraction | MessageComponentInteraction | ModalSubmitInteraction;

/** Most answers come sooner, and then cost one request. */
const DEFER_AFTER_MS = 1000;
const TOO_SLOW_FOR_A_FORM = 'I was too slow to open the form. Try again.';
const WILL_POST = 'Discord did not take my answer, so I will post it in the channel.';
const NOT_TAKEN = 'That is done, but Discord did not take my answer.';

const hasMessage = (
  interaction: Answerable,
): interaction is MessageComponentInteraction | ModalMessageModalSubmitInteraction =>
  interaction.isMessageComponent() || (interaction.isModalSubmit() && interaction.isFromMessage());

/** When Discord's answer to a first response is lost, discord.js repeats it and is told that it has been made. */
async function firstResponse(response: Promise<unknown>): Promise<void> {
  try {
    await response;
  } catch (error) {
    const wasMade = RESTJSONErrorCodes.InteractionHasAlreadyBeenAcknowledged;
    if (!(error instanceof DiscordAPIError && error.code === wasMade)) throw error;
  }
}

/** Gives one interaction its one first response, and whatever follows. */
export class Responder {
  #deferral: Promise<void> | undefined;

  constructor(
    private readonly interaction: Answerable,
    private readonly nameOf: NameOf,
  ) {}

  /** Leaves every kind of answer open but a form: a control's message can still be replaced, and nothing is public. */
  defer(): Promise<void> {
    const { interaction } = this;
    this.#deferral ??= firstResponse(
      hasMessage(interaction) ? interaction.deferUpdate() : interaction.deferReply({ flags: MessageFlags.Ephemeral }),
    ).then(() => {
      interaction.deferred = true;
    });
    return this.#deferral;
  }

  /** Defers first if the answer is slow. `work` must not reject. */
  async respond(work: Promise<Reply>, ageMs: number): Promise<void> {
    // A failure is met below, perhaps much later.
    const timer = setTimeout(() => this.defer().catch(() => undefined), Math.max(100, DEFER_AFTER_MS - ageMs));
    const reply = await work;
    clearTimeout(timer);
    // The three seconds run until an upload has arrived whole.
    await ('pages' in reply && (reply.pages[0].files?.length || reply.pages[0].picture)
      ? this.defer()
      : this.#deferral);
    if ('pages' in reply) await this.#send(reply);
    else if (this.#deferral) await this.#send(say(TOO_SLOW_FOR_A_FORM));
    else if (!this.interaction.isModalSubmit()) await firstResponse(this.interaction.showModal(reply.modal));
  }

  async #send(answer: Answer): Promise<void> {
    const { aside = [], onSent } = answer;
    const pages = await Promise.all(answer.pages.map(withPicturePainted)).catch(async (error: unknown) => {
      // The words are worth having without their picture.
      await this.#send({ ...answer, pages: answer.pages.map((page) => ({ ...page, picture: undefined })) });
      throw error;
    });
    const isPublic = answer.as === 'public';
    const messageIds: string[] = [];
    try {
      messageIds.push((await this.#sendFirst({ ...answer, pages })) ?? '');
      for (const page of pages.slice(1)) messageIds.push(await this.#followUp(page, isPublic));
    } finally {
      // A message that could not be sent, or found afterwards, has an empty id.
      const isUnsent = this.#deferral !== undefined && messageIds.length === 0;
      onSent?.(isUnsent ? [] : pages.map((_page, index) => messageIds[index] ?? ''));
    }
    for (const page of aside) await this.#followUp(page, false);
    if (isPublic && this.#deferral && !hasMessage(this.interaction)) await this.interaction.deleteReply();
  }

  /** Returns the message's id if that is known. */
  async #sendFirst({ pages: [page], as, onSent }: Answer): Promise<string | undefined> {
    const { interaction } = this;
    const isPublic = as === 'public';
    if (as === 'replace' && hasMessage(interaction)) {
      const options = { ...this.#optionsOf(page, false), attachments: [] };
      await (this.#deferral ? interaction.editReply(options) : firstResponse(interaction.update(options)));
      interaction.replied = true;
      return undefined;
    }
    if (!this.#deferral) {
      await firstResponse(interaction.reply(this.#messageOf(page, isPublic)));
      interaction.replied = true;
      return onSent && (await interaction.fetchReply().catch(() => undefined))?.id;
    }
    if (hasMessage(interaction)) return this.#followUp(page, isPublic);
    if (!isPublic) return (await interaction.editReply(this.#optionsOf(page, false))).id;
    // Only a new message pings. A follow-up would fill the placeholder, and may fail once that is deleted, so the
    // placeholder is filled now and deleted last.
    await interaction.editReply('…');
    return this.#followUp(page, true).catch(async (error: unknown) => {
      await interaction.editReply(onSent ? WILL_POST : NOT_TAKEN);
      throw error;
    });
  }

  async #followUp(page: Page, isPublic: boolean): Promise<string> {
    return (await this.interaction.followUp(this.#messageOf(page, isPublic))).id;
  }

  #messageOf(page: Page, isPublic: boolean) {
    return { ...this.#optionsOf(page, isPublic), flags: isPublic ? undefined : (MessageFlags.Ephemeral as const) };
  }

  #optionsOf(page: Page, notifies: boolean) {
    const files = page.files?.map(({ name, data }) => ({ name, attachment: Buffer.from(data) }));
    return { ...bodyOf(readable(page, this.nameOf, { notifies }), notifies ? 'pinged' : 'all'), files };
  }
}
