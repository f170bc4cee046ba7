import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const item = (index: number): string => `Item ${index} with \`code\`, *stress* and a {ref}\`link <top>\``;

const repeat = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => line(index)).join('');

/** Page bodies that are one construct with this many items. */
export const longBodies: Record<string, (count: number) => string> = {
  list: (count) => repeat(count, (index) => `- ${item(index)}\n`),
  table: (count) =>
    `| Name | Use |\n|---|---|\n${repeat(count, (index) => `| n${index} | ${item(index)} |\n`)}`,
  'definition list': (count) => repeat(count, (index) => `\`term${index}\`\n: ${item(index)}\n\n`),
  note: (count) => `\`\`\`{note}\n${repeat(count, (index) => `${item(index)}\n\n`)}\`\`\`\n`,
};

export function writeOnePage(folder: string, body: string): string {
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, 'conf.py'), "myst_enable_extensions = ['deflist']\n");
  writeFileSync(path.join(folder, 'index.md'), `(top)=\n# Long\n\n${body}`);
  return folder;
}

/** A manual with further copies of itself in folders. Labels repeat, so links lead to one of the copies. */
export function writeCopies(folder: string, manual: string, copies: number): string {
  cpSync(manual, folder, { recursive: true });
  for (let copy = 2; copy <= copies; copy++) {
    cpSync(manual, path.join(folder, `copy${copy}`), { recursive: true });
  }
  return folder;
}
