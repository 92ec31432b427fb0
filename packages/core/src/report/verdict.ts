import type { Finding } from '../problems/finding.ts';

/** How far a report's first answer can be relied on. */
export type Grade = 'sound' | 'caution' | 'unreliable';

/** A report's checks in a word and a sentence. */
export interface Verdict {
  readonly grade: Grade;
  readonly text: string;
}

/** A report makes about five tests, and they share one chance in twenty of a false alarm. */
const SIGNIFICANT = 0.05 / 5;

/** Faults from these sizes on, in margins of the answer's interval, make it uncertain, or useless. */
const [MATTERS, RUINS] = [0.5, 2];

const GRADES: readonly Grade[] = ['sound', 'caution', 'unreliable'];

/** The grade that one finding allows. A warning that does not say how sure or how large it is counts in full. */
export function gradeOf({ severity, pValue = 0, impact = MATTERS }: Finding): Grade {
  if (severity !== 'warning') return severity === 'error' ? 'unreliable' : 'sound';
  if (pValue > SIGNIFICANT || impact < MATTERS) return 'sound';
  return impact >= RUINS ? 'unreliable' : 'caution';
}

/** The one place where a report is graded. `support` says what speaks for a sound one. */
export function verdictOf(
  answers: readonly { readonly estimate?: number }[],
  findings: readonly Finding[],
  support?: string,
): Verdict {
  const rank = (finding: Finding): number => GRADES.indexOf(gradeOf(finding));
  const counted = findings.filter((finding) => rank(finding) > 0).sort((a, b) => rank(b) - rank(a));
  const others = counted.length - 1;
  if (others >= 0) {
    const more =
      others === 0
        ? ''
        : others === 1
          ? ' One more warning counts too.'
          : ` ${others} more warnings count too.`;
    return { grade: gradeOf(counted[0]), text: counted[0].message + more };
  }
  if (answers.length === 0 || Number.isNaN(answers[0].estimate))
    return { grade: 'unreliable', text: 'There is no answer.' };
  const slight = findings.filter(({ severity }) => severity === 'warning').length;
  const rest =
    slight === 0
      ? (support ?? 'No check found a fault.')
      : `${slight === 1 ? 'One warning is' : `${slight} warnings are`} too weak or too small to move the answer.`;
  return { grade: 'sound', text: support && slight > 0 ? `${support} ${rest}` : rest };
}
