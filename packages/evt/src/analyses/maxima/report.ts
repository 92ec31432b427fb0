import { formatInteger, type AnalysisResult, type RunContext } from '@ra/core/plugin';
import { describeExtremes, type Voice } from '../shared/answers.ts';
import { maximaAnswers } from './answers.ts';
import { maximaFigures } from './figures.ts';
import { maximaFindings } from './findings.ts';
import type { MaximaStudy } from './study.ts';
import { maximaTables } from './tables.ts';

function summaryOf({ fit, extremes, columns, options }: MaximaStudy, voice: Voice): string {
  const data =
    'blocks' in fit
      ? `the ${columns?.length ?? options.largest} most extreme events in each of ${formatInteger(fit.blocks)} ${extremes.block}s`
      : describeExtremes(extremes, voice);
  return `A curve for extremes (${options.model === 'gev' ? 'GEV' : 'Gumbel'}) was fitted by ${options.method === 'l-moments' ? 'L-moments' : 'maximum likelihood'} to ${data}. It carries their pattern on to rarer values.`;
}

export function reportMaxima(study: MaximaStudy, { answersOnly }: RunContext): AnalysisResult {
  const { options, extremes, columns } = study;
  const sheet = maximaAnswers(study);
  const estimated = options.level && options.extremalIndex === undefined;
  return {
    summary: summaryOf(study, sheet.voice),
    ...(columns && { columns }),
    answers: sheet.answers,
    findings: maximaFindings(study, sheet),
    chosen: { ...extremes.chosen, ...(estimated && { extremalIndex: study.singleRisk().extremalIndex }) },
    tables: answersOnly ? [] : maximaTables(study, sheet.voice),
    figures: answersOnly ? [] : maximaFigures(study, sheet.voice),
    code: study.code.snippet(),
  };
}
