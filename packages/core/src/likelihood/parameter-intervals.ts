import { normalQuantile } from '../numerics/normal.ts';
import type { Estimate, Fit } from '../results.ts';
import { Intervals, type Inference, type IntervalOptions } from './intervals.ts';
import { parameterQuantity } from './quantity.ts';

/** An interval for every parameter of `fit`, in the order of its model's parameters. */
export function intervalsOfParameters<Name extends string>(
  fit: Fit<Name>,
  inference: Inference,
  options: IntervalOptions,
): Record<Name, Estimate> {
  const intervals = new Intervals(inference, options);
  const entries = Object.entries<number>(fit.params).map(([name, estimate], index) => {
    if (fit.fixed.includes(name as Name)) return [name, { estimate, lower: estimate, upper: estimate }];
    if (intervals.method === 'delta')
      return [name, wald(estimate, fit.standardErrors[name as Name], intervals.confidence)];
    return [name, { ...intervals.of(parameterQuantity(inference.model, index)), estimate }];
  });
  return Object.fromEntries(entries) as Record<Name, Estimate>;
}

export function wald(estimate: number, standardError: number, confidence: number): Estimate {
  const margin = -normalQuantile((1 - confidence) / 2) * standardError;
  return { estimate, lower: estimate - margin, upper: estimate + margin };
}
