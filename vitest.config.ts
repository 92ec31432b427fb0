import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Tests import other packages' sources, so a run of one file needs no build.
  ssr: { resolve: { conditions: ['@ra/source', 'node', 'import'] } },
  test: {
    include: ['{packages,apps,tooling}/**/*.test.{ts,tsx}'],
    exclude: ['**/node_modules/**', '**/.cache/**', 'tooling/editor/**'],
    setupFiles: ['tooling/testing/setup.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
