import type { Command } from 'commander';
import type { ReportFormat } from '../../diagnostics/index.ts';
import type { VerifyOptions } from '../../verify/verify.ts';
import { formatOption } from '../format-option.ts';
import { repeated } from '../repeated.ts';
import { reportingFatal } from '../report-fatal.ts';

interface VerifyFlags extends Omit<VerifyOptions, 'sphinx' | 'site' | 'oldUrls'> {
  oldUrl?: string[];
  report?: string;
  format: ReportFormat;
}

export function registerVerify(program: Command): void {
  program
    .command('verify')
    .description('prove that a built site shows everything that the Sphinx build showed')
    .argument('<sphinx-html-dir>', "Sphinx's html or dirhtml build")
    .argument('<site-build-dir>', "the new site's build")
    .option('--report <file>', 'write the differences side by side, as one HTML page')
    .option('--accept <file>', 'a YAML file of intended differences')
    .option('--update-accept', 'rewrite that file to accept every difference found now')
    .option('--base-url <url>', "where the new site serves the old pages (default: the build's baseUrl)")
    .option(
      '--old-url <url>',
      "an address that the old site had, besides its canonical links' (repeatable)",
      repeated,
    )
    .option('--selector <css>', 'the page body, for a Sphinx theme that is not recognised')
    .addOption(formatOption())
    .action(
      async (sphinx: string, site: string, { report, format, oldUrl: oldUrls, ...options }: VerifyFlags) => {
        const { verifySite } = await import('../../verify/verify.ts');
        const { formatVerify } = await import('../../verify/report/terminal.ts');
        const result = await reportingFatal(format, () => verifySite({ sphinx, site, oldUrls, ...options }));
        console.log(formatVerify(result, format));
        if (!result.ok) process.exitCode = 1;
        if (report === undefined) return;
        const { renderReport } = await import('../../verify/report/html.ts');
        const { saveFile } = await import('../../verify/save-file.ts');
        saveFile(report, renderReport(result));
      },
    );
}
