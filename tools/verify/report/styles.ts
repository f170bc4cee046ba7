export const styles = `
:root { color-scheme: light dark; --line: light-dark(#d5d9df, #3a4049); --soft: light-dark(#f5f6f8, #1f232a);
  --dim: light-dark(#59616c, #a3abb6); --bad: light-dark(#b3261e, #ff9a91); --good: light-dark(#176c35, #74d693); }
body { font: 15px/1.5 system-ui, sans-serif; max-width: 76rem; margin: 0 auto; padding: 2rem 1rem;
  color: light-dark(#1b1f24, #e6e9ed); background: light-dark(#fff, #15181d); }
h1 { margin: 0; font-size: 1.7rem; }
h2 { margin: 2.2rem 0 .6rem; font-size: 1.15rem; overflow-wrap: anywhere; }
h2 small, .dim { color: var(--dim); font-size: .9rem; font-weight: 400; }
a { color: light-dark(#1758b8, #8bb9ff); }
.bad { color: var(--bad); }
.good { color: var(--good); }
.scores { display: grid; grid-template-columns: repeat(auto-fit, minmax(8.5rem, 1fr)); gap: .6rem; margin: 1.5rem 0; }
.scores div { border: 1px solid var(--line); border-radius: 8px; padding: .6rem .8rem; }
.scores dt { text-transform: capitalize; }
.scores dd { margin: 0; }
.scores .percent { font-size: 1.5rem; font-weight: 650; }
nav ol { columns: 22rem; overflow-wrap: anywhere; }
table { width: 100%; border-collapse: collapse; table-layout: fixed; }
th, td { border: 1px solid var(--line); padding: .45rem .7rem; text-align: left; vertical-align: top; overflow-wrap: anywhere; }
thead th { color: var(--dim); font-size: .85rem; }
tbody th { background: var(--soft); font-weight: 600; }
td { white-space: pre-wrap; }
.code td, .anchors td { font: 13px/1.5 ui-monospace, monospace; }
.accepted th { font-weight: 400; }
del, ins { text-decoration: none; border-radius: 3px; }
del { background: light-dark(#ffd7d3, #66241f); }
ins { background: light-dark(#c9f2d3, #1c5230); }
td img { display: block; max-width: 100%; max-height: 16rem; margin-top: .4rem; background: #fff; }
`;
