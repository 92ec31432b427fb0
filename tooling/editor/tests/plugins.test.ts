import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { useEditor } from '../harness/use-editor.ts';

describe('in a trusted workspace', () => {
  const editor = useEditor({
    files: {
      'unruly.mjs': readFileSync(new URL('fixtures/unruly-plugin.js', import.meta.url)),
      'loose.mjs': readFileSync(new URL('../../../apps/cli/src/testing/loose.mjs', import.meta.url)),
      'GAUGE.LGR': `LOGGER ${Array.from({ length: 30 }, (_, i) => ((7 * i) % 30) + 0.25).join('/')}`,
    },
    settings: { 'ra.plugins': ['./plugin', './absent.js', './unruly.mjs', './loose.mjs'] },
  });

  it('gives a plug-in its own tab, and names one that did not load', async () => {
    const preview = await editor().openPreview('danish.csv');
    await preview.selectTab('records');
    expect(await preview.answer('records')).toMatch(/\b7\b/);
    expect(await preview.frame.locator('figure .picture svg').count()).toBeGreaterThan(0);
    expect(await preview.frame.locator('[data-finding=invalid-plugin]').innerText()).toContain('absent.js');
  });

  it("runs a plug-in's task on another thread", async () => {
    const preview = await editor().openPreview('danish.csv');
    await preview.selectTab('pooled');
    expect(await preview.answers()).toEqual(['Got 42.']);
  });

  it("offers itself for a loose plug-in's format, and lends that plug-in the library", async () => {
    const preview = await editor().openPreview('GAUGE.LGR');
    expect(await preview.frame.locator('.reading strong').innerText()).toMatch(/^30 .*stage/);
    await preview.selectTab('loose');
    expect(await preview.text()).toContain('The quantile is 1.96.');
  });

  it('shows progress and partial results, cancels, and lets newer work overtake', async () => {
    const preview = await editor().openPreview('port-pirie.csv');
    await preview.frame.locator('#tab-slow').click();
    await expect.poll(() => preview.text()).toMatch(/so far.*Half way.*Taking its time/s);
    await preview.press('Cancel');
    expect(await preview.answers()).toEqual([]);
    await preview.button('Run again').click();
    await expect.poll(() => preview.text()).toContain('Taking its time');
    await preview.type('Seconds', '0');
    expect(await preview.answers()).toEqual(['Took 0 s.']);
  });

  it('lets long work go on when the text is opened, and calls a restart no crash', async () => {
    await editor().menu('eu-indices.csv', 'Open Risk Preview');
    const preview = await editor().preview('eu-indices.csv');
    const done = () => preview.frame.locator('progress').evaluate((bar) => bar.position);
    await preview.frame.locator('#tab-slow').click();
    await expect.poll(done).toBeGreaterThan(0);
    await preview.frame.evaluate(() => {
      globalThis.seen = new Set();
      new MutationObserver(() => {
        if (document.querySelector('main.stale')) seen.add('rerun');
        if (document.querySelector('[data-problem=crashed]')) seen.add('crash');
      }).observe(document.body, { subtree: true, childList: true, attributes: true });
    });
    const seen = () => preview.frame.evaluate('[...seen]');
    await editor().openText('eu-indices.csv');
    const reached = await done();
    await expect.poll(done).toBeGreaterThan(reached + 0.01);
    expect(await seen()).toEqual([]);
    await editor().run('ra: Restart the Analysis Server');
    await expect.poll(seen).toEqual(['rerun']);
  });

  it('recovers from a crashed worker, with a message', async () => {
    const preview = await editor().openPreview('air-passengers.csv');
    await preview.selectTab('ends-thread');
    expect(await preview.text()).toContain('stopped unexpectedly');
    await preview.press('Run again');
    expect(await preview.answers()).toEqual(['Recovered.']);
  });

  it('recovers from a crashed server by itself, with a message', async () => {
    const preview = await editor().openPreview('bmw-returns.csv');
    await preview.frame.locator('#tab-ends-server').click();
    await expect.poll(() => preview.answers()).toEqual(['Recovered.']);
    expect(await preview.text()).toContain('was restarted');
  });
});

describe('in Restricted Mode', () => {
  const editor = useEditor({ untrusted: true, settings: { 'ra.plugins': ['./plugin'] } });

  it('previews without plug-ins, and says so', async () => {
    const preview = await editor().openPreview('danish.csv');
    expect(await preview.text()).toContain('not trusted');
    expect(await preview.tabs()).toContain('overview');
    expect(await preview.tabs()).not.toContain('records');
  });
});
