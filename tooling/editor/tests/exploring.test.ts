import { expect, it } from 'vitest';
import { example } from '../harness/data.ts';
import { useEditor } from '../harness/use-editor.ts';

// Choices are remembered, so each test has its own copy of the Danish losses.
const copies = ['drag', 'brush', 'point', 'type', 'pin', 'keys', 'fail'].map((name) => [
  `${name}.csv`,
  example('danish.csv'),
]);
const editor = useEditor({ files: Object.fromEntries(copies) });

const SERIES = 'series';
const centre = ({ x, y, width, height }) => [x + width / 2, y + height / 2];
const summary = (preview) => preview.frame.locator('.summary').innerText();

async function openAt10(name) {
  const preview = await editor().openPreview(name);
  await preview.selectTab('peaks');
  await preview.type('Threshold', '10');
  return preview;
}

it('refits while the threshold is dragged, and every plot follows', async () => {
  const { mouse } = editor().page;
  const preview = await openAt10('drag.csv');
  const before = await preview.answers();
  const [x, y] = centre(await preview.boxOf(preview.figure(SERIES).getByRole('slider')));
  await mouse.move(x, y);
  await mouse.down();
  await mouse.move(x, y - 8, { steps: 4 });
  await expect.poll(() => preview.answers()).not.toEqual(before);
  expect(await preview.frame.locator('.glance:visible').innerText()).toContain('99% VaR');
  await editor().screenshot('dragging');
  await mouse.up();
  await preview.settled();
  const threshold = await preview.field('Threshold').inputValue();
  expect(Number(threshold)).toBeGreaterThan(15);
  const sliders = await preview.frame.getByRole('slider').all();
  expect(sliders.length).toBeGreaterThan(1);
  for (const slider of sliders) await expect.poll(() => slider.getAttribute('aria-valuenow')).toBe(threshold);
  const above = example('danish.csv')
    .split('\n')
    .filter((line) => Number(line.split(',')[1]) > Number(threshold));
  await expect.poll(() => summary(preview)).toMatch(new RegExp(`\\b${above.length}\\b`));
});

it('shows no risk figure when the fit fails, but keeps the plot to drag back on', async () => {
  const preview = await openAt10('fail.csv');
  await preview.type('Threshold', '250');
  expect(await preview.answers()).toEqual([]);
  expect(await preview.figure(SERIES).innerText()).toContain('out of date');
  await preview.figure(SERIES).getByRole('slider').press('ArrowUp');
  await expect.poll(() => preview.answers()).not.toEqual([]);
  await preview.type('Threshold', 'ten');
  expect(await preview.frame.locator('.invalid').innerText()).toMatch(/Threshold.*number/);
});

it('zooms to a brushed range, resets, and refits on it', async () => {
  const { mouse } = editor().page;
  const preview = await openAt10('brush.csv');
  const figure = preview.figure(SERIES);
  const ticks = () => figure.locator('.picture').innerText();
  const whole = await ticks();
  async function brush() {
    const { x, y, width, height } = await preview.boxOf(figure.locator('.plot'));
    await mouse.move(x + 0.4 * width, y + 0.3 * height);
    await mouse.down();
    await mouse.move(x + 0.9 * width, y + 0.3 * height, { steps: 3 });
    await mouse.up();
  }
  await brush();
  await expect.poll(ticks).not.toBe(whole);
  await preview.press('Reset zoom');
  expect(await ticks()).toBe(whole);

  await brush();
  const [from, to] = (await preview.button(/^Refit/).innerText()).match(/\d{4}-\d\d-\d\d/g);
  await preview.press(/^Refit/);
  const within = example('danish.csv')
    .split('\n')
    .filter((line) => line >= from && line.slice(0, 10) <= to);
  const description = () => preview.frame.locator('.reading strong').innerText();
  expect(await description()).toContain(within.length.toLocaleString('en-US'));
  await preview.press('Use the whole record');
  expect(await description()).toContain('2,167');
});

it('refits on brushed observations of a file without dates', async () => {
  const { mouse } = editor().page;
  const preview = await editor().openPreview('eu-indices.csv');
  await preview.selectTab('volatility');
  const { x, y, width, height } = await preview.boxOf(preview.figure('var-band').locator('.plot'));
  await mouse.move(x + 0.3 * width, y + 0.3 * height);
  await mouse.down();
  await mouse.move(x + 0.8 * width, y + 0.6 * height, { steps: 3 });
  await mouse.up();
  const [first, last] = (await preview.button(/^Refit/).innerText()).replaceAll(',', '').match(/\d+/g);
  await preview.press(/^Refit/);
  await expect
    .poll(() => summary(preview))
    .toContain(` ${(last - first + 1).toLocaleString('en-US')} returns`);
});

