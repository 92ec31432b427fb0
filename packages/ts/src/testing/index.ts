import { expect } from 'vitest';
import { expectClose } from '../../../../tooling/testing/index.ts';

export function expectAllClose(
  actual: ArrayLike<number>,
  expected: ArrayLike<number>,
  relative: number,
  absolute = 0,
) {
  expect(actual.length).toBe(expected.length);
  for (let i = 0; i < actual.length; i++) expectClose(actual[i], expected[i], relative, absolute);
}

/** A dated series with some rows left out, and the same with NaN in them. */
export function withoutRows({ values, time }: { values: Float64Array; time: Float64Array }, rows: number[]) {
  const isKept = (_: number, i: number) => !rows.includes(i);
  return {
    dropped: { values: values.filter(isKept), time: time.filter(isKept) },
    blanked: { values: values.map((value, i) => (isKept(value, i) ? value : NaN)), time },
  };
}
