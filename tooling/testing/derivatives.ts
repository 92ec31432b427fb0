import { expectClose } from './index.ts';

interface Differentiable {
  readonly derivatives: string;
  evaluate(theta: Float64Array, gradient: Float64Array | null, hessian: Float64Array | null): number;
}

/** Asserts that a model's analytic gradient, and its Hessian if it has one, match central differences. */
export function expectDerivatives(model: Differentiable, at: ArrayLike<number>, tolerance = 1e-6): void {
  const size = at.length;
  const exact = model.derivatives === 'hessian';
  const run = (theta: Float64Array, hessian: Float64Array | null = null) => {
    // Filled with rubbish, which `evaluate` must overwrite.
    const gradient = new Float64Array(size).fill(7);
    return { value: model.evaluate(theta, gradient, hessian), gradient };
  };
  const theta = Float64Array.from(at);
  const hessian = exact ? new Float64Array(size * size).fill(7) : null;
  const { value, gradient } = run(theta, hessian);
  if (!Number.isFinite(value)) throw new Error(`The likelihood is not finite at ${theta.join(', ')}.`);
  expectClose(model.evaluate(theta, null, null), value, 1e-13, 1e-13);
  for (let i = 0; i < size; i++) {
    const [above, below] = [1e-6, -1e-6].map((step) => run(theta.with(i, theta[i] + step)));
    const noise = 1e-8 * (1 + Math.abs(value));
    expectClose(gradient[i], (above.value - below.value) / 2e-6, tolerance, noise);
    for (let j = 0; hessian && j < size; j++) {
      expectClose(
        hessian[i * size + j],
        (above.gradient[j] - below.gradient[j]) / 2e-6,
        tolerance,
        10 * noise,
      );
    }
  }
}
