// scripts/website/examples.ts writes this file, and the type check runs without it.
declare module '@site/generated/showcase/samples.json' {
  const samples: { name: string; myst: string; mdx: string }[];
  export default samples;
}
