// Changes: the one list of all that would change. Saving writes the list that is shown.

// While another tab is open, the list follows each decision only if that takes less than this.
const QUICK = 3000; // milliseconds
const PAUSE = 500; // after the last decision

let listed = null; // the engine's result, with the `key` of the work that it is for
let shownCounts = {}; // by group
let listingTime = 0;
let listTimer;
let savedRecords = null; // the last file of corrected records, which can be checked in its turn

const refreshChangeRows = makeOneTabStop(byId("change-list"));
const fieldsChangedBy = (id) => (isListCurrent() ? (listed.counts[id] ?? 0) : null);

function workAsValues() {
  return {
    decisions: review.decisions.text(),
    headings: work.headings,
    takenBack: [...work.takenBack.keys()],
    safeFixes: work.safeFixes,
    files: withRole(desk.files, "log").length ? withRole(desk.files, "log") : withRole(desk.files, "changes"),
  };
}

const isListCurrent = () => Boolean(listed && review && listed.key === JSON.stringify(workAsValues()));

function showListState() {
  const isCurrent = isListCurrent();
  const canSave = isCurrent && listed.fields > 0;
  for (const id of ["save-records", "save-log"]) byId(id).disabled = !canSave;
  byId("changes-body").ariaBusy = !isCurrent;
  byId("changes-status").textContent = isCurrent ? "" : "Updating the list…";
  const badge = !catalog?.hasMarc ? "" : isCurrent ? (listed.fields ? inThousands(listed.fields) : "") : "•";
  byId("changes-badge").textContent = badge;
  byId("safe-fixes").checked = work.safeFixes;
  if (!isCurrent) byId("after-saving").hidden = true;
}

const listChanges = latest(async () => {
  if (!catalog?.hasMarc) return;
  const values = workAsValues();
  const started = performance.now();
  const result = await aboutCatalog("changes", { work: values, counts: shownCounts }, { isQuiet: currentTab !== "changes" });
  if (!result) return;
  catalog.mustBeReadAgain = false;
  if (listed) listingTime = performance.now() - started;
  listed = { fields: 0, counts: {}, ...result, key: JSON.stringify(values) };
  drawChanges(result);
  showListState();
  showPendingChange();
});

function drawChanges(result) {
  const rows = () => all("[data-row]", byId("change-list"));
  const focused = rows().indexOf(document.activeElement.closest("[data-row]"));
  const whole = element("div");
  showResult(whole, result);
  const [summary, list] = whole.children;
  byId("changes-summary").replaceChildren(summary);
  byId("pending").replaceChildren(list ?? "");
  byId("save-records").textContent = result.isUndo ? "Save the restored records" : "Save the corrected records";
  byId("safe-fixes").parentElement.hidden = Boolean(result.isUndo);
  drawTakenBack();
  refreshChangeRows();
  if (focused >= 0) (rows()[focused] ?? rows().at(-1) ?? byId("changes-tab")).focus({ preventScroll: true });
}

function drawTakenBack() {
  const rows = [...new Set(work.takenBack.values())].map((taken) => {
    const button = element("button", { onclick: () => putBack(taken) }, "Put back");
    const row = element("div", { className: "asked" }, element("p", { dir: "auto" }, taken.label), button);
    row.dataset.row = "";
    return row;
  });
  byId("taken-back").hidden = !rows.length;
  byId("taken-back-list").replaceChildren(...rows);
}

// A decision that is taken back loses its mark too, so that the saved decisions agree with the list.
// `kind` is that of the changes' group: check, decision, heading or undo.
function takeBack(ids, label, kind) {
  const taken = { label, kind, marks: [] };
  for (const id of ids) {
    work.takenBack.set(id, taken);
    if (!listed.decided[id]) continue;
    const name = JSON.stringify(listed.decided[id]);
    const mark = review.decisions.of(name);
    taken.marks.push([id, name, mark]);
    review.decisions.set(name, { ...UNMARKED, comment: mark.comment, cause: mark.cause });
  }
  review.showMarks();
  workChanged(taken.marks.length ? "marks" : undefined);
}

