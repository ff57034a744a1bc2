import { defineConfig } from 'vitest/config';

export default defineConfig({
  // The timeouts only catch hangs. Speed is measured in bench/.
  test: { include: ['test/**/*.test.ts'], maxWorkers: '100%', testTimeout: 120_000, hookTimeout: 60_000 },
});
