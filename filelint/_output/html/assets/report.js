// The report's search, filters and decisions. The page reads without it.
"use strict";

const byId = (id) => document.getElementById(id);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const counted = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

// Decisions. An item is named by its members in the saved file, so that a mark needs no other key.

const MEMBERS = ["rule", "heading", "old", "new"];

// The file knows "accept" and "mend". To "mend" what has no suggestion is to do it by hand; any
// other item to be done by hand is left out of the file, and so is raised again.
const suggests = (item) => Boolean(item.old || item.new);
const markOf = (item) => (item.decision === "mend" && !suggests(item) ? "hand" : item.decision);
const toSave = (item, mark) => {
  if (mark !== "hand") return [{ ...item, decision: mark }];
  return suggests(item) ? [] : [{ ...item, decision: "mend" }];
};

function startDecisions(tools) {
  const earlier = JSON.parse(tools.dataset.earlier);
  const shelf = `filelint-${tools.dataset.report}`;
  const named = (item) => [JSON.stringify(MEMBERS.map((member) => item[member])), markOf(item)];
  const decisions = { marks: new Map(earlier.items.map(named)), kept: true, saved: true };

  decisions.recall = () => {
    try {
      const stored = JSON.parse(localStorage.getItem(shelf));
      if (stored) decisions.marks = new Map(stored);
    } catch {
      decisions.kept = false;
    }
  };

  // With no decision, the marks are taken away.
  decisions.mark = (items, decision) => {
    for (const { name } of items) {
      if (decision) decisions.marks.set(name, decision);
      else decisions.marks.delete(name);
    }
    decisions.saved = false;
    try {
      localStorage.setItem(shelf, JSON.stringify([...decisions.marks]));
    } catch {
      decisions.kept = false;
    }
  };

  decisions.save = () => {
    const items = [...decisions.marks.keys()].sort().flatMap((name) => {
      const item = Object.fromEntries(JSON.parse(name).map((value, at) => [MEMBERS[at], value]));
      return toSave(item, decisions.marks.get(name));
    });
    const text = JSON.stringify({ format: earlier.format, version: earlier.version, items }, null, 2);
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([text, "\n"], { type: "application/json" }));
    link.download = "filelint-decisions.json";
    link.click();
    decisions.saved = true;
  };

  decisions.recall();
  return decisions;
}

// Items

function itemOf(element) {
  const members = JSON.parse(element.dataset.item);
  const { severity, file, age } = element.dataset;
  return {
    element,
    name: JSON.stringify(members),
    buttons: all(".verdict button", element),
    facets: { rule: [members[0]], severity: severity.split(" "), file: file.split(" "), age: [age] },
    heading: members[1],
  };
}

const offers = (item, decision) => item.buttons.some((button) => button.value === decision);

function showMark(item, decision) {
  item.facets.state = [offers(item, decision) ? decision : "open"];
  for (const button of item.buttons) button.setAttribute("aria-pressed", button.value === decision);
}

// Pressing a button again undoes what it did.
function listenForMarks(items, mark) {
  const markedBy = new Map();
  document.addEventListener("click", ({ target }) => {
    const button = target.closest("button[aria-pressed]");
    if (!button) return;
    const undo = button.getAttribute("aria-pressed") === "true";
    const scope = button.closest(".item, .group");
    let marked = items.filter((item) => scope.contains(item.element) && !item.element.hidden);
    if (scope.matches(".group")) {
      marked = undo
        ? markedBy.get(button).filter((item) => item.facets.state[0] === button.value)
        : marked.filter((item) => item.facets.state[0] === "open" && offers(item, button.value));
      markedBy.set(button, marked);
      button.setAttribute("aria-pressed", !undo && marked.length > 0);
    }
    mark(marked, undo ? undefined : button.value);
  });
}

// A search minds neither case nor accents, nor the marks of romanization.
const folded = (text) => text.normalize("NFKD").replace(/[\p{M}\p{Cf}ʹ-ʿ]/gu, "").toLowerCase();

function wordsOf(item) {
  const texts = () => all(".field, .others, .problem, .records", item.element).map((part) => part.textContent);
  return (item.words ??= folded([item.heading, ...texts()].join(" ")));
}

