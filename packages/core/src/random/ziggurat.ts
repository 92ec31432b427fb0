export const LAYERS = 256;

/** Where the bottom layer's rectangle ends and the normal tail begins. */
export const TAIL_START = 3.654152885361009;

/** The area of each layer under exp(-x²/2). */
const AREA = 0.004928673233974658;

/** The right edges of the layers of Marsaglia and Tsang's ziggurat, from the bottom one to 0 at the top. */
export function zigguratEdges(): Float64Array {
  const edges = new Float64Array(LAYERS + 1);
  edges[0] = AREA / Math.exp(-0.5 * TAIL_START * TAIL_START);
  edges[1] = TAIL_START;
  for (let i = 1; i < LAYERS - 1; i++) {
    edges[i + 1] = Math.sqrt(-2 * Math.log(AREA / edges[i] + Math.exp(-0.5 * edges[i] * edges[i])));
  }
  return edges;
}
