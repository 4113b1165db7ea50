// Brings a report to life, in a file of its own or in filelint.html. It can be read without this.

// `own` is a Map that holds the reviewer's marks. `host` has what differs between the two pages:
// changed(cases) and saved(name) are called after a mark and a download, and warning() may add a
// sentence to the status.
function startReview(root, own, host) {
  const decisions = startDecisions(JSON.parse(root.dataset.earlier), own);
  const markedIn = new Map(all(".case", root).map((element) => [element, caseOf(element, decisions)]));
  const cases = [...markedIn.values()];
  const causes = all(".cause", root).map((element) =>
    causeOf(element, all(".case", element).map((each) => markedIn.get(each)), decisions),
  );
  for (const cause of causes) markedIn.set(cause.element, cause);
  const items = all("article.item", root).map((element) => markedIn.get(element));
  const forFilelint = cases.filter((each) => each.element.closest("#for-filelint") && decisions.original.has(each.name));
  const selects = all("select[data-facet]", root);
  const earlierRows = all("[data-decided]", root).map((row) => ({
    name: JSON.stringify(JSON.parse(row.dataset.decided)),
    button: row.querySelector("button"),
  }));

  function showStatus() {
    const isDecided = (item) =>
      item.cases?.every(isDecided) ?? (item.mark().decision !== "open" && !isUnfit(item.mark(), item.offer));
    const shown = cases.filter((each) => !each.element.hidden).length;
    const extent = shown < cases.length ? `${inThousands(shown)} of ${counted(cases.length, "heading")} shown.` : "";
    const progress = items.length ? `${items.filter(isDecided).length} of ${items.length} decided.` : "";
    byId("status").textContent = [progress, extent, host.warning?.()].filter(Boolean).join(" ");
    byId("filtered").textContent = `Printed with a filter: ${extent}`;
    byId("filtered").hidden = !extent;
  }

  function showMarks(changed = markedIn.values()) {
    const withForms = cases.filter((each) => each.mark().replaces); // A change may end their conflict.
    for (const marked of new Set([...changed, ...withForms])) if (marked) showMark(marked);
    for (const { name, button } of earlierRows) button.setAttribute("aria-pressed", decisions.of(name).decision !== "open");
    showStatus();
  }

  // A marked heading stays in view even if a filter now excludes it, so that a slip can be undone.
  function changed(marked) {
    host.changed(marked.filter((each) => each?.offer));
    showMarks(marked);
  }

  function filter() {
    applyFilters(root, cases, selects);
    for (const cause of causes) cause.nameButtons();
    showMarks(causes);
    refreshTabStop();
    refreshOutcomes?.();
  }

  // An earlier decision may have been taken back since the report was made. Returns whether any is.
  function sortEarlier() {
    const isWithdrawn = (each) => !["mend", "pick", "type"].includes(each.mark().decision);
    for (const each of forFilelint) {
      const list = byId(isWithdrawn(each) ? "withdrawn" : "for-filelint").querySelector(".cases");
      if (each.element.parentElement !== list) list.prepend(each.element);
    }
    const hasAny = forFilelint.some(isWithdrawn);
    root.classList.toggle("has-withdrawn", hasAny);
    if (forFilelint.length) filter();
    return hasAny;
  }

  function setFilters(values, search = "") {
    byId("search").value = search;
    for (const select of selects) select.value = values[select.dataset.facet] ?? "";
    filter();
  }

  function save(name, text) {
    download(name, text);
    host.saved(name);
  }

  root.classList.add("scripted");
  byId("tools").hidden = false;
  showMarks();
  // While a list is closed, its first lines are only a sample, with no controls.
  const hasControls = (row) => !row.matches("li") || row.querySelector(".evidence").checkVisibility();
  const refreshTabStop = makeOneTabStop(byId("findings"), hasControls);
  const refreshOutcomes = byId("outcomes") && makeOneTabStop(byId("outcomes"), (row) => row.closest("details").open);
  listenForMarks(root, markedIn, changed);
  sortEarlier();

  for (const { name, button } of earlierRows) {
    button.addEventListener("click", () => {
      const original = decisions.original.get(name);
      const withdrawn = { ...UNMARKED, comment: original.comment, cause: original.cause };
      decisions.set(name, decisions.of(name).decision === "open" ? original : withdrawn);
      changed([]);
    });
  }
  root.addEventListener("click", (event) => {
    const link = event.target.closest("a[href^='#']:not([data-rule-page])");
    const target = byId(link?.getAttribute("href").slice(1));
    if (!target) return;
    event.preventDefault();
    if (target.closest("[hidden]") || Object.keys(link.dataset).length) setFilters(link.dataset);
    target.tabIndex = -1;
    target.focus({ preventScroll: true });
    target.scrollIntoView();
  });
  byId("tools").addEventListener("input", () => {
    filter();
    if (byId("findings").getBoundingClientRect().top < 0) byId("findings").scrollIntoView();
  });
  byId("clear-filters").addEventListener("click", () => {
    setFilters({});
    byId("search").focus();
  });
  byId("print").addEventListener("click", () => print());
  byId("save-decisions").addEventListener("click", () => save("filelint-decisions.json", decisions.text()));
  byId("work-list").addEventListener("click", () => {
    const files = all("[data-facet=file] option", root).slice(1).map((option) => option.text);
    save("filelint-work-list.csv", workList(cases, decisions, files));
  });

  return {
    decisions,
    cases,
    filter,
    showMarks,
    sortEarlier,
    // Opens whatever hides the case, and moves to it.
    goTo({ element }) {
      if (element.closest("[hidden]")) setFilters({});
      for (const list of [element.closest(".cases"), element.closest(".folded")]) {
        if (list) list.parentElement.querySelector(":scope > :is(.members, .more)").open = true;
      }
      element.scrollIntoView({ block: "center" });
      element.focus({ preventScroll: true, focusVisible: true });
    },
  };
}

