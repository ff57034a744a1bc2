// The yardstick: a discord.js bot that registers the same commands and only replies.
import { Client, Events, GatewayIntentBits, MessageFlags, Routes } from 'discord.js';
import { commands } from '../../dist/commands/index.js';

const intents = [GatewayIntentBits.Guilds, GatewayIntentBits.GuildVoiceStates];
const client = new Client({ intents, rest: { api: process.env.DISCORD_API_URL } });

client.on(Events.InteractionCreate, (interaction) =>
  interaction.isAutocomplete()
    ? interaction.respond([])
    : interaction.reply({ content: 'ok', flags: MessageFlags.Ephemeral }),
);
client.once(Events.ClientReady, async ({ application }) => {
  await client.rest.put(Routes.applicationCommands(application.id), {
    body: commands.map(({ definition }) => definition.toJSON()),
  });
  console.log('running');
});
await client.login(process.env.DISCORD_TOKEN);
