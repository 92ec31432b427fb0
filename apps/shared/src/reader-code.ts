import { literal, type Dataset, type Registry } from '@ra/core/plugin';

/**
 * The dataset of a table in `format`. If a plug-in's reader read it, its code first loads the `plugins`, as the user
 * named them, since `readTable` alone would not know the file.
 */
export function withReaderCode(
  dataset: Dataset,
  format: string,
  { readers = [] }: Registry,
  plugins: readonly string[],
): Dataset {
  if (!readers.some(({ id }) => id === format)) return dataset;
  const { imports, lines } = dataset.code;
  const adding = (module: string, ...names: string[]): string[] => [...(imports[module] ?? []), ...names];
  const fromIo = adding('@ra/io', 'readTable as readWith').filter((name) => name !== 'readTable');
  return {
    ...dataset,
    code: {
      imports: {
        ...imports,
        '@ra/core/plugin': adding('@ra/core/plugin', 'createRegistry'),
        '@ra/io': fromIo,
        '@ra/node': adding('@ra/node', 'loadPlugins'),
      },
      lines: [
        `// The file's format, ${literal(format)}, needs a plug-in's reader.`,
        `const { readers } = createRegistry(await loadPlugins(${literal(plugins)}));`,
        'const readTable: typeof readWith = (input, options) => readWith(input, { ...options, readers });',
        ...lines,
      ],
    },
  };
}
