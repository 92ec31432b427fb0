import { execFileSync } from 'node:child_process';
import type { OptionSpecs } from '@ra/core/plugin';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { commandLine } from './index.ts';
import { joinWords } from './quote.ts';

const words = { label: '', help: '' };
const dataSpecs: OptionSpecs = { column: { type: 'text', ...words } };
const analysis = {
  id: 'peaks',
  options: {
    threshold: { type: 'number', ...words },
    returnPeriod: { type: 'numbers', default: [10, 100], ...words },
    decluster: { type: 'boolean', default: true, ...words },
    columns: { type: 'columns', ...words },
    column: { type: 'column', ...words },
  } satisfies OptionSpecs,
};
const line = (parts: object) => commandLine({ analysis, file: 'a.csv', dataSpecs, shell: 'posix', ...parts });

it('leaves out defaults and writes each type of option', () => {
  expect(line({ options: { returnPeriod: [10, 100], decluster: true } })).toBe('ra peaks a.csv');
  expect(line({ options: { threshold: -1e-7, returnPeriod: [2, 50], decluster: false } })).toBe(
    'ra peaks a.csv --threshold=-1e-7 --return-period 2,50 --no-decluster',
  );
  expect(line({ file: '-x.csv', options: { columns: ['a,b', 'c'] }, plugins: ['./p.js'] })).toBe(
    'ra peaks ./-x.csv --columns a,b --columns c --plugin ./p.js',
  );
});

it('keeps apart two options of one name', () => {
  expect(line({ options: { column: 'a' }, dataOptions: { column: 'sea level' } })).toBe(
    "ra peaks a.csv --column 'sea level' --peaks-column a",
  );
});

it('quotes for PowerShell', () => {
  expect(line({ shell: 'powershell', file: 'it’s $x.csv', options: { returnPeriod: [2, 50] } })).toBe(
    "ra peaks 'it’’s $x.csv' --return-period '2,50'",
  );
  expect(joinWords(['a\n$b'], 'powershell')).toBe('"a$([char]10)`$b"');
});

it.skipIf(process.platform === 'win32')('quotes any word so that bash gives it back', () => {
  const unit = fc.constantFrom(...'\'"`$\\!*?~#&;|<>(){}[] \t\n\u001b\u202eaé1=-');
  const given = fc.sample(fc.string({ unit }), 500);
  const quoted = joinWords(given, 'posix');
  expect(quoted).not.toMatch(/\p{Cc}|\u202e/u);
  const output = execFileSync('bash', ['-c', `printf '%s\\0' ${quoted}`], { encoding: 'utf8' });
  expect(output.split('\0').slice(0, -1)).toEqual(given);
});
