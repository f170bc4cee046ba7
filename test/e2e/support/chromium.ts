import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright';
import { oncePerRun } from './once.ts';

function onPath(...names: string[]) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync);
}

function installed() {
  const downloaded = chromium.executablePath();
  return (
    onPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable') ??
    (existsSync(downloaded) ? downloaded : undefined)
  );
}

async function install() {
  // A bare container also lacks the libraries that Playwright's own download needs.
  const isContainer = process.getuid?.() === 0 && onPath('apt-get');
  const commands = [
    ...(isContainer ? ['apt-get update -qq && apt-get install -y -qq --no-install-recommends chromium'] : []),
    'npx playwright install --no-shell chromium',
  ];
  for (const command of commands) {
    console.warn(`Found no Chromium. Running: ${command}`);
    try {
      execSync(command, { env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }, stdio: 'pipe' });
    } catch (error) {
      console.warn(String(error));
    }
    const found = installed();
    if (found) return found;
  }
  throw new Error('Could not install Chromium. Install it yourself, and put it on PATH or in CHROMIUM_PATH.');
}

export async function chromiumPath() {
  const given = process.env.CHROMIUM_PATH;
  if (given && !existsSync(given)) throw new Error(`CHROMIUM_PATH is ${given}, which does not exist.`);
  return given || (installed() ?? oncePerRun('chromium', install));
}
