type Curve = (x: number) => number;

const NODES = 14;
const NARROWEST = 1 / 64;

/** Interpolates at Chebyshev points, and splits the interval, when first asked, if that is not yet accurate. */
function interpolate(f: Curve, middle: number, half: number): Curve {
  const angle = (k: number): number => (Math.PI * (k + 0.5)) / NODES;
  const values = new Float64Array(NODES).map((_, k) => f(middle + half * Math.cos(angle(k))));
  if (!values.every(Number.isFinite)) return f;
  const terms = values.map(
    (_, j) => (2 / NODES) * values.reduce((sum, y, k) => sum + y * Math.cos(j * angle(k)), 0),
  );
  const error = Math.abs(terms[NODES - 1]) + Math.abs(terms[NODES - 2]);
  if (error > 1e-10 * (1 + Math.abs(terms[0])) && half > NARROWEST) {
    const halves: Curve[] = [];
    return (x) => {
      const side = x < middle ? 0 : 1;
      return (halves[side] ??= interpolate(f, middle + (side - 0.5) * half, half / 2))(x);
    };
  }
  return (x) => {
    const t = (x - middle) / half;
    let last = 0;
    let before = 0;
    for (let j = NODES - 1; j > 0; j--) {
      const next = 2 * t * last - before + terms[j];
      before = last;
      last = next;
    }
    return t * last - before + terms[0] / 2;
  };
}

/** A quick stand-in, good to about ten digits, for a smooth and costly function. It is built as it is used. */
export function tabulate(f: Curve): Curve {
  const pieces = new Map<number, Curve>();
  return (x) => {
    const cell = Math.floor(x);
    let piece = pieces.get(cell);
    if (!piece) pieces.set(cell, (piece = interpolate(f, cell + 0.5, 0.5)));
    return piece(x);
  };
}
