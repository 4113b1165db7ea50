// Browse: the list of headings, and the search. heading.js shows the one that is selected.

let browsedIndex = ""; // empty for all the indexes together
let isBrowseLoaded = false;
let matches = [];

const activeHeadings = () => work.headings.filter((change) => !work.takenBack.has(change.id));
const browsing = (job, values) => aboutCatalog("browse", { job, index: browsedIndex, changes: activeHeadings(), ...values });

function lineElement(line) {
  const { change } = line;
  const part = (className, text) => (text ? [element("span", { className }, text)] : []);
  return element(
    "div",
    { className: change ? "line changed" : "line" },
    element(
      "span",
      { className: "words" },
      element("bdi", {}, line.text || "(no heading)"),
      ...part("new-heading", change && `→ ${change.to}`),
      ...part("aside", line.label),
      ...part("aside", line.references),
    ),
    ...part(`mark ${line.severity}`, line.mark),
    element("span", { className: "number" }, line.count),
  );
}

const headingList = longList(byId("headings"), {
  async fetch(start, count) {
    const result = await browsing("lines", { start, count });
    return isDone(result) ? result : null;
  },
  draw: lineElement,
  moved(number, isChosen) {
    isSearchWanted = false;
    showMatches([]);
    select({ index: browsedIndex, number }, isChosen);
  },
});

async function loadIndex(index) {
  browsedIndex = index;
  for (const radio of all("input", byId("indexes"))) radio.checked = radio.value === index;
  const isLoaded = await headingList.load();
  byId("headings-count").textContent = isLoaded ? counted(headingList.total, "heading") : "";
  byId("no-headings").hidden = !isLoaded || headingList.total > 0;
  return isLoaded;
}

const startBrowsing = latest(async () => {
  if (!catalog || currentTab !== "browse") return;
  byId("listing").hidden = catalog.isListed;
  byId("browser").hidden = !catalog.isListed;
  if (!catalog.isListed) return void listInBackground();
  if (isBrowseLoaded) return;
  for (const radio of all("input", byId("indexes"))) radio.parentElement.hidden = !catalog.indexes.includes(radio.value);
  isBrowseLoaded = await loadIndex(catalog.indexes.includes(browsedIndex) ? browsedIndex : catalog.indexes[0]);
  if (isBrowseLoaded) findWanted();
});

function forgetList() {
  isBrowseLoaded = isEnterWaiting = false;
  headingList.clear();
  select(null);
  showMatches([]);
  byId("listing-progress").value = 0;
}

onOpeningTab.browse = startBrowsing;
onListed.push(startBrowsing);
onNewCatalog.push(() => {
  forgetList();
  changesShown = JSON.stringify(activeHeadings());
  if (!catalog?.isSameRecords) [byId("find").value, browsedIndex] = ["", ""];
  isSearchWanted = true; // Under another order, the same search finds the place again.
  startBrowsing();
});
onCancel.push(() => {
  forgetList();
  if (currentTab === "browse") openTab("check"); // or else Browse would start the reading again
});

// Each line says what it will become, so the lines are fetched again when the changes differ.
let changesShown = "[]";
onNewWork.push(() => {
  const changes = JSON.stringify(activeHeadings());
  if (changes !== changesShown && isBrowseLoaded) headingList.refresh();
  changesShown = changes;
});

byId("indexes").addEventListener("change", async ({ target }) => {
  select(null);
  await loadIndex(target.value);
  find();
});

// Search. The list jumps to where the text would file, and the best matches are shown beside it.

let foundFor = null; // the text that `matches` are for
let isEnterWaiting = false;

let isSearchWanted = false;

function find() {
  isSearchWanted = true;
  findWanted();
}

const findWanted = latest(async () => {
  const text = byId("find").value.trim();
  if (!isSearchWanted || !isBrowseLoaded) return;
  if (!text) return showMatches([]);
  const result = await browsing("find", { text });
  if (!isDone(result) || text !== byId("find").value.trim()) return;
  isSearchWanted = false;
  select(null);
  headingList.show(result.number, false);
  showMatches(result.matches, text);
  if (isEnterWaiting) chooseMatch(0);
});

function showMatches(found, text = null) {
  [matches, foundFor] = [found, text];
  const options = found.map((line, at) => Object.assign(lineElement(line), { id: `match-${at}`, role: "option" }));
  byId("match-list").replaceChildren(...options);
  byId("match-list").hidden = !found.length;
  byId("matches").hidden = text === null;
  byId("matches-title").textContent = found.length ? "Best matches" : "No heading has these words. The list shows where they would file.";
  byId("find").ariaExpanded = found.length > 0;
  highlightMatch(0);
}

function highlightMatch(at) {
  const options = [...byId("match-list").children];
  for (const [place, option] of options.entries()) option.ariaSelected = place === at;
  if (options[at]) byId("find").setAttribute("aria-activedescendant", options[at].id);
  else byId("find").removeAttribute("aria-activedescendant");
  options[at]?.scrollIntoView({ block: "nearest" });
}

async function chooseMatch(at) {
  isEnterWaiting = false;
  const [line, text] = [matches[at], foundFor];
  byId("headings").focus();
  showMatches([]);
  if (!line) return;
  if (line.index !== browsedIndex) await loadIndex(line.index);
  headingList.show(line.number, line.number !== null);
  select({ index: line.index, number: line.number, text, match: line.match }, true);
}

function goToHeading(text) {
  byId("find").value = text;
  isEnterWaiting = true;
  find();
}

byId("find").addEventListener("input", () => {
  isEnterWaiting = false;
  find();
});
byId("find").addEventListener("keydown", (event) => {
  const at = [...byId("match-list").children].findIndex((option) => option.ariaSelected === "true");
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const text = byId("find").value.trim();
  if (step && matches.length) highlightMatch((at + step + matches.length) % matches.length);
  else if (event.key === "Enter" && text === foundFor) chooseMatch(at);
  else if (event.key === "Enter" && text) goToHeading(text);
  else if (event.key === "ArrowDown") byId("headings").focus();
  else if (event.key === "Escape" && foundFor !== null) showMatches([]);
  else return;
  event.preventDefault();
});
byId("match-list").addEventListener("click", ({ target }) => {
  const option = target.closest("[role=option]");
  if (option) chooseMatch([...option.parentElement.children].indexOf(option));
});

// Typing in the list starts a search.
byId("headings").addEventListener("keydown", ({ key, ctrlKey, metaKey, altKey }) => {
  if (key.length !== 1 || key === " " || ctrlKey || metaKey || altKey) return;
  byId("find").value = "";
  byId("find").focus();
});

