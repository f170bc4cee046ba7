import { watch } from 'node:fs';
import { pluginSpec } from '../../tools/pipeline/schema/index.ts';
import { openApiDocument } from '../../tools/scheduler/index.ts';
import { exampleManual, showcase } from './examples.ts';
import { examplesFolder, jsonFile, syncFolder } from './folders.ts';
import { commandLinePage } from './pages/command-line.ts';
import { rulesPage } from './pages/rules.ts';
import { syntaxPage } from './pages/syntax.ts';

async function migrateExamples(): Promise<void> {
  syncFolder('example', await exampleManual());
  syncFolder('showcase', showcase());
}

/** Writes website/generated. The site's demyst plugin then turns the schemas into the other references. */
export async function generate(): Promise<void> {
  await migrateExamples();
  syncFolder('schemas', [
    jsonFile('playground.json', pluginSpec()),
    jsonFile('scheduler.json', openApiDocument()),
  ]);
  syncFolder('reference', [commandLinePage(), syntaxPage(), rulesPage()], ['playground/**', 'scheduler/**']);
}

export function regenerateOnEdit(): void {
  let timer: NodeJS.Timeout | undefined;
  const report = (error: Error): void => console.error(`Cannot migrate the examples: ${error.message}`);
  // An editor saves in several steps.
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => migrateExamples().catch(report), 100);
  };
  watch(examplesFolder, { recursive: true }, schedule).on('error', report);
}
