import { Option } from 'commander';
import { reportFormats } from '../diagnostics/format.ts';

export function formatOption(): Option {
  return new Option('--format <format>', 'how to print the report').choices(reportFormats).default('text');
}
