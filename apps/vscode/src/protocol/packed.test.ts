import fc from 'fast-check';
import { expect, it } from 'vitest';
import { pack, unpack } from './packed.ts';

it('keeps NaN and infinities apart from null and from text that spells them', () => {
  const value = { upper: Infinity, rows: [{ a: NaN, b: null, c: 'Infinity' }], lower: -Infinity };
  expect(unpack(pack(value))).toEqual(value);
  expect(unpack(pack(NaN))).toBeNaN();
});

it('keeps every number of a typed array', () => {
  const numbers = fc.array(fc.double().filter((x) => !Object.is(x, -0)));
  fc.assert(
    fc.property(numbers, (x) => void expect(unpack(pack({ x: Float64Array.from(x) }))).toEqual({ x })),
  );
});
