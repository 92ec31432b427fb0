import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectClose } from '../../../../tooling/testing/index.ts';
import { joinSnippets, literal } from './code.ts';
import {
  describeEstimate,
  formatCell,
  formatDate,
  formatEstimate,
  formatInteger,
  formatNumber,
  formatPercent,
} from './format.ts';
import { toJson } from './json.ts';

describe('formats', () => {
  it('rounds numbers to significant digits', () => {
    const values = [1234.5, -0.49749, 999.6, 0.00012345, 1.2e-5, 3e20, -0, NaN, -Infinity];
    expect(values.map((value) => formatNumber(value))).toEqual([
      '1,230',
      '-0.497',
      '1,000',
      '0.000123',
      '1.20e-5',
      '3.00e20',
      '0',
      'n/a',
      '-∞',
    ]);
    expect([-1234567, -0.2].map(formatInteger)).toEqual(['-1,234,567', '0']);
  });

  it('shows any number so that it reads back', () => {
    fc.assert(
      fc.property(fc.double({ min: -1e300, max: 1e300, noNaN: true }), (value) => {
        expectClose(Number(formatNumber(value).replaceAll(',', '')), value, 0.005);
      }),
    );
  });

  it('shows a level in full, and never rounds a share up to 100%', () => {
    expect([0.995, 0.07, 0.9999999].map((level) => formatPercent(level))).toEqual([
      '99.5%',
      '7%',
      '99.99999%',
    ]);
    expect([0.99961, 0.12345, 1, 1.0004].map((share) => formatPercent(share, 3))).toEqual([
      '99.96%',
      '12.3%',
      '100%',
      '100%',
    ]);
  });

  it('shows only as much of the clock as is needed', () => {
    const times = ['1880-01-03T00:00Z', '2020-02-29T10:00Z', '2020-02-29T00:00:30Z'].map(Date.parse);
    expect([...times, NaN].map(formatDate)).toEqual([
      '1880-01-03',
      '2020-02-29 10:00',
      '2020-02-29 00:00:30',
      'n/a',
    ]);
  });

  it('tells the ends of a narrow interval apart, and words an open one', () => {
    expect(formatEstimate({ estimate: 1000.25, lower: 1000.21, upper: 1000.29 }).lower).toBe('1,000.210');
    const describeTo = (upper: number) => describeEstimate({ estimate: 2, lower: 1, upper }, 0.9, '%');
    expect([3, Infinity, NaN].map(describeTo)).toEqual([
      '2.00% (90% interval 1.00 to 3.00)',
      '2.00% (90% interval from 1.00, with no upper limit)',
      '2.00% (no interval is available)',
    ]);
  });

  it('shows each kind of cell', () => {
    expect([
      formatCell(null, {}),
      formatCell(true, {}),
      formatCell(1e-9, { format: 'p-value' }),
      formatCell(0, { format: 'date' }),
    ]).toEqual(['', 'yes', '< 0.0001', '1970-01-01']);
  });
});

describe('generated code', () => {
  const evaluate = (value: unknown) => new Function(`return (${literal(value)});`)();

  it('keeps any text as text, in values and in keys', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'binary' }), (text) => {
        expect(evaluate({ [text]: [text, -Infinity, NaN] })).toEqual({ [text]: [text, -Infinity, NaN] });
      }),
    );
    expect(Object.keys(evaluate(JSON.parse('{"__proto__": 1}')))).toEqual(['__proto__']);
    expect(literal({ a: '\u2028\u202e', b: undefined, c: Float64Array.of(1) })).toBe(
      '{ a: "\\u2028\\u202e", c: [1] }',
    );
  });

  it('merges imports', () => {
    const snippets = [
      { imports: { a: ['y'], unused: [] }, lines: ['one();'] },
      { imports: { a: ['y', 'x'] }, lines: ['two();'] },
    ];
    expect(joinSnippets(snippets as never)).toBe('import { x, y } from "a";\n\none();\n\ntwo();\n');
  });
});

it('writes unbounded values as text and unavailable ones as null', () => {
  expect(toJson({ a: Float64Array.of(1, -Infinity, NaN), b: Infinity })).toBe(
    '{"a":[1,"-Infinity",null],"b":"Infinity"}',
  );
});
