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
  scrolledTo.check = 0;
  if (currentTab === "check") scrollTo(0, 0);
});

// A new decision on a heading replaces the taking back of its change.
function marked(cases) {
  for (const id of cases.filter((each) => !each.element.hidden).flatMap(idsOf)) work.takenBack.delete(id);
  workChanged("marks");
}

function saved(name) {
  if (name.endsWith(".json")) work.unsaved.delete("marks");
  tellSaved(name);
}

function showTakenBack() {
  for (const each of review?.cases ?? []) {
    const isOut = !work.safeFixes || idsOf(each).some((id) => work.takenBack.has(id));
    each.element.classList.toggle("taken-back", isOut && Boolean(each.element.closest("#safe")));
  }
}

onNewWork.push(showTakenBack);

byId("report").addEventListener("click", async ({ target }) => {
  const what = target.closest("[data-save]")?.dataset.save;
  if (!what) return;
  await lastTurn;
  const values = { opening: opening(), decisions: review.decisions.text() };
  await saveFrom(`save_${what}`, values, `Making the ${what}`);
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

