import type { Family } from '../families/family.ts';
import { checkChoice, invalidArgument, show } from '../problems/checks.ts';
import { RaError } from '../problems/error.ts';
import type { Fit } from '../results.ts';

function checkFamily(family: Family): Family {
  const { id, title, parameters, logBase } = family;
  for (const [key, text] of Object.entries({ id, title }))
    if (typeof text !== 'string' || text === '') throw invalidArgument(`family.${key}`, text, 'some text');
  if (typeof family.distribution !== 'function')
    throw invalidArgument('family.distribution', undefined, 'a function of the parameters');
  if (!(parameters?.length > 0 && new Set(parameters.map(({ name }) => name)).size === parameters.length))
    throw invalidArgument('family.parameters', parameters, 'a list of parameters with different names');
  for (const { name, role, lower, upper } of parameters) {
    checkChoice(`The role of ${show(name)}`, role, ['location', 'scale', 'shape']);
    if (role === 'location' && (lower ?? upper) !== undefined)
      throw invalidArgument(`A bound on the location ${show(name)}`, lower ?? upper, 'left out');
  }
  if (logBase !== undefined && !(logBase > 1 && family.positive))
    throw invalidArgument('family.logBase', logBase, 'above 1, in a family with positive: true');
  return family;
}

/** The `family` option: the id of one of `known`, or a declaration. */
export function chooseFamily(family: string | Family, known: readonly Family[]): Family {
  if (typeof family === 'object' && family !== null)
    return known.includes(family) ? family : checkFamily(family);
  const ids = known.map(({ id }) => id);
  return known[ids.indexOf(checkChoice('family', family, ids))];
}

// A fit is plain data and a family is not, so a fit of the user's own family holds only a token for it.
const owners: WeakMap<object, Family> = /* @__PURE__ */ new WeakMap();

export function tokenFor(family: Family): object {
  const token = {};
  owners.set(token, family);
  return token;
}

export function familyOf(
  fit: Pick<Fit, 'model'> & { readonly state?: unknown },
  known: readonly Family[],
): Family {
  const token = (fit.state as { token?: object } | undefined)?.token;
  const family = token ? owners.get(token) : known.find(({ id }) => id === fit.model);
  if (family) return family;
  throw new RaError(
    'invalid-argument',
    `This fit is a copy, and a copy cannot hold the family ${show(fit.model)}. Use the original, or fit again.`,
  );
}
