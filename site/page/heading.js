// The heading that is selected in Browse: what is known of it, and changing it everywhere.

let selection = null; // as filelint/_browser/browsing.py takes it
let foreseen = null; // the `id` of the change that applies to it, and the heading that it changes `to`
let tried = null; // the change in the editor, once the engine has approved of it

const detail = byId("detail");

// On a narrow screen the heading covers the list, but only once it `isChosen`.
function select(selected, isChosen = false) {
  [selection, foreseen] = [selected, null];
  byId("browser").classList.toggle("has-chosen", Boolean(selected) && isChosen);
  if (isChosen && byId("back-to-list").checkVisibility()) byId("back-to-list").focus();
  byId("nothing-selected").hidden = Boolean(selected);
  if (!selected) return detail.replaceChildren();
  detail.inert = true; // It still shows the heading before.
  showHeading();
}

const showHeading = latest(async () => {
  const asked = selection;
  const result = asked && (await browsing("heading", { selection: asked }));
  if (!result || asked !== selection) return;
  showResult(detail, result);
  detail.inert = false;
  detail.parentElement.scrollTop = 0;
  if (result.error) return;
  for (const button of all("[data-case]", detail)) button.hidden = !caseWithId(button.dataset.case);
  refreshRecords = makeOneTabStop(byId("heading-records"));
  foresee();
});
let refreshRecords;

const foresee = latest(async () => {
  const asked = selection;
  const result = asked && activeHeadings().length ? await browsing("foreseen", { selection: asked }) : null;
  if (asked !== selection) return;
  foreseen = result?.change;
  showPendingChange();
});

const pendingChange = () => activeHeadings().find((change) => change.id === foreseen?.id);

function showPendingChange() {
  const [place, change] = [byId("heading-pending"), pendingChange()];
  if (!place) return;
  place.hidden = !change;
  if (!change) return;
  const fields = fieldsChangedBy(change.id);
  const extent = fields == null ? "" : ` in ${counted(fields, "field")}`;
  const isWhole = foreseen.to === change.to.replace(/\.$/, "") || foreseen.to === change.to;
  const cause = isWhole ? "" : `, because “${change.from}” changes to “${change.to}”`;
  place.firstElementChild.textContent = `Will change to “${foreseen.to}”${cause}${extent}.`.replace(/\.”\.$/, ".”");
}

onNewWork.push(foresee);

let oldBefore = ""; // the old heading before the last keystroke

function openEditor(text) {
  byId("change-heading").hidden = false;
  byId("heading-actions").hidden = true;
  if (byId("neighbours")) byId("neighbours").hidden = true;
  byId("old-heading").value = oldBefore = byId("old-heading").defaultValue;
  byId("new-heading").value = text;
  byId("new-heading").focus();
}

function closeEditor() {
  byId("change-heading").hidden = true;
  byId("heading-actions").hidden = false;
  byId("merge")?.setAttribute("aria-expanded", false);
  forgetTried();
  byId("tried").replaceChildren();
  byId("heading-actions").firstElementChild.focus();
}

function forgetTried() {
  tried = null;
  byId("add-change").disabled = true;
}

let isAddWaiting = false; // Enter was pressed before the engine had answered.

const tryChange = latest(async () => {
  const box = byId("new-heading");
  if (!box) return;
  const asked = () => ({ old: byId("old-heading").value, new: box.value, vocabulary: byId("vocabulary").value });
  const before = asked();
  const result = await browsing("try", { ...before, selection });
  if (!box.isConnected || byId("change-heading").hidden || JSON.stringify(asked()) !== JSON.stringify(before)) return;
  showResult(byId("tried"), result);
  tried = result?.change ?? null;
  byId("add-change").disabled = !tried;
  if (tried && isAddWaiting) addChange();
  isAddWaiting = false;
});

// A second change to one heading replaces the first.
function addChange() {
  const isSame = (change) => String(change.old) === String(tried.old) && change.vocabulary === tried.vocabulary;
  work.headings = [...work.headings.filter((change) => !isSame(change)), { ...tried, madeOn: digestsOf(desk) }];
  work.takenBack.delete(tried.id);
  closeEditor();
  workChanged("headings");
}

async function showMoreRecords(button) {
  const [row, start] = [button.closest("li"), Number(button.dataset.moreRecords)];
  button.disabled = true;
  const result = await browsing("records", { selection, start });
  showMoreInPlaceOf(row, result, refreshRecords);
}

detail.addEventListener("click", ({ target }) => {
  const button = target.closest("button");
  if (!button) return;
  const { edit, isMerge, find: sought, case: id, moreRecords } = button.dataset;
  if (edit !== undefined) openEditor(edit);
  if (isMerge !== undefined) tryChange();
  if (sought) goToHeading(sought);
  if (moreRecords) showMoreRecords(button);
  if (id) {
    openTab("check");
    review.goTo(caseWithId(id));
  }
  if (button.id === "merge") {
    byId("neighbours").hidden = !byId("neighbours").hidden;
    button.ariaExpanded = !byId("neighbours").hidden;
  }
  if (button.id === "add-change") addChange();
  if (button.id === "cancel-change") closeEditor();
  if (button.closest("#heading-pending")) {
    const change = pendingChange();
    work.headings = work.headings.filter((each) => each !== change);
    closeEditor();
    workChanged();
  }
});
detail.addEventListener("input", ({ target }) => {
  // Until the new heading is edited, it follows the old one, so that both need cutting only once.
  if (target.id === "old-heading") {
    if (byId("new-heading").value === oldBefore) byId("new-heading").value = target.value;
    oldBefore = target.value;
  }
  forgetTried();
  isAddWaiting = false;
  tryChange();
});
detail.addEventListener("keydown", ({ key, target }) => {
  if (!target.closest("#change-heading")) return;
  if (key === "Escape") closeEditor();
  if (key === "Enter" && target.id === "old-heading") byId("new-heading").focus();
  if (key !== "Enter" || target.id !== "new-heading") return;
  if (tried) return addChange();
  isAddWaiting = true;
  tryChange();
});
byId("back-to-list").addEventListener("click", () => {
  byId("browser").classList.remove("has-chosen");
  byId("headings").focus();
});

