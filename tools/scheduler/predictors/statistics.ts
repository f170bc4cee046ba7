export function sum<T>(items: readonly T[], term: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += term(item);
  return total;
}

export function mean(values: readonly number[]): number {
  return sum(values, (value) => value) / values.length;
}

export function largest(values: readonly number[]): number {
  return values.reduce((a, b) => Math.max(a, b), -Infinity);
}

export function smallest(values: readonly number[]): number {
  return values.reduce((a, b) => Math.min(a, b), Infinity);
}

/** 0 for fewer than two values. */
export function sampleVariance(values: readonly number[]): number {
  if (values.length < 2) return 0;
  const centre = mean(values);
  return sum(values, (value) => (value - centre) ** 2) / (values.length - 1);
}

/** Interpolates between the two nearest values, as NumPy and R do by default. */
export function percentile(values: readonly number[], percent: number): number {
  const sorted = Float64Array.from(values).sort();
  const position = ((sorted.length - 1) * percent) / 100;
  const below = sorted[Math.floor(position)] ?? 0;
  const above = sorted[Math.ceil(position)] ?? 0;
  return below + (above - below) * (position % 1);
}

/** Pearson's coefficient, or 0 when either side is constant. */
export function correlation(xs: readonly number[], ys: readonly number[]): number {
  const [xMean, yMean] = [mean(xs), mean(ys)];
  const products = xs.reduce((total, x, index) => total + (x - xMean) * ((ys[index] ?? 0) - yMean), 0);
  const spread = Math.sqrt(sampleVariance(xs) * sampleVariance(ys));
  return spread > 0 ? products / (xs.length - 1) / spread : 0;
}
