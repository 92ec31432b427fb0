// What a design life holds: its worst value, and how often a level is passed in it.
import type { Estimate } from '@ra/core';
import { estimateAnswer, numberCell } from '@ra/core/internal/kit';
import { formatPercent, withUnit, type ReportTable } from '@ra/core/plugin';
import { designLifeRisk } from '../../risk/design-life.ts';
import { mapEstimate } from '../../risk/return-levels.ts';
import { exact, returnLevelTable } from '../answers.ts';
import { periodFindings } from '../extremes.ts';
import type { Asking } from './asking.ts';

const times = (count: number): string =>
  count === 1 ? 'once' : count === 2 ? 'twice' : `${exact(count)} times`;

const spanOf = ({ unit }: Asking, life: number): string => `${exact(life)} ${unit}${life === 1 ? '' : 's'}`;

/** The period, in blocks, of the level that the life's worst value passes with this chance. */
function periodOfWorst({ extremes: { perYear } }: Asking, life: number, chance: number): number {
  return -1 / Math.expm1(Math.log1p(-chance) / (life * (perYear > 1 ? perYear : 1)));
}

/** The chance that `value`, whose return period is `period` (in the program, `code`), is passed in the life. */
export function askValueInLife(
  asking: Asking,
  life: number,
  value: number,
  period: Estimate,
  code: string,
): void {
  const { voice, program, options } = asking;
  const { atLeast = 1 } = options;
  const named = withUnit(exact(value), voice.unit);
  const label = `Risk of ${named} in ${spanOf(asking, life)}`;
  const chance = mapEstimate(period, (each) =>
    Number.isNaN(each) ? NaN : 100 * designLifeRisk({ period: each, life, atLeast }),
  );
  const text = (figure: string): string =>
    `In ${spanOf(asking, life)}, the chance of a value ${voice.beyond} ${named} at least ${times(atLeast)} is ${figure}.`;
  asking.answers.push(
    estimateAnswer(chance, { ...voice, id: `design-life-${value}`, label, unit: '%', text }),
  );
  program.print(label, `100 * ${program.call('designLifeRisk', [], { life, atLeast }, [`period: ${code}`])}`);
}

export function askDesignLife(asking: Asking, life: number): void {
  const { options, unit, voice, program, answers, fit, extremes } = asking;
  const { atLeast = 1 } = options;
  const [period] = options.returnPeriod;
  const span = spanOf(asking, life);
  const [risk, next] = [atLeast, atLeast + 1].map((count) =>
    designLifeRisk({ period, life, atLeast: count }),
  );
  const label = `Risk in ${span}`;
  const more = atLeast < life ? `, and at least ${times(atLeast + 1)} with ${formatPercent(next, 2)}` : '';
  const text = `In ${span}, the ${exact(period)}-${unit} level is passed at least ${times(atLeast)} with a chance of ${formatPercent(risk, 3)}${more}.`;
  program.print(label, `100 * ${program.call('designLifeRisk', [], { period, life, atLeast })}`);
  answers.push({ id: 'design-life', label, text, estimate: 100 * risk, unit: '%' });

  const blocks = periodOfWorst(asking, life, 0.5);
  const median = asking.levelAt(blocks);
  const worst = estimateAnswer(median, {
    ...voice,
    id: 'worst-in-life',
    label: `Worst in ${span}`,
    text: (figure) => `The worst value in ${span} is as likely as not to be ${voice.beyond} ${figure}.`,
  });
  program.print(worst.label, program.call('returnLevel', ['fit', String(blocks)], asking.intervals));
  answers.push(worst);
  asking.findings.push(...periodFindings(fit, median.findings, blocks, extremes.perYear));
}

export function designLifeTables(asking: Asking, life: number): ReportTable[] {
  const { unit, voice, options } = asking;
  const span = spanOf(asking, life);
  const chances = [0.9, 0.5, 0.1, 0.05, 0.01];
  const levels = chances.map(
    (chance) => [chance, asking.levelAt(periodOfWorst(asking, life, chance))] as const,
  );
  const { columns, rows } = returnLevelTable(levels, unit, voice);
  const counts = [...new Set([1, 2, 3, options.atLeast ?? 1])].filter((count) => count <= life);
  const periods = [...new Set([10, 50, 100, 200, 1000, ...options.returnPeriod])].sort((a, b) => a - b);
  return [
    {
      id: 'worst-in-life',
      title: `The worst value in ${span}`,
      columns: columns.with(0, { id: 'chance', label: 'Chance of being passed', format: 'percent' }),
      rows: rows.map(({ period, ...level }) => ({ chance: period, ...level })),
    },
    {
      id: 'design-life',
      title: `The chance of passing a return level in ${span}`,
      columns: [
        {
          id: 'period',
          label: `Return period (${unit}s)`,
          format: periods.every(Number.isInteger) ? 'integer' : 'number',
        },
        ...counts.map(
          (count) =>
            ({
              id: `atLeast${count}`,
              label: `At least ${times(count)}`,
              format: 'percent',
              digits: 3,
            }) as const,
        ),
      ],
      rows: periods.map((period) => ({
        period,
        ...Object.fromEntries(
          counts.map((atLeast) => [
            `atLeast${atLeast}`,
            numberCell(designLifeRisk({ period, life, atLeast })),
          ]),
        ),
      })),
      note: `A ${unit} in which the level is passed counts once.`,
    },
  ];
}
