import { figureStyles } from '../theme.ts';

const PAGE = `
:root{color-scheme:light dark;--page:#f5f6f8}
@media screen and (prefers-color-scheme:dark){:root{--page:#15171b}}
*{box-sizing:border-box}
body{margin:0;background:var(--page);color:var(--ra-text);overflow-wrap:anywhere;
font:15px/1.5 system-ui,-apple-system,"Segoe UI",Helvetica,Arial,sans-serif}
main{max-width:1180px;margin:0 auto;padding:36px 24px 56px}
h1{font-size:28px;line-height:1.2;margin:2px 0 10px;letter-spacing:-.01em}
h2{font-size:18px;margin:32px 0 12px}
h3{font-size:15px;margin:0 0 6px}
p{margin:0 0 6px}
a{color:var(--ra-fit)}
header p{max-width:80ch}
.source,.note,figcaption p{color:var(--ra-muted);font-size:13px;margin:0}
.card{background:var(--ra-background);border:1px solid var(--ra-grid);border-radius:10px;padding:16px;min-width:0}
.answers,.tables{display:flex;flex-wrap:wrap;gap:14px}
.answers{margin-top:22px}
.answers>*{flex:1 1 300px}
.answers>:first-child:nth-last-child(4),.answers>:first-child:nth-last-child(4)~*{flex-basis:240px}
.answers h2{font-size:13px;color:var(--ra-muted);margin:0}
.answers p{font-size:14px;margin:4px 0 0}
.answers .number{font-size:28px;font-weight:650;line-height:1.25;color:var(--ra-fit);margin:2px 0 0}
.led>:has(.number)~* .number{font-size:20px;color:var(--ra-text)}
.number small{font-size:15px;font-weight:500}
.verdict{margin-top:14px;padding:10px 14px;border-left:4px solid var(--ra-fit);border-radius:6px}
.verdict.caution{border-left-color:var(--ra-highlight)}
.verdict.unreliable{border-left-color:var(--ra-danger)}
.verdict p{margin:0}
.verdict .relation{color:var(--ra-muted);font-size:14px}
.findings{list-style:none;margin:0;padding:0;display:grid;gap:8px}
.findings li{padding:10px 14px;border-left:4px solid var(--ra-muted);border-radius:6px}
.findings .warning{border-left-color:var(--ra-highlight)}
.findings .error{border-left-color:var(--ra-danger)}
.findings p{margin:0}
.figures{display:grid;grid-template-columns:1fr 1fr;gap:14px}
figure{margin:0}
figcaption{margin-bottom:8px}
.wide{grid-column:1/-1}
.ra-figure{display:block;width:100%;height:auto}
.small{display:none}
.tables>*{flex:1 1 auto;min-width:min(340px,100%)}
.scroll{overflow-x:auto}
table{border-collapse:collapse;font-size:14px;font-variant-numeric:tabular-nums;overflow-wrap:normal;width:100%}
th,td{padding:5px 12px;text-align:left;border-bottom:1px solid var(--ra-grid)}
th{color:var(--ra-muted);font-size:13px;vertical-align:bottom}
tr>:first-child{padding-left:0}
tbody tr:last-child td{border-bottom:0}
.numeric{text-align:right}
td.numeric{white-space:nowrap}
.scroll+.note{margin-top:8px;contain:inline-size}
pre{margin:0 0 10px;white-space:pre-wrap;font:13px/1.5 ui-monospace,Menlo,Consolas,monospace}
@media screen and (max-width:860px){.figures{grid-template-columns:1fr}.wide .large{display:none}.wide .small{display:block;max-width:560px}}
@media screen and (max-width:520px){main{padding:20px 10px}.card{padding:10px}.large{display:none}.small{display:block}}
@media print{body{background:none}main{padding:0}.card{break-inside:avoid}h2{break-after:avoid}}
`;

export const pageStyles = (): string => figureStyles() + PAGE;
