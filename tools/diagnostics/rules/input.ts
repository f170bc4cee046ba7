import type { Rule } from '../rule.ts';

export const inputRules = {
  'file-unreadable': {
    severity: 'error',
    summary: 'A file is missing, binary, or cannot be read.',
    remedy: 'Check the path, and that the file is readable text.',
  },
  'file-too-large': {
    severity: 'error',
    summary: 'A file is larger than the stated limit.',
    remedy: 'Split the file, or exclude it.',
  },
  'file-encoding': {
    severity: 'warning',
    summary: 'A file is not UTF-8, and was read as Windows-1252.',
    remedy:
      'Check its accented letters, or save it as UTF-8. A manual can name its encoding as source_encoding in conf.py.',
  },
  'outside-root': {
    severity: 'error',
    summary: 'A path leads out of the repository, and was not read.',
    remedy: 'Move the file into the repository, or pass a wider --root.',
  },
} as const satisfies Record<string, Rule>;
