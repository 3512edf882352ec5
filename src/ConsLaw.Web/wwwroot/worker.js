// Runs the library. Each message names an export of Engine and its arguments, and gets one answer.
import { dotnet } from "./_framework/dotnet.js";

const MILLISECONDS_BETWEEN_STAGES = 100;
let lastStage = 0;

function report(stage) {
  if (performance.now() - lastStage < MILLISECONDS_BETWEEN_STAGES) return;
  lastStage = performance.now();
  postMessage({ stage });
}

async function start() {
  const runtime = await dotnet.create();
  runtime.setModuleImports("stages", { report });
  const exports = await runtime.getAssemblyExports(runtime.getConfig().mainAssemblyName);
  return exports.ConsLaw.Web.Engine;
}

const engine = start();

// Not onmessage: the runtime takes a worker that has one for a thread of its own.
addEventListener("message", async ({ data: { id, name, parameters } }) => {
  try {
    postMessage({ id, value: (await engine)[name](...parameters) });
  } catch (failure) {
    postMessage({ id, failure: `${failure}` });
  }
});