it('lights a hovered observation in every plot, and goes to its line on a click', async () => {
  const { mouse } = editor().page;
  const preview = await openAt10('point.csv');
  const figure = preview.figure(SERIES);
  await preview.boxOf(figure);
  const boxes = await Promise.all(
    (await figure.locator('[data-layer] circle').all()).map((dot) => dot.boundingBox()),
  );
  await mouse.move(...centre(boxes.sort((a, b) => a.y - b.y)[0]));
  expect(await figure.locator('.tooltip').innerText()).toMatch(/1980-07-15.*263\.25/s);
  await expect.poll(() => preview.frame.locator('figure:has(.lit)').count()).toBeGreaterThanOrEqual(3);
  await editor().screenshot('hovered-point');
  await mouse.down();
  await mouse.up();
  await expect.poll(() => editor().text('point.csv').innerText()).toContain('1980-07-15,263.25');
});

it('gives the level of a typed period, and the period of that level', async () => {
  const preview = await openAt10('type.csv');
  await preview.type('Return periods', '20');
  const level = /\d[\d.]+/.exec(
    await preview.frame.locator('[data-answer=return-level-20] .number').innerText(),
  )[0];
  await preview.type('How rare is', level);
  expect(await preview.answer(`return-period-${level}`)).toMatch(/\b(19\.9|20(\.[01])?) years/);
});

it('compares a pinned fit with the next', async () => {
  const preview = await openAt10('pin.csv');
  await preview.type('Threshold', '15');
  // Pressed straight from the field, the button waits for the fit above 10.
  await preview.field('Threshold').fill('10');
  await preview.press('Pin this fit');
  await preview.type('Threshold', '20');
  const comparison = preview.frame.getByRole('region', { name: 'Comparison' });
  const cells = (name) => comparison.getByRole('row', { name }).locator('td').allInnerTexts();
  expect(await cells(/^Threshold/)).toEqual(['10', '20']);
  // R's evd::fpot gives shapes of 0.50 and 0.68 at these thresholds.
  expect(await cells(/^Tail shape/)).toEqual([
    expect.stringMatching(/^0\.(50|497)/),
    expect.stringMatching(/^0\.68/),
  ]);
  await expect
    .poll(() => preview.frame.locator('.picture', { hasText: 'Pinned fit' }).count())
    .toBeGreaterThan(0);
  await editor().screenshot('pinned');
  await preview.press('Unpin');
  await expect.poll(() => preview.text()).not.toContain('Pinned');
});

it('acts on a doubt with its button', async () => {
  const preview = await editor().openPreview('bmw-returns.csv');
  await preview.selectTab('peaks');
  await preview.frame.locator('.doubts summary').last().click();
  await preview.press('Keep every exceedance');
  expect(await summary(preview)).not.toContain('clusters');
  await preview.press(/^Decluster/);
  expect(await summary(preview)).toContain('clusters');
  await preview.press('Use the volatility model');
  expect(await preview.selectedTab()).toBe('volatility');
});

it('works by keyboard alone', async () => {
  const { keyboard } = editor().page;
  const preview = await openAt10('keys.csv');
  async function tabTo(locator, key = 'Tab') {
    for (
      let presses = 0;
      !(await locator.evaluate((element) => element === document.activeElement));
      presses++
    ) {
      expect(presses).toBeLessThan(80);
      await keyboard.press(key);
    }
  }
  const figure = preview.figure(SERIES);
  await tabTo(figure.locator('.plot'));
  await keyboard.press('End');
  expect(await figure.locator('.tooltip').innerText()).toMatch(/1990-12-31.*line 2168/s);
  await keyboard.press('Enter');
  await expect.poll(() => editor().text('keys.csv').innerText()).toContain('1990-12-31');
  await keyboard.press('+');
  await preview.button('Reset zoom').waitFor();
  await keyboard.press('Escape');
  await preview.button('Reset zoom').waitFor({ state: 'detached' });

  await tabTo(figure.getByRole('slider'));
  await keyboard.press('ArrowUp');
  await expect.poll(async () => Number(await preview.field('Threshold').inputValue())).toBeGreaterThan(10);
  await preview.settled();

  await tabTo(preview.frame.locator('#tab-peaks'), 'Shift+Tab');
  await tabTo(preview.frame.locator('#tab-overview'), 'ArrowRight');
  await keyboard.press('Enter');
  await expect.poll(() => preview.selectedTab()).toBe('overview');
});
