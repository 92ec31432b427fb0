import { expect, test } from 'vitest';
import { expectClose, expectError } from '../../../../tooling/testing/index.ts';
import {
  blackScholes,
  createPortfolio,
  lossHistory,
  portfolioLoss,
  sensitivities,
  stockPortfolio,
  varianceCovariance,
} from '../index.ts';

const terms = {
  type: 'put',
  spot: 100,
  strike: 95,
  rate: 0.03,
  volatility: 0.25,
  maturity: 0.5,
  dividendYield: 0.01,
};
const put = { ...terms, factor: 'S', quantity: -20, volatilityFactor: 'vol', rateFactor: 'r' };
const bond = {
  type: 'defaultable-bond',
  face: 1000,
  maturity: 4,
  rate: 0.03,
  spread: 0.02,
  rateFactor: 'r',
  spreadFactor: 's',
};
const positions = [
  { type: 'stock', factor: 'S', value: -700 },
  put,
  { ...put, type: 'call', quantity: 5 },
  bond,
  { type: 'zero-coupon-bond', face: -300, maturity: 9, rate: 0.02, rateFactor: 'r' },
];

test('full revaluation prices each position again, later', () => {
  const later = blackScholes({ ...terms, spot: 80, volatility: 0.35, rate: 0.02, maturity: 0.46 }).price;
  const changes = { S: Math.log(0.8), vol: 0.1, r: -0.01 };
  expectClose(
    portfolioLoss(createPortfolio([put]), changes, { horizon: 10 }),
    20 * (later - blackScholes(terms).price),
    1e-12,
  );
  expectClose(
    portfolioLoss(createPortfolio([bond], { periodsPerYear: 1 }), [0.01, 0.02]),
    1000 * (Math.exp(-0.2) - Math.exp(-0.24)),
    1e-12,
  );
  expectClose(portfolioLoss(stockPortfolio([100, -50]), [Math.log(0.9), Math.log(1.2)]), 20, 1e-14);
});

test('a stock loses the simple return, to rounding', () => {
  for (const x of [-3, -0.1, -0.0999, 1e-300, 0.003, 0.0999, 0.4])
    expectClose(portfolioLoss(stockPortfolio([-1]), [x]), Math.expm1(x), 3e-16);
});

test('what ends within the horizon is worth its payoff', () => {
  const option = createPortfolio([put]);
  expectClose(portfolioLoss(option, { S: Math.log(0.8) }, { horizon: 250 }), option.value + 20 * 15, 1e-12);
  const risky = createPortfolio([{ ...bond, defaultFactor: 'd', recovery: 0.4 }]);
  expectClose(portfolioLoss(risky, { r: 0.5 }, { horizon: 2000 }), risky.value - 1000, 1e-12);
  expectClose(portfolioLoss(risky, { d: 1 }), risky.value - 400, 1e-12);
  expectError(() => portfolioLoss(risky, { d: 0.3 }), 'invalid-argument', /"defaultable-bond 1".*0 or 1/);
});

test.each(positions)(
  'the derivatives of a $type match those of a custom position with its values',
  (position) => {
    const own = createPortfolio([position]);
    const valuation = (changes, elapsed) =>
      own.value - portfolioLoss({ ...own, periodsPerYear: 1 / elapsed }, changes);
    const [found, wanted] = [own, createPortfolio([{ type: 'custom', factors: own.factors, valuation }])].map(
      sensitivities,
    );
    const flat = ({ delta, gamma, theta }) => [theta, ...delta, ...gamma.flat()];
    flat(wanted).forEach((value, i) => expectClose(flat(found)[i], value, 1e-5, 1e-3));
  },
);

test('halving the changes cuts the linear error by 4, and the delta-gamma error by 8', () => {
  const book = createPortfolio(positions);
  const error = (size, revaluation) => {
    const changes = [-size, 2 * size, size / 2, size / 3];
    return (
      portfolioLoss(book, changes, { revaluation, horizon: 0 }) - portfolioLoss(book, changes, { horizon: 0 })
    );
  };
  expectClose(error(2e-4, 'linear') / error(1e-4, 'linear'), 4, 0.02);
  expectClose(error(2e-4, 'delta-gamma') / error(1e-4, 'delta-gamma'), 8, 0.02);
  expectClose(portfolioLoss(book, {}, { revaluation: 'linear' }), portfolioLoss(book, {}), 0.01);
});

test('a history is matched by name and date', () => {
  const book = stockPortfolio({ A: 100, B: 10 });
  const a = { name: 'A', time: [1, 2, 3], values: [0.1, 0.2, 0.3] };
  const b = { name: 'B', time: [2, 3, 4], values: [-0.1, 0, 0.5] };
  for (const history of [[b, a], { B: b, A: a, unused: b }]) {
    const { values, time } = lossHistory(book, history, { revaluation: 'linear' });
    expect([...values, ...time]).toEqual([-19, -30, 2, 3]);
  }
  expectError(() => lossHistory(book, [a, { ...b, name: 'C' }]), 'unknown-name', /position "B"/);
  expectError(() => lossHistory(book, [[0.1], [0.1], [0.1]]), 'invalid-argument', /must be 2/);
});

test('errors name the position', () => {
  const refuse = (position, code, message, options) =>
    expectError(() => createPortfolio([position], options), code, message);
  refuse({ ...put, maturity: 0 }, 'expired-position', /"S put 95"/);
  refuse({ ...put, name: 'Hedge', volatility: 25 }, 'invalid-argument', /"Hedge".*write 0.25/);
  refuse({ ...put, spot: undefined }, 'invalid-argument', /"S put 95": spot/);
  refuse({ ...put, strke: 1 }, 'invalid-argument', /"strke"/);
  refuse({ ...put, rateFactor: 'S' }, 'invalid-argument', /already a price/);
  refuse(put, 'unknown-name', /"S put 95".*"vol"/, { factors: ['S', 'r'] });
  refuse(null, 'invalid-argument', /"position 1": type/);
  refuse(
    { type: 'custom', factors: ['x'], valuation: () => NaN },
    'invalid-argument',
    /"custom 1": Its value/,
  );
  expectError(
    () => portfolioLoss(stockPortfolio({ A: 1, B: 1 }), { B: 900 }),
    'invalid-argument',
    /"B".*percent/,
  );
});

test('time decay stops at maturity, so a written option cannot earn more than its price', () => {
  const brief = { type: 'call', spot: 100, strike: 100, rate: 0, volatility: 0.2, maturity: 0.02 };
  const written = createPortfolio([{ ...brief, factor: 'S', quantity: -1 }]);
  const { theta, price } = blackScholes(brief);
  const losses = [
    portfolioLoss(written, [0], { horizon: 250, revaluation: 'linear' }),
    portfolioLoss(written, [0], { horizon: 250, revaluation: 'delta-gamma' }),
    varianceCovariance(written, [[0.01, -0.01]], { horizon: 250 }).mean(),
  ];
  for (const loss of losses) {
    expectClose(loss, theta * 0.02, 1e-12);
    expect(-loss).toBeLessThan(price);
  }
});

test.each(['full', 'linear', 'delta-gamma'])(
  'a bond defaults only once under %s revaluation',
  (revaluation) => {
    const book = createPortfolio([{ ...bond, defaultFactor: 'default', recovery: 0.4 }]);
    const loss = portfolioLoss(book, { default: 2 }, { horizon: 0, revaluation });
    expectClose(loss, 1000 * Math.exp(-0.2) - 400, 1e-12);
  },
);
