export { formatBytes } from '../../../scheduler/bytes.ts';

/** The two largest units, such as `1h 5m`. */
export function formatDuration(milliseconds: number): string {
  if (milliseconds > 0 && milliseconds < 1000) return `${Math.round(milliseconds)}ms`;
  if (milliseconds < 59_950) return `${Number((milliseconds / 1000).toFixed(1))}s`;
  const seconds = Math.round(milliseconds / 1000);
  const minutes = Math.round(seconds / 60);
  const [count, large, small] = seconds < 3600 ? [seconds, 'm', 's'] : [minutes, 'h', 'm'];
  return `${Math.floor(count / 60)}${large}${count % 60 > 0 ? ` ${count % 60}${small}` : ''}`;
}

export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

export function percent(part: number, whole: number): string {
  return `${whole > 0 ? (100 * part) / whole : 0}%`;
}
