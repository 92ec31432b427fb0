import {
  estimateAnswer,
  formatInteger,
  formatNumber,
  formatPercent,
  formatPValue,
  withUnit,
} from '@ra/core/plugin';
import { designLifeRisk } from '../../risk/design-life.ts';
import { mapEstimate } from '../../risk/return-levels.ts';
import { exact, returnLevelAnswer, returnPeriodAnswer, shapeAnswer, Sheet } from '../shared/answers.ts';
import type { Extremes } from '../shared/extremes.ts';
import { USE_PEAKS } from '../shared/findings.ts';
import type { SharedShape } from './shared-shape.ts';
import type { MaximaStudy } from './study.ts';

export function times(count: number): string {
  return count === 1 ? 'once' : count === 2 ? 'twice' : `${exact(count)} times`;
}

export function spanOf({ unit }: Extremes, life: number): string {
  return `${exact(life)} ${unit}${life === 1 ? '' : 's'}`;
}

/** The return period of a value, and the chance that it is passed in the design life. */
function addRarity(sheet: Sheet, study: MaximaStudy, value: number): void {
  const { voice } = sheet;
  const { extremes, code } = study;
  const { designLife: life, atLeast = 1 } = study.options;
  const period = study.rarity(value);
  sheet.add(returnPeriodAnswer(period, value, extremes.unit, false, voice), period);
  if (!life) return;
  const [named, span] = [withUnit(exact(value), voice.unit), spanOf(extremes, life)];
  const chance = mapEstimate(period, (each) =>
    Number.isNaN(each) ? NaN : 100 * designLifeRisk({ period: each, life, atLeast }),
  );
  const answer = estimateAnswer(chance, {
    ...voice,
    id: `design-life-${value}`,
    label: `Risk of ${named} in ${span}`,
    unit: '%',
    text: (figure) =>
      `In ${span}, the chance of a ${voice.value} ${voice.beyond} ${named} at least ${times(atLeast)} is ${figure}.`,
  });
  sheet.add(answer, {
    code: `100 * ${code.call('designLifeRisk', [], { life, atLeast }, [`period: ${period.number}`])}`,
  });
}

function addDesignLife(sheet: Sheet, study: MaximaStudy, life: number): void {
  const { voice } = sheet;
  const { extremes, code, options } = study;
  const { atLeast = 1 } = options;
  const [period] = options.returnPeriod;
  const span = spanOf(extremes, life);
  const [risk, next] = [atLeast, atLeast + 1].map((count) =>
    designLifeRisk({ period, life, atLeast: count }),
  );
  const more = atLeast < life ? `, and at least ${times(atLeast + 1)} with ${formatPercent(next, 2)}` : '';
  const text = `In ${span}, the ${exact(period)}-${extremes.unit} level is passed at least ${times(atLeast)} with a chance of ${formatPercent(risk, 3)}${more}.`;
  sheet.add(
    { id: 'design-life', label: `Risk in ${span}`, text, estimate: 100 * risk, unit: '%' },
    { code: `100 * ${code.call('designLifeRisk', [], { period, life, atLeast })}` },
  );
  const median = study.worstIn(life, 0.5);
  const worst = estimateAnswer(median, {
    ...voice,
    id: 'worst-in-life',
    label: `Worst in ${span}`,
    text: (figure) =>
      `The worst ${voice.value} in ${span} is as likely as not to be ${voice.beyond} ${figure}.`,
  });
  sheet.addLevel(worst, median);
}

function addSingleRisks(sheet: Sheet, study: MaximaStudy, levels: readonly number[]): void {
  const { extremes, options } = study;
  const { at, step, blockSize, extremalIndex } = study.singleRisk();
  const counted = extremes.blocks !== undefined;
  for (const level of levels) {
    const risk = at(level);
    sheet.addRisk(risk, level, step);
    if (risk.missed !== undefined) {
      sheet.findings.push({
        code: 'missed-level',
        severity: 'warning',
        message: `${formatPercent(risk.missed, 2)} of the values pass the ${formatPercent(level)} VaR, where ${formatPercent(1 - level, 6)} should.`,
        hint: 'Peaks over a threshold estimate it directly.',
        actions: [USE_PEAKS],
      });
    }
    if (risk.amongExtremes) continue;
    sheet.findings.push({
      code: 'short-of-maxima',
      severity: 'warning',
      message: `Nearly every ${extremes.block} passes the ${formatPercent(level)} VaR, so the ${formatInteger(extremes.series.values.length)} extremes say little of it.`,
      hint: `Use a higher level${counted ? ', shorter blocks, or peaks over a threshold' : ''}.`,
      ...(counted && { actions: [USE_PEAKS] }),
    });
  }
  if (options.extremalIndex !== undefined) return;
  sheet.findings.push({
    code: 'assumed-extremal-index',
    severity: counted ? 'info' : 'warning',
    message: `VaR and expected shortfall take a block as ${formatNumber(blockSize)} ${step}s whose extremes come ${extremalIndex < 1 ? `in clusters (extremal index ${extremalIndex})` : 'singly'}, and their intervals take that as known.`,
    ...(!counted && { hint: 'If they cluster, the true figures are more extreme: give the extremal index.' }),
  });
}

function addSharedShape(sheet: Sheet, { dataset, fit }: MaximaStudy, shared: SharedShape): void {
  const { name, second, shape, pValue, dependence, code } = shared;
  const [mine, theirs, both] = [fit.params.shape, second.params.shape, shape].map((value) =>
    value.toFixed(2),
  );
  const shapes = `The shapes of ${dataset.summary.column} (${mine}) and ${name} (${theirs})`;
  const text =
    pValue < 0.05
      ? `${shapes} differ (${formatPValue(pValue)}), so a shared one of ${both} does not fit both.`
      : `${shapes} show no clear difference (${formatPValue(pValue)}); the best one for both is ${both}.`;
  sheet.add({ id: 'shared-shape', label: 'Shared shape', text, estimate: shape, display: both }, { code });
  if (dependence.pValue < 0.05) {
    sheet.findings.push({
      code: 'dependent-series',
      severity: 'warning',
      message: `The extremes are related to those of ${name} (rank correlation ${formatNumber(dependence.correlation, 2)}), but the test of a shared shape takes them as independent.`,
      hint: 'Where they rise and fall together, it misses differences more often than it should.',
    });
  }
  sheet.findings.push(
    ...second.findings
      .filter(({ code }) => code !== 'low-coverage')
      .map((finding) => ({ ...finding, message: `In ${name}: ${finding.message}` })),
  );
}

export function maximaAnswers(study: MaximaStudy): Sheet {
  const { dataset, options, extremes, code } = study;
  // Blocks cut from an undated list are not the list's own.
  const sheet = new Sheet(dataset, options.confidence, code, extremes.blocks && 'year');
  for (const value of options.values ?? []) addRarity(sheet, study, value);
  if (options.level) addSingleRisks(sheet, study, options.level);
  for (const period of options.returnPeriod) {
    const level = study.level(period);
    sheet.addLevel(returnLevelAnswer(level, period, extremes.unit, false, sheet.voice), level);
  }
  if (options.designLife) addDesignLife(sheet, study, options.designLife);
  const shape = study.shape();
  if (shape) sheet.add(shapeAnswer(shape, options.confidence));
  const shared = study.sharedShape();
  if (shared) addSharedShape(sheet, study, shared);
  code.print('Parameters', code.call('parameterIntervals', ['fit'], study.intervals));
  return sheet;
}
