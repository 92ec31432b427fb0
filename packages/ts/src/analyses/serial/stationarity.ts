import type { Finding } from '@ra/core';
import { literal } from '@ra/core/plugin';
import { decompose } from '../../smoothing/decompose.ts';
import { adfTest } from '../../stationarity/adf.ts';
import { kpssTest } from '../../stationarity/kpss.ts';
import { describeP, ifPossible, SIGNIFICANT, type Season } from '../subject.ts';
import { decomposeOptionsFor } from './decomposition.ts';
import type { Part, Study } from './part.ts';

/** By whether Dickey-Fuller rejects a unit root, then by whether KPSS rejects a steady level. */
const VERDICTS = [
  [
    'is too short or too persistent to tell whether it is stationary',
    'is not stationary: its level wanders or trends',
  ],
  [
    'looks stationary',
    'has no unit root, but its level is not steady: look for a trend, a shift or long memory',
  ],
];

/** The two tests have opposite hypotheses, so together they can also say "cannot tell". */
export function stationarityPart(
  { series, values: raw, options: { differences } }: Study,
  season: Season | undefined,
): Part {
  // Both tests would take the slow swing of a long season for a wandering level.
  const seasonal =
    season && season.pValue < SIGNIFICANT ? decomposeOptionsFor(series, season.period) : undefined;
  const adjusted = seasonal && ifPossible(() => decompose(series, seasonal).adjusted);
  const values = adjusted ?? raw;
  const name = adjusted ? 'adjusted' : 'data';
  const adf = ifPossible(() => adfTest(values, { missing: 'drop' }));
  const kpss = ifPossible(() => kpssTest(values, { missing: 'drop' }));
  const tests = [
    { test: 'Augmented Dickey-Fuller', hypothesis: 'A unit root', result: adf },
    { test: 'KPSS', hypothesis: 'Stationary around a constant', result: kpss },
  ];
  if (!adf || !kpss) return { answers: [], tests };
  const [returns, drifts] = [adf, kpss].map(({ pValue }) => pValue < SIGNIFICANT);
  const wanders: Finding = {
    code: 'not-stationary',
    severity: 'warning',
    message:
      'The series is not stationary, so its correlations, with itself or another column, mostly show its trend.',
    hint: 'Study its changes instead.',
    ...(differences < 2 && {
      actions: [{ label: 'Study the changes', options: { differences: differences + 1 } }],
    }),
  };
  const evidence = `Dickey-Fuller ${describeP(adf.pValue)} for a unit root; KPSS ${describeP(kpss.pValue)} for a steady level`;
  const text = `${adjusted ? 'Apart from its season, the' : 'The'} series ${VERDICTS[Number(returns)][Number(drifts)]} (${evidence}).`;
  return {
    answers: [{ id: 'stationarity', label: 'Stationarity', text }],
    findings: drifts && !returns ? [wanders] : [],
    tests,
    imports: { '@ra/ts': ['adfTest', 'kpssTest', ...(adjusted ? ['decompose'] : [])] },
    code: [
      ...(adjusted ? [`const { adjusted } = decompose(data, ${literal(seasonal)});`] : []),
      `console.log('Dickey-Fuller', adfTest(${name}, { missing: 'drop' }));`,
      `console.log('KPSS', kpssTest(${name}, { missing: 'drop' }));`,
    ],
  };
}
