import { expect, test } from 'vitest';
import { Departures } from '../../src/discord/departures.js';
import { MINUTE, SECOND, startEvening } from '../support/evening.js';

async function startChecking(count) {
  const evening = await startEvening();
  const { sandbox, guild, members, bot } = evening;
  const clock = { now: 0 };
  const departures = new Departures(bot().client, () => clock.now);
  const people = members(count);
  const ask = async (some, check) => {
    const before = sandbox.requests.length;
    const left = await departures.whoLeft(
      guild.id,
      some.map(({ id }) => id),
      check,
    );
    return { left, requests: sandbox.requests.length - before };
  };
  return { ...evening, departures, clock, people, ask };
}

test("only Discord's word counts as leaving, and it is asked for sparingly", async () => {
  const { sandbox, guild, admin, departures, clock, people, ask: askAbout } = await startChecking(3);
  const [seen, inVoice, gone] = people;
  const ask = (check) => askAbout(people, check);
  inVoice.joinVoice(guild.addVoiceChannel('lobby'));
  await admin.command('help');
  departures.saw(guild.id, seen.id);
  gone.leaveGuild();
  expect(await ask()).toEqual({ left: [gone.id], requests: 1 });
  seen.leaveGuild();
  expect(await ask()).toEqual({ left: [gone.id], requests: 0 });
  expect(await ask({ recheck: true })).toEqual({ left: [seen.id, gone.id], requests: 1 });

  clock.now += MINUTE;
  const outage = sandbox.fault({ path: '/members/', status: 503 });
  expect((await ask()).left).toEqual([]);
  outage.remove();
  const silence = sandbox.fault({ path: '/members/', hang: true });
  expect([await ask(), await ask()]).toEqual([1, 0].map((requests) => ({ left: [], requests })));
  silence.remove();
  clock.now += MINUTE;
  gone.rejoinGuild();
  expect((await ask()).left).toEqual([seen.id]);
});

test('a crowd is checked to its last member, with requests only for those who seem to have left', async () => {
  const { people, ask } = await startChecking(250);
  const gone = [people[0], people[100], people[249]];
  for (const member of gone) member.leaveGuild();
  expect(await ask(people)).toEqual({ left: gone.map(({ id }) => id), requests: 3 });
});

test('requests take over when the gateway is silent, or its share is used up', async () => {
  const { sandbox, people, ask } = await startChecking(4);
  const resume = sandbox.stallGateway();
  expect(await ask(people)).toEqual({ left: [], requests: 4 });
  resume();
  let batches = 0;
  while (batches < 120 && (await ask(people, { recheck: true })).requests === 0) batches++;
  expect(batches).toBeGreaterThanOrEqual(19);
  expect(batches).toBeLessThan(50);
});

test('leaderboards are checked a whole page at a time, and leave the share of the games alone', async () => {
  const { clock, people, ask } = await startChecking(66);
  const page = people.slice(60);
  const [gone] = page;
  gone.leaveGuild();
  await ask(people.slice(0, 60), { forBoard: true });
  clock.now += 5 * SECOND;
  expect(await ask(page, { forBoard: true })).toEqual({ left: [], requests: 0 });
  expect(await ask([gone])).toEqual({ left: [gone.id], requests: 1 });
  page[5].leaveGuild();
  expect(await ask(page, { forBoard: true })).toEqual({ left: [gone.id, page[5].id], requests: 1 });
});
