import { Engine, Stopped } from "./engine.js";
import { ReportView } from "./report.js";

// Longer addresses do not survive being sent, and longer texts make an editor slow.
const LONGEST_ADDRESS = 8_000;
const LONGEST_SHOWN_FILE = 200_000;
const LONGEST_QUOTED_LINE = 300;
const ADDRESS_PREFIX = "#model=";
const TYPED_NAME = "model";

const [form, editor, examples, status, fault, stop, picker, downloads, remarks] =
  ["form", "model", "examples", "status", "fault", "stop", "file", "downloads", "remarks"].map(id => document.getElementById(id));
const view = new ReportView(document.getElementById("result"));
const engine = new Engine(stage => (status.textContent = `Working: ${stage}…`));

// The model whose report is shown, and the task that is running.
let shown = null;
let running = null;

/** The parts of a task's answer, or null if there is none. */
async function perform(task, source) {
  if (running) engine.stop();
  const own = (running = {});
  fault.hidden = true;
  stop.hidden = false;
  status.textContent = "Working…";
  let outcome = "";
  try {
    const [kind, ...parts] = await engine.call("Run", task, source.bytes, source.name);
    if (kind === "done") {
      outcome = "Done.";
      return parts;
    }
    showFault(parts[0], source.isInEditor ? Number(parts[1]) : 0, Number(parts[2]));
  } catch (failure) {
    if (failure instanceof Stopped) outcome = "Stopped.";
    else showFault(failure.message);
  } finally {
    if (running === own) finish(outcome);
  }
  return null;
}

function finish(outcome) {
  running = null;
  if (document.activeElement === stop) document.getElementById("run").focus();
  stop.hidden = true;
  status.textContent = outcome;
}

function showFault(message, line = 0, column = 0) {
  const [text, quotation] = fault.children;
  const lines = editor.value.split("\n");
  const faulty = lines[line - 1];
  text.textContent = message;
  quotation.hidden = faulty === undefined || faulty.length > LONGEST_QUOTED_LINE;
  fault.hidden = false;
  if (faulty === undefined) return;

  const indent = faulty.slice(0, Math.max(column - 1, 0)).replace(/[^\t]/g, " ");
  quotation.textContent = `${faulty}\n${indent}^`;
  const start = lines.slice(0, line - 1).reduce((length, before) => length + before.length + 1, 0);
  editor.focus();
  editor.setSelectionRange(start, start + faulty.length);
}

async function analyse(source) {
  view.clear();
  downloads.hidden = true;
  remarks.replaceChildren();
  document.title = "conslaw";
  const [html] = (await perform("report", source)) ?? [];
  if (!html) return;
  shown = { source, html };
  document.title = view.show(html);
  downloads.hidden = false;
}

// A fragment is never sent to a server.
function remember(text) {
  const fragment = ADDRESS_PREFIX + encodeURIComponent(text.toWellFormed());
  const fits = text !== "" && fragment.length <= LONGEST_ADDRESS;
  history.replaceState(null, "", fits ? fragment : location.pathname);
}

function analyseTyped(name = TYPED_NAME) {
  remember(editor.value);
  return analyse({ bytes: new TextEncoder().encode(editor.value), name, isInEditor: true });
}

function analyseAddress() {
  if (!location.hash.startsWith(ADDRESS_PREFIX)) return;
  editor.value = new URLSearchParams(location.hash.slice(1)).get("model");
  analyseTyped();
}

async function analyseFile(file) {
  if (!file) return;
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = bytes.length <= LONGEST_SHOWN_FILE ? new TextDecoder().decode(bytes) : null;
  const isInEditor = text !== null && !/[\0\uFFFD]/.test(text);
  editor.value = isInEditor ? text : "";
  remember("");
  await analyse({ bytes, name: file.name, isInEditor });
}

function save(text, name, type) {
  const link = Object.assign(document.createElement("a"), { download: name });
  link.href = URL.createObjectURL(new Blob([text], { type }));
  link.click();
  URL.revokeObjectURL(link.href);
}

async function download(task) {
  const stem = shown.source.name.split(".")[0];
  if (task === "report") return save(shown.html, `${stem}.html`, "text/html");
  const [sbml, ...sentences] = (await perform(task, shown.source)) ?? [];
  if (!sbml) return;
  remarks.replaceChildren(...sentences.map(textContent => Object.assign(document.createElement("li"), { textContent })));
  save(sbml, `${stem}-reduced.xml`, "application/xml");
}

// They are all fetched at once, so that choosing one never waits for other work.
async function listExamples() {
  try {
    const names = await engine.call("ExampleNames");
    const texts = await Promise.all(names.map(name => engine.call("Example", name)));
    examples.append(...names.map((name, index) => new Option(name, texts[index])));
    examples.disabled = false;
  } catch (failure) {
    if (failure instanceof Stopped) await listExamples();
    else showFault(failure.message);
  }
}

form.addEventListener("submit", event => {
  event.preventDefault();
  if (editor.value.trim() === "") editor.value = editor.placeholder;
  analyseTyped();
});
examples.addEventListener("change", () => {
  if (examples.value === "") return;
  editor.value = examples.value;
  analyseTyped(examples.selectedOptions[0].text);
});
addEventListener("keydown", event => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
  if (event.key === "Escape" && running) engine.stop();
});
stop.addEventListener("click", () => engine.stop());
document.getElementById("open").addEventListener("click", () => picker.click());
picker.addEventListener("change", () => analyseFile(picker.files[0]).finally(() => (picker.value = "")));
for (const button of downloads.querySelectorAll("button")) button.addEventListener("click", () => download(button.dataset.task));

addEventListener("dragover", event => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  form.classList.add("dragging");
});
addEventListener("dragleave", () => form.classList.remove("dragging"));
addEventListener("drop", event => {
  form.classList.remove("dragging");
  if (event.dataTransfer.files.length === 0) return;
  event.preventDefault();
  analyseFile(event.dataTransfer.files[0]);
});
addEventListener("hashchange", analyseAddress);

listExamples();
analyseAddress();
