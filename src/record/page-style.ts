export const PAGE_STYLE = `
:root {
  color-scheme: light dark;
  --back: #f3f5f8; --card: #ffffff; --ink: #17202c; --faint: #5d6979; --line: #e2e7ee;
  --altitude: #2563eb; --speed: #7c3aed; --battery: #0d8a80; --marker: #b45309;
  --succeeded: #15803d; --failed: #d02626; --timedout: #d02626; --cancelled: #66717f; --pending: #b45309;
}
@media (prefers-color-scheme: dark) {
  :root {
    --back: #0e131a; --card: #171e28; --ink: #e5eaf1; --faint: #97a3b4; --line: #29333f;
    --altitude: #60a5fa; --speed: #b197fc; --battery: #2dd4bf; --marker: #fbbf24;
    --succeeded: #4ade80; --failed: #f87171; --timedout: #f87171; --cancelled: #97a3b4; --pending: #fbbf24;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0; background: var(--back); color: var(--ink); font: 14px/1.45 system-ui, sans-serif; }
h1, h2, li, td, nav a { overflow-wrap: anywhere; }
header { display: flex; gap: 14px; align-items: baseline; padding: 12px 20px; background: #111a27; color: #f3f5f8; }
.brand { color: #7db4ff; font-size: 12px; font-weight: 700; letter-spacing: 0.14em; text-transform: uppercase; }
h1 { flex: 1; margin: 0; font-size: 16px; font-weight: 600; }
.frame { display: flex; align-items: flex-start; max-width: 1800px; margin: auto; }
nav { position: sticky; top: 0; flex: none; width: 280px; max-height: 100vh; padding: 16px 0 16px 12px; overflow-y: auto; }
nav a { display: flex; gap: 8px; padding: 5px 10px; border-radius: 6px; color: inherit; font-size: 13px; text-decoration: none; }
nav a:hover { background: var(--line); }
nav a[aria-current] { background: var(--card); box-shadow: inset 3px 0 var(--altitude); font-weight: 600; }
main { display: grid; flex: 1; grid-template-columns: minmax(0, 2fr) minmax(0, 3fr); gap: 14px; min-width: 0; padding: 16px 20px; }
section { padding: 14px 16px; border: 1px solid var(--line); border-radius: 10px; background: var(--card); }
.wide { grid-column: 1 / -1; }
h2 { margin: 0 0 6px; font-size: 19px; }
h3 { display: flex; justify-content: space-between; gap: 12px; margin: 0 0 2px; color: var(--faint); font-size: 12px; font-weight: 600; }
h3 output { color: var(--ink); font-variant-numeric: tabular-nums; }
.verdict { margin-right: 10px; padding: 2px 10px; border: 1.5px solid; border-radius: 99px; font-size: 12px; vertical-align: 3px; }
.passed, .succeeded { color: var(--succeeded); }
.failed, .timedout { color: var(--failed); }
.cancelled, .hint { color: var(--cancelled); }
.pending, .marker { color: var(--marker); }
.hint { margin: 4px 0 0; font-size: 12px; }
ul { margin: 0; padding: 0; list-style: none; white-space: pre-wrap; }
.track { display: flex; flex-direction: column; }
svg { flex: 1; width: 100%; max-height: 620px; margin-top: 6px; overflow: hidden; }
svg text { fill: var(--faint); font-size: 14px; paint-order: stroke; stroke: var(--card); stroke-width: 3px; }
svg .grid { fill: none; stroke: var(--line); }
svg .path { fill: none; stroke: var(--altitude); stroke-width: 2.2; stroke-linecap: round; stroke-linejoin: round; }
svg .start { fill: var(--card); stroke: var(--succeeded); stroke-width: 2.5; }
svg .end { fill: var(--ink); }
svg .mark { fill: var(--marker); stroke: var(--card); }
svg .here { fill: var(--altitude); stroke: var(--card); stroke-width: 2; }
.uplot { margin-bottom: 8px; }
.u-select { background: #8883; }
table { width: 100%; border-collapse: collapse; }
th { color: var(--faint); font-size: 12px; font-weight: 600; text-align: left; }
th, td { padding: 5px 16px 5px 0; vertical-align: baseline; }
td { border-top: 1px solid var(--line); }
td:not(:last-child) { width: 1%; font-variant-numeric: tabular-nums; white-space: nowrap; }
th:nth-child(-n + 2), td:nth-child(-n + 2) { text-align: right; }
code, pre { font: 12.5px/1.5 ui-monospace, Menlo, Consolas, monospace; }
pre { margin: 4px 0 2px; color: var(--faint); white-space: pre-wrap; }
.decisions { position: relative; max-height: 520px; overflow: auto; }
.decisions th { position: sticky; top: 0; background: var(--card); }
.decisions td { vertical-align: top; }
.decisions td:nth-child(3), .decisions td:nth-child(4) { width: auto; white-space: normal; }
.decisions td:nth-child(3) { width: 28%; }
.decisions td:last-child { width: 1%; padding-right: 0; }
.decisions small { margin-right: 8px; color: var(--faint); }
.decisions code { margin-right: 8px; }
.decisions img { display: block; border-radius: 4px; }
.chosen { background: var(--back); }
.stages { display: flex; width: 110px; height: 6px; margin-top: 3px; background: var(--line); }
@media (max-width: 900px) {
  .frame { display: block; }
  nav { position: static; width: auto; max-height: 200px; padding: 12px 20px 0; }
  main { grid-template-columns: minmax(0, 1fr); }
}
`;
