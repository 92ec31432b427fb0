// Records whose truth is known. Only the annual floods are drawn from a family that the summary fits.
import { createRng, normal, type Rng } from '@ra/core';
import { gev } from '@ra/evt';

export interface Simulated {
  readonly values: Float64Array;
  /** The 100-year level in the last year, or the 99% claim. */
  readonly truth: number;
}

export interface Variant {
  readonly name: string;
  draw(rng: Rng): Simulated;
}

export interface Kind {
  readonly id: string;
  readonly title: string;
  readonly layout: 'daily' | 'annual' | 'list';
  readonly column: string;
  /** Whether it is long, and has nothing to warn of. */
  readonly wellBehaved: boolean;
  readonly variants: readonly Variant[];
}

const YEAR = 365.25;
const YEARS = Number(process.env.YEARS ?? 40);
const standard = normal();

/** A day's value from a standard normal state, and the season from -1 to 1. */
type Shape = (state: number, season: number) => number;

/** The seasons, highest in mid-July. */
const SEASON = Float64Array.from(
  { length: 4 * YEAR },
  (_, day) => -Math.cos((2 * Math.PI * (day - 14)) / YEAR),
);

/** States that follow an autoregression with this correlation from day to day. */
function states(days: number, memory: number, rng: Rng): Float64Array {
  const z = standard.sample(days, rng);
  const fresh = Math.sqrt(1 - memory * memory);
  for (let i = 1; i < days; i++) z[i] = memory * z[i - 1] + fresh * z[i];
  return z;
}

/** The 99% quantile of 40,000 simulated annual maxima, whose own error is under 1%. */
function levelOf(memory: number, shape: Shape): number {
  const rng = createRng(0);
  const maxima = new Float64Array(40_000).fill(-Infinity);
  for (let first = 0; first < maxima.length; first += 400) {
    const z = states(400 * YEAR, memory, rng);
    for (let day = 0; day < z.length; day++) {
      const year = first + Math.floor(day / YEAR);
      // A day whose state is under 1 never gives one of the worst years.
      if (z[day] > 1) maxima[year] = Math.max(maxima[year], shape(z[day], SEASON[day % SEASON.length]));
    }
  }
  return maxima.sort()[0.99 * maxima.length];
}

const levels = new Map<Shape, number>();

function daily(
  name: string,
  memory: number,
  shape: Shape,
  round: (value: number) => number,
  rise = 0,
): Variant {
  return {
    name,
    draw(rng) {
      const level = levels.get(shape) ?? levelOf(memory, shape);
      levels.set(shape, level);
      const days = Math.round(YEARS * YEAR);
      const values = states(days, memory, rng).map((state, day) =>
        round(shape(state, SEASON[day % SEASON.length]) + (rise * day) / days),
      );
      return { values, truth: level + rise * (1 - 0.5 / YEARS) };
    },
  };
}

const tenths = (value: number): number => Math.round(10 * value) / 10;
const threeDigits = (value: number): number => Number(value.toPrecision(3));

/** Wet on about 3 days in 10. `amount` is the depth that this share of wet days passes. */
const rain =
  (amount: (share: number) => number): Shape =>
  (state, season) => {
    const share = state > 0 ? standard.survival(state) / (0.3 + 0.08 * season) : 1;
    return share < 1 ? (5 + 1.5 * season) * amount(share) : 0;
  };
const river =
  (spread: number): Shape =>
  (state, season) =>
    Math.exp(4 + 0.8 * season + spread * state);

const TEMPERATURES: readonly (readonly [string, number, Shape, (value: number) => number])[] = [
  ['normal', 0.75, (state, season) => 12 + 10 * season + 3.5 * state, tenths],
  ['whole degrees', 0.6, (state, season) => 16 + 9 * season + 3 * state, Math.round],
  ['skewed', 0.8, (state, season) => 15 + 8 * season + 3 * state + 0.15 * state ** 2, tenths],
];

function floods(shape: number): Variant {
  const law = gev({ location: 1000, scale: 350, shape });
  return {
    name: `shape ${shape}`,
    draw: (rng) => ({ values: law.sample(25, rng).map(threeDigits), truth: law.quantile(0.99) }),
  };
}

function claims(spread: number, round: (value: number) => number): Variant {
  const claim = (z: number): number => Math.exp(8 + spread * z);
  return {
    name: `log sd ${spread}`,
    draw: (rng) => ({
      values: standard.sample(20_000, rng).map((z) => round(claim(z))),
      truth: claim(standard.quantile(0.99)),
    }),
  };
}

export const KINDS: readonly Kind[] = [
  {
    id: 'rain',
    title: `${YEARS} years of daily rain`,
    layout: 'daily',
    column: 'rain',
    wellBehaved: true,
    variants: [
      daily(
        'Weibull',
        0.4,
        rain((share) => (-Math.log(share)) ** (1 / 0.72)),
        tenths,
      ),
      daily(
        'exponential',
        0.4,
        rain((share) => -1.4 * Math.log(share)),
        tenths,
      ),
      daily(
        'Pareto',
        0.3,
        rain((share) => (share ** -0.15 - 1) / 0.15),
        tenths,
      ),
    ],
  },
  {
    id: 'river',
    title: `${YEARS} years of a slow, seasonal river`,
    layout: 'daily',
    column: 'flow',
    wellBehaved: true,
    variants: [
      daily('flashy', 0.95, river(0.8), threeDigits),
      daily('middling', 0.97, river(0.6), threeDigits),
      daily('mild', 0.98, river(0.35), threeDigits),
    ],
  },
  {
    id: 'temperature',
    title: `${YEARS} years of daily temperature`,
    layout: 'daily',
    column: 'tmax',
    wellBehaved: true,
    variants: TEMPERATURES.map((each) => daily(...each)),
  },
  {
    id: 'warming',
    title: 'The same, warming by 2 degrees',
    layout: 'daily',
    column: 'tmax',
    wellBehaved: false,
    variants: TEMPERATURES.map((each) => daily(...each, 2)),
  },
  {
    id: 'floods',
    title: '25 annual floods',
    layout: 'annual',
    column: 'peak_flow',
    wellBehaved: false,
    variants: [-0.15, 0, 0.15, 0.3].map(floods),
  },
  {
    id: 'claims',
    title: '20,000 lognormal claims',
    layout: 'list',
    column: 'claim',
    wellBehaved: true,
    variants: [claims(0.8, threeDigits), claims(1.2, Math.round), claims(1.5, Math.round)],
  },
];
