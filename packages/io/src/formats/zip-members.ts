// Tells the data in an ordinary zip file from the notes, licences and metadata beside them.
import { RaError } from '@ra/core';
import { opening } from '../bytes/utf8.ts';
import { listed } from '../wording.ts';
import type { Archive } from './archive.ts';
import { cellOf } from './cell-writer.ts';
import type { Content } from './content.ts';
import { assumedSheet, findSheet, lookUpSheet } from './sheets.ts';

type Entry = Archive['entries'][number];

/** Opens a file of the archive, and one of its own sheets if it is a workbook. */
export type OpenMember = (bytes: Uint8Array, sheet: string | undefined) => Promise<Content>;

const HIDDEN = /\/$|(?:^|\/)(?:__MACOSX\/|\.[^./]|~\$|Thumbs\.db$|desktop\.ini$)/i;
const DOCUMENT =
  /\.(?:pdf|html?|xml|docx?|rtf|odt|pptx?|md|png|jpe?g|gif|svg|css|js|py|ipynb|r|rmd|shp|shx|prj|cpg|bib|ya?ml|log)$/i;
const NOTES =
  /(?:^|[^a-z])(?:read.?me|lies.?mich|lisez.?moi|licen[cs]e|meta(?:dat[a-z]*)?|notes?|legend|citation|disclaimer|copyright|manifest|datapackage|codebook|dictionary|description|beschreibung|documentation|sources|elements|stations)(?:[^a-z][^/]*)?$/i;

/** Larger files are taken for data unseen, and so are all of a large number. */
const LARGEST_PROBED = 1 << 20;
const MOST_PROBED = 50;
const LONGEST_LEGEND = 1 << 16;

/** Whether a file is binary, or text with a number on most lines and few words around them. */
function looksLikeData(bytes: Uint8Array): boolean {
  const text = opening(bytes, LARGEST_PROBED);
  if (text.includes('\0') || /^\s*[[{]/.test(text)) return true;
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim() !== '' && !line.startsWith('#'));
  const isSentence = (line: string): boolean =>
    !/[,;\t|]\S/.test(line) && /(?:\p{L}{2,30} ){5}/u.test(line.slice(0, 500));
  const rows = lines.filter((line) => /\d/.test(line) && !isSentence(line));
  return rows.length >= 2 && 2 * rows.length >= lines.length;
}

/** The files that are left once documents, then prose, then files named like notes are set aside, as long as any is left. */
function dataFiles(archive: Archive, files: readonly Entry[]): readonly Entry[] {
  const tests = [
    ({ name, size }: Entry): boolean => size > 0 && !DOCUMENT.test(name),
    ({ name, size }: Entry, _: number, { length }: readonly Entry[]): boolean =>
      length === 1 ||
      length > MOST_PROBED ||
      size > LARGEST_PROBED ||
      looksLikeData(archive.read(name) ?? new Uint8Array()),
    ({ name }: Entry): boolean => !NOTES.test(name),
  ];
  return tests.reduce((left, test) => {
    const passed = left.filter(test);
    return passed.length > 0 ? passed : left;
  }, files);
}

/** The file that `sheet` names, by its path, its last part or its number, and what follows it: "book.xlsx/Claims". */
function findMember(names: readonly string[], sheet: string): { index: number; inner?: string } {
  const bare = names.map((name) => name.slice(name.lastIndexOf('/') + 1));
  const index = [lookUpSheet(names, sheet), lookUpSheet(bare, sheet)].find((found) => found >= 0);
  if (index !== undefined) return { index };
  const outer = names.findIndex((name) => sheet.startsWith(`${name}/`));
  return { index: outer, inner: outer < 0 ? sheet : sheet.slice(names[outer].length + 1) };
}

function legendOf(archive: Archive, notes: readonly Entry[]): string {
  const texts = notes.filter(
    ({ name, size }) => size <= LONGEST_LEGEND && /\.(?:txt|md)$|\/?readme$/i.test(name),
  );
  return texts
    .slice(0, MOST_PROBED)
    .map(({ name }) => opening(archive.read(name) ?? new Uint8Array(), LONGEST_LEGEND))
    .join('\n');
}

/** A workbook's own sheets are reached through its name. */
function within(name: string, { chosen, notes }: Content): Pick<Content, 'chosen' | 'notes'> {
  const prefixed = <Options extends Content['chosen']>(options: Options): Options =>
    options.sheet === undefined ? options : { ...options, sheet: `${name}/${String(options.sheet)}` };
  return {
    chosen: { sheet: name, ...prefixed(chosen) },
    notes: notes.map((note) => ({
      ...note,
      ...(note.actions && {
        actions: note.actions.map((action) => ({
          ...action,
          dataOptions: prefixed(action.dataOptions ?? {}),
        })),
      }),
    })),
  };
}

/** The largest file of data in a zip file, or the one that `sheet` names. */
export async function readMember(
  archive: Archive,
  sheet: string | undefined,
  open: OpenMember,
): Promise<Content> {
  const files = archive.entries.filter(({ name }) => !HIDDEN.test(name));
  if (files.length === 0) throw new RaError('empty-file', 'The zip file holds nothing.');
  const openFile = ({ name }: Entry, inner?: string): Promise<Content> =>
    open(archive.read(name) ?? new Uint8Array(), inner);
  if (files.length === 1) return openFile(files[0], sheet);

  const data = dataFiles(archive, files);
  const isData = new Set(data);
  const others = files.filter((file) => !isData.has(file));
  const all = [...data, ...others];
  const names = all.map(({ name }) => cellOf(name));
  if (data.every(({ name }) => DOCUMENT.test(name)) && sheet === undefined)
    throw new RaError('unsupported-format', `The zip file holds ${listed(names)}, and no table of data.`);
  const largest = data.reduce((best, { size }, i) => (size > data[best].size ? i : best), 0);
  const asked = sheet === undefined ? { index: largest } : findMember(names, sheet);
  // With one file of data, a name that is no file's is one of that file's sheets.
  const index = asked.index >= 0 ? asked.index : data.length === 1 ? 0 : findSheet(names, sheet ?? '');
  const content = await openFile(all[index], asked.inner);
  const { chosen, notes } = within(names[index], content);
  const rivals = data.length > 1;
  return {
    ...content,
    // Notes beside several tables may be about another of them.
    ...(!rivals && index === 0 && { legend: legendOf(archive, others) }),
    sheets: names,
    chosen,
    notes: [
      ...(sheet === undefined
        ? assumedSheet(rivals ? names.slice(0, data.length) : names, index, rivals)
        : []),
      ...notes,
    ],
  };
}
