import {
  objectiveOf,
  type LikelihoodModel,
  type Objective,
  type ParameterSpec,
} from '@ra/core/internal/likelihood';
import { laggedDot } from '../correlation/products.ts';
import { Coordinates, FACTOR_NAMES, type Orders } from './coordinates.ts';
import { kalmanFilter, type FilterOutput } from './kalman.ts';
import { latticeFilter, recurse } from './lattice.ts';
import { MOVING_AVERAGE, rootsOutside } from './polynomials.ts';
import { subtractColumns, type Problem } from './problem.ts';
import { multiplyOut } from './process.ts';

const STEP = 1e-7;

const sumOfProducts = (a: Float64Array, b: Float64Array): number => laggedDot(a, b, 0, 0, a.length);

export interface LikelihoodOptions {
  /** The names of the parameters that are held. */
  readonly held?: readonly string[];
  /** Take the first p values as given and the shocks before them as 0. */
  readonly conditional?: boolean;
}

/** The Gaussian likelihood of one model, with the innovation variance at its best value. */
export class ArimaLikelihood implements LikelihoodModel {
  readonly id = 'arima';
  readonly derivatives = 'none';
  readonly n: number;
  readonly parameters: readonly ParameterSpec[];
  readonly logJacobian: number;
  readonly problem: Problem;
  readonly orders: Orders;
  readonly coordinates: Coordinates;
  private readonly conditional: boolean;
  private readonly noise: Float64Array;
  private readonly residuals: Float64Array;
  /** The regression coefficients that `noise` is for. Most calls move only an ARMA coefficient. */
  private readonly slopes: Float64Array;
  /** Of the last `valueAt`. */
  private squares = NaN;

  constructor(problem: Problem, orders: Orders, { held, conditional = false }: LikelihoodOptions = {}) {
    this.problem = problem;
    this.orders = orders;
    this.conditional = conditional;
    this.coordinates = new Coordinates(orders, held);
    this.parameters = [...this.coordinates.parameters, ...problem.parameters];
    this.n = problem.n - (conditional ? orders.ar + problem.period * orders.sar : 0);
    this.logJacobian = -this.n * (Math.log(problem.spread) + (1 + Math.log(2 * Math.PI)) / 2);
    this.noise = problem.response.slice();
    this.residuals = new Float64Array(problem.response.length);
    this.slopes = new Float64Array(problem.columns.length);
  }

  /** `searchLikelihood` finds the start, with faster steps than a model without derivatives gets. */
  starts(): number[][] {
    return [];
  }

  report(values: number[]): void {
    const { size } = this.coordinates;
    const factors = this.coordinates.toFactors(values);
    values.splice(0, size, ...FACTOR_NAMES.flatMap((name) => factors[name]));
    this.problem.centres.forEach((centre, j) => (values[size] -= centre * values[size + j]));
  }

  /** Runs the filter that suits the data, and returns its log-determinant. */
  filter(theta: Float64Array, output: FilterOutput): number {
    const { problem, coordinates, noise, slopes } = this;
    if (slopes.some((slope, j) => slope !== theta[coordinates.size + j])) {
      slopes.set(theta.subarray(coordinates.size));
      subtractColumns(problem.response, problem.columns, slopes, noise);
    }
    const arma = multiplyOut(coordinates.toFactors(theta), problem.period);
    if (problem.hasGaps) return kalmanFilter(arma, problem.differencing, noise, output);
    if (!this.conditional) return latticeFilter(arma, noise, output);
    if (!rootsOutside(arma.ma, MOVING_AVERAGE)) return Infinity;
    output.budget?.spend(noise.length * (1 + theta.length) + arma.ma.length ** 2);
    recurse(arma, noise, output.residuals.fill(0, 0, arma.ar.length), arma.ar.length);
    return 0;
  }

  private valueAt(theta: Float64Array, residuals: Float64Array): number {
    const logDeterminant = this.filter(theta, { residuals, budget: this.problem.budget });
    this.squares = sumOfProducts(residuals, residuals);
    const value = (this.n * Math.log(this.squares / this.n) + logDeterminant) / 2;
    return Number.isFinite(value) ? value : Infinity;
  }

  evaluate(theta: Float64Array): number {
    return this.valueAt(theta, this.residuals);
  }

  /** The innovation variance at `theta`, in the user's units. */
  innovationVariance(theta: Float64Array): number {
    this.evaluate(theta);
    return (this.problem.spread ** 2 * this.squares) / this.n;
  }

  /**
   * The same function for Gauss-Newton steps. It is n/2 log Σ u², where u is the residuals times the geometric
   * mean of their standard deviations, so one difference of u gives both a slope and a column of the Jacobian.
   */
  leastSquaresObjective(free: readonly number[]): Objective {
    const { n, residuals } = this;
    const moved = free.map(() => new Float64Array(residuals.length));
    const evaluate: Objective['evaluate'] = (theta, gradient, information) => {
      const value = this.valueAt(theta, residuals);
      const { squares } = this;
      if (!gradient || value === Infinity) return value;
      if (information) this.problem.budget?.spend(0.25 * n * free.length ** 2);
      gradient.fill(0);
      information?.fill(0);
      for (const [k, i] of free.entries()) {
        const [centre, column] = [theta[i], moved[k]];
        // Rounding grows towards a unit root, where the likelihood also flattens, so the step grows too.
        const step = (centre > 0 ? -STEP : STEP) * (this.parameters[i].upper ? Math.cosh(centre) : 1);
        theta[i] = centre + step;
        const rise = this.valueAt(theta, column) - value;
        theta[i] = centre;
        if (rise === Infinity) return Infinity;
        gradient[i] = rise / step;
        if (!information) continue;
        const ratio = Math.exp(rise / n) * Math.sqrt(squares / this.squares);
        const factor = Math.sqrt(n / squares) / step;
        for (let t = 0; t < column.length; t++) column[t] = (ratio * column[t] - residuals[t]) * factor;
        for (let l = 0; l <= k; l++) {
          information[i * theta.length + free[l]] = information[free[l] * theta.length + i] = sumOfProducts(
            column,
            moved[l],
          );
        }
      }
      return value;
    };
    return { ...objectiveOf(this), derivatives: 'information', evaluate };
  }
}
