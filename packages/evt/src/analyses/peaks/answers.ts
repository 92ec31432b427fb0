import { estimateAnswer, formatPercent, withUnit } from '@ra/core/plugin';
import { exact, returnLevelAnswer, returnPeriodAnswer, type Sheet } from '../shared/answers.ts';
import type { FittedTail, PeakRisk } from './fitted-tail.ts';
import type { Selection } from './selection.ts';

function addShortOfThreshold(sheet: Sheet, { threshold }: Selection, what: string): void {
  sheet.findings.push({
    code: 'short-of-threshold',
    severity: 'info',
    message: `${what} does not reach the threshold, ${withUnit(exact(threshold), sheet.voice.unit)}, so the fitted tail says nothing of it.`,
    hint: 'Use a less extreme threshold.',
  });
}

export function addRisk(sheet: Sheet, { step }: Selection, tail: FittedTail, level: number): PeakRisk {
  const risk = tail.risk(level);
  sheet.addRisk(risk, level, step);
  if (risk.observed) {
    sheet.findings.push({
      code: 'observed-level',
      severity: 'info',
      message: `The ${formatPercent(level)} VaR lies short of the threshold, so it and its expected shortfall come from the observations themselves.`,
    });
  }
  return risk;
}

/** A point process counts the years in which a level is passed, and a GPD every passing. */
const countsEvents = ({ fit }: FittedTail): boolean => fit.model !== 'point-process';

export function addLevel(sheet: Sheet, selection: Selection, tail: FittedTail, period: number): void {
  const level = tail.level(period);
  if (!level) return addShortOfThreshold(sheet, selection, `The ${exact(period)}-year level`);
  sheet.addLevel(returnLevelAnswer(level, period, 'year', countsEvents(tail), sheet.voice), level);
}

/** The return period of a value where time is known, and otherwise its chance. */
export function addRarity(sheet: Sheet, selection: Selection, tail: FittedTail, value: number): void {
  const { voice } = sheet;
  const named = withUnit(exact(value), voice.unit);
  const rarity = selection.dated ? tail.rarity(value) : tail.chance(value);
  if (!rarity) return addShortOfThreshold(sheet, selection, named);
  const answer = selection.dated
    ? returnPeriodAnswer(rarity, value, 'year', countsEvents(tail), voice)
    : estimateAnswer(rarity, {
        id: `tail-probability-${value}`,
        label: `Chance of passing ${named}`,
        unit: '%',
        confidence: voice.confidence,
        text: (figure) => `The chance that one ${selection.step} ${voice.passes.step} ${named} is ${figure}.`,
      });
  sheet.add(answer, rarity);
}
