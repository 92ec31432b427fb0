import { mapTerms, PARTS } from './covariates.ts';
import type { Sample } from './sample.ts';

/**
 * The same likelihood with one floor for each distinct threshold and set of covariates. A point process has a
 * floor on every row, so where these change only by the month, this saves nearly all the work.
 */
export function mergeFloors(sample: Sample): Sample {
  const { x, firstFloor, terms, floors } = sample;
  const columns = [x, ...PARTS.flatMap((part) => terms?.[part].map(({ values }) => values) ?? [])];
  const kept = Array.from({ length: firstFloor }, (_, point) => point);
  const places = new Int32Array(x.length);
  const known = new Map<string, number>();
  const repeats = (point: number): boolean => columns.every((column) => column[point] === column[point - 1]);
  for (let point = firstFloor; point < x.length; point++) {
    if (point > firstFloor && repeats(point)) {
      places[point] = places[point - 1];
      continue;
    }
    const key = columns.map((column) => column[point]).join();
    if (!known.has(key)) known.set(key, kept.push(point) - 1);
    places[point] = known.get(key) ?? NaN;
  }
  if (kept.length === x.length) return sample;
  const copies = new Float64Array(kept.length - firstFloor);
  for (let point = firstFloor; point < x.length; point++) copies[places[point] - firstFloor]++;
  const pick = (values: Float64Array): Float64Array => Float64Array.from(kept, (point) => values[point]);
  return {
    ...sample,
    x: pick(x),
    copies,
    floors: floors?.map((floor) => places[floor]),
    terms: terms && mapTerms(terms, ({ values }) => pick(values)),
  };
}
