// Doubts that a record is too short, and the likely cause of a failed fit.
import type { Finding } from '@ra/core';
import type { Layout } from '../model/sample.ts';

const warning = (code: string, message: string, hint: string): Finding => ({
  code,
  severity: 'warning',
  message,
  hint,
});

/** `count` is of peaks or of blocks. `profilesShape` says whether a shape was estimated by maximum likelihood. */
export function sizeFindings(layout: Layout, count: number, profilesShape: boolean): Finding[] {
  const poorly = 'were fitted, so the shape of the tail is poorly known.';
  if (layout === 'excesses' || layout === 'point-process') {
    const hint = 'Use a less extreme threshold, or a longer record.';
    return count < 30 ? [warning('few-exceedances', `Only ${count} peaks ${poorly}`, hint)] : [];
  }
  const findings: Finding[] = [];
  if (count < 20)
    findings.push(
      warning(
        'few-maxima',
        `Only ${count} blocks ${poorly}`,
        'Peaks over a threshold use more of the record.',
      ),
    );
  if (layout === 'maxima' && profilesShape && count < 25) {
    findings.push({
      ...warning(
        'low-coverage',
        `With ${count} blocks, a 95% profile interval can hold the true return level under 92% of the time.`,
        "The calibrated interval (interval: 'calibrated') comes closer to what it claims.",
      ),
      // A margin that covers 92% in place of 95% falls short by this share.
      impact: 0.12,
    });
  }
  return findings;
}

/** The finding of a failed fit, with its likely cause where one is known. */
export function withCause(finding: Finding, [tie]: readonly Finding[], shapeVaries: boolean): Finding {
  if (finding.code !== 'not-converged') return finding;
  if (tie) return { ...finding, hint: `${tie.message} ${tie.hint}` };
  if (!shapeVaries) return finding;
  return {
    ...finding,
    hint: 'A shape that varies often runs to -1 at one end of its covariate. Keep the shape constant.',
  };
}
