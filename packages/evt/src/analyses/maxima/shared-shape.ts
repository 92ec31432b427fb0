// Whether a second column has the same tail shape.
import { isRaError, losses, RaError, type Estimate, type NamedSeries } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import { checkConverged } from '@ra/core/internal/likelihood';
import { isFinancialKind } from '@ra/core/plugin';
import { blockMaxima } from '../../blocks/maxima.ts';
import { sharedShapeTest, type SharedShapeTest } from '../../diagnostics/shared-shape.ts';
import { fitGev, observedRows } from '../../fits/gev.ts';
import type { GevFit } from '../../fits/types.ts';
import { shapeInterval } from '../../risk/fitted.ts';
import { rankTest } from '../shared/checks.ts';
import { dataOptionsOf, type Traced } from '../shared/record.ts';
import type { FittedMaxima } from './fits.ts';

/** Extremes, each with a key that is the same for the same block of another column. */
interface Keyed {
  readonly values: Float64Array;
  readonly keys: ArrayLike<number>;
}

/** The other column's extremes, read as the studied one is. */
function otherExtremes({ dataset, extremes, code }: FittedMaxima, column: NamedSeries): Keyed {
  const { kind, tail } = dataset.summary;
  const gaps = { missing: 'drop' } as const;
  const short = tail === (kind === 'rates' ? 'lower' : 'upper');
  const asLosses = isFinancialKind(kind) && { ...(dataset.lossOptions ?? { from: kind, short }), ...gaps };
  const series = asLosses ? losses(column, asLosses) : column;
  const read = code.call('toSeries', ['table'], { column: column.name, record: column.record }, [], '@ra/io');
  const text = asLosses ? code.call('losses', [read], asLosses, [], '@ra/core') : read;
  const blocks = extremes.blocks && { ...extremes.blocks, ...gaps };
  code.define('other', blocks ? code.call('blockMaxima', [text], blocks) : text);
  if (!blocks) {
    const keys = observedRows(series.values);
    return { values: Float64Array.from(keys, (row) => series.values[row]), keys };
  }
  const { values, starts } = blockMaxima(series, blocks);
  return { values, keys: starts };
}

/** The test takes the columns as independent. This is Spearman's test of that, on the blocks that both have. */
function checkDependence(first: Keyed, second: Keyed): SharedShape['dependence'] {
  const others = new Map(Array.from(second.keys, (key, i) => [key, second.values[i]]));
  const shared = Array.from(first.values.keys()).filter((i) => others.has(first.keys[i]));
  const own = Float64Array.from(shared, (i) => first.values[i]);
  return rankTest(
    own,
    Float64Array.from(shared, (i) => others.get(first.keys[i]) ?? NaN),
  );
}

export interface SharedShape extends Traced<SharedShapeTest> {
  /** The other column, and its fit. */
  readonly name: string;
  readonly second: GevFit;
  readonly dependence: ReturnType<typeof rankTest>;
  /** The studied column's shape, and the other's. */
  readonly shapes: () => Estimate[];
}

export function sharedShapeOf(study: FittedMaxima): SharedShape | undefined {
  const { dataset, extremes, code, intervals, options } = study;
  // The options allow a comparison only for the GEV.
  const fit = study.fit as GevFit;
  const column = dataset.columns.find(({ name }) => name === options.compareWith);
  if (!column) return undefined;
  const { name } = column;
  const settings = { ...dataOptionsOf(dataset), missing: 'drop' } as const;
  let other: Keyed;
  let second: GevFit;
  try {
    other = otherExtremes(study, column);
    second = fitGev(other.values, settings);
    checkConverged(second);
  } catch (error) {
    if (!isRaError(error)) throw error;
    throw new RaError(error.code, `In ${show(name)}: ${error.message}`, { option: 'compareWith' });
  }
  const own = { values: extremes.series.values, keys: extremes.keys };
  return {
    ...sharedShapeTest(fit, second),
    code: code.call('sharedShapeTest', ['fit', code.call('fitGev', ['other'], settings)]),
    name,
    second,
    dependence: checkDependence(own, other),
    shapes: () => [fit, second].map((each) => shapeInterval(each, intervals)),
  };
}
