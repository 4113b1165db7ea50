// Sort: pasted cells, a spreadsheet or a list in order, with the reason for any row's place.

const MOST_SORT_COLUMNS = 3;
const LONG_TEXT = 20_000; // characters, from which sorting takes long enough to offer Cancel
let fileToSort = null;
let sortBy = []; // each {column, kind}; empty for the column that filelint suggests
let hasHeader = null; // null until the user says
let sorted = null; // the engine's result, with what was `asked`. It is null while that is out of date.
let refreshSortedRows = () => {};

const sortFiles = () => (fileToSort ? [fileToSort] : []);

function sortAsked() {
  return {
    opening: { ...withoutCatalog(), alphabet: byId("sort-alphabet").value },
    text: fileToSort ? "" : byId("rows").value,
    file: fileToSort,
    by: sortBy,
    hasHeader,
    kind: byId("list-kind").value,
    index: byId("list-index").value,
  };
}

function sortAgain() {
  sorted = null;
  const hasRows = Boolean(fileToSort || byId("rows").value.trim());
  byId("sort-file").hidden = !fileToSort;
  byId("paste").hidden = Boolean(fileToSort);
  byId("sort-savers").disabled = true;
  byId("sorted").ariaBusy = hasRows;
  byId("sort-status").textContent = hasRows ? "Sorting…" : "";
  if (hasRows) return sortRows();
  [sortBy, hasHeader] = [[], null];
  byId("sorted").replaceChildren();
  byId("sort-choices").hidden = true;
}

const sortRows = latest(async () => {
  const asked = sortAsked();
  if (!asked.file && !asked.text.trim()) return;
  const isLong = asked.file || asked.text.length > LONG_TEXT;
  const result = await working("sort", { sort: asked }, isLong && "Sorting");
  if (JSON.stringify(asked) !== JSON.stringify(sortAsked())) return;
  if (!result) return void (byId("sort-status").textContent = "The sorting was cancelled.");
  showResult(byId("sorted"), result);
  byId("sorted").ariaBusy = false;
  byId("sort-status").textContent = result.count ? `${counted(result.count, "row")} in order. Select a row to see why it stands there.` : "";
  byId("sort-choices").hidden = Boolean(result.error) && hasHeader === null;
  if (result.error) return;
  sorted = { ...result, asked };
  showSortChoices(result);
  const body = byId("sorted").querySelector("tbody");
  if (body) refreshSortedRows = makeOneTabStop(body);
});

function showSortChoices({ columns, by = [], hasHeader: found, formats, count, text }) {
  const focused = all("select", byId("sort-columns")).indexOf(document.activeElement);
  const offered = by.length < Math.min(columns.length, MOST_SORT_COLUMNS) ? [...by, { column: "", kind: "" }] : by;
  byId("sort-columns").replaceChildren(...offered.map((each, at) => columnChoice(each, at, columns)));
  all("select", byId("sort-columns"))[focused]?.focus();
  byId("has-header").checked = found;
  byId("list-kind").parentElement.hidden = columns.length > 0;
  byId("list-index").parentElement.hidden = columns.length > 0 || !desk.system;
  byId("sort-alphabet").parentElement.hidden = Boolean(desk.system); // A system has its own.
  for (const button of all("[data-ending]")) button.hidden = !formats.includes(button.dataset.ending);
  byId("sort-savers").disabled = !count;
  byId("copy-sorted").disabled = !text;
}

function columnChoice({ column, kind }, at, columns) {
  const choice = byId("column-choice").content.firstElementChild.cloneNode(true);
  const [columnList, kindList] = all("select", choice);
  choice.querySelector("span").textContent = columnList.ariaLabel = at ? "Then by" : "Sort by";
  kindList.ariaLabel = `Read column ${column} as`;
  if (at) columnList.add(new Option("nothing more", ""));
  for (const { letter, name, example } of columns) columnList.add(new Option(name || `Column ${letter} (${example.slice(0, 20)})`, letter));
  columnList.value = column;
  kindList.options[0].text = `as ${columns.find((each) => each.letter === column)?.holds}`;
  kindList.value = kind;
  kindList.hidden = !column;
  return choice;
}

