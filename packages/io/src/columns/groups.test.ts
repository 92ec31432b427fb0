import { expect, test } from 'vitest';
import { readDataset, readTable, toSeries } from '../index.ts';
import { TIMES, VALUES, iso, text } from '../testing/files.ts';

const panel = (header, places) =>
  text(
    `date,${header},value`,
    TIMES.flatMap((time, i) => places.map((place, k) => `${iso(time)},${place},${VALUES[i] + k}`)),
  );

test.each([
  ['z,y,x', ['-60,0,0', '-60,0,25', '-40,0,0', '-40,0,25']],
  ['lat,lon', ['50.25,7.5', '50.25,7.75', '50.5,7.5', '50.5,7.75']],
  ['Latitude (deg),Longitude (deg)', ['50.25,7.5', '50.25,7.75']],
  ['station,z', ['A,0.5', 'A,1.5', 'B,0.5', 'B,1.5']],
])('points that differ only in %s are series of their own', async (header, places) => {
  const file = panel(header, places);
  const table = await readTable(file);
  expect(table.groups).toEqual(places.map((place) => place.replaceAll(',', ' / ')));
  const { actions } = (await readDataset(file).catch((error) => error)).details;
  const second = await readDataset(file, actions[1].dataOptions);
  expect([...second.original.values]).toEqual(VALUES.map((value) => value + 1));
  const pooled = await readDataset(file, actions.at(-1).dataOptions);
  expect(pooled.original.values).toHaveLength(places.length * TIMES.length);
  const again = await readTable(file, { groupColumn: table.chosen.groupColumn });
  expect(toSeries(again, { group: table.groups[1] }).values).toEqual(second.original.values);
});

test.each([90, 30_000])('%i claims, each with a place of its own, stay one series', async (length) => {
  const claims = Array.from({ length }, (_, i) => `${2020 + (i % 3)},${40 + i / 8192},7.5,${VALUES[i % 16]}`);
  expect((await readTable(text('year,lat,lon,claim', claims))).groups).toEqual([]);
});
