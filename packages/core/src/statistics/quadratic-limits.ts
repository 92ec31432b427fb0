import { integrate } from '../numerics/integrate.ts';

/**
 * P(Σ Zₖ² / γₖ > x) for independent standard normals, by Smirnov's alternating sum of the integrals of
 * exp(-x u / 2) / (π u √|D(u)|) from γ₂ₖ₋₁ to γ₂ₖ, where D(u) = Π(1 - u / γₖ). In both uses γ is a quadratic
 * in k, and |D(γ(s))| = |sin πs| / `divisor(s)`. The sum gives the tail itself, so tiny p-values are right.
 */
function smirnovSurvival(
  x: number,
  gamma: (s: number) => number,
  slope: (s: number) => number,
  divisor: (s: number) => number,
): number {
  let sum = 0;
  for (let k = 1, sign = 1; ; k += 2, sign = -sign) {
    const factor = Math.exp((-x * gamma(k)) / 2);
    if (!(factor > 1e-17 * sum)) return Math.min(1, sum);
    // s = k + sin²(angle) takes away the singularity at each end.
    const integrand = (angle: number): number => {
      const part = Math.sin(angle) ** 2;
      const s = k + part;
      const sine = Math.sin(Math.PI * Math.min(part, Math.cos(angle) ** 2));
      const decay = Math.exp((-x * (gamma(s) - gamma(k))) / 2);
      return (decay * slope(s) * Math.sin(2 * angle) * Math.sqrt(divisor(s) / sine)) / gamma(s);
    };
    sum += (sign * factor * integrate(integrand, 0, Math.PI / 2)) / Math.PI;
  }
}

/** P(W² > x) in the limit of a large sample from a known distribution. */
export function cramerVonMisesSurvival(x: number): number {
  if (x < 0.003) return 1;
  return smirnovSurvival(
    x,
    (s) => (Math.PI * s) ** 2,
    (s) => 2 * Math.PI * Math.PI * s,
    (s) => Math.PI * s,
  );
}

/** P(A² > x), likewise. */
export function andersonDarlingSurvival(x: number): number {
  if (x < 0.03) return 1;
  return smirnovSurvival(
    x,
    (s) => s * (s + 1),
    (s) => 2 * s + 1,
    (s) => Math.PI * s * (s + 1),
  );
}
