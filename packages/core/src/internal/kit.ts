// What ra's own analyses share. Only the part in `@ra/core/plugin` is public; the rest may change in any release.
export * from '../figures/index.ts';
export * from '../kit/answers.ts';
export * from '../kit/findings.ts';
export * from '../kit/options.ts';
export * from '../kit/recorder.ts';
export * from '../kit/study.ts';
export { formatAnswer, formatColumns } from '../report/format.ts';
export { familiesFor } from '../plugin/registry.ts';
export { gradeOf } from '../report/verdict.ts';
