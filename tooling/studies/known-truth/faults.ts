// Faults to plant in a well-behaved record.
import type { Rng } from '@ra/core';

export interface Fault {
  readonly title: string;
  /** `size` runs from 0 to 1, from a slight fault to a gross one. */
  plant(values: Float64Array, size: number, rng: Rng): Float64Array;
}

const sorted = (values: Float64Array): Float64Array => values.slice().sort();

/** Amounts change by a factor of up to 3. Values that can be negative, as temperatures can, by up to 8 degrees. */
function grower(values: Float64Array): (value: number, by: number) => number {
  return values.some((value) => value < 0) ? (value, by) => value + 8 * by : (value, by) => value * 3 ** by;
}

export const FAULTS: readonly Fault[] = [
  {
    title: 'A step',
    plant(values, size, rng) {
      const [grow, at] = [grower(values), (0.25 + rng.integer(51) / 100) * values.length];
      return values.map((value, i) => (i < at ? value : grow(value, size)));
    },
  },
  {
    title: 'A trend',
    plant(values, size) {
      const grow = grower(values);
      return values.map((value, i) => grow(value, (size * i) / values.length));
    },
  },
  {
    title: 'A cap',
    plant(values, size) {
      const cap = sorted(values)[values.length - Math.round(4 * 75 ** size)];
      return values.map((value) => Math.min(value, cap));
    },
  },
  {
    title: 'A stretch in another unit',
    plant(values, size, rng) {
      const length = Math.round((0.03 + 0.2 * size) * values.length);
      const from = rng.integer(values.length - length);
      const convert = values.some((value) => value < 0)
        ? (value: number): number => 32 + 1.8 * value
        : (value: number): number => value * [10, 0.1, 25.4, 1 / 25.4][from % 4];
      return values.map((value, i) => (i >= from && i < from + length ? convert(value) : value));
    },
  },
  {
    title: 'A wild value',
    plant(values, size, rng) {
      return values.with(rng.integer(values.length), 1.5 * 20 ** size * sorted(values)[values.length - 1]);
    },
  },
];
