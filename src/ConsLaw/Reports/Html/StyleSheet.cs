namespace ConsLaw.Reports.Html;

/// <summary>
/// The page's looks. The colours of the pictures are Okabe and Ito's, which readers with colour blindness can tell
/// apart.
/// </summary>
internal static class StyleSheet
{
    /// <inheritdoc cref="CopyScript.Hash"/>
    public const string Hash = "sha256-ktuRjxnADj0VV+KJVGOjVxTqCMxNuB2CnblQPzLNGkw=";

    public const string Text = """
        :root { color-scheme: light dark; --paper: #fff; --panel: #f4f6f8; --ink: #1b2128; --faint: #58626e; --rule: #dde2e7; --accent: #00639c; --blue: #0072b2; --warn: #fdf4e1; }
        @media screen and (prefers-color-scheme: dark) {
          :root { --paper: #14181d; --panel: #1e242b; --ink: #e5e9ee; --faint: #9ea9b5; --rule: #323b45; --accent: #78c3f0; --blue: #2b86c4; --warn: #33290f; }
        }
        * { box-sizing: border-box; }
        body { max-width: 66rem; margin: 0 auto; padding: 2rem clamp(1rem, 4vw, 2rem); background: var(--paper); color: var(--ink); overflow-wrap: anywhere;
          font: 1rem/1.5 system-ui, -apple-system, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif; }
        h1 { margin: 0; font-size: clamp(1.4rem, 4vw, 2rem); line-height: 1.2; }
        h2 { margin: 0; font-size: 1.25rem; }
        h3, h4 { margin: 1.2rem 0 .4rem; font-size: 1rem; }
        p { margin: .6rem 0; }
        code, pre { font: .85em/1.45 ui-monospace, Menlo, Consolas, monospace; }
        pre { padding: .8rem; border-radius: 6px; background: var(--panel); white-space: pre-wrap; }
        figure { margin: 0; }
        section { margin-top: 2rem; }
        footer { margin-top: 3rem; padding-top: 1rem; border-top: 1px solid var(--rule); }
        footer, figcaption, .note, .kind, .size, nav span { color: var(--faint); font-size: .875rem; }
        .eyebrow { margin: 0; color: var(--accent); font-size: .8rem; font-weight: 600; letter-spacing: .06em; text-transform: uppercase; }
        .size { margin-top: .3rem; }
        nav { display: grid; grid-template-columns: repeat(auto-fit, minmax(9.5rem, 1fr)); gap: .6rem; margin: 1rem 0; }
        nav a { display: flex; flex-direction: column; padding: .6rem .9rem; border: 1px solid var(--rule); border-radius: 8px; background: var(--panel); color: inherit; text-decoration: none; }
        nav a:hover, button:hover { border-color: var(--accent); }
        nav strong { font-size: 1.25rem; font-weight: 600; white-space: nowrap; }
        nav span { font-size: .8rem; }
        .heading { display: flex; min-height: 2.3rem; align-items: center; justify-content: space-between; gap: 1rem; margin-bottom: .7rem; padding-bottom: .35rem; border-bottom: 1px solid var(--rule); }
        .notice { padding: .6rem .9rem; border-left: 3px solid #e69f00; border-radius: 0 6px 6px 0; background: var(--warn); }
        button { flex: none; min-width: 4.2rem; padding: .2rem .6rem; border: 1px solid var(--rule); border-radius: 6px; background: var(--panel); color: var(--accent); font: inherit; font-size: .8rem; cursor: pointer; }
        details { margin: .5rem 0; }
        summary { color: var(--accent); font-size: .9rem; cursor: pointer; }
        .scripted .source { display: none; }
        #status { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }

        .laws, .equations, .legend, .values { margin: 0; padding: 0; list-style: none; }
        .prose { margin: .6rem 0; padding-left: 1.2rem; }
        .prose li { margin: .25rem 0; }
        .laws li { display: flex; flex-wrap: wrap; align-items: baseline; justify-content: end; gap: 0 .8rem; padding: .15rem .6rem; border-radius: 6px; }
        .laws li:nth-child(even), .equations li:nth-child(even) { --row: var(--panel); background: var(--panel); }
        .laws .formula { flex: 1 1 12rem; }
        .laws .note { flex-basis: 100%; margin: 0 0 .3rem 2.2rem; }
        .equations li { padding: .2rem .6rem; border-radius: 6px; }
        .formula { min-width: 0; padding: .25rem 0 .25rem 2rem; max-height: 13.2em; overflow: auto; text-indent: -2rem; font-size: 1.1rem; line-height: 1.7;
          background: linear-gradient(var(--row, var(--paper)) 0 0) bottom / 100% 1rem no-repeat local, linear-gradient(#8880, #8889) bottom / 100% 1rem no-repeat; }
        math { padding: .15em 0; font-family: "STIX Two Math", "Latin Modern Math", "Cambria Math", math, serif; text-indent: 0; overflow-wrap: normal; }

        .pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(20rem, 100%), 1fr)); gap: 0 2rem; }
        .pair h3 { margin-top: .4rem; }
        .verdict { margin-left: .3rem; padding: .05rem .6rem; border: 1.5px solid var(--faint); border-radius: 1rem; font-size: .85rem; }
        .verdict.yes { border-color: #009e73; background: #009e7322; }
        .verdict.no { border-color: #d55e00; background: #d55e0022; }
        .values { display: flex; flex-wrap: wrap; gap: .1rem 1.4rem; font-size: .9rem; }
        table { width: 100%; margin-top: .4rem; border-collapse: collapse; font-size: .875rem; }
        th, td { padding: .2rem .8rem .2rem 0; border-bottom: 1px solid var(--rule); text-align: left; vertical-align: top; }

        .pools { display: flex; flex-wrap: wrap; align-items: start; gap: 1rem 2rem; margin-bottom: .5rem; }
        .pools svg { max-width: 100%; height: auto; }
        .pools svg:not(:only-child) { max-width: max(50% - 1rem, min(100%, 26rem)); }
        .charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(22rem, 100%), 1fr)); gap: 0 2rem; }
        .charts figure { margin-bottom: .7rem; }
        .charts figure > svg { display: block; width: 100%; overflow: visible; }
        .charts strong { color: var(--ink); }
        .legend { display: flex; flex-wrap: wrap; gap: 0 .8rem; padding-left: 8%; font-size: .78rem; }
        .legend svg { margin-right: .3rem; }
        text { fill: var(--ink); font-size: 13px; }
        .end { text-anchor: end; }
        .middle { text-anchor: middle; }
        .tick { fill: var(--faint); font-size: 11.5px; }
        .stem { font-style: italic; }
        .sub { font-size: 10px; }
        .weight { fill: var(--on); font-size: 11px; font-weight: 700; }
        .ring + .weight { fill: var(--ink); }
        .grid { stroke: var(--rule); }
        .pool { stroke: var(--c); stroke-width: 21; stroke-linecap: round; opacity: .22; }
        .thread { stroke: var(--c); opacity: .5; }
        .dot { fill: var(--c); }
        .ring { fill: var(--paper); stroke: var(--c); stroke-width: 2; }
        .line { fill: none; stroke: var(--c); stroke-width: 1.8; stroke-linejoin: round; stroke-dasharray: var(--dash, none); }
        .band { fill: var(--c); fill-opacity: .8; stroke: var(--paper); stroke-width: .5; }
        .line.rest { stroke-width: 1; opacity: .45; }
        .line.total { stroke: var(--ink); stroke-width: 2.4; }
        .c0 { --c: var(--blue); --on: #fff; }
        .c1 { --c: #e69f00; --on: #000; }
        .c2 { --c: #009e73; --on: #000; }
        .c3 { --c: #cc79a7; --on: #000; --dash: 7 2; }
        .c4 { --c: #56b4e9; --on: #000; --dash: 4 2; }
        .c5 { --c: #d55e00; --on: #000; --dash: 7 2 2 2; }
        .c6 { --c: #cdbf1e; --on: #000; --dash: 2 2; }
        .rest { --c: #8d97a2; }

        @media (min-width: 50rem) {
          .beside { display: grid; grid-template-columns: minmax(0, 2fr) minmax(0, 1fr); gap: 2rem; }
        }
        @media screen and (max-width: 30rem) {
          .tick { font-size: 14px; }
          .kind { display: none; }
          .laws .note { margin-left: 1rem; }
          .formula { padding-left: 1rem; text-indent: -1rem; font-size: 1rem; }
        }
        @media print {
          html { font-size: 10pt; }
          body { max-width: none; padding: 0; }
          button, .source { display: none; }
          ::details-content { content-visibility: visible; }
          .formula { max-height: none; overflow: visible; background: none; }
          .charts { grid-template-columns: 1fr 1fr; }
          nav { grid-template-columns: repeat(5, 1fr); }
          .heading, h3, summary { break-after: avoid; }
          tr, svg, .charts figure { break-inside: avoid; }
        }
        """;
}
