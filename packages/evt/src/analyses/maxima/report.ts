import { once } from '@ra/core/internal/kit';
import { formatInteger, type AnalysisResult, type RunContext } from '@ra/core/plugin';
import type { MaximaMethod } from '../../fits/types.ts';
import { describeExtremes, type Voice } from '../shared/answers.ts';
import { canShowTrend } from '../shared/checks.ts';
import { supportOf } from '../shared/record-findings.ts';
import { maximaAnswers } from './answers.ts';
import { maximaFigures } from './figures.ts';
import { maximaFindings } from './findings.ts';
import type { MaximaStudy } from './study.ts';
import { maximaTables } from './tables.ts';

const METHOD_NAMES: Readonly<Record<MaximaMethod, string>> = {
  'maximum-likelihood': 'maximum likelihood',
  'l-moments': 'L-moments',
  penalized: 'penalized likelihood',
};

function summaryOf({ fit, family, extremes, columns, options }: MaximaStudy, voice: Voice): string {
  const data =
    'blocks' in fit
      ? `the ${columns?.length ?? options.largest} most extreme events in each of ${formatInteger(fit.blocks)} ${extremes.block}s`
      : describeExtremes(extremes, voice);
  return `A curve for extremes (${family.name ?? family.title}) was fitted by ${METHOD_NAMES[options.method]} to ${data}. It carries their pattern on to rarer values.`;
}

export function reportMaxima(study: MaximaStudy, { answersOnly }: RunContext): AnalysisResult {
  const { options, extremes, columns } = study;
  const sheet = maximaAnswers(study);
  const estimated = options.level && options.extremalIndex === undefined;
  const tables = once(() => (answersOnly ? [] : maximaTables(study, sheet.voice)));
  const findings = once(() => maximaFindings(study, sheet));
  const data = describeExtremes(extremes, sheet.voice).replace(/^t/, 'T');
  return {
    summary: summaryOf(study, sheet.voice),
    ...(columns && { columns }),
    answers: sheet.answers,
    // Checks and tables cost more than the fit, and the summary reads only the checks of the method that leads.
    get findings() {
      return findings();
    },
    get support() {
      return supportOf(data, findings(), canShowTrend(extremes.series));
    },
    chosen: { ...extremes.chosen, ...(estimated && { extremalIndex: study.singleRisk().extremalIndex }) },
    get tables() {
      return tables();
    },
    figures: answersOnly ? [] : maximaFigures(study, sheet.voice),
    code: study.code.snippet(),
  };
}
