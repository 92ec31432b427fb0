import { amhFamily } from '../archimedean/amh.ts';
import { bb1Family } from '../archimedean/bb1.ts';
import { bb7Family } from '../archimedean/bb7.ts';
import { claytonFamily } from '../archimedean/clayton.ts';
import { frankFamily } from '../archimedean/frank.ts';
import { gumbelFamily } from '../archimedean/gumbel.ts';
import { joeFamily } from '../archimedean/joe.ts';
import { independenceFamily } from '../families/declared.ts';
import { galambosFamily } from '../families/galambos.ts';
import { huslerReissFamily } from '../families/husler-reiss.ts';
import { fittable } from './declared.ts';
import { gaussFamily, tFamily } from './elliptical.ts';
import type { FittableFamily } from './family.ts';
import { groupedTFamily } from './grouped-t.ts';
import type { CopulaFamily } from './results.ts';
import { skewedTFamily } from './skewed-t.ts';

/** Every family that can be fitted. It is a function so that importing the package does no work. */
export function fittableFamilies(): Record<CopulaFamily, FittableFamily> {
  return {
    independence: fittable(independenceFamily),
    gauss: gaussFamily,
    t: tFamily,
    'grouped-t': groupedTFamily,
    'skewed-t': skewedTFamily,
    clayton: fittable(claytonFamily),
    gumbel: fittable(gumbelFamily),
    frank: fittable(frankFamily),
    joe: fittable(joeFamily),
    amh: fittable(amhFamily),
    galambos: fittable(galambosFamily),
    'husler-reiss': fittable(huslerReissFamily),
    bb1: fittable(bb1Family),
    bb7: fittable(bb7Family),
  };
}
