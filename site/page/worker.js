// Runs the Python package. Every message names a job of filelint/_browser/door.py.

const NOWHERE = "https://filelint.invalid/"; // Pyodide wants an address; nothing is asked of it.

async function unpacked(text) {
  const bytes = Uint8Array.fromBase64?.(text) ?? Uint8Array.from(atob(text), (c) => c.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).arrayBuffer();
}

// `content` has the files one after another, and `index` has the name and size of each.
function writePackage(files, index, content) {
  let start = 0;
  for (const [name, size] of index) {
    const path = `/packages/${name}`;
    files.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    files.writeFile(path, new Uint8Array(content, start, size));
    start += size;
  }
}

async function started(carried) {
  const unpacking = Object.fromEntries(Object.entries(carried).map(([name, packed]) => [name, unpacked(packed)]));
  const file = (name) => unpacking[name];
  const text = async (name) => new TextDecoder().decode(await file(name));
  const module = async (name) =>
    import(URL.createObjectURL(new Blob([await file(name)], { type: "text/javascript" })));
  globalThis.fetch = async (address) =>
    new Response(await file(String(address).slice(NOWHERE.length)), {
      headers: { "Content-Type": "application/wasm" },
    });
  const [{ loadPyodide }, { default: createPyodideModule }] = await Promise.all(
    ["pyodide.mjs", "pyodide.asm.mjs"].map(module),
  );
  const python = await loadPyodide({
    indexURL: NOWHERE,
    createPyodideModule,
    lockFileContents: await text("pyodide-lock.json"),
  });
  writePackage(python.FS, JSON.parse(await text("filelint.json")), await file("filelint.bin"));
  // A check makes millions of small tuples, and none in a cycle, so it need seldom look for any.
  python.runPython("import gc, sys; sys.path.insert(0, '/packages'); gc.set_threshold(200_000)");
  for (const name of Object.keys(unpacking)) delete unpacking[name]; // Python has its own copies.
  return { files: python.FS, door: python.pyimport("filelint._browser.door").Door("/desk") };
}

let engine;

async function answer({ carried, name, values, files = [] }) {
  if (carried) return void (engine = await started(carried));
  for (const { id, blob } of files) {
    const bytes = new Uint8Array(await blob.arrayBuffer());
    engine.files.writeFile(engine.door.place_for(id), bytes, { canOwn: true });
  }
  const progress = (text, share) => postMessage({ progress: { text, share } });
  const result = JSON.parse(engine.door.call(name, values, progress));
  if (result.path) {
    result.bytes = engine.files.readFile(result.path);
    result.name = result.path.split("/").pop();
    engine.files.unlink(result.path);
  }
  return result;
}

let queue = Promise.resolve();
onmessage = ({ data }) => {
  queue = queue
    .then(() => answer(data))
    .then((result) => postMessage({ result }), (error) => postMessage({ broken: String(error) }));
};
