import { resolve } from 'node:path';
import { Linter } from 'eslint';
import { expect, test } from 'vitest';
import { dependencyRule } from './dependency-rule.js';

const config = {
  files: ['**/*.ts'],
  plugins: { ra: { rules: { dependencies: dependencyRule } } },
  rules: { 'ra/dependencies': 'error' },
};

test.each([
  ['packages/evt/src/a.ts', "import '@ra/core/internal/checks'", 0],
  ['packages/copula/src/a.ts', "import '@ra/multivariate'", 0],
  ['apps/cli/src/a.ts', "import '@ra/evt/plugin'", 0],
  ['packages/evt/src/a.test.ts', "import '../../../tooling/testing/index.ts'", 0],
  ['packages/evt/src/a.ts', "import '../../../tooling/testing/index.ts'", 1],
  ['packages/evt/src/a.ts', "import '@ra/ts'", 1],
  ['packages/core/src/a.ts', "export * from '@ra/evt'", 1],
  ['packages/backtest/src/a.ts', "await import('@ra/ts/plugin')", 1],
  ['packages/evt/src/a.ts', "import '../../ts/src/index.ts'", 1],
])('%s: %s gives %i problems', (file, code, count) => {
  const problems = new Linter().verify(code, config, resolve(file));
  expect(problems.map((problem) => problem.ruleId)).toEqual(Array(count).fill('ra/dependencies'));
});
