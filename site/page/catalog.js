// The catalog that is open in every tab, and the user's work on it.
//
// Nothing here changes until the engine has read the new files, so a refusal costs nothing.

const ORDER = ["code", "system", "alphabet"];
const OF_ONE_CATALOG = ["decisions", "baseline", "log", "changes"];
const OF_CHANGES = ["log", "changes"]; // The check does not depend on these files.

// Each file has an id, a name, a blob and a role, as in filelint/_browser/desk.py.
let desk = { files: [], ...Object.fromEntries(ORDER.map((name) => [name, byId(name).value])) };
let catalog = null; // what the engine said when it opened the files
const onNewCatalog = []; // functions
const onListed = [];
const onNewWork = [];
const onCancel = [];

const withRole = (files, ...roles) => files.filter((file) => roles.includes(file.role));
const openingOf = (state) => ({ ...state, files: state.files.filter((file) => !OF_CHANGES.includes(file.role)) });
const opening = () => openingOf(desk);
const withoutCatalog = () => ({ ...desk, files: withRole(desk.files, "settings") });
const digestsOf = (state) => withRole(state.files, "check").map((file) => file.digest).sort();

// Work belongs to the records that it was done on, and comes back if they are opened again. So do
// the `files` that were closed with those records, such as their decisions.

const newWork = () => ({ marks: new Map(), headings: [], takenBack: new Map(), safeFixes: true, files: [], unsaved: new Set() });
const workByRecords = new Map();
let work = newWork();

// Returns the work on records that are checked again now.
// `before` and `after` are the digests of the files that are checked.
function returningWork(before, after) {
  const isBack = (digest) => after.includes(digest) && !before.includes(digest);
  const keys = [...workByRecords.keys()].filter((key) => key.split(",").every(isBack));
  return (keys.includes(after.join()) ? [after.join()] : keys).map((key) => workByRecords.get(key));
}

// Returns the files that come back with this work, unless an open file has taken their place.
function returningFiles(returning, open) {
  const files = [];
  for (const file of returning.flatMap((each) => each.files)) {
    if (![...open, ...files].some((other) => takesPlaceOf(other, file))) files.push(file);
  }
  return files;
}

// Adds the work that was done on some of the records while they were open by themselves.
function joinWork(found, earlier) {
  const isNew = (change) => !found.headings.some((each) => each.id === change.id);
  found.marks = new Map([...earlier.marks, ...found.marks]);
  found.takenBack = new Map([...earlier.takenBack, ...found.takenBack]);
  found.headings = [...earlier.headings.filter(isNew), ...found.headings];
  found.safeFixes &&= earlier.safeFixes;
}

function workFor(before, after) {
  const key = after.join();
  if (!workByRecords.has(key)) workByRecords.set(key, newWork());
  const found = workByRecords.get(key);
  const isKept = (digest) => after.includes(digest);
  if (found === work || !before.some(isKept)) return found;

  // Files were added or closed. The work goes on, as far as it concerns the files that remain.
  const { takenBack, safeFixes, unsaved } = work;
  Object.assign(found, { takenBack: new Map(takenBack), safeFixes, unsaved: new Set(unsaved) });
  found.headings = work.headings.filter((change) => change.madeOn.some(isKept));
  if (before.every(isKept)) {
    found.marks = new Map(work.marks);
    unsaved.clear();
  } else {
    found.marksToOffer = new Map(work.marks); // They hold where the new report asks the same.
  }
  return found;
}

// `unsaved` is "marks" or "headings", if there is something new to lose.
function workChanged(unsaved) {
  if (unsaved) work.unsaved.add(unsaved);
  for (const listener of onNewWork) listener();
}

addEventListener("beforeunload", (event) => {
  if ([...workByRecords.values()].some((each) => each.unsaved.size)) event.preventDefault();
});

// Opening

let lastTurn = Promise.resolve();

