// Check: the report, as a part of the page.

let review = null; // as startReview returns it

const idsOf = (each) => each.element.dataset.id.split(" ");
const caseWithId = (id) => review?.cases.find((each) => idsOf(each).includes(id));

onNewCatalog.push(() => {
  review = null;
  byId("remarks").replaceChildren(...(catalog?.remarks ?? []).map((text) => element("p", { className: "hint" }, text)));
  byId("report").innerHTML = catalog?.html ?? "";
  if (!catalog) return;
  delete catalog.html;
  review = startReview(byId("review"), work.marks, { changed: marked, saved });
  for (const { name } of work.marksToOffer ? review.cases : []) {
    if (work.marksToOffer.has(name)) review.decisions.set(name, work.marksToOffer.get(name));
  }
  delete work.marksToOffer;
  review.showMarks();
  showTakenBack();
  showWhatIsLeft();
  scrolledTo.check = 0;
  if (currentTab === "check") scrollTo(0, 0);
});

// A new decision on a heading replaces the taking back of its change.
function marked(cases) {
  for (const id of cases.filter((each) => !each.element.hidden).flatMap(idsOf)) work.takenBack.delete(id);
  workChanged("marks");
}

function saved(name) {
  if (!name.endsWith(".json")) return tellSaved(name);
  work.unsaved.delete("marks");
  tellSaved(name, notAmongDecisions());
}

// Says which of the user's work a file of decisions cannot hold, and how to keep that work.
function notAmongDecisions() {
  const browsed = activeHeadings().length;
  const takenBack = [...work.takenBack];
  const fixes = takenBack.filter(([id, { kind }]) => kind === "check" || caseWithId(id)?.element.closest("#safe")).length;
  const rows = takenBack.filter(([id, { kind }]) => kind === "heading" && !work.headings.some((change) => change.id === id)).length;
  return [
    browsed && `This file does not hold the headings that you changed in Browse (${inThousands(browsed)}). To keep that work, save the corrected records in Changes.`,
    fixes && `The safe fixes that you took back (${inThousands(fixes)}) will return next time. To keep a heading unchanged for good, press its Leave as is button in Check, and save again.`,
    !work.safeFixes && "The safe fixes will be included again next time.",
    rows && `The rows of a table that you took back (${inThousands(rows)}) will return next time, unless you delete them from the table.`,
  ].filter(Boolean).join("\n");
}

function showTakenBack() {
  for (const each of review?.cases ?? []) {
    const isOut = !work.safeFixes || idsOf(each).some((id) => work.takenBack.has(id));
    each.element.classList.toggle("taken-back", isOut && Boolean(each.element.closest("#safe")));
  }
}

onNewWork.push(showTakenBack);

// This waits until the tab is opened, so that no heading moves while the user is marking it.
function showWhatIsLeft() {
  if (!review) return;
  const isLeftOut = review.sortEarlier() || Boolean(byId("safe")?.querySelector(".taken-back"));
  byId("can-fix").hidden = isLeftOut;
  byId("some-left-out").hidden = !isLeftOut;
}

onOpeningTab.check = showWhatIsLeft;

byId("report").addEventListener("click", async ({ target }) => {
  const what = target.closest("[data-save]")?.dataset.save;
  if (!what) return;
  await lastTurn;
  const values = { opening: opening(), decisions: review.decisions.text() };
  const result = await saveFrom(`save_${what}`, values, `Making the ${what}`);
  if (result && what === "report") tellSaved(result.name, notAmongDecisions());
});

// Where a heading files is worked out when its records are opened. The event does not bubble.
byId("report").addEventListener("toggle", async ({ target }) => {
  const place = target.open && target.querySelector(":scope > [data-places]");
  if (!place) return;
  const { item } = JSON.parse(target.closest(".case").dataset.case);
  place.replaceChildren(element("p", { className: "quiet" }, "Finding its neighbours…"));
  await whenListed();
  const result = await aboutCatalog("places", { item });
  showResult(place, result ?? { html: "" });
  if (result?.html) place.removeAttribute("data-places");
}, true);

let waitingForList = [];
onListed.push(() => waitingForList.splice(0).forEach((resolve) => resolve()));

function whenListed() {
  if (catalog.isListed) return Promise.resolve();
  listInBackground();
  return new Promise((resolve) => waitingForList.push(resolve));
}

// A link to a rule works in every tab.
addEventListener("click", async (event) => {
  const link = event.target.closest("a[data-rule-page]");
  if (!link) return;
  event.preventDefault();
  const result = await engine.call("rule", { opening: withoutCatalog(), anchor: link.getAttribute("href").slice(1) });
  if (isDone(result)) showRulePage(result.title, element("div", { innerHTML: result.html }));
});

