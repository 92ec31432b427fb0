// Small dense matrices for hot loops: row-major, `size` by `size`, in a flat array.

/** Overwrites the lower triangle of `a` with L, where a = L Lᵀ. False if `a` is not positive definite. */
export function choleskyInPlace(a: Float64Array, size: number): boolean {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = a[i * size + j];
      for (let k = 0; k < j; k++) sum -= a[i * size + k] * a[j * size + k];
      if (j < i) a[i * size + j] = sum / a[j * size + j];
      // A pivot that is all rounding error is no evidence of curvature.
      else if (sum > 1e-14 * a[i * size + i] && sum < Infinity) a[i * size + i] = Math.sqrt(sum);
      else return false;
    }
  }
  return true;
}

/** Overwrites `b` with L⁻¹ b. */
export function solveLower(factor: Float64Array, size: number, b: Float64Array): void {
  for (let i = 0; i < size; i++) {
    let sum = b[i];
    for (let k = 0; k < i; k++) sum -= factor[i * size + k] * b[k];
    b[i] = sum / factor[i * size + i];
  }
}

/** Overwrites `b` with the solution of L Lᵀ x = b. */
export function solveCholesky(factor: Float64Array, size: number, b: Float64Array): void {
  solveLower(factor, size, b);
  for (let i = size - 1; i >= 0; i--) {
    let sum = b[i];
    for (let k = i + 1; k < size; k++) sum -= factor[k * size + i] * b[k];
    b[i] = sum / factor[i * size + i];
  }
}

/** The rows and columns of `a` at `indices`, factored; undefined if they are not positive definite. */
export function factorBlock(
  a: ArrayLike<number>,
  size: number,
  indices: readonly number[],
): Float64Array | undefined {
  const count = indices.length;
  const block = new Float64Array(count * count);
  for (let i = 0; i < count; i++) {
    for (let j = 0; j <= i; j++) block[i * count + j] = a[indices[i] * size + indices[j]];
  }
  return choleskyInPlace(block, count) ? block : undefined;
}

/** The inverse of the rows and columns of `a` at `indices`, in their places among zeros. */
export function invertBlock(
  a: ArrayLike<number>,
  size: number,
  indices: readonly number[],
): Float64Array | undefined {
  const factor = factorBlock(a, size, indices);
  if (!factor) return undefined;
  const inverse = new Float64Array(size * size);
  const column = new Float64Array(indices.length);
  for (let j = 0; j < indices.length; j++) {
    column.fill(0)[j] = 1;
    solveCholesky(factor, indices.length, column);
    for (let i = 0; i < indices.length; i++) inverse[indices[i] * size + indices[j]] = column[i];
  }
  return inverse;
}
