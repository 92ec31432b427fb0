import { RaError } from '@ra/core';
import { formatInteger } from '@ra/core/plugin';

export type RiskSign = 'positive' | 'negative';

/** The columns of another system, before the sign of its forecasts is known. */
export interface Unsigned {
  readonly level: number;
  readonly outcomes: Float64Array;
  /** The sign in which forecasts are quantiles of the outcomes as they stand: `'negative'` for returns. */
  readonly ownSign: RiskSign;
  readonly valueAtRisk: Float64Array;
  readonly expectedShortfall?: Float64Array;
}

/** Whether, taken in the outcomes' own sign, VaR is violated more often than even a bad model's would be. */
export function isOnWrongSide({ level, outcomes, ownSign, valueAtRisk }: Unsigned): boolean {
  const worse = ownSign === 'positive' ? 1 : -1;
  const excesses = outcomes.map((value, row) => worse * (value - valueAtRisk[row])).filter(Number.isFinite);
  return excesses.filter((excess) => excess > 0).length >= (1 - 0.5 * level) * excesses.length;
}

/** The sign of at least 95% of the values that have one. */
function usualSign(values: Float64Array): RiskSign | undefined {
  const above = values.filter((value) => value > 0).length;
  const below = values.filter((value) => value < 0).length;
  if (below <= 0.05 * (above + below)) return 'positive';
  return above <= 0.05 * (above + below) ? 'negative' : undefined;
}

/**
 * VaR is nearly always a loss, which gives its sign away. But where even bad outcomes are gains, so is VaR, and to
 * turn it round would hide its violations. Then only expected shortfall, which lies beyond VaR, can tell.
 */
export function inferSign(columns: Unsigned): RiskSign {
  const { ownSign, valueAtRisk, expectedShortfall } = columns;
  const usual = usualSign(valueAtRisk);
  if (usual && (usual === ownSign || isOnWrongSide(columns))) return usual;
  const beyond = expectedShortfall?.map((value, row) => value - valueAtRisk[row]);
  const shown = beyond?.some(Boolean) && usualSign(beyond);
  if (shown) return shown;
  const count = (sign: number): string =>
    formatInteger(valueAtRisk.filter((value) => sign * value > 0).length);
  const doubt = usual
    ? `VaR is ${usual === 'positive' ? 'above' : 'below'} 0, but so are the outcomes, and it may stand for a gain or for a loss.`
    : `VaR has ${count(1)} values above 0 and ${count(-1)} below, so its sign is unclear.`;
  throw new RaError(
    'ambiguous-sign',
    `${doubt} Set riskSign to 'positive' if a higher VaR is worse, and otherwise to 'negative'.`,
    {
      option: 'riskSign',
      actions: [
        { label: 'A higher VaR is worse', options: { riskSign: 'positive' } },
        { label: 'A lower VaR is worse', options: { riskSign: 'negative' } },
      ],
    },
  );
}
