// The report as a file of its own. The browser keeps its marks, if it allows that.

const STORAGE_KEY = `filelint-3-${byId("review").dataset.report}`;
const ownMarks = new Map();
let isKept = true;
let isSaved = true;

function usingStorage(action) {
  try {
    action();
  } catch {
    isKept = false;
  }
}

function recallMarks() {
  usingStorage(() => {
    const stored = JSON.parse(localStorage.getItem(STORAGE_KEY)) ?? [];
    ownMarks.clear();
    for (const [name, mark] of stored) ownMarks.set(name, mark);
  });
}

recallMarks();
const review = startReview(byId("review"), ownMarks, {
  changed() {
    isSaved = false;
    usingStorage(() => localStorage.setItem(STORAGE_KEY, JSON.stringify([...ownMarks])));
  },
  saved(name) {
    isSaved ||= name.endsWith(".json");
  },
  warning: () => (isKept ? "" : "This browser will not keep your marks, so save them."),
});

// The same report in another tab must not undo what is marked here.
addEventListener("storage", () => {
  recallMarks();
  review.decisions.reload();
  review.showMarks();
});
addEventListener("pageshow", review.filter); // A browser may restore the filters on reloading.
addEventListener("beforeunload", (event) => {
  if (!isKept && !isSaved) event.preventDefault();
});
addEventListener("click", (event) => {
  const page = byId(event.target.closest("a[data-rule-page]")?.getAttribute("href").slice(1));
  if (!page) return;
  event.preventDefault();
  showRulePage(page.querySelector("summary").textContent, page.querySelector(".prose").cloneNode(true));
});
