import type { Finding } from '@ra/core';
import { switchTo } from '@ra/core/internal/kit';
import type { RunContext } from '@ra/core/plugin';
import { stepFindings } from '../../steps/findings.ts';
import { guessedSeasonFindings, sortedFindings, windowFindings } from '../findings.ts';
import { SIGNIFICANT } from '../subject.ts';
import type { Study } from './study.ts';

function checkFindings(study: Study, context: RunContext): Finding[] {
  const { n, season, column } = study;
  const { differences } = study.options;
  const findings: Finding[] = [];
  if (n < 50) {
    const message = `With ${n} values the tests have little power, so "no evidence" says little.`;
    findings.push({ code: 'few-observations', severity: 'warning', message });
  }
  if (study.dependence().clusters) {
    findings.push({
      code: 'volatility-clustering',
      severity: 'info',
      message:
        'Volatility clusters, so the bands of the correlograms are too narrow. The interval at lag 1 and the robust tests allow for it.',
      ...switchTo(context, 'volatility', 'Model the volatility'),
    });
  }
  const { adf, kpss } = study.stationarity();
  if (adf && kpss && kpss.pValue < SIGNIFICANT && !(adf.pValue < SIGNIFICANT)) {
    findings.push({
      code: 'not-stationary',
      severity: 'warning',
      message:
        'The series is not stationary, so its correlations, with itself or another column, mostly show its trend.',
      hint: 'Study its changes instead.',
      pValue: kpss.pValue,
      ...(differences < 2 && {
        actions: [{ label: 'Study the changes', options: { differences: differences + 1 } }],
      }),
    });
  }
  if (season && !study.decomposition()) {
    const message = 'Some step of the season is never observed, so there is no decomposition.';
    findings.push({ code: 'no-decomposition', severity: 'info', message });
  }
  if (column && !study.leads()) {
    const message = `${column.name} has too few values that vary for a cross-correlation.`;
    findings.push({ code: 'no-cross-correlation', severity: 'info', message });
  }
  return findings;
}

export function findingsOf(study: Study, context: RunContext): Finding[] {
  const { dataset, series, season, grid, available, options } = study;
  return [
    ...sortedFindings(dataset),
    ...checkFindings(study, context),
    ...guessedSeasonFindings(series, season?.period ?? 1, options.period),
    ...stepFindings(grid),
    ...windowFindings(options.latest, available, !!series.time),
  ];
}
