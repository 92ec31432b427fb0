import type { Role } from '@ra/core/plugin';
import type { Attributes } from './markup.ts';

/** A set of colours. */
export type Theme = 'light' | 'dark' | 'high-contrast' | 'high-contrast-light';

type Named = Exclude<Role, number> | 'text' | 'muted' | 'grid' | 'background';

/** What a mark or a label can be coloured as. */
export type Ink = Named | number;

type Palette = Readonly<Record<Named, string>> & { readonly series: readonly string[] };

// The hues are Okabe and Ito's, which stay apart under the common kinds of colour blindness. They are made
// darker or lighter until each has a contrast of 3 to 1 with its background.
const ON_LIGHT = ['#0072b2', '#d55e00', '#008a65', '#b8609a', '#a87400', '#3b93c4', '#332288', '#555555'];
const ON_DARK = ['#56b4e9', '#f5853f', '#2fc79b', '#e09ac2', '#f0e442', '#7f96ff', '#e6b800', '#c8c8c8'];

const PALETTES: Readonly<Record<Theme, Palette>> = {
  light: {
    text: '#1f2733',
    muted: '#566171',
    grid: '#e5e8ed',
    background: '#ffffff',
    data: '#5f7186',
    fit: '#0072b2',
    highlight: '#c77c00',
    reference: '#3d4654',
    danger: '#b3261e',
    series: ON_LIGHT,
  },
  dark: {
    text: '#e3e7ed',
    muted: '#a6afbc',
    grid: '#363c46',
    background: '#1e2127',
    data: '#98a6b8',
    fit: '#56b4e9',
    highlight: '#f0b429',
    reference: '#ccd2db',
    danger: '#ff6f61',
    series: ON_DARK,
  },
  'high-contrast': {
    text: '#ffffff',
    muted: '#ffffff',
    grid: '#555555',
    background: '#000000',
    data: '#d9d9d9',
    fit: '#5cc8ff',
    highlight: '#ffe14d',
    reference: '#ffffff',
    danger: '#ff7a70',
    series: ON_DARK,
  },
  'high-contrast-light': {
    text: '#000000',
    muted: '#000000',
    grid: '#bbbbbb',
    background: '#ffffff',
    data: '#444444',
    fit: '#005a9e',
    highlight: '#b36b00',
    reference: '#000000',
    danger: '#9c0f0f',
    series: ON_LIGHT,
  },
};

export const THEMES: readonly Theme[] = ['light', 'dark', 'high-contrast', 'high-contrast-light'];

/** Each colour of a theme under the name that its class and its variable carry. */
export function coloursOf(theme: Theme): Record<string, string> {
  const { series, ...named } = PALETTES[theme];
  return { ...named, ...Object.fromEntries(series.map((colour, index) => [`series-${index}`, colour])) };
}

export type Paint = (property: 'fill' | 'stroke', ink: Ink) => Attributes;

/**
 * Colours a mark twice: with a plain attribute, which every SVG reader knows, and with a class, through which
 * a page's stylesheet overrides it. Neither needs a `style` attribute, which a strict CSP forbids.
 */
export function painter(theme: Theme): Paint {
  const colours = coloursOf(theme);
  return (property, ink) => {
    const name = typeof ink === 'number' ? `series-${Math.abs(Math.trunc(ink)) % ON_LIGHT.length}` : ink;
    return { class: `ra-${property}-${name}`, [property]: colours[name] };
  };
}

/** The declarations that set a theme's variables. */
function themeVariables(theme: Theme): string {
  return Object.entries(coloursOf(theme))
    .map(([name, colour]) => `--ra-${name}:${colour}`)
    .join(';');
}

/**
 * The stylesheet that ties figures in a page to CSS variables. They follow the reader's light or dark
 * preference, or `data-ra-theme="dark"` (any `Theme`) on an ancestor. To use your own colours, set
 * `--ra-text`, `--ra-muted`, `--ra-grid`, `--ra-background`, `--ra-data`, `--ra-fit`, `--ra-highlight`,
 * `--ra-reference`, `--ra-danger` or `--ra-series-0` to `--ra-series-7`.
 *
 * @example const page = `<style>${figureStyles()}</style>${renderFigure(figure)}`;
 */
export function figureStyles(): string {
  return [
    `:where(:root){${themeVariables('light')}}`,
    `@media screen and (prefers-color-scheme:dark){:where(:root){${themeVariables('dark')}}}`,
    ...THEMES.map((theme) => `:where([data-ra-theme="${theme}"]){${themeVariables(theme)}}`),
    '[data-ra-theme^="high-contrast"] .ra-band{stroke:var(--ra-text);stroke-opacity:.6;stroke-width:.75}',
    ...Object.keys(coloursOf('light')).map(
      (name) => `.ra-fill-${name}{fill:var(--ra-${name})}.ra-stroke-${name}{stroke:var(--ra-${name})}`,
    ),
  ].join('\n');
}
