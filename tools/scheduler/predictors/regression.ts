import { mean, sum } from './statistics.ts';

/** A finished task: its input size and its peak memory, in bytes. */
export interface Sample {
  size: number;
  peak: number;
}

export type Curve = (size: number) => number;

const overPredictionWeight = 0.02;
const mostRefits = 100;

function hasDistinctSizes(samples: readonly Sample[], wanted: number): boolean {
  const sizes = new Set<number>();
  return samples.some(({ size }) => sizes.add(size).size >= wanted);
}

/**
 * Least squares, on polynomials that are orthogonal over the samples (Forsythe's recurrence). Powers of a size
 * in bytes would leave the normal equations with no correct digit.
 */
export function fitPolynomial(samples: readonly Sample[], degree: number): Curve | undefined {
  if (!hasDistinctSizes(samples, degree + 1)) return undefined;
  const centre = mean(samples.map(({ size }) => size));
  const scale = mean(samples.map(({ size }) => Math.abs(size - centre))) || 1;
  const points = samples.map(({ size, peak }) => ({ x: (size - centre) / scale, peak, now: 1, before: 0 }));
  const terms: { factor: number; shift: number; carry: number }[] = [];
  let lastNorm = 1;
  while (terms.length <= degree) {
    const norm = sum(points, ({ now }) => now * now);
    const factor = sum(points, ({ now, peak }) => now * peak) / norm;
    const shift = sum(points, ({ now, x }) => now * now * x) / norm;
    const carry = norm / lastNorm;
    for (const point of points) {
      [point.now, point.before] = [(point.x - shift) * point.now - carry * point.before, point.now];
    }
    terms.push({ factor, shift, carry });
    lastNorm = norm;
  }
  return (size) => {
    const x = (size - centre) / scale;
    let [total, now, before] = [0, 1, 0];
    for (const { factor, shift, carry } of terms) {
      total += factor * now;
      [now, before] = [(x - shift) * now - carry * before, now];
    }
    return total;
  };
}

function fitWeightedLine(points: readonly (Sample & { weight: number })[]): Curve {
  const total = sum(points, ({ weight }) => weight);
  const sizeMean = sum(points, ({ weight, size }) => weight * size) / total;
  const peakMean = sum(points, ({ weight, peak }) => weight * peak) / total;
  const slope =
    sum(points, ({ weight, size, peak }) => weight * (size - sizeMean) * (peak - peakMean)) /
    sum(points, ({ weight, size }) => weight * (size - sizeMean) ** 2);
  return (size) => peakMean + slope * (size - sizeMean);
}

/** Least squares in which over-prediction costs little. It refits until no sample changes sides. */
export function fitCautiousLine(samples: readonly Sample[]): Curve | undefined {
  if (!hasDistinctSizes(samples, 2)) return undefined;
  const points = samples.map(({ size, peak }) => ({ size, peak, weight: 1 }));
  for (let refits = 0; ; refits++) {
    const line = fitWeightedLine(points);
    let settled = true;
    for (const point of points) {
      const weight = line(point.size) > point.peak ? overPredictionWeight : 1;
      settled &&= weight === point.weight;
      point.weight = weight;
    }
    if (settled || refits === mostRefits) return line;
  }
}
