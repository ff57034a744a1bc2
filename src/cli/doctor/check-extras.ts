// What keeps a server's calls, limits, sticky panels and rank roles from working, in the words that its managers get.
import type { Guild } from 'discord.js';
import { renderMarks } from '../../community/refer.js';
import { whyOnHold } from '../../discord/ladder/role-checks.js';
import { queueWarnings } from '../../discord/queue-warnings.js';
import { Connection } from '../../store/connection.js';
import { serverStore } from '../../store/server-store.js';
import { reading } from '../../store/upkeep/inspect.js';
import { quote } from '../../wording.js';
import { type Finding, fault } from './finding.js';

/** A terminal cannot show a mention. */
function withNames(guild: Guild, text: string): string {
  const nameOf = (tag: string) => {
    const id = tag.replace(/\D/g, '');
    return quote((tag.startsWith('#') ? guild.channels : guild.roles).cache.get(id)?.name ?? id);
  };
  return renderMarks(text, nameOf);
}

export function checkExtras(guild: Guild, databasePath: string): Finding[] {
  const warnings = reading(databasePath, (sqlite) => {
    const store = serverStore(new Connection(sqlite), guild.id);
    const ofQueues = store.queues
      .all()
      .flatMap((queue) => queueWarnings({ store }, guild, queue).map((text) => `queue ${quote(queue.name)}: ${text}`));
    const ofRanks = store.ladders
      .all()
      .flatMap(({ settings }) => settings.rankRoles.flatMap(({ roleId }) => guild.roles.cache.get(roleId) ?? []))
      .flatMap((role) => whyOnHold({ store }, role) ?? []);
    return [...ofQueues, ...ofRanks.map((text) => `a rank role is on hold: ${text}`)];
  });
  return warnings.map((text) => fault(`In ${quote(guild.name)} (${guild.id}), ${withNames(guild, text)}`));
}
