import type { Finding } from '@ra/core';
import { formatInteger, formatPercent } from '@ra/core/plugin';
import { gapFinding } from '../../record/external.ts';
import { AS_LOSSES, AS_PROFIT } from './columns.ts';
import { levelInName, valueAtRiskColumns } from './forecast-columns.ts';
import type { Study } from './study.ts';
import type { Rolled } from './subject.ts';

function rolledFindings({ window, used, count, gaps, isLogged }: Rolled, { options }: Study): Finding[] {
  const findings: Finding[] = [];
  if (count - used >= options.horizon) {
    const longer = Math.min(count - window, 4 * options.latest);
    findings.push({
      code: 'latest-values-only',
      severity: 'info',
      message: `Only the latest ${formatInteger(used)} of ${formatInteger(count)} values were used: a first window of ${formatInteger(window)}, and ${formatInteger(used - window)} to test on.`,
      hint: 'A longer test tells the models apart better, and takes longer in proportion.',
      actions: [{ label: `Test on ${formatInteger(longer)}`, options: { latest: longer } }],
    });
  }
  if (gaps > 0) findings.push(gapFinding(gaps));
  if (isLogged) {
    const message =
      'Simple returns compound, so they were turned into log-returns, which add. Losses and forecasts are shown as such.';
    findings.push({ code: 'compounded-returns', severity: 'info', message });
  }
  return findings;
}

/** A VaR above 0 fits losses and profit and loss alike, and the wrong choice counts gains as violations. */
function tailFindings({ subject: { isTailOpen, sign, name } }: Study): Finding[] {
  if (!isTailOpen) return [];
  return [
    {
      code: 'assumed-tail',
      severity: 'warning',
      message: `The name "${name}" does not say which end is bad, and ${sign < 0 ? 'low' : 'high'} values were taken to be. If they are ${sign < 0 ? 'losses' : 'returns, or profit and loss'}, gains were counted as violations.`,
      actions: [AS_PROFIT, AS_LOSSES],
    },
  ];
}

/** A forecast that is tested at another level than it was made for fails, or passes, for no reason of its own. */
function levelFindings(varColumn: string, { options: { level }, league }: Study): Finding[] {
  const named = levelInName(varColumn);
  const { violations, n } = league.standings[0].coverage;
  const fitting = [0.99, 0.975, 0.95, 0.9].find(
    (other) => Math.abs(violations - n * (1 - other)) < 2 * Math.sqrt(n * (1 - other)),
  );
  const other = named ?? (league.standings[0].verdict === 'fails' ? fitting : undefined);
  if (other === undefined || other === level) return [];
  const evidence = named ? 'its name says' : 'its name gives no level, and its violations would suit';
  return [
    {
      code: 'assumed-level',
      severity: 'warning',
      message: `"${varColumn}" was tested as a ${formatPercent(level)} VaR, but ${evidence} ${formatPercent(other)}.`,
      hint: 'Test it at the level that it was made for.',
      actions: [{ label: `Test at ${formatPercent(other)}`, options: { varColumn, level: other } }],
    },
  ];
}

function otherColumns(varColumn: string, { dataset, options }: Study): Finding[] {
  const others = valueAtRiskColumns(dataset).filter(({ name }) => name !== varColumn);
  if (others.length === 0) return [];
  return [
    {
      code: 'other-forecasts',
      severity: 'info',
      message: `Only "${varColumn}" was tested. The file also has ${others.map(({ name }) => `"${name}"`).join(', ')}.`,
      actions: others.slice(0, 4).map(({ name, level = options.level }) => ({
        label: `Test "${name}"`,
        options: { varColumn: name, level },
      })),
    },
  ];
}

/** What is to be said of the data that was tested on, whatever the models did. */
export function subjectFindings(study: Study): Finding[] {
  const { rolled } = study.subject;
  const { varColumn = '' } = study.options;
  if (rolled) return rolledFindings(rolled, study);
  return [...tailFindings(study), ...levelFindings(varColumn, study), ...otherColumns(varColumn, study)];
}
