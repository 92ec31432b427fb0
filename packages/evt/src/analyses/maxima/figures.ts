import { densityFigure, highlightLayer, seriesFigure } from '@ra/core/internal/kit';
import { ppFigure, qqFigure, type Figure } from '@ra/core/plugin';
import { fittedDistribution } from '../../risk/fitted.ts';
import type { Voice } from '../shared/answers.ts';
import { periodInBlocks, periodInYears } from '../shared/extremes.ts';
import { returnLevelFigure } from '../shared/figures.ts';
import type { MaximaStudy } from './study.ts';

export function maximaFigures(
  { dataset, extremes, fit, levelAt, options }: MaximaStudy,
  voice: Voice,
): Figure[] {
  const { series, perYear } = extremes;
  const model = options.model === 'gev' ? 'GEV' : 'Gumbel distribution';
  const distribution = fittedDistribution(fit);
  const label = dataset.tail === 'upper' ? 'Block maxima' : 'Block minima';
  const plot = { model: `fitted ${model}`, confidence: voice.confidence };
  const levels = {
    observed: series,
    periodOf: (share: number) => 1 / share,
    levelAt,
    longest: 2 * periodInBlocks(Math.max(...options.returnPeriod), perYear),
    block: perYear >= 1 ? 'year' : extremes.block,
    shown: (blocks: number) => periodInYears(blocks, perYear),
  };
  return [
    returnLevelFigure(levels, voice),
    extremes.blocks
      ? seriesFigure(dataset.series, { layers: [highlightLayer(dataset.series, extremes.indices, label)] })
      : seriesFigure(dataset.series, { marks: 'points' }),
    qqFigure(series, distribution, plot),
    ppFigure(series, distribution, plot),
    densityFigure(series, [{ label: `Fitted ${model}`, distribution }]),
  ];
}
