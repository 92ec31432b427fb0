import * as ra from '../index.ts';

const uneven = (dimension: number): number[][] =>
  Array.from({ length: dimension }, (_, i) =>
    Array.from({ length: dimension }, (_, j) => (i === j ? 1 : 0.2 + 0.4 * 0.7 ** Math.abs(i - j))),
  );

const anyDimension: Record<string, (dimension: number) => ra.Copula> = {
  independence: (dimension) => ra.independenceCopula({ dimension }),
  comonotone: (dimension) => ra.comonotoneCopula({ dimension }),
  gauss: (dimension) => ra.gaussCopula({ correlation: uneven(dimension) }),
  t: (dimension) => ra.tCopula({ correlation: uneven(dimension), df: 3.5 }),
  'grouped t': (dimension) =>
    ra.groupedTCopula({
      correlation: uneven(dimension),
      df: Array.from({ length: dimension }, (_, j) => (j % 2 ? 9 : 2.5)),
    }),
  'skewed t': (dimension) =>
    ra.skewedTCopula({
      correlation: uneven(dimension),
      df: 5,
      skew: Array.from({ length: dimension }, (_, j) => (j % 2 ? 0.2 : 0.6)),
    }),
  clayton: (dimension) => ra.claytonCopula({ theta: 1.7, dimension }),
  gumbel: (dimension) => ra.gumbelCopula({ theta: 1.8, dimension }),
  frank: (dimension) => ra.frankCopula({ theta: 4.5, dimension }),
  joe: (dimension) => ra.joeCopula({ theta: 2.3, dimension }),
  amh: (dimension) => ra.amhCopula({ theta: 0.8, dimension }),
  bb1: (dimension) => ra.bb1Copula({ theta: 0.7, delta: 1.5, dimension }),
  bb7: (dimension) => ra.bb7Copula({ theta: 1.8, delta: 0.9, dimension }),
  'survival clayton': (dimension) => ra.survivalCopula(ra.claytonCopula({ theta: 1.2, dimension })),
  'survival gumbel': (dimension) => ra.survivalCopula(ra.gumbelCopula({ theta: 1.4, dimension })),
};

/** Tawn's asymmetric logistic model. */
const tawn = (t: number): number =>
  0.4 * (1 - t) + 0.1 * t + Math.cbrt((0.6 * (1 - t)) ** 3 + (0.9 * t) ** 3);

const pairsOnly: Record<string, () => ra.Copula> = {
  countermonotone: () => ra.countermonotoneCopula(),
  'negative t': () => ra.tCopula({ correlation: -0.6, df: 1.5 }),
  'negative clayton': () => ra.claytonCopula({ theta: -0.3 }),
  'negative frank': () => ra.frankCopula({ theta: -6 }),
  'negative amh': () => ra.amhCopula({ theta: -1 }),
  'amh at 1': () => ra.amhCopula({ theta: 1 }),
  'marshall-olkin': () => ra.marshallOlkinCopula({ alpha1: 0.3, alpha2: 0.7 }),
  galambos: () => ra.galambosCopula({ theta: 1.3 }),
  'husler-reiss': () => ra.huslerReissCopula({ theta: 1.6 }),
  pickands: () => ra.extremeValueCopula({ pickands: tawn }),
  'joe turned 90': () => ra.rotatedCopula(ra.joeCopula({ theta: 2 }), { rotation: 90 }),
  'bb7 turned 270': () => ra.rotatedCopula(ra.bb7Copula({ theta: 1.4, delta: 2 }), { rotation: 270 }),
  'pickands turned 270': () => ra.rotatedCopula(ra.extremeValueCopula({ pickands: tawn }), { rotation: 270 }),
};

/** Every family in each of the dimensions 2, 3 and 10 that it has. */
export const members: [name: string, copula: ra.Copula][] = [
  ...Object.entries(anyDimension).flatMap(([name, make]) =>
    [2, 3, 10].map((dimension): [string, ra.Copula] => [
      `${name} in ${dimension} dimensions`,
      make(dimension),
    ]),
  ),
  ...Object.entries(pairsOnly).map(([name, make]): [string, ra.Copula] => [name, make()]),
];
