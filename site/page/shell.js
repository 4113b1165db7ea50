// What every tab shares: the tabs themselves, the notices, and the progress of a long job.

function element(tag, members = {}, ...children) {
  const made = Object.assign(document.createElement(tag), members);
  made.append(...children);
  return made;
}

// Tabs

const tabs = all("[role=tab]");
const onOpeningTab = {}; // by the tab's name, a function
const scrolledTo = {};
let currentTab = "check";

function openTab(name) {
  if (name === currentTab) return;
  closeRefusal();
  scrolledTo[currentTab] = scrollY;
  currentTab = document.body.dataset.tab = name;
  for (const tab of tabs) {
    const panel = byId(tab.getAttribute("aria-controls"));
    panel.hidden = panel.id !== name;
    tab.setAttribute("aria-selected", !panel.hidden);
    tab.tabIndex = panel.hidden ? -1 : 0;
  }
  scrollTo(0, scrolledTo[name] ?? 0);
  onOpeningTab[name]?.();
}

for (const [at, tab] of tabs.entries()) {
  tab.addEventListener("click", () => openTab(tab.getAttribute("aria-controls")));
  tab.addEventListener("keydown", (event) => {
    const to = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    tabs.at(to % tabs.length).focus();
    tabs.at(to % tabs.length).click();
  });
}

addEventListener("click", ({ target }) => {
  const name = target.closest("button[data-tab]")?.dataset.tab;
  if (!name) return;
  openTab(name);
  byId(`${name}-tab`).focus();
});

// Notices

const NOTICE_SECONDS = 10;
let noticeTimer;

// A refusal stays until it is closed, or the user moves on to another tab or file.
function notify(text, isRefusal = false, stays = isRefusal) {
  clearTimeout(noticeTimer);
  byId("notice").hidden = !text;
  byId("notice").classList.toggle("error", isRefusal);
  byId("refusal").textContent = isRefusal ? text : "";
  byId("news").textContent = isRefusal ? "" : text;
  if (text && !stays) noticeTimer = setTimeout(() => notify(""), NOTICE_SECONDS * 1000);
}

function closeRefusal() {
  if (byId("refusal").textContent) notify("");
}

byId("close-notice").addEventListener("click", () => notify(""));

// Returns whether the job was done, and tells the user if it was refused.
function isDone(result) {
  if (result?.error) notify(result.error, true);
  return Boolean(result && !result.error);
}

// `html` was escaped by the package's templates. An error is plain text.
function showResult(place, result) {
  if (!result) return;
  if (result.error) place.replaceChildren(element("p", { className: "refusal", role: "alert" }, result.error));
  else place.innerHTML = result.html;
}

// `row` offered more rows. The first of them takes the focus, once `refresh` has seen them.
function showMoreInPlaceOf(row, result, refresh) {
  if (!isDone(result) || !row.isConnected) return;
  row.insertAdjacentHTML("afterend", result.html);
  const next = row.nextElementSibling;
  row.remove();
  refresh();
  next.focus();
}

// If there is `more` to say about the file, the notice stays until it is closed.
function tellSaved(name, more = "") {
  notify(`Saved ${name}. Your browser usually puts it in Downloads.\n${more}`.trim(), false, Boolean(more));
}

async function saveFrom(name, values, doing) {
  const result = await working(name, values, doing);
  if (!isDone(result)) return null;
  download(result.name, result.bytes);
  tellSaved(result.name, result.remarks?.join(" "));
  return result;
}

// Long jobs

const running = new Set();

function showProgress({ text, share }) {
  byId("progress-text").textContent = text;
  if (share == null) byId("progress").removeAttribute("value");
  else byId("progress").value = share;
}

// Calls the engine. The progress shows at once if `doing` says what it is, or else when the job tells any.
async function working(name, values, doing) {
  const job = {};
  const progress = (state) => {
    running.add(job);
    byId("working").hidden = false;
    showProgress(state);
  };
  if (doing && running.size) running.add(job);
  else if (doing) progress({ text: doing });
  const result = await engine.call(name, values, progress);
  running.delete(job);
  byId("working").hidden = !running.size;
  return result;
}

