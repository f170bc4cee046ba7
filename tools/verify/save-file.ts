import { Diagnostic } from '../diagnostics/index.ts';
import { describeSystemError } from '../io/system-error.ts';
import { writeAtomic } from '../io/write-atomic.ts';

export function saveFile(file: string, text: string): void {
  try {
    writeAtomic(file, text);
  } catch (error) {
    const reason = `Cannot write ${file}: ${describeSystemError(error)}.`;
    throw new Diagnostic('output-unwritable', reason, { file, remedy: 'Name a file that can be written.' });
  }
}