function putBack(taken) {
  for (const [id, name, mark] of taken.marks) if (work.takenBack.get(id) === taken) review.decisions.set(name, mark);
  for (const [id, each] of work.takenBack) if (each === taken) work.takenBack.delete(id);
  review.showMarks();
  workChanged(taken.marks.length ? "marks" : undefined);
}

onNewWork.push(() => {
  clearTimeout(listTimer);
  if (!catalog) return;
  showListState();
  if (isListCurrent()) return;
  if (currentTab === "changes") listTimer = setTimeout(listChanges, listingTime < QUICK ? 0 : 3 * PAUSE);
  else if (listingTime < QUICK && !catalog.mustBeReadAgain) listTimer = setTimeout(listChanges, PAUSE);
});

onNewCatalog.push(() => {
  [listed, shownCounts, savedRecords] = [null, {}, null];
  listingTime = (catalog?.milliseconds ?? 0) / 4;
  for (const id of ["changes-summary", "pending", "taken-back-list"]) byId(id).replaceChildren();
  byId("taken-back").hidden = true;
  byId("changes-body").hidden = !catalog?.hasMarc;
  byId("only-lists").hidden = Boolean(catalog?.hasMarc);
  showListState();
  // Before any work is done, the check has the list ready.
  if (currentTab === "changes" || listingTime < QUICK || !(work.marks.size || work.headings.length || work.takenBack.size)) listChanges();
});

onOpeningTab.changes = () => (isListCurrent() ? refreshChangeRows() : listChanges());
onCancel.push(() => currentTab === "changes" && !isListCurrent() && openTab("check"));

byId("changes-body").addEventListener("click", ({ target }) => {
  const { group } = target.closest("[data-group]")?.dataset ?? {};
  if (target.matches("[data-take-back]")) {
    const row = target.closest("[data-id]");
    takeBack(row ? [row.dataset.id] : listed.groups[group], target.dataset.label, group?.split(" ")[0]);
    (row ?? target.closest("section")).classList.add("leaving");
  } else if (target.dataset.show) {
    shownCounts[group] = Number(target.dataset.show);
    listChanges();
  } else if (target.matches("[data-close-log]")) {
    inTurn(() => changeDesk({ ...desk, files: desk.files.filter((file) => file.role !== "log") }));
    byId("changes-tab").focus();
  }
});

byId("changes-body").addEventListener("toggle", async ({ target }) => {
  if (!target.matches("[data-fields][open]") || !isListCurrent()) return;
  const values = { work: workAsValues(), group: target.closest("[data-group]").dataset.group, id: target.closest("[data-id]").dataset.id };
  showResult(target.lastElementChild, await aboutCatalog("changed_fields", values));
}, true);

byId("safe-fixes").addEventListener("change", ({ target }) => {
  work.safeFixes = target.checked;
  workChanged();
});

byId("save-records").addEventListener("click", async () => {
  const [asked, onlyChanged] = [catalog, byId("only-changed").checked];
  const values = { opening: opening(), work: workAsValues(), onlyChanged };
  const result = await saveFrom("save_records", values, "Writing the records");
  if (!result || asked !== catalog) return;
  notify("");
  if (!listed.isUndo) work.unsaved.clear();
  savedRecords = new File([result.bytes], result.name);
  byId("saved-name").textContent = result.name;
  byId("check-saved").hidden = onlyChanged;
  byId("after-saving").hidden = false;
});

for (const id of ["save-log", "save-log-too"]) {
  byId(id).addEventListener("click", () => saveFrom("save_log", { opening: opening(), work: workAsValues() }, "Writing the log"));
}

// The decisions go with the corrected records, so that the new report can say what has improved.
byId("check-saved").addEventListener("click", () => {
  const decisions = listed.isUndo ? [] : [new File([review.decisions.text()], "filelint-decisions.json")];
  openFiles([savedRecords, ...decisions], withRole(desk.files, "catalog").length ? "batch" : "instead");
});

