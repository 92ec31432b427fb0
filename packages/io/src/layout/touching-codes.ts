import { SPACE, decode, encode, isDigit } from '../bytes/utf8.ts';
import type { TableFinding } from '../table.ts';
import { counted } from '../wording.ts';

const MINUS = 45;
const NINE = 57;
const CODE = /^-(?:99\.9+|999+(?:\.[09]+)?)(?=[\s-]|$)/;

/**
 * In columns of a fixed width a code for a missing value may fill its field, and so touch the number before it:
 * `12.3-999.9`. This writes NA over each such code in a copy, which moves no cell from its place. Gives undefined
 * if there is none.
 */
export function partTouchingCodes(bytes: Uint8Array, notes: TableFinding[]): Uint8Array | undefined {
  let copy: Uint8Array | undefined;
  let [count, first] = [0, ''];
  for (let at = bytes.indexOf(MINUS, 1); at > 0; at = bytes.indexOf(MINUS, at + 1)) {
    if (bytes[at + 1] !== NINE || !isDigit(bytes[at - 1])) continue;
    const code = CODE.exec(decode(bytes, at, Math.min(bytes.length, at + 16)))?.[0];
    if (!code) continue;
    copy ??= Uint8Array.from(bytes);
    copy.fill(SPACE, at, at + code.length).set(encode('NA'), at + code.length - 2);
    if (count++ === 0) first = code;
  }
  if (copy) {
    notes.push({
      code: 'missing-value-code',
      severity: 'info',
      message: `${first} touches the number before it, and was taken for a code that means missing (${counted(count, 'cell')}).`,
    });
  }
  return copy;
}
