// What every interval keeps to, on samples that are short, tied, capped or wild.
import * as core from '@ra/core';
import { describeEstimate } from '@ra/core/plugin';
import { describe, expect, test } from 'vitest';
import * as evt from '../index.ts';
import { negated, sea } from '../testing/fixtures.ts';

const draw = (shape, n, rng) => evt.gpd({ scale: 1, shape }).sample(n, rng);
const SAMPLES = {
  tiny: (rng) => draw(0.2, 9, rng),
  heavy: (rng) => draw(1.2, 25, rng),
  bounded: (rng) => draw(-0.9, 30, rng),
  rounded: (rng) => draw(0, 40, rng).map((x) => Math.ceil(2 * x)),
  capped: (rng) => draw(0.3, 40, rng).map((x) => Math.min(x, 2)),
  wild: (rng) => draw(0, 20, rng).with(0, 500),
};
const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 6) }, (_, i) => i + 1);
/** As peaks over 0, among nine times as many values that fall short of it. */
const amongOthers = (x) => Float64Array.of(...x, ...new Float64Array(9 * x.length).fill(-1));
const peaks = { threshold: 0, observationsPerYear: 20 };

const MODELS = {
  GEV: (x) => [evt, evt.fitGev(x)],
  'GEV of minima': (x) => [evt, evt.fitGev(negated(x), { tail: 'lower' })],
  GPD: (x) => [evt, evt.fitGpd(amongOthers(x), peaks)],
  'censored GPD': (x) => [evt, evt.fitGpd(amongOthers(x), { ...peaks, censoredAbove: 3 })],
  'log-logistic': (x) => [core, core.fitDistribution(x, { family: 'log-logistic' })],
  t: (x) => [core, core.fitStudentT(x)],
};

function expectUsable({ estimate, lower, upper }, size, where) {
  if (!Number.isFinite(estimate) || Number.isNaN(lower + upper)) return;
  expect(lower, where).toBeLessThan(upper);
  const text = describeEstimate({ estimate, lower, upper }, 0.95);
  expect(text, where).not.toMatch(/interval (\S+) to \1\)/);
  for (const end of [lower, upper].filter(Number.isFinite))
    expect(Math.abs(end), where).toBeLessThan(2002 * Math.max(size, Math.abs(estimate)));
}

describe.each(Object.entries(MODELS))('the %s', (_, fitTo) => {
  const cases = Object.entries(SAMPLES).flatMap(([kind, sample]) =>
    SEEDS.map((seed) => ({ x: sample(core.createRng(seed)), where: `${kind} ${seed}` })),
  );

  test.each(['profile', 'delta', 'simulation'])(
    'has %s intervals that are wide, open if absurd, and in order',
    (interval) => {
      let checked = 0;
      for (const { x, where } of cases) {
        const [library, fit] = fitTo(x);
        if (!fit.converged) continue;
        for (const level of [0.9, 0.999]) {
          const { valueAtRisk, expectedShortfall } = library.tailRisk(fit, level, {
            interval,
            resamples: 199,
          });
          if (interval === 'profile')
            expect([valueAtRisk.lower, valueAtRisk.upper], where).not.toContain(NaN);
          for (const figure of [valueAtRisk, expectedShortfall]) expectUsable(figure, Math.max(...x), where);
          const sign = fit.tail === 'lower' ? -1 : 1;
          for (const end of ['lower', 'upper'])
            expect(sign * expectedShortfall[end] < sign * valueAtRisk[end], where).toBe(false);
        }
        checked++;
      }
      expect(checked).toBeGreaterThan(cases.length / 2);
    },
  );
});

test.each(['GEV', 'GPD'])('a return period of the %s has ends, and none is absurd', (model) => {
  for (const [kind, sample] of Object.entries(SAMPLES)) {
    for (const seed of SEEDS) {
      const x = sample(core.createRng(seed));
      const [, fit] = MODELS[model](x);
      if (!fit.converged) continue;
      for (const value of [1, 1.3].map((factor) => factor * Math.max(...x))) {
        const { estimate, lower, upper } = evt.returnPeriod(fit, value);
        const where = `${kind} ${seed}: ${estimate}, ${lower} to ${upper}`;
        expect(lower <= estimate && estimate <= upper, where).toBe(true);
        expect(upper === Infinity || upper <= 1.001 * Math.max(1e6, 1000 * estimate), where).toBe(true);
      }
    }
  }
});

test('a period that may be tens of billions of years has no upper limit, and its chance no lower one', () => {
  const fit = evt.fitGev(sea);
  expect(evt.returnLevel(fit, 1e12).lower).toBeGreaterThan(4.909);
  expect(evt.returnPeriod(fit, 4.909).upper).toBe(Infinity);
  expect(evt.tailProbability(fit, 4.909).lower).toBe(0);
});
