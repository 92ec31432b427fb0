import { expect, it } from 'vitest';
import { expectClose, expectError } from '../../../../tooling/testing/index.ts';
import { incompleteGamma, normalCdf } from '../numerics/index.ts';
import { createRng, fillStudentT, resolveRng } from './generator.ts';
import { LAYERS, zigguratEdges } from './ziggurat.ts';

/** The chi-squared p-value of `n` draws that should be uniform, in 200 cells. */
function uniformity(n: number, draw: (i: number) => number): number {
  const counts = new Float64Array(200);
  for (let i = 0; i < n; i++) counts[Math.floor(200 * draw(i))]++;
  const statistic = counts.reduce((sum, count) => sum + (count - n / 200) ** 2 / (n / 200), 0);
  return incompleteGamma(199 / 2, statistic / 2, true);
}

it('keeps the numbers of a seed, which stored results depend on', () => {
  const rng = createRng(42);
  expect([rng.uniform(), rng.normal(), rng.integer(1000), rng.stream(3).uniform()]).toMatchInlineSnapshot(`
    [
      0.5253545141955823,
      -0.8874606504047403,
      446,
      0.7774669231581285,
    ]
  `);
});

it('draws each variable from its distribution', () => {
  const rng = createRng(11);
  const draws = [
    () => rng.uniform(),
    () => normalCdf(rng.normal()),
    () => Math.exp(-rng.exponential()),
    () => incompleteGamma(0.2, rng.gamma(0.2)),
    () => incompleteGamma(3.5, rng.gamma(3.5)),
    () => (rng.integer(3e9) + 0.5) / 3e9,
  ];
  for (const draw of draws) expect(uniformity(200_000, draw)).toBeGreaterThan(0.001);
});

it('closes the ziggurat, and gets the far normal tail right', () => {
  const edges = zigguratEdges();
  const top = edges[LAYERS - 1];
  expectClose(top * -Math.expm1(-0.5 * top * top), edges[0] * Math.exp(-0.5 * edges[1] ** 2), 1e-10);
  const rng = createRng(12);
  const n = 5e6;
  const beyond = [];
  for (let i = 0; i < n; i++) {
    const z = rng.normal();
    if (Math.abs(z) > 3.3) beyond.push(z);
  }
  for (const limit of [3.3, 3.7, 4.2]) {
    const expected = n * normalCdf(-limit);
    for (const sign of [1, -1])
      expectClose(beyond.filter((z) => sign * z > limit).length, expected, 0, 4 * Math.sqrt(expected));
  }
});

it('makes neighbouring seeds and streams unrelated from their first number', () => {
  const rng = createRng(1);
  const gap = (a: number, b: number) => (1 + a - b) % 1;
  expect(
    uniformity(20_000, (i) => gap(createRng(2 * i).uniform(), createRng(2 * i + 1).uniform())),
  ).toBeGreaterThan(0.001);
  expect(
    uniformity(20_000, (i) => gap(rng.stream(2 * i).uniform(), rng.stream(2 * i + 1).uniform())),
  ).toBeGreaterThan(0.001);
  const others = [
    rng,
    rng.stream(0),
    rng.stream(1).stream(2),
    rng.stream(2).stream(1),
    createRng(1 + 2 ** 32),
    createRng(-1),
  ];
  expect(new Set(others.map((other) => other.uniform())).size).toBe(others.length);
});

it('gives the same stream whatever has been drawn', () => {
  const used = createRng(9);
  used.normal();
  expect(used.stream(4).uniform()).toBe(createRng(9).stream(4).uniform());
});

it('takes a seed or a stream, and refuses what is neither', () => {
  const rng = createRng(5);
  expect(resolveRng({ rng })).toBe(rng);
  expect(resolveRng({}).uniform()).toBe(createRng(1).uniform());
  expectError(() => resolveRng({ rng, seed: 2 }), 'invalid-argument', /not both/);
  expectError(() => createRng(0.5), 'invalid-argument', /whole number/);
  expectError(() => rng.gamma(NaN), 'invalid-argument', /shape/);
  expectError(() => rng.integer(0), 'invalid-argument', /count/);
});

it.each([0.7, 2, 5.5, Infinity])('draws the same t values at %d degrees from any stream alike', (df) => {
  const source = createRng(4);
  const wrapped = { normal: () => source.normal(), gamma: (shape) => source.gamma(shape) };
  const [own, foreign] = [createRng(4), wrapped].map((rng) => {
    const values = new Float64Array(2000);
    fillStudentT(values, { df, location: 1, scale: 3 }, rng);
    return values;
  });
  expect(own).toEqual(foreign);
  expect(new Set(own).size).toBe(2000);
});
