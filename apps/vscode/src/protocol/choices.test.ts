import { expect, it } from 'vitest';
import {
  NO_CHOICES,
  optionsOf,
  restoreChoices,
  withAction,
  withDataOptions,
  withOptions,
} from './choices.ts';

const chosen = withOptions(withDataOptions(NO_CHOICES, { column: 'DAX' }), 'peaks', { threshold: 2 });

it('restores what version 1 stored', () => {
  const stored =
    '{"version":1,"analysis":"peaks","options":{"peaks":{"threshold":2}},"dataOptions":{"column":"DAX"}}';
  expect(restoreChoices(JSON.parse(stored))).toEqual(chosen);
});

it.each([undefined, null, 'peaks', [], { ...chosen, version: 2 }, { ...chosen, options: { peaks: 3 } }])(
  'starts afresh from %j',
  (stored) => expect(restoreChoices(stored)).toEqual(NO_CHOICES),
);

it('unsets an option', () => {
  expect(optionsOf(withOptions(chosen, 'peaks', { threshold: undefined }), 'peaks')).toStrictEqual({});
});

it('keeps a threshold for another range of time, but not for another column or tail', () => {
  expect(withDataOptions(chosen, { from: '1995-01-01' }).options).toEqual({ peaks: { threshold: 2 } });
  expect(withDataOptions(chosen, { column: 'SMI' }).options).toEqual({});
  expect(withDataOptions(chosen, { tail: 'upper' }).options).toEqual({});
});

it("applies an action to its own analysis, or else to the tab's", () => {
  expect(withAction(chosen, { label: '', options: { run: 3 } }, 'peaks').options.peaks).toEqual({
    threshold: 2,
    run: 3,
  });
  expect(withAction(chosen, { label: '', analysis: 'trend' }, 'peaks').analysis).toBe('trend');
  expect(withAction(NO_CHOICES, { label: '', dataOptions: { dateOrder: 'day-first' } }, undefined)).toEqual({
    ...NO_CHOICES,
    dataOptions: { dateOrder: 'day-first' },
  });
});

it("drops another station's threshold, another column's unit and another sheet's column", () => {
  expect(withDataOptions(chosen, { group: 'Leeds' }).options).toEqual({});
  const described = withDataOptions(chosen, { unit: 'EUR', from: '1995', decimal: 'comma' });
  expect(withDataOptions(described, { column: 'SMI' }).dataOptions).toStrictEqual({
    column: 'SMI',
    from: '1995',
    decimal: 'comma',
  });
  expect(withDataOptions(described, { sheet: 'Two' }).dataOptions).toStrictEqual({
    sheet: 'Two',
    decimal: 'comma',
  });
});

it('opens another analysis with just the options of the action, or as it was left if it has none', () => {
  const open = (options) =>
    withAction(chosen, { label: '', analysis: 'peaks', options }, 'summary').options.peaks;
  expect([open({ run: 3 }), open({}), open(undefined)]).toEqual([{ run: 3 }, {}, { threshold: 2 }]);
});
