// Doubts about values that a continuous distribution cannot have produced.
import type { Finding } from '@ra/core';
import { formatInteger, formatNumber } from '@ra/core/plugin';
import type { Sample } from '../model/sample.ts';

type Points = Pick<Sample, 'layout' | 'x' | 'observed' | 'sign' | 'center' | 'spread'>;

/** The last two distinct values in one direction, and how often each occurs. */
interface End {
  readonly last: number;
  readonly count: number;
  readonly next: number;
  readonly nextCount: number;
}

function endOf({ x, observed }: Points, direction: 1 | -1): End {
  let last = -Infinity;
  let next = -Infinity;
  let count = 0;
  let nextCount = 0;
  for (let i = 0; i < observed; i++) {
    const value = direction * x[i];
    if (value < next) continue;
    if (value === last) count++;
    else if (value === next) nextCount++;
    else {
      next = Math.min(value, last);
      nextCount = value > last ? count : 1;
      if (value > last) count = 1;
      last = Math.max(value, last);
    }
  }
  return { last: direction * last, count, next: direction * next, nextCount };
}

/** Rounding ties values too, but about as often at the next one. */
const isHeap = ({ count, nextCount }: End): boolean => count >= 3 && count > 2 * nextCount + 1;

/** A working value in the data's units, without the rounding error of the way there and back. */
function shown({ sign, center, spread }: Points, x: number): string {
  const value = sign * (center + spread * x);
  return String(Math.abs(value) < 1e-9 * spread ? 0 : Number(value.toPrecision(8)));
}

/** A heap at either end of the sample. `family` names what was fitted to maxima. */
export function heapFindings(sample: Points, family: string): Finding[] {
  const { layout, observed } = sample;
  const findings: Finding[] = [];
  const top = endOf(sample, 1);
  if (isHeap(top)) {
    findings.push({
      code: 'capped-values',
      severity: 'warning',
      message: `The ${formatInteger(top.count)} most extreme values are all ${shown(sample, top.last)}, which looks like a limit, and the fit does not allow for one.`,
      hint: 'If it is a policy limit or the end of a gauge, the true tail is heavier than the fitted one. Use the values before the cap, if they are known.',
    });
  }
  const bottom = endOf(sample, -1);
  if (layout === 'maxima' && isHeap(bottom)) {
    findings.push({
      code: 'tied-extremes',
      severity: 'warning',
      message: `${formatInteger(bottom.count)} of the ${formatInteger(observed)} blocks have the same mildest extreme, ${shown(sample, bottom.last)}, which no ${family} allows for.`,
      hint: 'Use peaks over a threshold, which need nothing from a block without an event, or longer blocks.',
    });
  }
  return findings;
}

/** A gap between a threshold and its least excess. */
export function gapFindings(sample: Sample): Finding[] {
  const { layout, observed } = sample;
  if (layout !== 'excesses' && !(layout === 'point-process' && sample.x.length === observed + 1)) return [];
  // In working units the mean excess is 1, so the least of them is about exponential with mean 1 / observed.
  // Rounded data should begin half a step beyond the threshold.
  const { last: least, next } = endOf(sample, -1);
  if (least <= Math.max(0.05, 9 / observed, 0.75 * (next - least))) return [];
  return [
    {
      code: 'threshold-gap',
      severity: 'warning',
      message: `No peak lies within ${formatNumber(least * sample.spread)} of the threshold, where a GPD expects the most, so the fitted tail tends to be too light.`,
      hint: `The data is rounded, or was recorded only beyond some value. Try a threshold of ${shown(sample, least - (next - least) / 2)}.`,
      pValue: Math.exp(-observed * least),
    },
  ];
}
