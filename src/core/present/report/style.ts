/** The report's style sheet. It is on white whatever the theme, on screen as on paper. */
export function reportStyle(footer: string): string {
  return `
@page {
  size: A4;
  margin: 16mm 16mm 18mm;
  @bottom-left { content: '${footer}'; font: 8pt Helvetica, Arial, sans-serif; color: #4b5768; }
  @bottom-right { content: counter(page) ' / ' counter(pages); font: 8pt Helvetica, Arial, sans-serif; color: #4b5768; }
}
html { color-scheme: only light; background: #fff; color: #131a23; font: 10pt/1.45 Helvetica, Arial, 'Liberation Sans', sans-serif; print-color-adjust: exact; }
body { max-width: 178mm; margin: 0 auto; overflow-wrap: break-word; }
h1 { margin: 0; font-size: 21pt; line-height: 1.2; }
h2 { margin: 20pt 0 6pt; padding-bottom: 2pt; border-bottom: 1px solid #8c97a6; font-size: 13pt; }
h3 { margin: 14pt 0 4pt; font-size: 11pt; }
h2, h3, .caption { break-after: avoid; }
p, ul, dl { margin: 6pt 0; }
p, dd { white-space: pre-line; }
ul { padding-left: 14pt; }
li { margin: 2pt 0; break-inside: avoid; }
dl div { display: flex; gap: 10pt; padding: 1pt 0; break-inside: avoid; }
dt { flex: 0 0 28%; min-width: 0; color: #4b5768; }
dd { min-width: 0; margin: 0; }
header p, .note { color: #4b5768; }
mark { padding: 0 4pt; border: 1px solid #7d4700; border-radius: 8pt; background: #fdf2dc; color: #7d4700; font-size: 8pt; white-space: nowrap; }
header .simulated { padding: 6pt 9pt; border: 1px solid #7d4700; background: #fdf2dc; color: #7d4700; font-weight: bold; }
figure { margin: 10pt 0; break-inside: avoid; }
svg { display: block; max-width: 100%; height: auto; margin: 0 auto; }
figcaption, .caption { margin: 3pt 0; font-size: 9pt; }
.pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(80mm, 1fr)); gap: 0 4mm; margin: 10pt 0; break-inside: avoid; }
.pair figure { display: grid; grid-row: span 2; grid-template-rows: subgrid; margin: 0; }
.pair svg { align-self: end; }
.table { margin: 10pt 0; }
.whole, tr { break-inside: avoid; }
table { width: 100%; border-collapse: collapse; border-block: 1.5px solid; font-size: 8pt; line-height: 1.3; }
th, td { padding: 1.6pt 3pt; text-align: right; vertical-align: top; }
td { white-space: nowrap; }
th { vertical-align: bottom; }
thead { border-bottom: 1px solid; }
th.group { background: linear-gradient(#8c97a6 0 0) right bottom / calc(100% - 6pt) 1px no-repeat; text-align: center; }
tbody tr:nth-child(even) { background: #f3f5f8; }
.text { text-align: left; }
:not(.text) + .text { padding-left: 10pt; }
td.wraps { min-width: 10em; white-space: pre-line; overflow-wrap: anywhere; }
.totals { border-top: 1px solid; font-weight: bold; }
.note { margin: 3pt 0; font-size: 8.5pt; }
@media screen {
  body { padding: 28px 16px; }
  .table { overflow-x: auto; }
}
`;
}
