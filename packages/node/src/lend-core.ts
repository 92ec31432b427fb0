import modules from 'node:module';

/** Where the lent modules wait, for the stand-ins that are imported in their place. */
const SHELF = 'ra.lent-modules';

type StandIns = Readonly<Record<string, string>>;

interface Resolved {
  readonly url: string;
  readonly shortCircuit?: boolean;
}

type Context = { readonly conditions: readonly string[] };
type Resolve = (
  specifier: string,
  context: Context,
  next: (specifier: string, context: Context) => Resolved,
) => Resolved;

const urlOf = (source: string): string => `data:text/javascript,${encodeURIComponent(source)}`;

function standInFor(name: string, exports: object): string {
  const from = `globalThis[Symbol.for(${JSON.stringify(SHELF)})][${JSON.stringify(name)}]`;
  return urlOf(`export const { ${Object.keys(exports).join(', ')} } = ${from};`);
}

/** For Node 22.15 and later, which call a hook on the importing thread. */
const hookFor =
  (standIns: StandIns): Resolve =>
  (specifier, context, next) => {
    try {
      return next(specifier, context);
    } catch (error) {
      if (!Object.hasOwn(standIns, specifier) || ![...context.conditions].includes('import')) throw error;
      return { url: standIns[specifier], shortCircuit: true };
    }
  };

/** The same for earlier versions, which load a hook as a module on a thread of its own. */
const hookModuleFor = (standIns: StandIns): string =>
  urlOf(`const standIns = ${JSON.stringify(standIns)};
    export async function resolve(specifier, context, next) {
      try {
        return await next(specifier, context);
      } catch (error) {
        if (!Object.hasOwn(standIns, specifier)) throw error;
        return { url: standIns[specifier], shortCircuit: true };
      }
    }`);

/**
 * From now on, a module on this thread that imports `@ra/core` or `@ra/core/plugin`, and has no copy installed,
 * gets the host's. That may lie inside a bundle, so it has no file that an import could be pointed at.
 */
export async function lendCore(): Promise<void> {
  const shelf = Symbol.for(SHELF);
  if (shelf in globalThis) return;
  const lent = { '@ra/core': await import('@ra/core'), '@ra/core/plugin': await import('@ra/core/plugin') };
  Object.assign(globalThis, { [shelf]: lent });
  const standIns = Object.fromEntries(
    Object.entries(lent).map(([name, exports]) => [name, standInFor(name, exports)]),
  );
  const { registerHooks } = modules as { registerHooks?: (hooks: { resolve: Resolve }) => void };
  if (registerHooks) registerHooks({ resolve: hookFor(standIns) });
  // Before Node 20.6 there are no hooks, and a plug-in needs its own copy.
  else modules.register?.(hookModuleFor(standIns));
}
