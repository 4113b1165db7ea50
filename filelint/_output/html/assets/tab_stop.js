// Makes a long list one tab stop. The arrow keys move between its rows, which have the attribute
// data-row, and Tab reaches only the controls of the current row.

const CONTROLS = "a[href], button, input, select, summary";

// Returns a function to call when rows have been added or hidden.
function makeOneTabStop(list, canVisit = () => true) {
  let current = null;
  const rowOf = (element) => element.closest("[data-row]");
  const isOpenToVisit = (row) => row.checkVisibility() && canVisit(row);

  function setReachable(row, isReachable) {
    row.tabIndex = isReachable ? 0 : -1;
    for (const control of all(CONTROLS, row)) {
      if (rowOf(control) === row) control.tabIndex = isReachable ? 0 : -1;
    }
  }

  function makeCurrent(row) {
    if (row === current) return;
    if (current) setReachable(current, false);
    current = row;
    if (row) setReachable(row, true);
  }

  function refresh() {
    const rows = all("[data-row]", list);
    for (const element of all(`[data-row], [data-row] :is(${CONTROLS})`, list)) {
      if (element.getAttribute("tabindex") !== "-1") element.tabIndex = -1;
    }
    // In a tab that is not showing, no row is visible yet.
    const kept = rows.includes(current) && isOpenToVisit(current) ? current : null;
    current = kept ?? rows.find(isOpenToVisit) ?? rows[0] ?? null;
    if (current) setReachable(current, true);
  }

  list.addEventListener("focusin", ({ target }) => rowOf(target) && makeCurrent(rowOf(target)));
  list.addEventListener("keydown", (event) => {
    const { key, target } = event;
    if (!rowOf(target) || target.matches("input, select") || event.altKey || event.metaKey) return;
    if (!["ArrowDown", "ArrowUp", "End", "Home"].includes(key)) return;
    const rows = all("[data-row]", list);
    const at = rows.indexOf(rowOf(target));
    const candidates = {
      ArrowDown: () => rows.slice(at + 1),
      ArrowUp: () => rows.slice(0, at).reverse(),
      Home: () => rows,
      End: () => rows.reverse(),
    }[key]();
    const next = candidates.find(isOpenToVisit);
    if (!next) return;
    event.preventDefault();
    next.focus();
  });
  refresh();
  return refresh;
}

