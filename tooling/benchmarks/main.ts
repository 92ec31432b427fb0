// Usage: npm run bench -- [SUITE...] [--only TEXT] [--cpu] [--write]
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';
import type { Race, Row, Suite } from './suite.ts';
import { formatRatio, formatSeconds, timeRace, type Clock } from './timing.ts';

const PAGE = fileURLToPath(new URL('../../docs/performance.md', import.meta.url));

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string' }, cpu: { type: 'boolean' }, write: { type: 'boolean' } },
});
if (flags.write && (flags.only || flags.cpu))
  throw new Error('--write takes whole suites, timed by the wall clock.');

async function race({ work, target, ours, peer, units }: Race, clock: Clock): Promise<Row> {
  const seconds = await timeRace(ours(), peer, clock);
  const ourTime = seconds.ours / (units?.ours ?? 1);
  const peerTime = seconds.peer / (units?.peer ?? 1);
  const ratio = peerTime / ourTime;
  return {
    work,
    ours: formatSeconds(ourTime),
    peer: `${formatSeconds(peerTime)}, ${peer.name}`,
    result: `${formatRatio(ratio)} faster`,
    target: formatRatio(target),
    met: ratio >= target,
  };
}

const tableLine = (row: Row): string =>
  `| ${row.work} | ${row.ours} | ${row.peer} | ${row.result}${row.met ? '' : ' (short of the target)'} | ${row.target} |`;

function machine(): string {
  const r = execFileSync('Rscript', ['-e', 'cat(format(getRversion()))'], { encoding: 'utf8' });
  return `${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}, R ${r}`;
}

/** Replaces the suite's section of the performance page, or adds it. */
async function writeSection(name: string, title: string, rows: readonly Row[]): Promise<void> {
  const heading = `## ${title}\n`;
  const section = [
    heading,
    `\`npm run bench -- ${name}\`, on ${machine()}.\n`,
    '| Work | ra | Peer | Result | Target |\n| --- | --- | --- | --- | --- |',
    ...rows.map(tableLine),
    '\n',
  ].join('\n');
  const sections = readFileSync(PAGE, 'utf8').split(/^(?=## )/m);
  const index = sections.findIndex((text) => text.startsWith(heading));
  sections[index < 0 ? sections.length : index] = section;
  writeFileSync(PAGE, await format(sections.join('\n'), { ...(await resolveConfig(PAGE)), filepath: PAGE }));
}

const all = readdirSync(new URL('suites', import.meta.url)).map((file) => file.replace(/\.ts$/, ''));
for (const name of positionals.length > 0 ? positionals : all) {
  if (!all.includes(name)) throw new Error(`There is no suite ${name}. The suites are ${all.join(', ')}.`);
  const { suite } = (await import(`./suites/${name}.ts`)) as { suite: Suite };
  console.log(`\n${suite.title}`);
  const rows: Row[] = [];
  for (const entry of suite.entries.filter(({ work }) => work.includes(flags.only ?? ''))) {
    const row =
      'measure' in entry
        ? { work: entry.work, ...(await entry.measure()) }
        : await race(entry, flags.cpu ? 'cpu' : 'wall');
    console.log(tableLine(row));
    if (!row.met) process.exitCode = 1;
    rows.push(row);
  }
  if (flags.write) await writeSection(name, suite.title, rows);
}
