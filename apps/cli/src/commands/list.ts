import { suitability, toJson, type Suitability } from '@ra/core/plugin';
import { readDataset } from '@ra/io';
import { EXIT, type Context } from '../context.ts';
import { explained } from '../errors.ts';
import { readDataFile } from '../files.ts';
import { createCommand, dataFlags, valuesOf } from '../flags.ts';
import { penFor, printableLines } from '../terminal/text.ts';

function twoColumns(rows: readonly (readonly [string, string])[], { terminal }: Context): string {
  const pen = penFor(terminal.out);
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows
    .map(([name, text]) => pen.paragraph(text, { lead: `  ${name.padEnd(width)}  `, leadStyle: 'bold' }))
    .join('\n');
}

/** The start of `ra --help`. */
export function describeCommands(context: Context): string {
  const analyses = context.registry.analyses.map(({ id, description }) => [id, description] as const);
  const commands = [
    ['ra FILE', 'Print the summary: one answer, and how far to trust it.'],
    ['ra ANALYSIS FILE', 'Run one analysis. ra ANALYSIS --help lists its options.'],
    ['ra list [FILE]', 'List the analyses, and with a file say which suit it.'],
    ['ra check FILE', 'Report what is wrong or doubtful in a file, by line.'],
    ['ra batch ANALYSIS FILES...', 'Run one analysis over many files, columns or groups.'],
  ] as const;
  return `\nCommands:\n${twoColumns(commands, context)}\n\nAnalyses:\n${twoColumns(analyses, context)}`;
}

/** `ra list [FILE]`. */
export async function list(words: readonly string[], context: Context): Promise<number> {
  const { terminal, registry } = context;
  const command = createCommand('ra list', 'Lists the analyses.', [dataFlags], context)
    .argument('[file]', 'With a file, also says why an analysis does not suit it.')
    .option('--json', 'Print them as JSON, with their options.')
    .parse(words, { from: 'user' });
  let verdicts: Suitability[] = [];
  if (command.args.length > 0) {
    const options = valuesOf(command, dataFlags);
    const { fileName, bytes } = await readDataFile(command.args[0], terminal);
    const dataset = await readDataset(bytes, { fileName, readers: registry.readers, ...options }).catch(
      (error: unknown) => {
        throw explained(error);
      },
    );
    verdicts = registry.analyses.map((analysis) => suitability(analysis, dataset));
  }
  const analyses = registry.analyses.map(({ id, title, description, options }, index) => ({
    ...{ id, title, description, options },
    ...verdicts.at(index),
  }));
  const rows = analyses.map(({ id, description }, index): [string, string] => {
    const verdict = verdicts.at(index);
    return [id, verdict?.suits === false ? `(Does not suit. ${verdict.reason})` : description];
  });
  const text = command.opts().json
    ? printableLines(toJson({ version: 1, analyses }))
    : twoColumns(rows, context);
  await terminal.out.write(`${text}\n`);
  return EXIT.success;
}
