import { autoArima, fitArima, simulateArima } from '@ra/ts';
import { exampleColumn } from '../../testing/examples.ts';
import type { Suite } from '../suite.ts';

const simulated = simulateArima({ ar: [0.6, -0.3], ma: [0.4], mean: 1 }, 5000, { seed: 1 });
const passengers = exampleColumn('air-passengers', 'passengers').map(Math.log);
const readPassengers = 'x <- ts(log(read.csv("examples/air-passengers.csv")$passengers), frequency = 12)';

export const suite: Suite = {
  title: 'ARIMA',
  entries: [
    {
      work: 'ARMA(2,1), 5,000 values',
      target: 5,
      ours: () => () => fitArima(simulated, { order: [2, 0, 1] }),
      peer: { name: 'stats::arima', setup: `x <- c(${simulated.join(',\n')})`, code: 'arima(x, c(2, 0, 1))' },
    },
    {
      work: 'Airline model, 144 months',
      target: 6,
      ours: () => () =>
        fitArima(passengers, { order: [0, 1, 1], seasonal: { order: [0, 1, 1], period: 12 } }),
      peer: { name: 'stats::arima', setup: readPassengers, code: 'arima(x, c(0, 1, 1), c(0, 1, 1))' },
    },
    {
      work: 'Automatic seasonal ARIMA, 144 months',
      target: 10,
      ours: () => () => autoArima(passengers, { period: 12 }),
      peer: {
        name: 'forecast::auto.arima',
        setup: `library(forecast); ${readPassengers}`,
        code: 'auto.arima(x)',
      },
    },
  ],
};
