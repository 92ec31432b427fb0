import { parquetSchema, type FileMetaData, type SchemaElement, type SchemaTree } from 'hyparquet';

/** A column with at most one value for each row, however deep it is in groups. */
export interface Leaf {
  /** "claim.loss" */
  readonly name: string;
  readonly path: readonly string[];
  readonly element: SchemaElement;
  /** How many of it and the groups around it are optional. */
  readonly level: number;
}

const NO_CELL = new Set([
  'LIST',
  'MAP',
  'MAP_KEY_VALUE',
  'INTERVAL',
  'BSON',
  'JSON',
  'VARIANT',
  'GEOMETRY',
  'GEOGRAPHY',
]);
const DEEPEST = 16;

const fitsCell = ({ element, path }: SchemaTree): boolean =>
  element.repetition_type !== 'REPEATED' &&
  !NO_CELL.has(element.converted_type ?? '') &&
  !NO_CELL.has(element.logical_type?.type ?? '') &&
  path.length <= DEEPEST;

/**
 * The columns that can be cells, flat ones first, and the names of the others. `metadata` describes the file as if
 * it had none of those, so that they are never decoded.
 */
export function findLeaves(whole: FileMetaData): {
  leaves: Leaf[];
  skipped: string[];
  metadata: FileMetaData;
} {
  const leaves: Leaf[] = [];
  const skipped: string[] = [];
  function prune(node: SchemaTree, above: number): SchemaElement[] {
    const { element, children, path } = node;
    const level = above + (path.length > 0 && element.repetition_type !== 'REQUIRED' ? 1 : 0);
    if (path.length > 0 && !fitsCell(node)) skipped.push(path.join('.'));
    else if (children.length > 0) {
      const kept = children.map((child) => prune(child, level)).filter(({ length }) => length > 0);
      if (kept.length > 0) return [{ ...element, num_children: kept.length }, ...kept.flat()];
    } else if (path.length > 0 && element.type) {
      leaves.push({ name: path.join('.'), path, element, level });
      return [element];
    }
    return [];
  }
  const schema = prune(parquetSchema(whole), 0);
  const paths = new Set(leaves.map(({ path }) => path.join('\0')));
  const groups = whole.row_groups.map((group) => ({
    ...group,
    columns: group.columns.filter(({ meta_data: chunk }) =>
      paths.has(chunk?.path_in_schema.join('\0') ?? ''),
    ),
  }));
  leaves.sort((a, b) => Number(a.path.length > 1) - Number(b.path.length > 1));
  return { leaves, skipped, metadata: { ...whole, schema, row_groups: groups } };
}
