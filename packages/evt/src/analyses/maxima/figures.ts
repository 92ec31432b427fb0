import { densityFigure, highlightLayer, seriesFigure } from '@ra/core/internal/kit';
import { ppFigure, qqFigure, type Figure, type LineLayer } from '@ra/core/plugin';
import { gevFamily } from '../../families/gev.ts';
import { fittedDistribution } from '../../risk/fitted.ts';
import type { Voice } from '../shared/answers.ts';
import { periodInBlocks, periodInYears } from '../shared/extremes.ts';
import { bandDomain, returnLevelFigure } from '../shared/figures.ts';
import type { Candidate } from './comparison.ts';
import type { MaximaStudy } from './study.ts';

/** Each family's curve, on the axes and over the band and the points of the return-level plot. */
function modelFigure(
  { extremes: { perYear }, family: used }: MaximaStudy,
  candidates: readonly Candidate[],
  plot: Figure,
): Figure {
  const [band] = plot.layers.filter((layer) => layer.type === 'band');
  const [points] = plot.layers.filter((layer) => layer.type === 'points');
  // With short blocks, the shortest periods all round to 1 year.
  const x = Array.from(band.x).filter((period) => period > 1 + 1e-9);
  const lines = candidates.flatMap((candidate, role): LineLayer[] => {
    if (!candidate.fit) return [];
    const y = x.map((period) => candidate.levelAt(periodInBlocks(period, perYear)));
    return [
      {
        type: 'line',
        role,
        label: candidate.family.title,
        x,
        y,
        ...(candidate.family !== used && { dashed: true }),
      },
    ];
  });
  const shown = [points, ...lines].flatMap(({ y }) => Array.from(y));
  return {
    id: 'model-levels',
    title: 'Return levels of each model',
    caption:
      'The solid line and the band are those of the model that is used; where the lines part, the level depends on the choice of family.',
    x: plot.x,
    y: { ...plot.y, ...bandDomain(shown, band) },
    layers: [{ ...band, role: 'reference' }, ...lines, points],
  };
}

export function maximaFigures(study: MaximaStudy, voice: Voice): Figure[] {
  const { dataset, extremes, fit, family, levelAt, options } = study;
  const { series, perYear } = extremes;
  const model = family === gevFamily ? family.title : `${family.name ?? family.title} distribution`;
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
  const main = returnLevelFigure(levels, voice);
  const candidates = study.comparison();
  return [
    main,
    ...(candidates ? [modelFigure(study, candidates, main)] : []),
    extremes.blocks
      ? seriesFigure(dataset.series, { layers: [highlightLayer(dataset.series, extremes.indices, label)] })
      : seriesFigure(dataset.series, { marks: 'points' }),
    qqFigure(series, distribution, plot),
    ppFigure(series, distribution, plot),
    densityFigure(series, [{ label: `Fitted ${model}`, distribution }]),
  ];
}
