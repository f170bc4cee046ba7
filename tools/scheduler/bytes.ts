export const MiB = 2 ** 20;
export const GiB = 2 ** 30;

const units = ['B', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB'];

export function formatBytes(bytes: number): string {
  const magnitude = Math.floor(Math.log2(Math.max(1, Math.abs(bytes))) / 10);
  const power = Math.min(magnitude, units.length - 1);
  return `${Number((bytes / 1024 ** power).toFixed(2))} ${units[power]}`;
}
