import { RaError, type Action } from '@ra/core';
import { formatInteger, literal, type Dataset, type Recorder } from '@ra/core/plugin';
import { trackRecord, type ExternalTrackRecord } from '../../record/external.ts';
import { isOnWrongSide, type RiskSign, type Unsigned } from '../../record/risk-sign.ts';
import type { BacktestOptions } from './options.ts';
import { FEWEST_PERIODS, periodOf, type Subject } from './subject.ts';

export const AS_PROFIT: Action = {
  label: 'They are profit and loss',
  dataOptions: { kind: 'profit-and-loss', tail: 'lower' },
};
export const AS_LOSSES: Action = { label: 'They are losses', dataOptions: { kind: 'losses', tail: 'upper' } };

const isMeasured = ({ kind }: Dataset['summary']): boolean => kind === 'measurements' || kind === 'maxima';

/** Whether the values fall on both sides of 0, as profit and loss do. */
function hasBothSigns(values: Float64Array): boolean {
  const [above, below] = [1, -1].map((sign) => values.filter((value) => sign * value > 0).length);
  return Math.min(above, below) > 0.01 * (above + below);
}

/**
 * A forecast of a measurement, such as a lowest temperature, is in the measurement's own sign. Undefined leaves
 * the sign to `trackRecord`.
 */
function signOf({ summary, original }: Dataset, columns: Unsigned, name?: string): RiskSign | undefined {
  if (!isMeasured(summary)) return undefined;
  if (!isOnWrongSide(columns) || columns.level < 0.8) return columns.ownSign;
  const isLower = summary.tail === 'lower';
  const isSigned = hasBothSigns(original.values);
  const turned = { ...columns, valueAtRisk: columns.valueAtRisk.map((value) => -value) };
  // Profit and loss under another name, beside a VaR that is written as banks do.
  if (isLower && isSigned && !isOnWrongSide(turned)) return undefined;
  const other: Action = {
    label: `${isLower ? 'High' : 'Low'} values are bad`,
    dataOptions: { tail: isLower ? 'upper' : 'lower' },
  };
  const asItIs: Action = { label: 'Test it as it is', options: { riskSign: columns.ownSign } };
  throw new RaError(
    'ambiguous-sign',
    `${isLower ? 'Low' : 'High'} values of "${original.name}" were taken to be the bad ones, but most are ${isLower ? 'below' : 'above'} their VaR in "${name}". Say which end is bad, and check that both have the same units.`,
    { option: 'tail', actions: isSigned && !isLower ? [AS_PROFIT, AS_LOSSES, asItIs] : [other, asItIs] },
  );
}

function isTailOpen({ summary, original, findings }: Dataset): boolean {
  const isGuessed =
    summary.tail === 'lower'
      ? !isMeasured(summary) &&
        findings.some(({ code }) => code === 'assumed-kind' || code === 'ambiguous-kind')
      : isMeasured(summary);
  return isGuessed && hasBothSigns(original.values);
}

/** The file's own forecasts, beside the studied column as the file has it, so that both are in the same units. */
export function columnSubject(
  dataset: Dataset,
  { level, varColumn, esColumn, riskSign: given }: BacktestOptions,
  code: Recorder,
): Subject & { readonly record: ExternalTrackRecord } {
  const { original, columns, summary } = dataset;
  const isLower = summary.tail === 'lower';
  const names = {
    [isLower ? 'returns' : 'losses']: original.name,
    valueAtRisk: varColumn,
    expectedShortfall: esColumn,
  };
  const named = Object.entries(names).filter(([, name]) => name !== undefined);
  const data = Object.fromEntries(
    named.map(([key, name]) => [key, columns.find((column) => column.name === name)]),
  );
  const valueAtRisk = data.valueAtRisk?.values ?? new Float64Array(0);
  const rows = valueAtRisk.filter((risk, row) => !Number.isNaN(risk + original.values[row])).length;
  if (rows < FEWEST_PERIODS) {
    const message = `A backtest needs at least ${FEWEST_PERIODS} rows with a forecast, but there are ${formatInteger(rows)}.`;
    throw new RaError('too-few-observations', message);
  }
  const ownSign = isLower ? 'negative' : 'positive';
  const riskSign =
    given ?? signOf(dataset, { level, outcomes: original.values, ownSign, valueAtRisk }, varColumn);
  const record = trackRecord({ ...data, valueAtRisk, level, riskSign, missing: 'drop' });
  if (record.losses.length < FEWEST_PERIODS) {
    const message = `A backtest needs at least ${FEWEST_PERIODS} rows with a forecast, but "${esColumn}" has ${record.losses.length}.`;
    throw new RaError('too-few-observations', message, { option: 'esColumn' });
  }
  code.write(
    `const record = ${code.use('trackRecord')}({`,
    ...named.map(
      ([key, column]) => `  ${key}: ${code.use('toSeries', '@ra/io')}(table, ${literal({ column })}),`,
    ),
    ...(riskSign ? [`  riskSign: ${literal(riskSign)},`] : []),
    `  level: ${level},`,
    '  missing: "drop",',
    '});',
  );
  return {
    name: original.name,
    unit: original.unit,
    sign: isLower ? -1 : 1,
    period: periodOf(original, 1),
    firstPosition: 1,
    isTailOpen: isTailOpen(dataset),
    record,
  };
}
