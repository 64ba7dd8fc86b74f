import { ownRequire } from "../kernel/packages.js";

const OMITTED = ["bussproofs", "html", "physics", "colorv2"];

/** Replaces the TeX in a page by SVG, with the MathJax that JupyterLab uses, so the page needs no script or font. */
export function typeset(page: string): string {
  const load = (path: string): ReturnType<typeof ownRequire> => ownRequire(`mathjax-full/js/${path}.js`);
  const adaptor = load("adaptors/liteAdaptor").liteAdaptor();
  const handler = new (load("handlers/html/HTMLHandler").HTMLHandler)(adaptor);
  load("util/entities/all");
  const packages = load("input/tex/AllPackages").AllPackages.filter((name: string) => !OMITTED.includes(name));
  const inlineMath = [
    ["$", "$"],
    ["\\(", "\\)"],
  ];
  const document = handler.create(page, {
    InputJax: new (load("input/tex").TeX)({ packages, inlineMath, tags: "ams" }),
    OutputJax: new (load("output/svg").SVG)({ fontCache: "global" }),
    ignoreHtmlClass: "mathjax_ignore|tex2jax_ignore",
  });
  document.render();
  return `<!doctype html>\n${adaptor.outerHTML(adaptor.root(document.document))}\n`;
}
