// The report's search and filters. Search ignores case, accents and the signs of romanization.

const folded = (text) => text.normalize("NFKD").replace(/[\p{M}\p{Cf}ʹ-ʿ]/gu, "").toLowerCase();
const textIn = (each, selector) => all(selector, each.element).map((part) => part.textContent).join(" ");
const wordsOf = (each) => (each.words ??= folded(`${each.offer.item[1]} ${textIn(each, ".field, .problem, .records li")}`));

// Reviewers call a decision by its number. A bare number may also be a record's, or in a heading.
function matcher(query) {
  const [, called, digits] = query.match(/^(item ?#?|no\.? ?|#)?(\d[\d,]*)$/) ?? [];
  const number = digits?.replaceAll(",", "");
  if (!byId(`item-${number}`)) {
    const words = query.split(" ");
    return (each) => !query || words.every((word) => wordsOf(each).includes(word));
  }
  const whole = new RegExp(`(^|[\\s(])${digits}([,.;:)]*(\\s|$))`);
  const mentions = (each) => whole.test(`${each.offer.item[1]} ${textIn(each, ".records li")}`);
  return (each) => each.number === number || (!called && mentions(each));
}

// The earlier decisions that have no finding are searched too. Returns whether any fits.
function searchOutcomes(root, query) {
  const words = query.split(" ");
  for (const row of all("#outcomes tbody tr", root)) row.hidden = !words.every((word) => folded(row.textContent).includes(word));
  const lists = all("#outcomes details", root);
  for (const list of lists) {
    list.hidden = !list.querySelector("tbody tr:not([hidden])");
    if (query && !list.hidden) list.open = true;
  }
  const hasAny = lists.some((list) => !list.hidden);
  if (lists.length) byId("outcomes").hidden = !hasAny;
  return Boolean(query) && hasAny;
}

function applyFilters(root, cases, selects) {
  const query = folded(byId("search").value).trim().replace(/\s+/g, " ");
  const matches = matcher(query);
  const chosen = selects.filter((select) => select.value);
  const isFiltered = Boolean(query || chosen.length);
  for (const each of cases) {
    const fits = chosen.every((select) => each.facets[select.dataset.facet].includes(select.value));
    each.element.hidden = !(fits && matches(each));
  }
  for (const part of all(".item:not(.case), .findings", root)) {
    part.hidden = isFiltered && !part.querySelector(".case:not([hidden])");
  }
  root.classList.toggle("filtered", isFiltered);
  byId("filter-name").textContent = chosen.length ? `Filter (${chosen.length})` : "Filter";
  byId("clear-filters").hidden = !isFiltered;
  const hasOutcome = searchOutcomes(root, query);
  byId("no-match").hidden = !isFiltered || hasOutcome || cases.some((each) => !each.element.hidden);
}

