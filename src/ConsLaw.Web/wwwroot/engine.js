/** What a call is rejected with when its work is stopped. */
export class Stopped extends Error {}

/** The library in a worker. The work never yields, so it is stopped by replacing the worker. */
export class Engine {
  #worker;
  #waiting = new Map();
  #calls = 0;
  #onStage;

  constructor(onStage) {
    this.#onStage = onStage;
    this.#start();
  }

  call(name, ...parameters) {
    const id = this.#calls++;
    this.#worker.postMessage({ id, name, parameters });
    return new Promise((resolve, reject) => this.#waiting.set(id, { resolve, reject }));
  }

  stop() {
    this.#worker.terminate();
    this.#rejectAll(new Stopped());
    this.#start();
  }

  #start() {
    this.#worker = new Worker("worker.js", { type: "module" });
    this.#worker.onerror = () => this.#rejectAll(new Error("The library could not be loaded. Reload the page."));
    this.#worker.onmessage = ({ data }) => ("stage" in data ? this.#onStage(data.stage) : this.#settle(data));
  }

  #settle({ id, value, failure }) {
    const call = this.#waiting.get(id);
    this.#waiting.delete(id);
    if (failure === undefined) call?.resolve(value);
    else call?.reject(new Error(`conslaw failed, which is a fault of its own: ${failure}`));
  }

  #rejectAll(reason) {
    for (const call of this.#waiting.values()) call.reject(reason);
    this.#waiting.clear();
  }
}
