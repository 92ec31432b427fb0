import {
  isRaError,
  type Distribution,
  type Finding,
  type Forecaster,
  type RaError,
  type Rng,
} from '@ra/core';
import { invalidArgument } from '@ra/core/internal/checks';
import { formatInteger } from '@ra/core/plugin';

/** Carries a forecaster from window to window: refits it when due, and bridges the windows where it fails. */
export class Roller<Model> {
  refits = 0;
  failedFits = 0;
  /** Forecasts that failed, and for which the one before stood in. */
  repeated = 0;
  /** Periods before the first forecast that could be made. */
  skipped = 0;
  /** The first failure, and the start of the period that it was for. */
  failure?: { readonly error: RaError; readonly origin: number };
  private fitted?: { readonly model: Model };
  private latest?: Distribution;
  private due = 0;
  private scratch = new Float64Array(0);
  private readonly forecaster: Forecaster<Model>;
  private readonly refitEvery: number;
  private readonly horizon: number;

  constructor(forecaster: Forecaster<Model>, refitEvery: number, horizon: number) {
    this.forecaster = forecaster;
    this.refitEvery = refitEvery;
    this.horizon = horizon;
  }

  /** Only an `RaError` is a failure to fit. Anything else is a fault in the forecaster, and must be seen. */
  private note(error: unknown, origin: number): void {
    if (!isRaError(error) || error.code === 'cancelled') throw error;
    this.failure ??= { error, origin };
  }

  private copyOf(window: Float64Array): Float64Array {
    if (this.scratch.length !== window.length) this.scratch = new Float64Array(window.length);
    this.scratch.set(window);
    return this.scratch;
  }

  private refit(window: Float64Array, origin: number): void {
    this.due = origin + this.refitEvery;
    this.refits++;
    try {
      this.fitted = { model: this.forecaster.fit?.(window.slice(), this.fitted?.model) as Model };
    } catch (error) {
      this.note(error, origin);
      this.failedFits++;
    }
  }

  /** The forecaster sees copies, so that it can neither change the data nor reach past the window's end. */
  forecast(window: Float64Array, origin: number, rng: Rng): Distribution | undefined {
    const { forecaster, horizon } = this;
    if (forecaster.fit && origin >= this.due) this.refit(window, origin);
    if (this.fitted || !forecaster.fit) {
      try {
        this.latest = forecaster.forecast(this.copyOf(window), {
          model: this.fitted?.model as Model,
          horizon,
          rng,
        });
      } catch (error) {
        this.note(error, origin);
        this[this.latest ? 'repeated' : 'skipped']++;
        return this.latest;
      }
      if (typeof this.latest?.quantile === 'function') return this.latest;
      throw invalidArgument('The forecast', this.latest, 'a distribution, such as empirical(window)');
    }
    this.skipped++;
    return undefined;
  }

  /** `describe` says where a period is, as in "on 1987-10-19". */
  findings(describe: (origin: number) => string, lines?: Int32Array): Finding[] {
    const { failure, failedFits, refits, repeated, skipped } = this;
    if (!failure) return [];
    const shared = {
      severity: 'warning',
      hint: `The first failure was ${describe(failure.origin)}: ${failure.error.message}`,
      ...(lines && { place: { line: lines[failure.origin] } }),
    } as const;
    const counted = (code: string, count: number, rest: string): Finding[] =>
      count > 0 ? [{ code, message: `${formatInteger(count)} ${rest}`, ...shared }] : [];
    return [
      ...counted(
        'failed-fits',
        failedFits,
        `of ${formatInteger(refits)} fits failed. The last good parameters were kept.`,
      ),
      ...counted('failed-forecasts', repeated, 'of the forecasts failed. The last good one was used again.'),
      ...counted(
        'late-start',
        skipped,
        'of the periods came before the first good forecast, and are not in the record.',
      ),
    ];
  }
}
