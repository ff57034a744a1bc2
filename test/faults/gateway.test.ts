import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { HOUR, MINUTE, SECOND, startEvening } from '../support/evening.js';
import { expectOneGame, places, SKILLS, states } from './support.js';

const skills = (evening) => evening.query('SELECT skill FROM standings').map(({ skill }) => skill);
const failed = (action) => expect(action).rejects.toThrow('did not respond');

describe('a connection that goes silent', () => {
  test('drops nobody, and the ready check gets its time again', async () => {
    const evening = await startEvening();
    const players = await evening.fillQueue(SKILLS, { ready_check: 60 });
    await evening.tick();
    const check = evening.said('Ready check');
    const release = evening.sandbox.stallGateway();
    const presses = players.map((player) => failed(player.click(check, 'Ready')));
    await evening.tick(2 * MINUTE);
    await Promise.all(presses);
    await evening.tick(MINUTE);
    expect([states(evening), places(evening).length]).toEqual([['checking'], 4]);

    release();
    await evening.sandbox.until(() => !evening.bot().isShardSilent(0));
    await evening.tick(30 * SECOND);
    for (const player of players) await player.click(check, 'Ready');
    await evening.tick();
    expectOneGame(evening.channel, players);
  });

  test('leaves a late command without effect, whatever the clocks say', async () => {
    const adjustLate = async (clockSkewMs) => {
      const evening = await startEvening({ settings: { clockSkewMs } });
      const [member] = await evening.fillQueue([1000]);
      const adjust = () => evening.moderator.command('rating adjust', { member, by: 50 });
      const release = evening.sandbox.stallGateway();
      await Promise.all([failed(adjust()), failed(adjust())]);
      await sleep(200);
      release();
      expect((await adjust()).deferred).toBe(false);
      // Where the host's clock says that they are in time, Discord is asked, and refuses.
      const asked = clockSkewMs > 0 ? 2 : 0;
      await evening.sandbox.until(() => evening.sandbox.refusals.length === asked);
      expect(evening.sandbox.refusals.splice(0).map(({ code }) => code)).toEqual(Array(asked).fill(10062));
      return skills(evening);
    };
    expect(await Promise.all([0, HOUR, -HOUR].map(adjustLate))).toEqual([[1050], [1050], [1050]]);
  });
});

test('a clock that jumps is no reason to ignore anyone', async () => {
  const evening = await startEvening();
  const [member] = await evening.fillQueue([1000]);
  evening.sandbox.settings.clockSkewMs = 5 * MINUTE;
  await evening.moderator.command('rating adjust', { member, by: 50 });
  evening.sandbox.settings.clockSkewMs = 0;
  const first = await evening.moderator.command('rating adjust', { member, by: 50 });
  const second = await evening.moderator.command('rating adjust', { member, by: 50 });
  expect([first.deferred, second.deferred, skills(evening)]).toEqual([true, false, [1150]]);
});

test('on a live connection, one tick past the deadline drops the silent', async () => {
  const evening = await startEvening();
  const [ready] = await evening.fillQueue(SKILLS, { ready_check: 60 });
  await evening.tick();
  await ready.click(evening.said('Ready check'), 'Ready');
  await evening.tick(61 * SECOND);
  expect(places(evening).map(({ memberId }) => memberId)).toEqual([ready.id]);
});

test('a deadline that passes during a tick waits for the next heartbeat', async () => {
  const evening = await startEvening({ frozen: true });
  await evening.fillQueue(SKILLS, { ready_check: 60 });
  await evening.tick();
  // A newcomer gives the tick a reason to visit the server.
  await evening.members(1)[0].command('queue join');
  const underWay = evening.bot().tick();
  evening.pass(2 * MINUTE);
  await underWay;
  expect(states(evening)).toEqual(['checking']);
  await evening.tick();
  expect(states(evening)).toEqual(['abandoned']);
});
