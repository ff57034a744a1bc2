// Who is in an event: signing up, checking in and leaving.

import type { Person } from '../../balancing/problem.js';
import { InputError } from '../../input-error.js';
import { isGuest } from '../../store/guest-id.js';
import type { GameEvent } from '../../store/tables/events.js';
import type { Member } from '../../store/tables/members.js';
import type { SignUp } from '../../store/tables/sign-ups.js';
import { MINUTE } from '../../time.js';
import { quote } from '../../wording.js';
import { dropDeparted } from '../departures.js';
import { rankIfReturned } from '../ladder/changed.js';
import { rolesWithin } from '../players.js';
import { refer } from '../refer.js';
import type { Server } from '../server.js';
import { followLinks } from './identities.js';
import { fillPlaces, takeOut, withdraw } from './places.js';
import { eventById, eventChanged, MOST_PLAYERS, refuseIfEnded } from './state.js';

/** Signing up this close to the start is checking in too. */
const FRESH_FOR = 30 * MINUTE;

export const playersOf = ({ store }: Server, event: GameEvent): SignUp[] => store.signUps.withStatus(event.id, 'in');

export const waitingListOf = ({ store }: Server, event: GameEvent): SignUp[] =>
  store.signUps.withStatus(event.id, 'waiting');

/** The players, then the waiting list. */
export const signUpsOf = (server: Server, event: GameEvent): SignUp[] => [
  ...playersOf(server, event),
  ...waitingListOf(server, event),
];

export const memberIdsOf = (signUps: SignUp[]): string[] => signUps.map(({ memberId }) => memberId);

/** The players, as `describeProblem` takes them. */
export function peopleOf(server: Server, event: GameEvent): Person[] {
  return playersOf(server, event).map(({ memberId: id, party }) => {
    const roles = rolesWithin(event.settings, server.store.roleChoices.get(event.poolId, id));
    return { id, roles, party: party ?? undefined };
  });
}

const headsIn = ({ store }: Server, { id }: GameEvent) =>
  store.signUps.headCount(id, 'in') + store.signUps.headCount(id, 'waiting');

/** Gives a place, or one on the waiting list, or confirms the one that they have. Call it inside a transaction. */
export function addPlayer(
  server: Server,
  event: GameEvent,
  memberId: string,
  { checkedIn, party = null }: { checkedIn: boolean; party?: string | null },
): SignUp {
  const { signUps } = server.store;
  const old = signUps.get(event.id, memberId);
  const isListed = old !== undefined && old.status !== 'out';
  if (isListed && (old.checkedIn || !checkedIn)) return old;
  if (!isListed && headsIn(server, event) >= MOST_PLAYERS) {
    throw new InputError(
      `${quote(event.name)} is full: an event takes ${MOST_PLAYERS} players at most, its waiting list included. An organiser can make a second one.`,
    );
  }
  eventChanged(server, event.id);
  if (isListed) return signUps.save({ ...old, checkedIn });
  const hasRoom =
    signUps.headCount(event.id, 'in') < event.settings.cap && signUps.headCount(event.id, 'waiting') === 0;
  const status = hasRoom ? 'in' : 'waiting';
  return signUps.save({ eventId: event.id, memberId, status, checkedIn, place: signUps.nextPlace(), party });
}

/** A member's own Join or Check in, or an organiser's on their behalf. */
export function joinEvent(server: Server, eventId: number, member: Member): SignUp {
  const { store } = server;
  return store.transaction(() => {
    const event = eventById(server, eventId);
    refuseIfEnded(event);
    const ban = store.bans.current(member.id, server.now());
    if (ban) throw new InputError(`${refer.member(member.id)} is banned from games until ${refer.time(ban.until)}.`);
    store.members.remember(member);
    rankIfReturned(server, member.id);
    const checkedIn = event.state === 'running' || server.now() >= event.startsAt - FRESH_FOR;
    return addPlayer(server, event, member.id, { checkedIn });
  });
}

export function leaveEvent(server: Server, eventId: number, memberId: string): void {
  server.store.transaction(() => {
    const event = eventById(server, eventId);
    refuseIfEnded(event);
    if (withdraw(server, event, [memberId]).length === 0)
      throw new InputError(`You are not signed up for ${quote(event.name)}.`);
    fillPlaces(server, event);
  });
}

/** Takes in those in its voice channel, takes out the banned and the departed, and fills the places that leaves. */
export function reviewSignUps(server: Server, event: GameEvent, withVoice: boolean): void {
  const { bans, departures, members, signUps } = server.store;
  const isBanned = (id: string) => bans.current(id, server.now()) !== undefined;
  const { voiceChannelId } = event.settings;
  server.store.transaction(() => {
    followLinks(server, event, signUpsOf(server, event));
    const ids = memberIdsOf(signUpsOf(server, event));
    withdraw(server, event, departures.among(ids));
    takeOut(server, event, ids.filter(isBanned), 'a moderator has banned you from games', false);
    for (const member of voiceChannelId && withVoice ? server.inVoice(voiceChannelId) : []) {
      const { id } = member;
      const old = signUps.get(event.id, id);
      if (isBanned(id) || old?.status === 'out' || (!old && headsIn(server, event) >= MOST_PLAYERS)) continue;
      if (!old) rankIfReturned(server, id);
      members.remember(member);
      addPlayer(server, event, id, { checkedIn: true });
    }
  });
}

/** Asks Discord which of these have left the server, and takes them out. */
export async function dropThoseGone(server: Server, event: GameEvent, playerIds: string[]): Promise<void> {
  const goneIds = await dropDeparted(
    server,
    playerIds.filter((id) => !isGuest(id)),
  );
  if (goneIds.length > 0) server.store.transaction(() => withdraw(server, event, goneIds));
}
