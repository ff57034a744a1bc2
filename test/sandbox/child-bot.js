import { Client, GatewayIntentBits } from 'discord.js';

const [api, token, shard] = process.argv.slice(2);
const client = new Client({ intents: [GatewayIntentBits.Guilds], rest: { api }, shards: Number(shard), shardCount: 2 });
client.on('interactionCreate', (interaction) => interaction.reply(`child with ${client.guilds.cache.size} server`));
await client.login(token);
