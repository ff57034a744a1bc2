import { expect, onTestFinished, test } from 'vitest';
import { Sandbox } from '../../src/sandbox/index.js';
import { startBotProcess } from '../support/bot-process.js';

test('the bot starts and ends cleanly on SIGTERM', async () => {
  const sandbox = await Sandbox.start();
  onTestFinished(() => sandbox.close());
  const bot = await startBotProcess(sandbox);
  expect(await bot.kill()).toMatchObject({ code: 0 });
});
