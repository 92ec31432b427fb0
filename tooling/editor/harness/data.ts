import { readFileSync } from 'node:fs';

const DAY = 86_400_000;
const HOUR = 3_600_000;

/** A CSV of simulated rainfall: daily or, where so many days would pass the year 9999, hourly. */
export function rainfallCsv(rows: number): string {
  const step = rows > 100_000 ? HOUR : DAY;
  // Park and Miller's generator, so that every run has the same file.
  let state = 20_240_229;
  const uniform = (): number => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const lines = ['date,rainfall (mm)'];
  for (let i = 0; i < rows; i++) {
    const date = new Date(Date.UTC(1900, 0, 1) + i * step).toISOString().slice(0, step === DAY ? 10 : 16);
    const amount = uniform() < 0.5 ? 0 : 60 * (uniform() ** -0.1 - 1);
    lines.push(`${date},${amount.toFixed(1)}`);
  }
  return `${lines.join('\n')}\n`;
}

/** The text of a file in examples/. */
export function example(name: string): string {
  return readFileSync(new URL(`../../../examples/${name}`, import.meta.url), 'utf8');
}
