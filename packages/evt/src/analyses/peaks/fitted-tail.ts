import type { Estimate, IntervalOptions } from '@ra/core';
import { invalidArgument } from '@ra/core/internal/checks';
import { once, optional } from '@ra/core/internal/kit';
import type { Recorder } from '@ra/core/plugin';
import type { Declustering } from '../../clusters/decluster.ts';
import type { GpdOptions } from '../../fits/gpd.ts';
import type { ExtremeFit, ThresholdAverage } from '../../fits/types.ts';
import type { RiskEstimate } from '../../risk/question.ts';
import type { RateOptions } from '../../risk/rate.ts';
import { mapEstimate, returnLevel, returnLevelsOf, returnPeriod } from '../../risk/return-levels.ts';
import { tailProbability, tailRisk } from '../../risk/tail-risk.ts';
import { averageOf } from '../../thresholds/average.ts';
import { spreadOf, widened, widenedCode, type Spread } from '../shared/allowance.ts';
import type { Traced, TracedRisk } from '../shared/record.ts';
import { observedRisk } from './observed-risk.ts';
import type { Selection } from './selection.ts';

interface Setting {
  readonly selection: Selection;
  readonly intervals: IntervalOptions & RateOptions;
  readonly code: Recorder;
}

export interface PeakRisk extends TracedRisk {
  /** Whether the level lies short of the threshold, so that the figures are those of the observations. */
  readonly observed: boolean;
}

/** A fit at another plausible threshold. */
export interface Alternative {
  readonly fit: ExtremeFit;
  readonly weight: number;
}

type Measure = Parameters<TracedRisk['code']>[0];

const QUICK = { interval: 'delta' } as const;

/** A fit to peaks, under its name in the code. A figure that lies short of the threshold is undefined. */
export class FittedTail<Fit extends ExtremeFit | ThresholdAverage = ExtremeFit | ThresholdAverage> {
  readonly fit: Fit;
  private readonly name: string;
  private readonly setting: Setting;
  private readonly alternatives: () => readonly Alternative[];

  constructor(
    fit: Fit,
    name: string,
    setting: Setting,
    alternatives: () => readonly Alternative[] = () => [],
  ) {
    this.alternatives = once(alternatives);
    this.fit = fit;
    this.name = name;
    this.setting = setting;
  }

  /** A function that gives the level of any period, for a curve or a table. */
  readonly levels: () => (period: number) => RiskEstimate = once(() => {
    const fit: ExtremeFit | ThresholdAverage = this.fit;
    const { intervals } = this.setting;
    if (fit.model === 'threshold-average') return (period) => returnLevel(fit, period, intervals);
    const levelAt = returnLevelsOf(fit, intervals);
    return (period) => {
      const level = levelAt(period);
      return widened(level, this.levelSpread(level, period));
    };
  });

  /** What the choice of the threshold adds to the interval of a figure. */
  private spread({ estimate }: Estimate, figure: (fit: ExtremeFit) => Estimate): Spread {
    const others = this.alternatives().map(({ fit, weight }) => ({
      weight,
      estimate: optional(() => figure(fit).estimate) ?? NaN,
    }));
    return spreadOf(estimate, others, this.setting.intervals.confidence ?? 0.95);
  }

  private levelSpread(level: Estimate, period: number): Spread {
    return this.spread(level, (fit) => returnLevel(fit, period, QUICK));
  }

  private call(name: string, argument: number): string {
    return this.setting.code.call(name, [this.name, String(argument)], this.setting.intervals);
  }

  /** Whether the fitted tail holds a figure. An average needs most of its thresholds to. */
  private covers(holds: (fit: ExtremeFit) => boolean): boolean {
    const fit: ExtremeFit | ThresholdAverage = this.fit;
    if (fit.model !== 'threshold-average') return holds(fit);
    return fit.fits.reduce((sum, member, i) => sum + (holds(member) ? fit.weights[i] : 0), 0) >= 0.5;
  }

