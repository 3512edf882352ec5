const MILLISECONDS_OF_CONFIRMATION = 1500;

/** Shows the library's report within the page. A shadow root keeps its styles and ids apart from the page's own. */
export class ReportView {
  #root;

  constructor(host) {
    this.#root = host.attachShadow({ mode: "open" });
    this.#root.addEventListener("click", event => this.#click(event));
  }

  clear() {
    this.#root.replaceChildren();
  }

  /** Returns the report's title. */
  show(html) {
    const report = new DOMParser().parseFromString(html, "text/html");
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(report.querySelector("style").textContent.replaceAll(":root", ":host"));
    this.#root.adoptedStyleSheets = [sheet];

    report.querySelector("script").remove();
    for (const button of report.querySelectorAll("button[data-latex]")) button.hidden = false;
    const body = Object.assign(document.createElement("div"), { className: "scripted" });
    body.append(...report.body.childNodes);
    this.#root.replaceChildren(body);
    return report.title;
  }

  // A link must not follow its fragment, since that holds the model.
  #click(event) {
    const link = event.target.closest("a[href^='#']");
    const button = event.target.closest("button[data-latex]");
    if (link) {
      event.preventDefault();
      const section = this.#root.getElementById(link.hash.slice(1));
      section.tabIndex = -1;
      section.focus({ preventScroll: true });
      section.scrollIntoView();
    } else if (button) {
      this.#copy(button);
    }
  }

  async #copy(button) {
    button.dataset.caption ??= button.textContent;
    try {
      await navigator.clipboard.writeText(button.dataset.latex);
      button.textContent = "Copied";
    } catch {
      button.textContent = "Not copied";
      this.#root.firstChild.className = "";
    }
    setTimeout(() => (button.textContent = button.dataset.caption), MILLISECONDS_OF_CONFIRMATION);
  }
}
