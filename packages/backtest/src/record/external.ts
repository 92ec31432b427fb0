import { RaError, type Data, type Finding, type MissingOptions, type TypedSeries } from '@ra/core';
import { checkChoice, checkOptions } from '@ra/core/internal/checks';
import { asSeries } from '@ra/core/internal/series';
import { formatInteger } from '@ra/core/plugin';
import { checkRecord, checkRiskLevel, COLUMNS, type TypedTrackRecord } from './record.ts';
import { inferSign } from './risk-sign.ts';

/** Another system's forecasts, each on the row of the period that it was made for. */
export interface TrackRecordInput extends MissingOptions {
  readonly level: number;
  /** What happened, where higher is worse. Give this or `returns`. */
  readonly losses?: Data;
  /** What happened, where higher is better: returns, or profit and loss. */
  readonly returns?: Data;
  readonly valueAtRisk: Data;
  readonly expectedShortfall?: Data;
  /** How VaR and ES write a loss of 2: as 2, or as -2. By default the columns decide, or throw `ambiguous-sign`. */
  readonly riskSign?: 'positive' | 'negative';
  readonly volatility?: Data;
  /** The forecast chance of an outcome worse than the one that came: for returns, their distribution function. */
  readonly tailProbability?: Data;
}

/** A record of forecasts that were made elsewhere, with what was assumed about them. */
export interface ExternalTrackRecord extends TypedTrackRecord {
  readonly findings: readonly Finding[];
}

function checkSameTimes(name: string, { time }: TypedSeries, outcomes: TypedSeries): void {
  const other = outcomes.time;
  if (!time || !other || time.length !== other.length) return;
  const row = time.findIndex((value, i) => value !== other[i]);
  if (row < 0) return;
  const message = `${name} and the outcomes have different times in row ${row}. Date each forecast by the period that it is for.`;
  throw new RaError('invalid-argument', message, { option: name });
}

/**
 * Makes a track record from the columns of another system, in any of the usual signs: losses or returns, with
 * VaR and ES positive (as banks report them) or negative (as rugarch does). Dated columns keep their dates.
 *
 * @example trackRecord({ level: 0.99, returns: [0.4, -2.5, 0.1], valueAtRisk: [-2, -2.1, -2.6] })
 */
export function trackRecord(input: TrackRecordInput): ExternalTrackRecord {
  checkOptions(input, ['level', ...COLUMNS, 'returns', 'riskSign', 'missing']);
  const missing = checkChoice('missing', input.missing ?? 'error', ['error', 'drop']);
  const given = input.losses ?? input.returns;
  if (!given || (input.losses && input.returns) || !input.valueAtRisk) {
    throw new RaError('invalid-argument', 'A track record needs valueAtRisk, and either losses or returns.');
  }
  const outcomes = asSeries(given);
  const { level, expectedShortfall, volatility, tailProbability } = input;
  const ownSign = input.losses ? 'positive' : 'negative';
  const valueAtRisk = asSeries(input.valueAtRisk).values;
  const riskSign =
    input.riskSign ??
    inferSign({
      level: checkRiskLevel(level),
      outcomes: outcomes.values,
      ownSign,
      valueAtRisk,
      expectedShortfall: expectedShortfall && asSeries(expectedShortfall).values,
    });
  checkChoice('riskSign', riskSign, ['positive', 'negative']);
  function column(name: string, data: Data, negate: boolean): Float64Array {
    const series = asSeries(data);
    checkSameTimes(name, series, outcomes);
    return series.values.map((value) => (negate ? 0 - value : value));
  }
  const negative = riskSign === 'negative';
  const record = checkRecord(
    {
      level,
      losses: column('losses', outcomes, !input.losses),
      valueAtRisk: column('valueAtRisk', input.valueAtRisk, negative),
      expectedShortfall: expectedShortfall && column('expectedShortfall', expectedShortfall, negative),
      volatility: volatility && column('volatility', volatility, false),
      tailProbability: tailProbability && column('tailProbability', tailProbability, false),
      time: outcomes.time?.slice(),
      lines: outcomes.lines?.slice(),
    },
    missing,
  );
  const findings: Finding[] = [];
  if (negative && !input.riskSign) {
    findings.push({
      code: 'assumed-sign',
      severity: 'info',
      message: 'VaR was read as a return, where lower is worse: -2 stands for a loss of 2.',
      hint: "If a higher VaR is worse, set riskSign to 'positive'.",
    });
  }
  const dropped = outcomes.values.length - record.losses.length;
  if (dropped > 0) findings.push(gapFinding(dropped));
  return { ...record, findings };
}

export function gapFinding(count: number): Finding {
  return {
    code: 'gaps-skipped',
    severity: 'info',
    message: `${count === 1 ? 'One row with a missing value was' : `${formatInteger(count)} rows with missing values were`} left out, and the rest taken as consecutive.`,
  };
}
