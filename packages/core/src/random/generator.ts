import { checkInteger, checkPositive, invalidArgument } from '../problems/checks.ts';
import { RaError } from '../problems/error.ts';
import type { RandomOptions, Rng } from './rng.ts';
import { LAYERS, TAIL_START, zigguratEdges } from './ziggurat.ts';

const EDGES = /* @__PURE__ */ zigguratEdges();
const TWO_TO_32 = 4294967296;

/** A one-to-one scramble of 32 bits, MurmurHash3's last step. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** A new 128-bit key. Each step can be undone, so different indices never give one key the same child. */
function deriveKey(parent: readonly number[], index: number): number[] {
  const key = [parent[0] ^ index, parent[1] ^ Math.floor(index / TWO_TO_32), parent[2], parent[3]];
  for (let step = 0; step < 12; step++) {
    key[(step + 1) & 3] ^= scramble((key[step & 3] + Math.imul(step + 1, 0x9e3779b9)) | 0);
  }
  return key;
}

/** Blackman and Vigna's xoshiro128**, with a period of 2¹²⁸ - 1. */
class Xoshiro implements Rng {
  private readonly key: readonly number[];
  private readonly state: Int32Array;
  // A double that is passed to or from a long method is allocated, so the `draw` methods use these instead.
  private drawn = NaN;
  private shape = NaN;

  constructor(key: readonly number[]) {
    this.key = key;
    this.state = new Int32Array(key);
  }

  private next(): number {
    const { state } = this;
    const first = state[0];
    const second = state[1];
    const third = state[2] ^ first;
    const fourth = state[3] ^ second;
    state[0] = first ^ fourth;
    state[1] = second ^ third;
    state[2] = third ^ (second << 9);
    state[3] = (fourth << 11) | (fourth >>> 21);
    const product = Math.imul(second, 5);
    return Math.imul((product << 7) | (product >>> 25), 9);
  }

  uniform(): number {
    this.drawUniform();
    return this.drawn;
  }

  private drawUniform(): void {
    // The midpoints of 2⁵² equal cells, so neither 0 nor 1.
    this.drawn = ((this.next() >>> 6) * 67108864 + (this.next() >>> 6) + 0.5) * Number.EPSILON;
  }

  normal(): number {
    this.drawNormal();
    return this.drawn;
  }

  private drawNormal(): void {
    const bits = this.next();
    const layer = bits & (LAYERS - 1);
    const x = (this.next() + (bits >>> 12) / 1048576) * (2 / TWO_TO_32) * EDGES[layer];
    this.drawn = x;
    if (!(Math.abs(x) < EDGES[layer + 1])) this.drawn = this.normalAtEdge(x, layer);
  }

  /** The one draw in seventy that falls outside its layer's inner rectangle. */
  private normalAtEdge(x: number, layer: number): number {
    while (layer === 0) {
      const excess = this.exponential() / TAIL_START;
      if (2 * this.exponential() > excess * excess) return Math.sign(x) * (TAIL_START + excess);
    }
    const bottom = Math.exp(0.5 * (x * x - EDGES[layer] * EDGES[layer]));
    const top = Math.exp(0.5 * (x * x - EDGES[layer + 1] * EDGES[layer + 1]));
    return bottom + this.uniform() * (top - bottom) < 1 ? x : this.normal();
  }

  exponential(): number {
    return -Math.log(this.uniform());
  }

  gamma(shape: number): number {
    if (!(shape >= 1 && shape < Infinity)) {
      return this.gamma(checkPositive('shape', shape) + 1) * Math.exp(-this.exponential() / shape);
    }
    this.shape = shape;
    this.drawGamma();
    return this.drawn;
  }

  /** Marsaglia and Tsang's method: the cube of a shifted normal, with rare rejections. */
  private drawGamma(): void {
    const d = this.shape - 1 / 3;
    const c = 1 / Math.sqrt(9 * d);
    for (;;) {
      this.drawNormal();
      const z = this.drawn;
      const root = 1 + c * z;
      if (root <= 0) continue;
      const cube = root * root * root;
      this.drawUniform();
      const u = this.drawn;
      const square = z * z;
      this.drawn = d * cube;
      if (u < 1 - 0.0331 * square * square) return;
      if (Math.log(u) < 0.5 * square + d * (1 - cube + Math.log(cube))) return;
    }
  }

  /** The loop of `fillStudentT`, for a finite `half` of at least 1. */
  fillStudentT(values: Float64Array, half: number, location: number, scale: number): void {
    this.shape = half;
    for (let i = 0; i < values.length; i++) {
      this.drawNormal();
      const z = this.drawn;
      this.drawGamma();
      values[i] = location + scale * z * Math.sqrt(half / this.drawn);
    }
  }

  integer(count: number): number {
    checkInteger('count', count, 1, TWO_TO_32);
    // Equal cells, with the remainder drawn again, leave no bias.
    const cell = Math.floor(TWO_TO_32 / count);
    for (;;) {
      const value = Math.floor((this.next() >>> 0) / cell);
      if (value < count) return value;
    }
  }

  stream(index: number): Rng {
    return new Xoshiro(deriveKey(this.key, checkInteger('index', index, 0, Number.MAX_SAFE_INTEGER)));
  }
}

/**
 * A stream of random numbers that depends only on `seed`, a whole number. It takes the place of R's
 * `set.seed`, though the numbers differ. Not for cryptography.
 *
 * @example normal().sample(1000, createRng(42))
 */
export function createRng(seed: number = 1): Rng {
  if (!Number.isSafeInteger(seed)) throw invalidArgument('seed', seed, 'a whole number');
  return new Xoshiro(deriveKey([0x243f6a88, 0x13198a2e, 0x299f31d0, 0x082efa98], seed));
}

/** Writes draws of a t distribution. Simulations take them by the million, so our own stream allocates nothing. */
export function fillStudentT(
  values: Float64Array,
  { df, location, scale }: Record<'df' | 'location' | 'scale', number>,
  rng: Rng,
): void {
  const half = 0.5 * df;
  if (rng instanceof Xoshiro && half >= 1 && half < Infinity)
    return rng.fillStudentT(values, half, location, scale);
  for (let i = 0; i < values.length; i++)
    values[i] = location + scale * rng.normal() * (df === Infinity ? 1 : Math.sqrt(half / rng.gamma(half)));
}

export function checkRng(rng: Rng): Rng {
  if (typeof rng?.uniform === 'function') return rng;
  throw invalidArgument('rng', rng, 'a random stream', 'Make one with createRng(seed).');
}

/** The stream that a function's `seed` or `rng` option asks for; seed 1 if it has neither. */
export function resolveRng({ seed, rng }: RandomOptions = {}): Rng {
  if (rng === undefined) return createRng(seed);
  if (seed === undefined) return checkRng(rng);
  throw new RaError('invalid-argument', 'Give either seed or rng, not both.', { option: 'seed' });
}