  private reaches(value: number): boolean {
    const { sign } = this.setting.selection.record;
    return this.covers((fit) => 'threshold' in fit && sign * (value - fit.threshold) >= 0);
  }

  risk(level: number): PeakRisk {
    const {
      selection: { record },
      intervals,
      code,
    } = this.setting;
    if (
      this.covers((fit) => 'exceedances' in fit && fit.exceedances >= (1 - level) * fit.observations - 1e-9)
    ) {
      const call = this.call('tailRisk', level);
      const risk = tailRisk(this.fit, level, intervals);
      const spreadIn = (measure: Measure): Spread =>
        this.spread(risk[measure], (fit) => tailRisk(fit, level, QUICK)[measure]);
      const spreads = {
        valueAtRisk: spreadIn('valueAtRisk'),
        expectedShortfall: spreadIn('expectedShortfall'),
      };
      return {
        ...risk,
        valueAtRisk: widened(risk.valueAtRisk, spreads.valueAtRisk),
        expectedShortfall: widened(risk.expectedShortfall, spreads.expectedShortfall),
        observed: false,
        code: (measure) => widenedCode(`${call}.${measure}`, spreads[measure], code),
      };
    }
    const [sign, values] =
      record.sign > 0 ? ['', 'series.values'] : ['-', 'series.values.map((value) => -value)'];
    const distribution = code.call('empirical', [values], { missing: 'drop' }, [], '@ra/core');
    return {
      ...observedRisk(record, level, intervals.confidence ?? 0.95),
      observed: true,
      code: (measure) => sign + code.call(measure, [distribution, String(level)], {}, [], '@ra/core'),
    };
  }

  level(period: number): Traced<RiskEstimate> | undefined {
    if (this.fit.model === 'point-process' && period <= 1)
      throw invalidArgument('returnPeriod', period, 'above 1 for a point process');
    if (!this.covers((fit) => optional(() => returnLevel(fit, period, { interval: 'delta' })) !== undefined))
      return undefined;
    const level = returnLevel(this.fit, period, this.setting.intervals);
    const spread = this.levelSpread(level, period);
    return {
      ...widened(level, spread),
      code: widenedCode(this.call('returnLevel', period), spread, this.setting.code),
    };
  }

  /** The return period of a value, in years. */
  rarity(value: number): Traced<RiskEstimate> | undefined {
    if (!this.reaches(value)) return undefined;
    return {
      ...returnPeriod(this.fit, value, this.setting.intervals),
      code: this.call('returnPeriod', value),
    };
  }

  /** The chance that one observation passes a value, in percent. */
  chance(value: number): Traced<RiskEstimate> | undefined {
    if (!this.reaches(value)) return undefined;
    const chance = tailProbability(this.fit, value, this.setting.intervals);
    const code = `100 * ${this.call('tailProbability', value)}.estimate`;
    return { ...mapEstimate(chance, (p) => 100 * p), findings: chance.findings, code };
  }
}

export interface Averages {
  /** Of the fits to every exceedance, and of those to separate events. */
  readonly all: () => FittedTail<ThresholdAverage>;
  readonly peaks: () => FittedTail<ThresholdAverage>;
}

/** Averages over the plausible thresholds, which the code defines when they are first asked for. */
export function averagesOf(setting: Setting, seed: number, fixed?: GpdOptions['fixed']): Averages {
  const {
    selection: { record, choice, settings, decluster },
    code,
  } = setting;
  const average = (name: string, rule?: Declustering): FittedTail<ThresholdAverage> => {
    code.define(
      name,
      code.call('fitThresholdAverage', ['series'], { ...settings, decluster: rule, seed, fixed }),
    );
    return new FittedTail(averageOf(record, choice(), { decluster: rule, fixed }), name, setting);
  };
  const all = once(() => average('average'));
  return { all, peaks: decluster ? once(() => average('averageOfPeaks', decluster)) : all };
}
