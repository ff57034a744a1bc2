import type { ServerStore } from '../store/server-store.js';
import type { Member } from '../store/tables/members.js';
import type { Searches } from './searches/searches.js';

export interface DepartureCheck {
  /** Asks even about those who were seen in the last minute. */
  recheck?: boolean;
  /** No seat depends on the answer, so a busy bot does without it. */
  forBoard?: boolean;
}

/** One Discord server, as the rules of the community see it. */
export interface Server {
  id: string;
  store: ServerStore;
  searches: Searches;
  replays: { catchUp(server: Server, poolId: string): Promise<void> };
  now(): number;
  /** The people in a voice channel, bots left out. */
  inVoice(channelId: string): Member[];
  /**
   * Those of these members who have left the server. It never rejects, takes a few seconds at most, and counts whoever
   * it cannot check as present.
   */
  whoLeft(memberIds: string[], check?: DepartureCheck): Promise<string[]>;
  /** The Discord roles that these members have now. Like `whoLeft` it never rejects, and leaves out whom it must. */
  discordRoles(memberIds: string[]): Promise<Map<string, string[]>>;
  /** The ids of the first messages below this one, or undefined if that cannot be found out within a second. */
  messagesAfter(channelId: string, messageId: string, most: number): Promise<string[] | undefined>;
}

export type Access = 'everyone' | 'organiser' | 'moderator' | 'manager';

/** The member who is acting. */
export interface Actor extends Member {
  may(access: Access): boolean;
  hasRole(discordRoleId: string): boolean;
}
