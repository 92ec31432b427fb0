import { fitGev, fitGpd, returnLevel } from '@ra/evt';
import { exampleColumn } from '../../testing/examples.ts';
import type { Suite } from '../suite.ts';

const SEA = 'library(evd); x <- read.csv("examples/port-pirie.csv")[[2]]';
const DAYS = 17_500;

export const suite: Suite = {
  title: 'Extreme values',
  entries: [
    {
      work: 'GEV fit, 65 maxima',
      target: 20,
      ours() {
        const x = exampleColumn('port-pirie', 'sea level (m)');
        return () => fitGev(x);
      },
      peer: { name: 'evd::fgev', setup: SEA, code: 'fgev(x)' },
    },
    {
      work: 'GPD fit, Danish losses above 10',
      target: 15,
      ours() {
        const x = exampleColumn('danish', 'loss');
        return () => fitGpd(x, { threshold: 10 });
      },
      peer: {
        name: 'evd::fpot',
        setup: 'library(evd); x <- read.csv("examples/danish.csv")$loss',
        code: 'fpot(x, 10)',
      },
    },
    {
      work: 'GEV fit and profile interval of the 100-year level',
      target: 100,
      ours() {
        const x = exampleColumn('port-pirie', 'sea level (m)');
        return () => returnLevel(fitGev(x), 100);
      },
      peer: {
        name: 'evd profile and confint',
        setup: SEA,
        code: 'capture.output(confint(profile(fgev(x, prob = 0.01), which = "quantile")))',
      },
    },
    {
      work: 'GPD fits at 100 thresholds, 17,500 days',
      target: 10,
      ours() {
        const x = exampleColumn('rainfall-simulated', 'rainfall (mm)').slice(0, DAYS);
        const thresholds = Array.from({ length: 100 }, (_, i) => 10 + (30 * i) / 99);
        return () => thresholds.map((threshold) => fitGpd(x, { threshold }));
      },
      peer: {
        name: 'evd::fpot',
        setup: `library(evd); x <- read.csv("examples/rainfall-simulated.csv")[[2]][1:${DAYS}]`,
        code: 'lapply(seq(10, 40, length.out = 100), function(u) fpot(x, u))',
      },
    },
  ],
};
