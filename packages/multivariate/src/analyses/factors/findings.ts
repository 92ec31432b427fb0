import type { Finding } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import { formatInteger } from '@ra/core/plugin';
import { columnFindings } from '../../dataset/findings.ts';
import type { Models } from './models.ts';
import { MOST_SERIES_TO_FIT } from './options.ts';
import type { Study } from './study.ts';

/** The best of the models need not be a good one. The first answer is of the components, which no model moves. */
function misfits({ coded, ranked: [best], symmetry }: Models): Finding[] {
  if (coded !== undefined) {
    const message = `${show(coded)} takes only two values, which none of these distributions can describe.`;
    return [{ code: 'tied-values', severity: 'warning', message, hint: 'Leave it out of the columns.' }];
  }
  const tests = symmetry ? [symmetry.skewness, symmetry.tailCorrelation, symmetry.contours] : [];
  const pValue = Math.min(1, ...tests.map((test) => test.pValue * tests.length));
  if (!best.elliptical || !(pValue < 0.01)) return [];
  return [
    {
      code: 'poor-fit',
      severity: 'warning',
      message: `The ${best.title} distribution is the best of those tried, but it is elliptical, and the tests reject that shape.`,
      hint: 'The components do not rest on it. For joint extremes, a copula assumes less.',
      pValue,
      impact: 0,
      actions: [{ label: 'Fit copulas', analysis: 'dependence' }],
    },
  ];
}

function modelFindings(models: Models): Finding[] {
  const failures = models.candidates
    .filter(({ fit }) => !fit.converged)
    .map(({ title, fit }): Finding => ({
      ...fit.findings[0],
      severity: 'warning',
      impact: 0,
      message: `The ${title} fit failed, and is left out of the comparison. ${fit.findings[0].message}`,
    }));
  return [...models.normal.fit.findings, ...misfits(models), ...failures];
}

function obstacleFindings({ obstacle, components, columns }: Study): Finding[] {
  if (!obstacle) return [];
  const [reason, hint] = {
    'many-series': [`there are more than ${MOST_SERIES_TO_FIT} series`, 'Choose fewer columns.'],
    'few-rows': [
      `${components.n} rows are too few for ${columns.length} series`,
      'Choose fewer columns, or use more data.',
    ],
    singular: ['one series is determined by the others', 'Leave it out of the columns.'],
  }[obstacle];
  const message = `Mardia’s test and the joint distributions are left out, because ${reason}.`;
  return [
    {
      code: 'model-left-out',
      severity: 'warning',
      message,
      hint,
      ...(obstacle === 'many-series' && { impact: 0 }),
    },
  ];
}

export function findingsOf(study: Study, models?: Models): Finding[] {
  const { n, findings } = study.components;
  const rows = models?.sample[0].values.length ?? n;
  const recent: Finding = {
    code: 'latest-values-only',
    severity: 'info',
    message: `The tests and the joint distributions use the last ${formatInteger(rows)} of the ${formatInteger(n)} rows. The components use them all.`,
  };
  return [
    ...(models ? modelFindings(models) : []),
    ...findings,
    ...obstacleFindings(study),
    ...columnFindings(study.dataset, study.checks),
    ...(rows < n ? [recent] : []),
  ];
}