// Changes to the desk take turns, so that each starts from what the last one left.
function inTurn(change) {
  return (lastTurn = lastTurn.then(change).catch((error) => notify(String(error), true)).then(forgetClosedFiles));
}

function forgetClosedFiles() {
  engine.keepOnly([...desk.files, ...sortFiles()]);
}

// Returns whether the desk is now as wanted. `arrived` are the files that came with this change.
async function changeDesk(wanted, arrived = []) {
  const hasBatch = withRole(wanted.files, "check").length;
  let files = wanted.files.map((file) => (!hasBatch && file.role === "catalog" ? { ...file, role: "check" } : file));
  const [before, after] = [digestsOf(desk), digestsOf({ files })];
  const isAnother = before.length && !before.some((digest) => after.includes(digest));
  // A file that the user closed herself does not come back. One that a new file displaced does.
  const leaves = (file) => arrived.length || files.some((each) => each.id === file.id);
  const leaving = isAnother ? withRole(desk.files, ...OF_ONE_CATALOG).filter(leaves) : [];
  files = files.filter((file) => !leaving.some((each) => each.id === file.id));
  const returning = returningWork(before, after);
  const back = returningFiles(returning, files);
  const next = { ...wanted, files: withOwnNames([...files, ...back]) };

  if (JSON.stringify(openingOf(next)) === JSON.stringify(opening())) {
    desk = next;
    showDesk();
    workChanged();
    return true;
  }
  const started = performance.now();
  const opened = after.length ? await working("open", { opening: openingOf(next) }, "Opening the files") : null;
  if (after.length && !isDone(opened)) {
    if (opened && catalog) notify(`${opened.error} Your open catalog and your decisions are as they were.`, true);
    showDesk();
    return false;
  }
  work.files.unshift(...leaving);
  work = workFor(before, after);
  for (const each of returning) {
    each.files = each.files.filter((file) => !back.includes(file));
    if (each !== work) joinWork(work, each);
  }
  tellOfFiles(leaving, withRole(desk.files, "check"), back);
  desk = next;
  catalog = opened && { ...opened, milliseconds: performance.now() - started, isSameRecords: before.join() === after.join() };
  showDesk();
  for (const listener of onNewCatalog) listener();
  listInBackground();
  return true;
}

function tellOfFiles(leaving, records, back) {
  const said = [
    leaving.length && `Put away ${namesOf(leaving)}, until you check ${namesOf(records)} again.`,
    back.length && `Using ${namesOf(back)} again.`,
  ].filter(Boolean);
  if (said.length) notify(said.join(" "));
}

// The headings get their keys in short steps, between which the engine answers other calls.
const listInBackground = latest(async () => {
  const listed = catalog;
  while (listed && listed === catalog && !listed.isListed) {
    await lastTurn; // A step must not open again what the user is just replacing.
    if (listed !== catalog) return;
    const result = await working("list_some", { opening: opening() });
    if (!isDone(result)) return;
    listed.isListed = result.share === 1;
    byId("listing-progress").value = result.share;
  }
  if (listed && listed === catalog) for (const listener of onListed) listener();
});

// Calls the engine about the open catalog. The result is null if another has been opened since.
async function aboutCatalog(name, values = {}, { doing, isQuiet } = {}) {
  const asked = catalog;
  await lastTurn;
  if (!asked || asked !== catalog) return null;
  const whole = { ...values, opening: opening() };
  const result = await (isQuiet ? engine.call(name, whole) : working(name, whole, doing));
  return asked === catalog ? result : null;
}

byId("cancel").addEventListener("click", () => {
  engine.cancel();
  if (catalog) Object.assign(catalog, { isListed: false, mustBeReadAgain: true });
  notify(catalog ? "Cancelled. Your open catalog and your decisions are as they were." : "Cancelled.");
  byId(`${currentTab}-tab`).focus();
  for (const listener of onCancel) listener();
});

