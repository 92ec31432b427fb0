import { expect, test } from 'vitest';
import { readDataset } from '../index.ts';
import { DAY, TIMES, VALUES, iso, text, workbook } from '../testing/files.ts';

const warning = ({ findings }, code) =>
  findings.find((finding) => finding.code === code && finding.severity === 'warning');

test('a second table in a workbook draws a warning, and notes or a hidden sheet do not', async () => {
  const table = (name) => [[name], ...VALUES.map((value) => [value])];
  const sheets = { Staff: table('experience'), Claims: table('claim') };
  const { actions } = warning(await readDataset(workbook(sheets)), 'assumed-sheet');
  expect((await readDataset(workbook(sheets), actions[0].dataOptions)).summary.column).toBe('claim');
  for (const file of [workbook(sheets, { hidden: 'Staff' }), workbook({ ...sheets, Staff: [['Read me']] })])
    expect(warning(await readDataset(file), 'assumed-sheet')).toBeUndefined();
});

test.each(['Date;Value;Date;Value', 'Year;Flow;Year.1;Flow.1'])(
  'gauges side by side under %s draw a warning if their years differ',
  async (header) => {
    const file = (start) =>
      text(
        header,
        VALUES.map((value, i) => `${1968 + i};${value};${start + i};${2 * value}`),
      );
    const { actions } = warning(await readDataset(file(1973)), 'side-by-side');
    const { original } = await readDataset(file(1973), actions[0].dataOptions);
    expect([original.time[0], original.values[0]]).toEqual([Date.UTC(1973, 0), 2 * VALUES[0]]);
    expect(warning(await readDataset(file(1968)), 'side-by-side')).toBeUndefined();
  },
);

test('columns that only may be prices do not pass for the assets of one market', async () => {
  let seed = 1;
  const levels = [1000, 1010, 1020];
  const step = () => (seed = (seed * 16_807) % 2_147_483_647) / 2_147_483_647 - 0.5;
  const lines = Array.from({ length: 400 }, (_, i) => {
    levels.forEach((level, k) => (levels[k] = level * (1 + step() / 50)));
    return [iso(TIMES[0] + i * DAY), ...levels.map((level) => level.toFixed(1))].join();
  });
  const file = text('date,qfe,qff,qnh', lines);
  const dataset = await readDataset(file);
  expect(warning(dataset, 'ambiguous-kind')).toBeDefined();
  expect(warning(dataset, 'ambiguous-column')).toBeDefined();
  expect(warning(await readDataset(file, { kind: 'prices' }), 'ambiguous-column')).toBeUndefined();
});

test.each([
  ['Max TemperatureC', '°C'],
  ['temp_f', '°F'],
  ['Max Wind SpeedKm/h', 'km/h'],
  ['Precipitationmm', 'mm'],
  ['PrecipitationIn', 'in'],
  ['Mean Sea Level PressurehPa', 'hPa'],
  ['wind_speed_10m_kmh', 'km/h'],
  ['WindGustKmph', 'km/h'],
  ['temperature_2m_C', '°C'],
  ['Rain', undefined],
])('the unit of %s is %s', async (header, unit) => {
  const lines = TIMES.map((time, i) => `${iso(time)},${VALUES[i]}`);
  expect((await readDataset(text(`date,${header}`, lines))).original.unit).toBe(unit);
});

const claims = (header, cell) =>
  text(
    header,
    VALUES.map((value, i) => `${Math.round(1000 * Math.abs(value)) + 0.5},${cell(i)}`),
  );

test.each(['time_to_close', 'Days to Close'])('%s is no closing price', async (name) => {
  const { summary } = await readDataset(claims(`claim_amount,${name}`, (i) => 150 + ((37 * i) % 90)));
  expect([summary.column, summary.kind]).toEqual(['claim_amount', 'losses']);
});

test('claims that were rejected are left out only under a warning', async () => {
  const file = claims('Claim Amount,Status', (i) => (i % 4 ? 'Approved' : 'Rejected'));
  const { actions } = warning(await readDataset(file), 'rejected-values');
  expect((await readDataset(file, actions[0].dataOptions)).summary.count).toBe(VALUES.length);
});

test("a season's one value a year is not taken for a maximum unasked", async () => {
  const lines = VALUES.map((_, i) => `${1991 + i},${30 + ((37 * i) % 90)}`);
  expect(warning(await readDataset(text('Year,Q_AMJ', lines)), 'ambiguous-kind')).toBeDefined();
  expect(warning(await readDataset(text('Year,Summer peak flow', lines)), 'ambiguous-kind')).toBeUndefined();
});

test('claims with an id are events, though one came on every day', async () => {
  const lines = TIMES.map((time, i) => `C${i},${iso(time)},${300 + ((37 * i) % 90)}`);
  expect((await readDataset(text('ClaimID,date,ClaimAmount', lines))).sampling.record).toBe('events');
});

test('readings from several places are pooled under a warning, and claims under a note', async () => {
  const lines = TIMES.map((time, i) => `${iso(time)},${i % 3 ? 'Dallas' : 'Chicago'},${Math.abs(VALUES[i])}`);
  const file = text('date,location,rain', lines);
  const [{ dataOptions }] = warning(await readDataset(file), 'pooled-rows').actions;
  expect((await readDataset(file, { ...dataOptions, group: 'Chicago' })).summary.count).toBe(6);
  expect(warning(await readDataset(text('date,location,claim', lines)), 'pooled-rows')).toBeUndefined();
});