// A meeting calls an item by its number. A bare number may also be a record's, or a heading's word.
function matcher(query) {
  const [, called, digits] = query.match(/^(item ?#?|no\.? ?|#)?(\d[\d,]*)$/) ?? [];
  const element = digits && byId(`item-${digits.replaceAll(",", "")}`);
  if (!element) {
    const words = query.split(" ");
    return (item) => !query || words.every((word) => wordsOf(item).includes(word));
  }
  const whole = new RegExp(`(^|[\\s(])${digits}([,.;:)]*(\\s|$))`);
  const mentions = (item) => whole.test(`${item.heading} ${item.element.querySelector(".records").textContent}`);
  return (item) => item.element === element || (!called && mentions(item));
}

function applyFilters(items, selects) {
  const query = folded(byId("search").value).trim().replace(/\s+/g, " ");
  const matches = matcher(query);
  const chosen = selects.filter((select) => select.value);
  for (const item of items) {
    const passes = chosen.every((select) => item.facets[select.id].includes(select.value));
    item.element.hidden = !(passes && matches(item));
  }
  for (const part of all(".group, .agenda")) {
    part.hidden = Boolean(query || chosen.length) && !part.querySelector(".item:not([hidden])");
  }
}

function showStatus(items, decisions) {
  const shown = items.filter((item) => !item.element.hidden).length;
  const marked = (decision) => items.filter((item) => item.facets.state[0] === decision).length;
  const extent = (shown < items.length ? `${shown.toLocaleString("en")} of ` : "") + counted(items.length, "item");
  const warning = decisions.kept ? "" : " This browser will not keep the marks: save them.";
  const marks = `${marked("accept")} accepted, ${marked("mend")} to mend, ${marked("hand")} by hand`;
  byId("status").textContent = `${extent}. ${marks}.${warning}`;
  byId("filtered").textContent = `Printed with a filter: ${extent}.`;
  byId("filtered").hidden = shown === items.length;
}

// A rule's page opens over the agenda, so that the meeting keeps its place.
function showRule(page) {
  byId("rule-title").textContent = page.querySelector("summary").textContent;
  byId("rule-text").replaceChildren(page.querySelector(".prose").cloneNode(true));
  byId("rule-page").showModal();
  byId("rule-page").scrollTop = 0;
}

function start(tools) {
  const decisions = startDecisions(tools);
  const items = all(".item").map(itemOf);
  const selects = all("select", tools);
  const refilter = () => {
    applyFilters(items, selects);
    showStatus(items, decisions);
  };
  const refresh = () => {
    for (const item of items) showMark(item, decisions.marks.get(item.name));
    refilter();
  };
  const unfold = (open) => all(".item:not([hidden]) details").forEach((part) => (part.open = open));

  tools.addEventListener("input", () => {
    refilter();
    if (byId("agenda").getBoundingClientRect().top < 0) byId("agenda").scrollIntoView();
  });
  byId("unfold").addEventListener("click", () => unfold(true));
  byId("fold").addEventListener("click", () => unfold(false));
  byId("save").addEventListener("click", decisions.save);

  // Marked items stay in view even if a filter now excludes them, so that a slip can be undone.
  listenForMarks(items, (marked, decision) => {
    decisions.mark(marked, decision);
    for (const item of marked) showMark(item, decision);
    showStatus(items, decisions);
  });

  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href^='#']");
    const target = byId(link?.getAttribute("href").slice(1));
    if (target?.matches(".rules details")) {
      event.preventDefault();
      showRule(target);
    } else if (target?.closest("[hidden]") || link?.dataset.severity) {
      for (const control of [...selects, byId("search")]) control.value = "";
      byId("severity").value = link.dataset.severity ?? "";
      refilter();
    }
  });

  // The same report in another tab must not undo what is marked here.
  addEventListener("storage", () => {
    decisions.recall();
    refresh();
  });
  addEventListener("pageshow", refilter); // A browser may restore the filters on reloading.
  addEventListener("beforeunload", (event) => {
    if (!decisions.kept && !decisions.saved) event.preventDefault();
  });

  document.body.classList.add("scripted");
  tools.hidden = false;
  refresh();
}

if (byId("tools")) start(byId("tools"));
