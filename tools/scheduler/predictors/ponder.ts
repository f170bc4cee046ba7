import { MiB } from '../bytes.ts';
import { type Curve, fitCautiousLine, type Sample } from './regression.ts';
import { correlation, largest, mean, smallest, sum } from './statistics.ts';

const margin = 128 * MiB;
const weakCorrelation = 0.3;

/** The rule-based predictor of Lehmann et al., arXiv 2408.00047. */
export function fitPonder(
  samples: readonly Sample[],
  samplesWanted: number,
): (size: number) => number | undefined {
  const sizes = samples.map(({ size }) => size);
  const peaks = samples.map(({ peak }) => peak);
  const [largestSize, largestPeak, smallestPeak] = [largest(sizes), largest(peaks), smallest(peaks)];
  if (samples.length < samplesWanted)
    return (size) => (size < largestSize ? largestPeak + margin : undefined);

  const line = correlation(sizes, peaks) > weakCorrelation ? fitCautiousLine(samples) : undefined;
  if (!line) return () => largestPeak + margin;

  const withinReason: Curve = (size) => {
    const estimate = line(size);
    if (estimate < smallestPeak) return smallestPeak;
    return size < largestSize ? Math.min(estimate, largestPeak) : Math.max(estimate, largestPeak);
  };
  const deviation = nearbyDeviation(samples, line);
  return (size) => withinReason(size) + Math.max(margin, 2 * deviation(size));
}

/**
 * The standard deviation of the line's errors, in which samples weigh more the nearer they are to a size.
 * Weights are linear in the distance, so running totals answer each query without a pass over the samples.
 */
function nearbyDeviation(samples: readonly Sample[], line: Curve): Curve {
  const centre = mean(samples.map(({ size }) => size));
  const points = samples
    .map(({ size, peak }) => ({ x: size - centre, error: peak - line(size) }))
    .sort((a, b) => a.x - b.x);
  const xs = points.map(({ x }) => x);
  const fullWeight = 1 + Math.max(1 - xs.length / 10, 0) / 100;
  const xSquares = sum(xs, (x) => x * x);

  const weighted = (values: number[]) => {
    const plain = runningTotals(values);
    const moments = runningTotals(values.map((value, index) => value * (xs[index] ?? 0)));
    const [total = 0, moment = 0] = [plain.at(-1), moments.at(-1)];
    return (x: number, split: number, reach: number): number => {
      const byDistance = x * (2 * (plain[split] ?? 0) - total) + moment - 2 * (moments[split] ?? 0);
      return fullWeight * total - byDistance / reach;
    };
  };
  const totals = [0, 1, 2].map((power) => weighted(points.map(({ error }) => error ** power)));

  return (size) => {
    const x = size - centre;
    const reach = Math.max(x - (xs[0] ?? 0), (xs.at(-1) ?? 0) - x);
    const split = countBelow(xs, x);
    const [weight = 0, errors = 0, squares = 0] = totals.map((total) => total(x, split, reach));
    const distanceSquares = (xSquares + xs.length * x * x) / reach ** 2;
    const weightSquares = 2 * fullWeight * weight - xs.length * fullWeight ** 2 + distanceSquares;
    // The weighted form of n - 1, which vanishes when one sample has all the weight.
    const freedom = weight - weightSquares / weight;
    if (weight < 1e-6 || freedom < 1e-6) return 0;
    return Math.sqrt(Math.max(0, squares - errors ** 2 / weight) / freedom);
  };
}

function runningTotals(values: readonly number[]): number[] {
  const totals = [0];
  for (const value of values) totals.push((totals.at(-1) ?? 0) + value);
  return totals;
}

function countBelow(sorted: readonly number[], limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] ?? 0) < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
