import { readFileSync } from 'node:fs';
import { fileFormats } from '@ra/io';
import { expect, it } from 'vitest';

const { menus, customEditors } = JSON.parse(
  readFileSync(new URL('../../package.json', import.meta.url), 'utf8'),
).contributes;

// When this fails, the text that it expects is what package.json needs.
it('offers the preview for the ending of every format that is read, and for those of plug-ins', () => {
  // The first release offered itself for .psv.
  const endings = [...new Set([...fileFormats.flatMap(({ extensions }) => extensions), 'psv'])].sort();
  const isData = `resourceExtname =~ /^\\.(${endings.join('|')})$/i || resourceExtname in ra.pluginEndings`;
  expect({
    button: menus['editor/title'][0].when,
    menu: menus['explorer/context'][0].when,
    editor: customEditors[0].selector,
  }).toEqual({
    button: `(${isData} || resourceScheme == untitled && resourceLangId == plaintext) && activeCustomEditorId != ra.dataEditor`,
    menu: `(${isData}) && !explorerResourceIsFolder`,
    editor: [{ filenamePattern: `*.{${endings.join(',')}}` }],
  });
});
