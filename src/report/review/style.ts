export const STYLE = `
:root {
  color-scheme: light dark;
  --text: #1d232b; --faint: #57606a; --page: #fff; --panel: #f5f7f9; --line: #d5dbe1;
  --added: #dcf7e3; --removed: #ffe5e3; --accent: #8c959f; --link: #1a5fc4; --notable: #ffe9a3;
}
@media (prefers-color-scheme: dark) {
  :root {
    --text: #e3e8ee; --faint: #9ba6b2; --page: #12161b; --panel: #1b2129; --line: #333c47;
    --added: #15361f; --removed: #451c1e; --link: #7db3ff; --notable: #5c4700;
  }
}
.access { --accent: #8250df; }
.entitlements { --accent: #d1383d; }
.unsafe { --accent: #d9730d; }
.behaviour { --accent: #b58b00; }
.left { --accent: #3574d4; }
.mechanical { --accent: #2f9156; }
body {
  max-width: 72rem; margin: 0 auto; padding: 2rem 1.25rem 4rem;
  font: 15px/1.5 system-ui, sans-serif; color: var(--text); background: var(--page); overflow-wrap: break-word;
}
h1 { margin: 0; font-size: 1.6rem; }
h2 { margin: 2.5rem 0 0; font-size: 1.25rem; }
h3 { margin: 0.75rem 0 0.25rem; font-size: 1rem; }
p, ul, table, pre { margin: 0.5rem 0 0.75rem; }
header p, .about { color: var(--faint); }
nav { display: grid; grid-template-columns: repeat(auto-fit, minmax(8rem, 1fr)); gap: 0.75rem; margin-top: 1.25rem; }
nav a {
  padding: 0.6rem 0.9rem; border-top: 3px solid var(--accent); border-radius: 4px;
  color: inherit; background: var(--panel); text-decoration: none;
}
nav a:hover { text-decoration: underline; }
nav b { display: block; font-size: 1.6rem; }
nav .empty { color: var(--faint); }
article, details { margin: 0.75rem 0; padding: 0 1rem; border: 1px solid var(--line); border-radius: 4px; }
article { border-left: 3px solid var(--accent); }
details { margin: 0.35rem 0; }
summary { padding: 0.4rem 0; cursor: pointer; }
ul { padding-left: 1.25rem; }
li { margin: 0.35rem 0; }
table { width: 100%; border-collapse: collapse; }
article th:last-child { min-width: 5rem; }
th { color: var(--faint); font-size: 0.85rem; text-align: left; }
th, td { padding: 0.3rem 1rem 0.3rem 0; border-top: 1px solid var(--line); vertical-align: top; }
code, pre { font: 0.87em/1.5 ui-monospace, SFMono-Regular, Menlo, Consolas, monospace; }
code { padding: 0.1em 0.25em; border-radius: 3px; background: var(--panel); overflow-wrap: anywhere; }
h3 code { font-weight: 600; font-size: 0.95em; }
pre { background: var(--panel); white-space: pre-wrap; overflow-wrap: anywhere; tab-size: 4; }
pre span { display: block; padding: 0 0.5rem 0 2.5rem; text-indent: -2rem; }
.added { background: var(--added); }
.removed { background: var(--removed); }
.hunk { color: var(--faint); }
main a { color: var(--link); }
main ~ header { margin-top: 4rem; padding-top: 2rem; border-top: 6px double var(--line); }
article:target, details:has(:target) { outline: 2px solid var(--accent); }
details > div { scroll-margin-top: 3rem; }
mark { padding: 0 0.25em; border-radius: 3px; font-weight: 600; color: inherit; background: var(--notable); }
.entitlements th:last-child { width: 28%; }
.access table, .files table { table-layout: fixed; }
.access th:first-child { width: 25%; }
.access th:last-child { width: 38%; }
.files > table th:nth-child(n + 3) { width: 21%; }
.files > table td:nth-child(n + 3) { font-size: 0.75rem; }
`;
