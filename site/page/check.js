
// Check: files in, the report shown, and files out.

let held = new Map(); // the files that the worker has, by name
let report = ""; // the page in the frame
let decided = ""; // the decisions file, as the report last told it
let isUnsaved = false; // Has a mark been made since the decisions were saved?

engine.restore = () => held.size && engine.call("take", { names: [...held.keys()] }, { files: [...held.values()] });

async function working(name, values, files) {
  const progress = ({ text, share }) => {
    $("progress-text").textContent = text;
    if (share == null) $("progress").removeAttribute("value");
    else $("progress").value = share;
  };
  progress({ text: "Working…" });
  $("working").hidden = false;
  $("savers").disabled = true;
  const result = await engine.call(name, values, { files, progress });
  $("working").hidden = true;
  $("savers").disabled = false;
  return result;
}

async function take(files, without = "") {
  openTab("check");
  $("refused").replaceChildren(); // It has a place of its own, as a check may still be under way.
  const { mostBytes, tooLarge } = $("files").dataset;
  if (files.reduce((sum, file) => sum + file.size, 0) > mostBytes) return show($("refused"), { error: tooLarge });
  const taken = await working("take", { names: files.map((file) => file.name), without, decided }, files);
  if (!taken || taken.error) return show($("refused"), taken);
  const all = new Map([...held, ...files.map((file) => [file.name, file])]);
  held = new Map(taken.names.map((name) => [name, all.get(name)]));
  decided = taken.decided;
  if (taken.choice) for (const id of ["code", "system"]) $(id).value = taken.choice[id];
  show($("held"), taken);
  await check();
  ask();
  sort();
}

const check = latest(async () => {
  $("results").hidden = true;
  $("outcome").replaceChildren();
  $("saved").replaceChildren();
  const result = await working("check", { decided });
  show($("outcome"), result ?? { error: "The check was cancelled. Choose the files again to start it anew." });
  if (!result?.report) return;
  report = result.report;
  const frame = $("report").cloneNode(); // A new frame leaves the browser's history alone.
  frame.srcdoc = report;
  $("report").replaceWith(frame);
  $("records-savers").hidden = !result.can_mend;
  $("results").hidden = false;
});

addEventListener("message", ({ source, data }) => {
  if (source !== $("report").contentWindow || data?.filelint !== "decisions") return;
  isUnsaved ||= !data.saved && data.text !== decided;
  decided = data.text;
});
addEventListener("beforeunload", (event) => isUnsaved && event.preventDefault());

// The report starts from the marks that it holds, and keeps new ones under a name of its own.
function reportWithMarks() {
  const page = new DOMParser().parseFromString(report, "text/html");
  const tools = page.getElementById("review");
  if (!tools) return report;
  Object.assign(tools.dataset, { earlier: decided || tools.dataset.earlier, report: `${tools.dataset.report}-${Date.now()}` });
  return `<!doctype html>\n${page.documentElement.outerHTML}`;
}

function saveAndSay(name, content) {
  save(name, content);
  $("saved").textContent = `Your browser saves it as ${name}, usually in Downloads.`;
}

$("savers").addEventListener("click", async ({ target }) => {
  const what = target.dataset.save;
  if (what === "report") saveAndSay("report.html", reportWithMarks());
  else if (what === "decisions") {
    saveAndSay("filelint-decisions.json", decided);
    isUnsaved = false;
  } else if (what) {
    const result = await working("save", { what, decided });
    show($("saved"), result);
    if (result?.bytes) save(result.name, result.bytes);
    target.focus();
  }
});

$("files").addEventListener("change", ({ target }) => {
  const files = [...target.files];
  target.value = ""; // so that the same file can be chosen again once it is changed
  if (files.length) take(files);
});
$("held").addEventListener("click", ({ target }) => target.dataset.remove && take([], target.dataset.remove));
$("cancel").addEventListener("click", () => {
  engine.cancel();
  $("files").focus();
});
$("try-sample").addEventListener("click", () => take([new File([$("sample").dataset.text], "sample.mrk")]));

addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  take([...event.dataTransfer.files]);
});
