import { logAdd } from '../numerics/logarithms.ts';

/** The logarithm of the polynomial of some order, from the logarithm of its argument. */
export type LogPolynomials = (order: number, logX: number) => number;

/**
 * The polynomials P₀ = 1, P₁, … whose coefficients follow c(k + 1, j) = same(k, j) c(k, j) + raised(k, j)
 * c(k, j - 1). Both factors are never negative, so nothing cancels at any order, as it does in the textbook
 * sums of Stirling numbers.
 */
export function logPolynomials(
  same: (order: number, power: number) => number,
  raised: (order: number, power: number) => number,
): LogPolynomials {
  const rows = [Float64Array.of(0)];
  return (order, logX) => {
    for (let k = rows.length - 1; k < order; k++) {
      const row = rows[k];
      rows.push(
        new Float64Array(k + 2).map((_, j) =>
          logAdd(
            j <= k ? Math.log(same(k, j)) + row[j] : -Infinity,
            j > 0 ? Math.log(raised(k, j)) + row[j - 1] : -Infinity,
          ),
        ),
      );
    }
    const row = rows[order];
    if (order === 0 || logX === -Infinity) return row[0];
    let top = -Infinity;
    for (let j = 0; j <= order; j++) top = Math.max(top, row[j] + j * logX);
    let sum = 0;
    for (let j = 0; j <= order; j++) sum += Math.exp(row[j] + j * logX - top);
    return top + Math.log(sum);
  };
}

/** The Eulerian polynomials: Σ mᵏ zᵐ = z Aₖ(z) / (1 - z)ᵏ⁺¹. */
export function eulerianPolynomials(): LogPolynomials {
  return logPolynomials(
    (_, power) => power + 1,
    (order, power) => Math.max(0, order + 1 - power),
  );
}
