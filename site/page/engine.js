// The worker that runs the Python package. The page's scripts only move text and files: all
// judgment is the package's.

class Cancelled extends Error {}

// It answers calls in the order in which they were made.
const engine = {
  waiting: [],

  start() {
    // From a file on disk, Chromium starts a module worker from data: but not from blob:.
    const worker = new Worker(`data:text/javascript;base64,${byId("worker").textContent}`, { type: "module" });
    this.worker = worker;
    this.sent = new Set(); // the ids of the files that this worker has
    worker.onmessage = ({ data }) => {
      if (worker !== this.worker) return;
      if (data.progress) return this.waiting[0].progress?.(data.progress);
      const { resolve, reject } = this.waiting.shift();
      if (data.broken) reject(new Error(data.broken));
      else resolve(data.result);
    };
    worker.onerror = (event) => this.refuseAll(new Error(event.message || "The worker did not start."));
    const carried = all("[data-carried]").map((element) => [element.dataset.carried, element.textContent]);
    return this.send({ carried: Object.fromEntries(carried) });
  },

  send(message, progress) {
    this.worker.postMessage(message);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject, progress }));
  },

  // The result has `error` if the job could not be done, and is null if it was cancelled. A file
  // may stand anywhere in `values`, as an object with an `id` and a `blob`.
  async call(name, values, progress) {
    const { sent } = this;
    const files = [];
    const text = JSON.stringify(values, function (member, value) {
      if (!(value instanceof Blob)) return value;
      if (!sent.has(this.id)) files.push({ id: this.id, blob: value });
      sent.add(this.id);
    });
    try {
      return await this.send({ name, values: text, files }, progress);
    } catch (error) {
      if (error instanceof Cancelled) return null;
      console.error(error.message);
      const cause = error.message.trim().split("\n").pop();
      return { error: `filelint could not finish this. Save your decisions, then reload the page and try again. (${cause})` };
    }
  },

  keepOnly(files) {
    const ids = files.map((file) => file.id).filter((id) => this.sent.has(id));
    if (ids.length === this.sent.size) return;
    this.sent = new Set(ids);
    this.call("keep_only", { ids });
  },

  refuseAll(error) {
    for (const { reject } of this.waiting.splice(0)) reject(error);
  },

  // Python cannot be interrupted, so its worker is replaced. The next call gives it what it needs.
  cancel() {
    this.worker.terminate();
    this.refuseAll(new Cancelled());
    this.start().catch(() => {});
  },
};

// For work that follows typing or scrolling: one run at a time, and another if it was asked for again.
function latest(work) {
  let isRunning = false;
  let isWanted = false;
  return async () => {
    isWanted = true;
    if (isRunning) return;
    isRunning = true;
    try {
      while (isWanted) {
        isWanted = false;
        await work();
      }
    } finally {
      isRunning = false;
    }
  };
}

