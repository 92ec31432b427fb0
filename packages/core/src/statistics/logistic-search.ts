import { factorBlock, solveCholesky } from '../likelihood/cholesky.ts';
import type { Design } from './regression-design.ts';

/** The log-likelihood at some coefficients, with its gradient and information (row-major). */
export interface LogisticState {
  readonly coefficients: Float64Array;
  readonly logLik: number;
  readonly score: Float64Array;
  readonly information: Float64Array;
}

function evaluate({ response, columns }: Design, coefficients: Float64Array): LogisticState {
  const size = columns.length;
  const score = new Float64Array(size);
  const information = new Float64Array(size * size);
  const row = new Float64Array(size);
  let logLik = 0;
  for (let i = 0; i < response.length; i++) {
    let logOdds = 0;
    for (let j = 0; j < size; j++) logOdds += coefficients[j] * (row[j] = columns[j][i]);
    const sign = 2 * response[i] - 1;
    const small = Math.exp(-Math.abs(logOdds));
    const likelier = 1 / (1 + small);
    const right = sign * logOdds > 0;
    logLik -= Math.log1p(small) + (right ? 0 : Math.abs(logOdds));
    const residual = sign * (right ? small * likelier : likelier);
    const weight = small * likelier * likelier;
    for (let j = 0; j < size; j++) {
      score[j] += residual * row[j];
      for (let k = 0; k <= j; k++) information[j * size + k] += weight * row[j] * row[k];
    }
  }
  return { coefficients, logLik, score, information };
}

/** The most that a step moves any observation's log-odds towards its outcome, and away from it. */
function movement({ response, columns }: Design, step: Float64Array): { towards: number; away: number } {
  let towards = 0;
  let away = 0;
  for (let i = 0; i < response.length; i++) {
    let change = 0;
    for (let j = 0; j < step.length; j++) change += step[j] * columns[j][i];
    change *= 2 * response[i] - 1;
    if (change > towards) towards = change;
    if (-change > away) away = -change;
  }
  return { towards, away };
}

/**
 * Newton's method. A small gradient proves nothing here, since it also vanishes as estimates run off to
 * infinity, so the search stops only when no observation's log-odds still moves. Separation shows as a step
 * that helps some observations and hurts none.
 */
export function searchLogistic(design: Design, rate: number): LogisticState | 'separated' | 'failed' {
  const size = design.columns.length;
  const all = design.columns.map((_, j) => j);
  const start = new Float64Array(size);
  start[0] = Math.log(rate / (1 - rate));
  let state = evaluate(design, start);
  for (let round = 0; round < 200; round++) {
    const { coefficients, logLik, score, information } = state;
    // Every outcome then has a probability above a half.
    if (logLik > -Math.LN2) return 'separated';
    const factor = factorBlock(information, size, all);
    if (!factor) return 'failed';
    const step = score.slice();
    solveCholesky(factor, size, step);
    const { towards, away } = movement(design, step);
    const gain = step.reduce((sum, part, j) => sum + part * score[j], 0);
    if (towards > 0.5 && gain < 1e-9 && away < 1e-5 * towards) return 'separated';
    for (let share = 1; ; share /= 2) {
      state = evaluate(
        design,
        coefficients.map((value, j) => value + share * step[j]),
      );
      if (state.logLik >= logLik * (1 + 1e-11)) break;
      if (share < 1e-12) return 'failed';
    }
    if (Math.max(towards, away) < 1e-5) return state;
  }
  return 'failed';
}
