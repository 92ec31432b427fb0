import type { MissingOptions } from '@ra/core';
import { checkChoice, checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { toUserValue, type ParameterSpec } from '@ra/core/internal/likelihood';
import { checkColumns, type Columns } from '../data/columns.ts';
import { besselK } from '../mixing/bessel.ts';
import { gigLaw, studentMixing, type GigParameters } from '../mixing/gig.ts';
import { studentFamily } from './normal-and-t.ts';
import { fitMixture, type MixtureFamily } from './profile.ts';
import type { GeneralizedHyperbolicFit, HyperbolicFamily } from './results.ts';

/** Options of `fitGeneralizedHyperbolic`. */
export interface GeneralizedHyperbolicFitOptions extends MissingOptions {
  /** `'general'` by default. */
  readonly family?: HyperbolicFamily;
  /** Holds the skew at 0. False by default. */
  readonly symmetric?: boolean;
  /** Holds any of the family's `params`. */
  readonly fixed?: { readonly lambda?: number; readonly alphaBar?: number; readonly df?: number };
}

interface Member extends Pick<MixtureFamily<string>, 'parameters' | 'starts' | 'fixed' | 'tryAllStarts'> {
  /** From the parameters as they are reported. */
  mixing(values: readonly number[]): GigParameters;
}

/** The law with √(χψ) = `alphaBar` and mean 1. */
function withUnitMean([lambda, alphaBar]: readonly number[]): GigParameters {
  const ratios = new Float64Array(2);
  besselK(lambda)(alphaBar, ratios);
  return { lambda, chi: alphaBar / ratios[1], psi: alphaBar * ratios[1] };
}

/** From 0.001 to 100. The offset lets Newton steps reach the lower end, where the skewed t and variance gamma lie. */
const alphaBarSpec = (): ParameterSpec => ({
  name: 'alphaBar',
  link: 'log',
  offset: -0.1,
  lower: Math.log(0.101),
  upper: Math.log(100.1),
  capped: true,
});

const withLambda = (lambda: number): Member => ({
  parameters: [{ name: 'lambda' }, alphaBarSpec()],
  fixed: { lambda },
  starts: [
    [lambda, 0.5],
    [lambda, 2.5],
  ],
  mixing: withUnitMean,
});

const MEMBERS: Record<HyperbolicFamily, (dimension: number) => Member> = {
  nig: () => withLambda(-0.5),
  hyperbolic: (dimension) => withLambda((dimension + 1) / 2),
  'variance-gamma': (dimension) => ({
    parameters: [{ name: 'lambda', link: 'log', lower: Math.log(0.1), upper: Math.log(100), capped: true }],
    starts: [[Math.log(dimension / 2 + 1)], [Math.log(dimension + 10)]],
    mixing: ([lambda]) => ({ lambda, chi: 0, psi: 2 * lambda }),
  }),
  'skewed-t': () => ({ ...studentFamily(1.1, 200), mixing: ([df]) => studentMixing(df) }),
  general: () => ({
    parameters: [{ name: 'lambda', scale: 2, lower: -25, upper: 25 }, alphaBarSpec()],
    starts: [
      [-1, 0],
      [1, 0],
    ],
    tryAllStarts: true,
    mixing: withUnitMean,
  }),
};

/**
 * Fits a member of the generalized hyperbolic family by EM; R's `ghyp::fit.NIGmv`, `fit.VGmv`, `fit.hypmv`,
 * `fit.tmv` and `fit.ghypmv`. Give the fit to `generalizedHyperbolic` for the distribution.
 *
 * @example fitGeneralizedHyperbolic([dax, ftse], { family: 'nig', symmetric: true }).aic
 */
export function fitGeneralizedHyperbolic(
  columns: Columns,
  options: GeneralizedHyperbolicFitOptions = {},
): GeneralizedHyperbolicFit {
  checkOptions(options, ['family', 'symmetric', 'fixed', 'missing']);
  const family = checkChoice(
    'family',
    options.family ?? 'general',
    Object.keys(MEMBERS) as HyperbolicFamily[],
  );
  const { symmetric = false, fixed = {} } = options;
  if (typeof symmetric !== 'boolean') throw invalidArgument('symmetric', symmetric, 'true or false');
  const data = checkColumns(columns, options.missing);
  const member = MEMBERS[family](data.dimension);
  const names = member.parameters.map(({ name }) => name);
  checkOptions(
    fixed,
    names.filter((name) => member.fixed?.[name] === undefined),
  );
  const model = 'generalized-hyperbolic';
  const fit = fitMixture(
    data,
    {
      ...member,
      id: model,
      title: 'A generalized hyperbolic fit',
      fixed: { ...fixed, ...member.fixed },
      lawAt: (theta) =>
        gigLaw(member.mixing(member.parameters.map((spec, i) => toUserValue(spec, theta[i])))),
    },
    symmetric,
  );
  const mixing = fit.converged
    ? member.mixing(names.map((name) => fit.params[name]))
    : { lambda: NaN, chi: NaN, psi: NaN };
  return { ...fit, model, family, mixing };
}
