import type { DataSummary } from '../plugin/dataset.ts';

export { complement } from '../kit/answers.ts';
export { switchTo } from '../kit/findings.ts';
export { confidenceOption } from '../kit/options.ts';

export const holdsLosses = ({ kind }: DataSummary): boolean => kind !== 'measurements' && kind !== 'maxima';
