/** What to import, to have a bundler's loader read a file. */
export function loaderRequest(loader: 'raw-loader' | 'file-loader', path: string): string {
  // Rspack parses the loader's result by the file's suffix, unless the request gives it another name.
  const alias = /\.(?:json|cjs|wasm)$/i.test(path) ? 'file.txt!=!' : '';
  return `${alias}!!${loader}!${path}`;
}
