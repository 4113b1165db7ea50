// A review's marks as a table for Excel: a row for each field, with the work by hand first.

const WORK_COLUMNS = ["Item", "Decision", "Heading", "Change to", "Problem", "Comment", "Record", "Title", "Tag", "File", "Link"];
const WORK = {
  hand: "By hand",
  unfit: "By hand: filelint cannot apply the edit",
  open: "Not decided",
  type: "Edited: filelint changes it",
  pick: "Form chosen: filelint changes it",
  mend: "Apply: filelint changes it",
  accept: "Leave as is",
};

// As in _text/spreadsheet.py: what a spreadsheet would run as a formula, or drop digits from, stays text.
function cell(text = "") {
  const kept = /^(\s*[=+@-]|(0\d+|\d{12,})$)/.test(text) ? `'${text}` : text;
  return `"${kept.replaceAll('"', '""')}"`;
}

const workOn = (mark, offer) => (isUnfit(mark, offer) ? "unfit" : mark.decision);

function workRows({ element, offer, number }, mark, files) {
  const comment = [mark.comment, mark.cause?.comment].filter(Boolean).join(" · ");
  if (!comment && ["open", "accept"].includes(mark.decision)) return [];
  const problem = element.querySelector(".problem > span").textContent;
  const row = (heading, change, ...record) => [number, WORK[workOn(mark, offer)], heading, change, problem, comment, ...record];
  const [button, { split }] = [buttonOf(mark, offer), offer];
  const chosen = mark.indicator ? `${mark.text} (first indicator ${mark.indicator})` : mark.text;
  const unlistedRow = (heading, count) => row(heading, chosen, `${count} not listed: search for the heading`);
  const list = element.querySelector(".records");

  const rows = all("[data-tag]", list).flatMap(({ children: [record, title], dataset }) => {
    const isRival = Boolean(split) && "rival" in dataset;
    if (button === (isRival ? "pick-rival" : "pick")) return []; // It has the chosen form already.
    // What was typed or chosen replaces only some words of the heading. A suggestion is all of it.
    const [heading, change] = mark.text
      ? [isRival ? split.rival : offer.text, chosen]
      : [dataset.from ?? offer.item[1], mark.decision === "accept" ? "" : dataset.to];
    return [row(heading, change, record.textContent, title.textContent, dataset.tag, files[dataset.file], record.href)];
  });
  const unlisted = Number(list.dataset.unlisted);
  if (unlisted && (button !== "pick" || split.is_pair)) rows.push(unlistedRow(offer.item[1], unlisted));
  // Unless both forms are flagged, the report does not list the records of the rival.
  if (split && !split.is_pair && mark.replaces?.includes(split.rival)) rows.push(unlistedRow(split.rival, split.fields));
  return rows;
}

function workList(cases, decisions, files) {
  const rows = Object.keys(WORK).flatMap((decision) =>
    cases
      .filter(({ name, offer }) => workOn(decisions.of(name), offer) === decision)
      .flatMap((each) => workRows(each, decisions.of(each.name), files)),
  );
  const lines = [WORK_COLUMNS, ...rows].map((row) => WORK_COLUMNS.map((_, at) => cell(row[at])).join(","));
  return `\ufeff${lines.join("\r\n")}\r\n`; // Excel knows UTF-8 by this mark.
}

