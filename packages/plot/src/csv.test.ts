import { expect, it } from 'vitest';
import { rowToCsv, tableToCsv } from './csv.ts';

it('disarms formulas, and leaves negative numbers alone', () => {
  expect(rowToCsv(['=1+1', '+A1', '-2+3', '@SUM(A1)', ' =x', '\t1', -1.5])).toBe(
    `'=1+1,'+A1,'-2+3,'@SUM(A1),' =x,"'\t1",-1.5\n`,
  );
});

it('quotes what would split a cell', () => {
  expect(rowToCsv(['a,b', 'a;=b', 'say "x"', 'two\nlines'])).toBe('"a,b","a;=b","say ""x""","two\nlines"\n');
});

it('writes dates as ISO and numbers in full', () => {
  const columns = [
    { id: 'when', label: 'Date', format: 'date' as const },
    { id: 'loss', label: '=Loss' },
  ];
  const rows = [
    { when: 864e5, loss: 0.1 + 0.2 },
    { when: NaN, loss: Infinity },
  ];
  expect(tableToCsv({ id: 't', title: 'T', columns, rows })).toBe(
    "Date,'=Loss\n1970-01-02,0.30000000000000004\n,Infinity\n",
  );
});
