// Browsers start no worker from a file on disk, so the search script runs in a hidden frame.
window.IFrameWorker = class extends EventTarget {
  constructor(script) {
    super();
    const frame = document.createElement("iframe");
    frame.hidden = true;
    document.body.append(frame);
    const inside = frame.contentWindow;
    const load = (url) =>
      new Promise((loaded) => {
        const element = inside.document.createElement("script");
        element.src = url;
        element.onload = loaded;
        inside.document.head.append(element);
      });
    inside.importScripts = (...urls) =>
      urls.reduce((before, url) => before.then(() => load(url)), Promise.resolve());
    inside.postMessage = (data) => this.dispatchEvent(new MessageEvent("message", { data }));
    const ready = load(script);
    this.postMessage = (data) =>
      ready.then(() => inside.dispatchEvent(new MessageEvent("message", { data })));
  }
};
if (location.protocol === "file:") window.Worker = window.IFrameWorker;
