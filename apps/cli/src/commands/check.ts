import { formatInteger, toJson } from '@ra/core/plugin';
import { checkTable, readTable, type Table, type TableFinding } from '@ra/io';
import { splitDataOptions } from '@ra/io/internal';
import { actionFlags } from '../actions.ts';
import { EXIT, type Context } from '../context.ts';
import { explained } from '../errors.ts';
import { readDataFile } from '../files.ts';
import { createCommand, dataFlags, valuesOf } from '../flags.ts';
import { printLocatedFinding } from '../terminal/print-report.ts';
import { counted, penFor, printableLines, type Pen } from '../terminal/text.ts';

const ABOUT = 'Reports what is wrong or doubtful in a data file, by line. It never changes the file.';

const isProblem = ({ severity }: TableFinding): boolean => severity !== 'info';

function printFindings(table: Table, findings: readonly TableFinding[], pen: Pen): string {
  const problems = findings.filter(isProblem).length;
  const notes = findings.length - problems;
  const size = `${formatInteger(table.rowCount)} ${table.rowCount === 1 ? 'row' : 'rows'}`;
  const found = problems > 0 ? counted(problems, 'problem') : 'no problems';
  return [
    ...findings.flatMap((finding) => printLocatedFinding(finding, table.fileName, pen, actionFlags)),
    pen.paint(`${table.fileName}: ${size}, ${found}${notes > 0 ? `, ${counted(notes, 'note')}` : ''}.`),
  ].join('\n');
}

/** `ra check FILE`. */
export async function check(words: readonly string[], context: Context): Promise<number> {
  const { terminal, registry } = context;
  const command = createCommand('ra check', ABOUT, [dataFlags], context)
    .argument('[file]', 'The data file. - is standard input.')
    .option('--json', 'Print the findings as JSON.')
    .parse(words, { from: 'user' });
  const { read, select } = splitDataOptions(valuesOf(command, dataFlags));
  try {
    const { fileName, bytes } = await readDataFile(command.args[0], terminal);
    const table = await readTable(bytes, { fileName, readers: registry.readers, ...read });
    const findings = checkTable(table, select).toSorted(
      (a, b) => (a.place?.line ?? 0) - (b.place?.line ?? 0),
    );
    const text = command.opts().json
      ? printableLines(
          toJson({ version: 1, fileName, rowCount: table.rowCount, chosen: table.chosen, findings }),
        )
      : printFindings(table, findings, penFor(terminal.out));
    await terminal.out.write(`${text}\n`);
    return findings.some(isProblem) ? EXIT.problems : EXIT.success;
  } catch (error) {
    throw explained(error);
  }
}
