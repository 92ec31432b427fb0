import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';

/** How one kind of output begins and ends. The end tells an output from one that a user has added to. */
interface Shape {
  readonly start: RegExp;
  readonly end: RegExp;
}

const TEXT = String.raw`"(?:[^"\\\n]|\\.)*"`;

/** What any release has written. When an output changes its shape, add the new one and keep the old. */
const SHAPES: readonly Shape[] = [
  // A report, or the index of a batch's reports.
  {
    start:
      /^<!doctype html>\n<html lang="en"><head><meta charset="utf-8">\n<meta http-equiv="Content-Security-Policy" content="default-src 'none';[^\n]*\n(?:<meta [^\n]*\n)*<title>[^<]*<\/title>\n<style>[^<]*--ra-text:[^<]*<\/style><\/head><body><main>\n/,
    end: /<\/main><\/body><\/html>\n$/,
  },
  // A figure.
  { start: /^<svg xmlns="http:\/\/www\.w3\.org\/2000\/svg" class="ra-figure" /, end: /<\/svg>$/ },
  // A batch's rows as CSV, without and with their grades, and as JSON Lines.
  {
    start: /^file,group,column,status,kind,count,(?:[^\n]*,)?warnings,error,message,version\n/,
    end: /,1\n$/,
  },
  {
    start: /^file,group,column,status,kind,count,(?:[^\n]*,)?warnings,error,message,version,grade\n/,
    end: /,1,(?:sound|caution|unreliable)?\n$/,
  },
  {
    start: new RegExp(
      String.raw`^\{"version":1,"analysis":${TEXT},"file":${TEXT},(?:"(?:group|column)":${TEXT},)*"status":"(?:ok|failed)",(?:"kind":${TEXT},"count":\d+,)?"answers":\[`,
    ),
    end: /(?:"findings":\[\]|\}\]|\})(?:,"grade":"(?:sound|caution|unreliable)")?\}\n$/,
  },
  // A report that was printed with --json.
  {
    start: new RegExp(String.raw`^\{"version":1,"analysis":${TEXT},"title":${TEXT},"data":\{"fileName":`),
    end: /"\}\n$/,
  },
];

const [START_BYTES, END_BYTES] = [1 << 18, 64];

function endsOf(path: string): { start: string; end: string } {
  const descriptor = openSync(path, 'r');
  try {
    const { size } = fstatSync(descriptor);
    const read = (position: number, length: number): string => {
      const bytes = Buffer.allocUnsafe(Math.min(length, size));
      return bytes.toString('latin1', 0, readSync(descriptor, bytes, 0, bytes.length, position));
    };
    return { start: read(0, START_BYTES), end: read(Math.max(0, size - END_BYTES), END_BYTES) };
  } finally {
    closeSync(descriptor);
  }
}

/** Whether `path` is a file that is empty or that ra wrote, going by its content. One that cannot be read is not. */
export function isReplaceable(path: string): boolean {
  try {
    if (!statSync(path).isFile()) return false;
    const { start, end } = endsOf(path);
    return start === '' || SHAPES.some((shape) => shape.start.test(start) && shape.end.test(end));
  } catch {
    return false;
  }
}
