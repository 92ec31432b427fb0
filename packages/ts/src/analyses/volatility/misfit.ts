// The chosen model is never the true one. How far off it may be is judged by what other models say of the next step.
import type { Estimate } from '@ra/core';
import { optional } from '@ra/core/internal/kit';
import { normalQuantile, sampleMean } from '@ra/core/internal/numerics';
import { ruinOf, withinRuin } from '../../volatility/compounding.ts';
import { finalState, recursionsAt, type FilteredGarch, type GarchState } from '../../volatility/filter.ts';
import { processOf, type Process } from '../../volatility/process.ts';
import { fitRegimes, regimeQuantile } from '../../volatility/regimes.ts';
import { beyondValueAtRisk, type ConditionalRisk } from '../../volatility/risk.ts';
import type { Trial } from '../../volatility/select.ts';
import type { VolatilityOptions } from './options.ts';
import type { Sample } from './sample.ts';

/** The error that comes from the model's form, in logs of a figure's distance from the mean. */
export interface Misfit {
  /** Where the weighted models put the next VaR, relative to the chosen one. */
  readonly shift: number;
  /** A standard error. */
  readonly spread: number;
  /** A model of regimes that fits better than any of the GARCH family, with how much lower its AIC is. */
  readonly regimes?: { readonly count: number; readonly lead: number; readonly valueAtRisk: number };
}

/** The regime models that are tried: how many regimes, and the degrees of freedom of their shocks. */
const REGIMES = [
  [3, Infinity],
  [2, 7],
];

// The next two were set by simulation (tooling/studies/tomorrow.ts, on other seeds than it reports).
/** A model's weight falls by a factor of e for so much AIC. Akaike's 2 would take one of the models to be true. */
const AIC_SCALE = 10;
/** The error that all the models share, and that their spread therefore cannot show. */
const SHARED_ERROR = 0.045;

/** Nearer the middle, a quantile's distance from the mean is too small to take ratios of. */
const LOWEST_LEVEL = 0.9;

function nextQuantile(process: Process, state: GarchState, probability: number): number {
  const { mean, day } = recursionsAt(process, state);
  return mean.expected() + day.volatility * process.density.distribution(1).quantile(probability);
}

/** `contenders` are the models that could have been chosen, fitted to the latest `compared` values. */
export function misfitOf(
  model: FilteredGarch,
  contenders: readonly Trial[],
  compared: number,
  { tail }: Sample,
  level: number,
): Misfit {
  const values = model.series.values.subarray(-compared);
  const onTail = (chance: number): number => (tail === 'upper' ? chance : 1 - chance);
  const probability = onTail(Math.max(level, LOWEST_LEVEL));
  const garch = contenders.flatMap(({ model: other, aic }) => {
    const process = other && processOf(other);
    const state = process && optional(() => finalState(process, values));
    return state ? [{ aic, quantile: nextQuantile(process, state, probability) }] : [];
  });
  const switching = REGIMES.map(([count, df]) => fitRegimes(values, count, df)).sort((a, b) => a.aic - b.aic);

  const chosen = processOf(model);
  const center = recursionsAt(chosen, model.state).mean.expected();
  const distance = nextQuantile(chosen, model.state, probability) - center;
  const all = [
    ...garch,
    ...switching.map((each) => ({ ...each, quantile: regimeQuantile(each, probability) })),
  ]
    .map(({ aic, quantile }) => ({ aic, gap: Math.log((quantile - center) / distance) }))
    .filter(({ aic, gap }) => Number.isFinite(aic + gap));
  const least = Math.min(...all.map(({ aic }) => aic));
  const weighted = (of: (gap: number) => number): number =>
    all.reduce((sum, { aic, gap }) => sum + Math.exp((least - aic) / AIC_SCALE) * of(gap), 0);
  const total = weighted(() => 1) || 1;
  const shift = weighted((gap) => gap) / total;
  const variance = weighted((gap) => (gap - shift) ** 2) / total;

  const [best] = switching;
  const lead = Math.min(...garch.map(({ aic }) => aic)) - best.aic;
  return {
    shift,
    spread: Math.sqrt(variance + SHARED_ERROR ** 2),
    ...(lead > AIC_SCALE && {
      regimes: { count: best.means.length, lead, valueAtRisk: regimeQuantile(best, onTail(level)) },
    }),
  };
}

/** The same risk over `horizon` steps, with intervals that also count the misfit and reach over its shift. */
export function withMisfit(
  risk: ConditionalRisk,
  { shift, spread }: Misfit,
  horizon: number,
  { series, compounding = {}, tail }: Sample,
  { confidence }: VolatilityOptions,
): ConditionalRisk {
  const reach = -normalQuantile((1 - confidence) / 2) * spread;
  const widened = ({ estimate, lower, upper }: Estimate, center: number, ruin?: number): Estimate => {
    const size = Math.abs(estimate - center);
    const end = (own: number, side: number): number => {
      const outwards = estimate > center ? side : -side;
      const moved = outwards * shift > 0 ? Math.exp(shift) : 1;
      const margin = Math.hypot(own - estimate, size * Math.expm1(outwards * reach));
      return withinRuin(estimate + side * (size * Math.abs(moved - 1) + moved * margin), ruin);
    };
    return { estimate, lower: end(lower, -1), upper: end(upper, 1) };
  };
  const [center, ruin] = [horizon * sampleMean(series.values), ruinOf(compounding)];
  const valueAtRisk = widened(risk.valueAtRisk, center, ruin);
  const shortfall = widened(risk.expectedShortfall, center, ruin);
  const volatility = widened(risk.volatility, 0);
  return {
    ...risk,
    valueAtRisk,
    expectedShortfall: beyondValueAtRisk(shortfall, valueAtRisk, tail),
    volatility: { ...volatility, lower: Math.max(0, volatility.lower) },
  };
}
