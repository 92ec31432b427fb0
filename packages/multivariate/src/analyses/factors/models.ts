import type { NamedSeries } from '@ra/core';
import { throwIfCancelled, type Recorder, type RunContext } from '@ra/core/plugin';
import {
  ellipticalSymmetryTest,
  type EllipticalSymmetryTest,
} from '../../diagnostics/elliptical-symmetry.ts';
import { mardiaTest, type MardiaTest } from '../../diagnostics/mardia.ts';
import { fitGeneralizedHyperbolic } from '../../fits/hyperbolic.ts';
import { fitMultivariateNormal, fitMultivariateT } from '../../fits/normal-and-t.ts';
import type { MultivariateFit, MultivariateTFit } from '../../fits/results.ts';

/** The symmetry test's cost grows with the fourth power of the number of series. */
const MOST_SERIES_FOR_SYMMETRY = 20;

interface Candidate {
  readonly title: string;
  readonly elliptical: boolean;
  readonly fit: MultivariateFit;
}

/** The normal, t and NIG fits to the latest rows, with the tests of their shape. */
export interface Models {
  readonly sample: readonly NamedSeries[];
  readonly candidates: readonly Candidate[];
  /** Those that converged, best first. */
  readonly ranked: readonly Candidate[];
  readonly normal: Candidate;
  readonly t: MultivariateTFit;
  readonly mardia: MardiaTest;
  readonly symmetry?: EllipticalSymmetryTest;
  /** A column with only two values. */
  readonly coded?: string;
}

export function compareModels(columns: readonly NamedSeries[], code: Recorder, context: RunContext): Models {
  const [n, dimension] = [columns[0].values.length, columns.length];
  const rows = Math.min(n, dimension <= 10 ? 20_000 : 5000);
  const sample = columns.map(({ name, values, lines }) => ({
    name,
    values: values.subarray(-rows),
    lines: lines?.subarray(-rows),
  }));
  function step<T>(fraction: number, message: string, compute: () => T): T {
    throwIfCancelled(context.signal);
    context.progress(fraction, message);
    return compute();
  }
  const mardia = step(0.1, 'Testing for normality', () => mardiaTest(sample));
  const normal = { title: 'normal', elliptical: true, fit: fitMultivariateNormal(sample) };
  const t = step(0.25, 'Fitting the t', () => fitMultivariateT(sample));
  const nig = (symmetric: boolean): Candidate => ({
    title: `${symmetric ? 'symmetric' : 'skewed'} NIG`,
    elliptical: symmetric,
    fit: step(symmetric ? 0.4 : 0.65, 'Fitting the NIG', () =>
      fitGeneralizedHyperbolic(sample, { family: 'nig', symmetric }),
    ),
  });
  const candidates = [normal, { title: 't', elliptical: true, fit: t }, nig(true), nig(false)];
  // The symmetry test rests on an estimate like the t's, and fails where that does.
  const testable = t.converged && dimension <= MOST_SERIES_FOR_SYMMETRY && rows >= 20 * dimension;
  const symmetry = step(0.9, 'Drawing', () => (testable ? ellipticalSymmetryTest(sample) : undefined));

  const use = (name: string): string => code.use(name, '@ra/multivariate');
  code.define('sample', `columns.map(({ values }) => values${rows < n ? `.slice(-${rows})` : ''})`);
  code.define('mardia', `${use('mardiaTest')}(sample)`);
  code.write(
    'const fits = {',
    `  normal: ${use('fitMultivariateNormal')}(sample),`,
    `  t: ${use('fitMultivariateT')}(sample),`,
    `  symmetricNig: ${use('fitGeneralizedHyperbolic')}(sample, { family: 'nig', symmetric: true }),`,
    "  skewedNig: fitGeneralizedHyperbolic(sample, { family: 'nig' }),",
    '};',
    'for (const [name, fit] of Object.entries(fits)) console.log(name, fit.aic, fit.params);',
    'console.log(mardia);',
  );
  const ranked = candidates.filter(({ fit }) => fit.converged).sort((a, b) => a.fit.aic - b.fit.aic);
  const coded = sample.find(({ values }) => new Set(values).size === 2)?.name;
  return { sample, candidates, ranked, normal, t, mardia, symmetry, coded };
}
