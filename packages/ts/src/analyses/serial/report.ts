import { formatInteger, type AnalysisResult, type RunContext } from '@ra/core/plugin';
import { stepWord } from '../subject.ts';
import { testsTable, type TestRow } from '../tests-table.ts';
import { dependenceAnswers, leadAnswers, seasonAnswers, stationarityAnswers } from './answers.ts';
import { checklistOf } from './checklist.ts';
import { figuresOf, sizeWords } from './figures.ts';
import { findingsOf } from './findings.ts';
import type { Study } from './study.ts';

function testRows(study: Study): TestRow[] {
  const robust = study.isFinancial ? 'Robust ' : '';
  const { own, ofSizes, arch } = study.dependence();
  const { adf, kpss } = study.stationarity();
  const rows: TestRow[] = [
    { test: `${robust}Ljung-Box`, hypothesis: 'No autocorrelation', result: own },
    { test: 'Ljung-Box', hypothesis: `No autocorrelation in the ${sizeWords(study)}`, result: ofSizes },
    { test: 'ARCH-LM', hypothesis: 'The variance does not depend on the past', result: arch },
    { test: 'Augmented Dickey-Fuller', hypothesis: 'A unit root', result: adf },
    { test: 'KPSS', hypothesis: 'Stationary around a constant', result: kpss },
  ];
  const [season, leads] = [study.decomposition()?.season, study.leads()];
  if (season) {
    const hypothesis = `No season of ${season.period} ${stepWord(study.grid.sampling)}s`;
    rows.push({ test: 'Seasonal F', hypothesis, result: season });
  }
  const names = [study.series.name, leads?.other.name];
  leads?.granger.forEach((result, i) => {
    const hypothesis = `The past of ${names[i]} does not predict ${names[1 - i]}`;
    rows.push({ test: `${robust}Granger`, hypothesis, result });
  });
  return rows;
}

export function reportOf(study: Study, context: RunContext): AnalysisResult {
  const { series, n, column, season, maxLag, options } = study;
  const answers = [...dependenceAnswers(study), ...stationarityAnswers(study), ...seasonAnswers(study)];
  const checklist = checklistOf(study);
  return {
    summary: `How ${formatInteger(n)} values of ${series.name} depend on their own past${column ? `, and on ${column.name}` : ''}. A lag is one ${stepWord(study.grid.sampling)}.`,
    answers: [...answers, ...(checklist ? [checklist.answer] : []), ...leadAnswers(study)],
    findings: findingsOf(study, context),
    tables: [...(checklist ? [checklist.table] : []), testsTable('tests', 'Tests', testRows(study))],
    figures: context.answersOnly ? [] : figuresOf(study),
    chosen: {
      ...(column && !options.against && { against: column.name }),
      ...(!options.period && { period: season?.period ?? 1 }),
      ...(!options.maxLag && { maxLag }),
    },
    code: study.code.snippet(),
  };
}
