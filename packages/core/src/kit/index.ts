// What a plug-in needs to look like a built-in analysis.
export { ppFigure, qqFigure, type ProbabilityPlotOptions } from '../figures/probability-plots.ts';
export { parameterTable, type ParameterTableOptions } from '../figures/tables.ts';
export {
  estimateAnswer,
  riskAnswers,
  type EstimateAnswerOptions,
  type RiskAnswerOptions,
} from './answers.ts';
export { formatPValue } from './findings.ts';
export { confidenceOption, levelOption, levelsOption } from './options.ts';
export { Recorder } from './recorder.ts';
