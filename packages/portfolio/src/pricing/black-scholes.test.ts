import { integrate, normalPdf } from '@ra/core/internal/numerics';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectClose, expectError } from '../../../../tooling/testing/index.ts';
import { blackScholes, impliedVolatility } from '../index.ts';

const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((k) => min + (k / 1000) * (max - min));
const anyOption = fc.record(
  {
    type: fc.constantFrom('call', 'put'),
    spot: between(60, 150),
    strike: fc.constant(100),
    rate: between(-0.01, 0.1),
    volatility: between(0.15, 0.9),
    maturity: between(0.3, 5),
    dividendYield: between(0, 0.06),
  },
  { noNullPrototype: true },
);

test('the price is the discounted mean payoff', () => {
  fc.assert(
    fc.property(anyOption, (terms) => {
      const { type, spot, strike, rate, volatility, maturity, dividendYield } = terms;
      const [drift, spread] = [
        (rate - dividendYield - volatility ** 2 / 2) * maturity,
        volatility * Math.sqrt(maturity),
      ];
      const payoff = (z) => (spot * Math.exp(drift + spread * z) - strike) * normalPdf(z);
      const mean = integrate(payoff, (Math.log(strike / spot) - drift) / spread, type === 'call' ? 20 : -20);
      expectClose(blackScholes(terms).price, Math.exp(-rate * maturity) * mean, 1e-9);
    }),
  );
});

test('the Greeks are the derivatives of the price', () => {
  fc.assert(
    fc.property(anyOption, (terms) => {
      const slope = (of, by) =>
        (blackScholes({ ...terms, [by]: terms[by] + 1e-5 })[of] -
          blackScholes({ ...terms, [by]: terms[by] - 1e-5 })[of]) /
        2e-5;
      const wanted = {
        delta: slope('price', 'spot'),
        gamma: slope('delta', 'spot'),
        vega: slope('price', 'volatility'),
        theta: -slope('price', 'maturity'),
        rho: slope('price', 'rate'),
        vanna: slope('vega', 'spot'),
        vomma: slope('vega', 'volatility'),
      };
      for (const [name, value] of Object.entries(wanted))
        expectClose(blackScholes(terms)[name], value, 1e-6, 1e-6);
    }),
  );
});

test('implied volatility undoes the price', () => {
  fc.assert(
    fc.property(anyOption, ({ volatility, ...terms }) => {
      expectClose(
        impliedVolatility({ ...terms, price: blackScholes({ ...terms, volatility }).price }),
        volatility,
        1e-6,
      );
    }),
  );
  const far = { type: 'call', spot: 100, strike: 300, rate: 0, maturity: 0.1 };
  expectClose(
    impliedVolatility({ ...far, price: blackScholes({ ...far, volatility: 0.2 }).price }),
    0.2,
    1e-10,
  );
  expectError(() => impliedVolatility({ ...far, type: 'put', price: 150 }), 'invalid-argument', /from 200/);
});

test('at expiry an option is its payoff, and no Greek is NaN', () => {
  for (const spot of [90, 100, 110]) {
    for (const [maturity, volatility] of [
      [0, 0.2],
      [1, 0],
      [0, 0],
    ]) {
      const found = blackScholes({ type: 'put', spot, strike: 100, rate: 0, volatility, maturity });
      expect(found.price).toBe(Math.max(0, 100 - spot));
      expect(Object.values(found)).not.toContain(NaN);
    }
  }
});
