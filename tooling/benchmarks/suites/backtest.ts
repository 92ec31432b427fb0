import { rollingForecast } from '@ra/backtest';
import { gpdTail } from '@ra/evt';
import { garchForecaster } from '@ra/ts';
import { exampleColumn } from '../../testing/examples.ts';
import type { Suite } from '../suite.ts';

/** The peer would need many minutes for all 4,000 windows, so it refits ten that are spread evenly among them. */
const PEER = `for (start in seq(200, 3800, by = 400)) {
  fit <- garchFit(~ arma(1, 0) + garch(1, 1), x[start + 1:1000], trace = FALSE)
  z <- residuals(fit, standardize = TRUE)
  fpot(z, sort(z, decreasing = TRUE)[101], std.err = FALSE)
  predict(fit, n.ahead = 1)
}`;

export const suite: Suite = {
  title: 'Backtests',
  entries: [
    {
      work: 'One of 4,000 daily refits of AR(1)-GARCH(1,1) with a GPD tail, window 1,000',
      target: 100,
      units: { ours: 4000, peer: 10 },
      ours() {
        const losses = exampleColumn('bmw-returns', 'return')
          .slice(0, 5000)
          .map((value) => -100 * value);
        const forecaster = garchForecaster({ mean: { ar: 1 }, tail: gpdTail() });
        return () => rollingForecast(losses, forecaster, { window: 1000, level: 0.99 });
      },
      peer: {
        name: 'fGarch::garchFit, evd::fpot',
        setup:
          'library(fGarch); library(evd); x <- -100 * read.csv("examples/bmw-returns.csv")$return[1:5000]',
        code: PEER,
      },
    },
  ],
};
