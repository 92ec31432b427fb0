import {
  exampleColumn,
  exampleSeries,
  expectClose,
  readReference,
} from '../../../../tooling/testing/index.ts';

export { expectClose, expectError } from '../../../../tooling/testing/index.ts';

export const reference = readReference(new URL('./extremes.reference.json', import.meta.url));
export const sea = exampleColumn('port-pirie', 'sea level (m)');
export const year = exampleColumn('port-pirie', 'year');
export const danish = exampleSeries('danish', 'loss');
export const rain = exampleSeries('rainfall-simulated', 'rainfall (mm)');
export const bmw = exampleColumn('bmw-returns', 'return').map((value) => -100 * value);

type Numbers = Readonly<Record<string, number>>;
type Ends = Readonly<Record<'estimate' | 'lower' | 'upper', number>>;

export const negated = (values: Float64Array): Float64Array => values.map((value) => -value);
export const codes = ({ findings }: { findings: readonly { code: string }[] }): string[] =>
  findings.map(({ code }) => code);

export function expectEstimate(actual: Ends, expected: Ends, tolerance: number): void {
  for (const key of ['estimate', 'lower', 'upper'] as const)
    expectClose(actual[key], expected[key], tolerance);
}

/** Parameters to a thousandth of a standard error, standard errors to 0.1%, and the log-likelihood to 1e-7. */
export function expectFit(
  fit: { params: Numbers; standardErrors: Numbers; logLik: number },
  expected: { params: number[]; standardErrors: number[]; logLik: number },
): void {
  Object.keys(fit.params).forEach((name, i) => {
    expectClose(fit.params[name], expected.params[i], 0, 1e-3 * expected.standardErrors[i]);
    expectClose(fit.standardErrors[name], expected.standardErrors[i], 1e-3);
  });
  expectClose(fit.logLik, expected.logLik, 0, 1e-7);
}
