import { figureStyles } from '@ra/plot';
import { render } from 'preact';
import { App } from './app.tsx';
import { connect } from './host.ts';
import { Model } from './model.ts';

// Unlike a style element, a constructed sheet needs no exception in the Content Security Policy.
const sheet = new CSSStyleSheet();
sheet.replaceSync(figureStyles());
document.adoptedStyleSheets = [sheet];

function followTheme(): void {
  document.body.dataset.raTheme = (document.body.dataset.vscodeThemeKind ?? 'dark').replace('vscode-', '');
}
new MutationObserver(followTheme).observe(document.body, { attributeFilter: ['data-vscode-theme-kind'] });
followTheme();

const model = new Model(connect());
const root = document.body.appendChild(document.createElement('div'));
model.onChange = (state) => render(<App model={model} state={state} />, root);
model.onChange(model.state);
model.widen(innerWidth);
addEventListener('resize', () => model.widen(innerWidth));
void model.start();