async function sortFile(file) {
  const { mostBytes, tooLarge } = byId("files").dataset;
  if (file.size > mostBytes) return notify(tooLarge, true);
  useForSort(await taken(file));
}

function useForSort(file) {
  closeRefusal();
  [fileToSort, sortBy, hasHeader] = [file, [], null];
  byId("sort-file-name").textContent = file?.name ?? "";
  sortAgain();
}

byId("rows").addEventListener("input", ({ inputType }) => {
  if (inputType === "insertFromPaste") [sortBy, hasHeader] = [[], null]; // It may be another table.
  sortAgain();
});
byId("sort-choices").addEventListener("change", ({ target }) => {
  if (target.id === "has-header") hasHeader = target.checked;
  if (target.name === "column") target.closest(".column-choice").querySelector("[name=kind]").value = "";
  if (target.closest("#sort-columns")) {
    const chosen = all(".column-choice", byId("sort-columns")).map((choice) => all("select", choice));
    sortBy = chosen.map(([column, kind]) => ({ column: column.value, kind: kind.value })).filter((each) => each.column);
  }
  sortAgain();
});
byId("close-sort-file").addEventListener("click", () => {
  useForSort(null);
  byId("rows").focus();
});

const openTable = () => withRole(desk.files, "check").find((file) => !file.isMarc);
byId("sort-open-table").addEventListener("click", () => useForSort(openTable()));

let sortedUnder = desk;
onNewCatalog.push(() => {
  byId("sort-open-table").hidden = !openTable();
  byId("sort-open-table").textContent = `Sort ${openTable()?.name}`;
  if (desk.alphabet !== sortedUnder.alphabet || !withRole(desk.files, "settings").length && !byId("sort-alphabet").selectedOptions[0].hasAttribute("data-shipped")) {
    byId("sort-alphabet").value = desk.alphabet;
  }
  sortedUnder = desk;
  if (JSON.stringify(sortAsked()) !== JSON.stringify(sorted?.asked)) sortAgain();
});

// The reason opens under the row. With Shift, the row is compared with the one that was open.
async function showReason(row, isCompared) {
  const open = byId("sorted").querySelector("[aria-selected=true]");
  byId("sorted").querySelector(".reason")?.remove();
  if (open) open.ariaSelected = null;
  if (open === row) return;
  const place = Number(row.dataset.place);
  const other = isCompared && open ? Number(open.dataset.place) : place ? place - 1 : 1;
  if (other >= sorted.count) return;
  row.ariaSelected = true;
  const reason = element("div", { className: "explanation", ariaLive: "polite" }, "Working out why…");
  row.after(element("tr", { className: "reason" }, element("td", { colSpan: row.cells.length }, reason)));
  showResult(reason, await engine.call("sort_reason", { sort: sorted.asked, places: [place, other].sort((a, b) => a - b) }));
}

async function showMoreRows(row) {
  const start = Number(row.dataset.more);
  delete row.dataset.more;
  const result = await engine.call("sorted_rows", { sort: sorted.asked, start });
  showMoreInPlaceOf(row, result, refreshSortedRows);
}

function chooseRow({ target, shiftKey }) {
  const row = sorted && target.closest("tr[data-row]");
  if (row?.dataset.more) showMoreRows(row);
  else if (row?.dataset.place) showReason(row, shiftKey);
}

byId("sorted").addEventListener("click", chooseRow);
byId("sorted").addEventListener("keydown", (event) => {
  if (!["Enter", " "].includes(event.key) || !event.target.matches("tr")) return;
  event.preventDefault();
  chooseRow(event);
});

byId("copy-sorted").addEventListener("click", () =>
  navigator.clipboard.writeText(sorted.text).then(
    () => notify("Copied. Paste the rows where you want them."),
    () => notify("The browser would not copy the rows. Save them instead.", true),
  ),
);
byId("sort-savers").addEventListener("click", ({ target }) => {
  const ending = target.closest("[data-ending]")?.dataset.ending;
  if (ending && sorted) saveFrom("save_sorted", { sort: sorted.asked, ending }, "Writing the rows");
});

