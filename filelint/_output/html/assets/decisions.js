// A meeting's marks, and the file that decisions/file.py reads. Nothing here touches the page.
"use strict";

// A mark is an item of the file, less the members that name it, and with its cause if it has one.
const NAMING = ["rule", "heading", "old", "new"];
// In one order, so that a file which is saved again differs only where the meeting changed it.
const MEMBERS = ["decision", "comment", "text", "replaces", "tag", "vocabulary", "indicator", "fields", "record"];
const UNMARKED = { decision: "open" };

const nameOf = (item) => JSON.stringify(NAMING.map((member) => item[member]));
const namedBy = (name) => Object.fromEntries(JSON.parse(name).map((value, at) => [NAMING[at], value]));
const isBlank = (value) => value === undefined || value === "";
const lessBlanks = (members) => Object.fromEntries(Object.entries(members).filter(([, value]) => !isBlank(value)));
const saysSomething = (mark) => Boolean(mark && (mark.decision !== "open" || mark.comment));

function marksIn(file) {
  const entry = (item, cause) => {
    const { rule, heading, old, new: _, ...mark } = item;
    return [nameOf(item), { ...mark, cause }];
  };
  return file.items.flatMap(({ items, ...item }) => {
    if (!items) return [entry(item)];
    const { rule, decision, comment } = item;
    return items.map((each) => entry({ rule, decision, ...each }, { problem: item.cause, decision, comment }));
  });
}

function fileOf(marks, { format, version }) {
  const items = [];
  const causes = new Map();
  for (const name of [...marks.keys()].sort()) {
    const { cause, ...mark } = marks.get(name);
    const { rule, ...item } = { ...namedBy(name), ...lessBlanks(Object.fromEntries(MEMBERS.map((member) => [member, mark[member]]))) };
    if (!cause) {
      items.push({ rule, ...item });
      continue;
    }
    const shared = lessBlanks({ rule, cause: cause.problem, decision: cause.decision, comment: cause.comment });
    const key = JSON.stringify(shared);
    if (!causes.has(key)) items.push({ ...shared, items: causes.set(key, []).get(key) });
    if (item.decision === cause.decision) delete item.decision;
    causes.get(key).push(item);
  }
  return `${JSON.stringify({ format, version, items }, null, 2)}\n`;
}

// The mark with another decision. `offer` is what choices.py says of the heading.
function decided(mark, offer, decision, typed) {
  const { fields, record, split } = offer;
  const made = { decision, comment: mark.comment, fields, record, cause: mark.cause };
  if (decision !== "pick" && decision !== "type") return made;
  if (!split) return { ...made, text: typed };
  const { rival, tag, vocabulary, indicator } = split;
  return decision === "pick"
    ? { ...made, text: offer.text, replaces: [rival], tag, vocabulary, indicator, fields: split.fields }
    : { ...made, text: typed, replaces: [offer.text, rival], tag, vocabulary, fields: fields + split.fields };
}

// Why a typed heading would be declined. corrections.py has the last word.
function objectionTo(typed, offer) {
  const opens = /[$‡]|ǂ(?=[a-z] )/;
  if (/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/u.test(typed)) return "It holds a control character.";
  if (!offer.codes) return opens.test(typed) ? "Type only the marked words. For a dollar sign, type {dollar}." : "";
  const [head, ...parts] = typed.trim().split(opens);
  if (parts.length && /^=?\d{3}[\d _\\#]*$/.test(head)) {
    return "Leave out the tag and indicators. If it is they that are wrong, choose Mend by hand.";
  }
  const subfields = [...(head ? [(offer.text[1] ?? "a") + head] : []), ...parts];
  const codes = subfields.map((subfield) => subfield[0]);
  const stray = codes.find((code) => code && !offer.codes.includes(code));
  if (stray) return `Leave out $${stray}: the rest of the field stays as it is. For a dollar sign, type {dollar}.`;
  if (subfields.some((subfield) => !subfield.slice(1).trim())) return "A subfield is empty.";
  if (!parts.length && offer.text.split("$").length > 2) return "This heading has several subfields: keep their $ codes.";
  if (offer.codes === "v" && (codes.length > 1 || !typed.endsWith("#"))) return "End it with #, which stands for the number.";
  if (offer.codes.includes("a") && codes.filter((code) => code === "a").length !== 1) return "It must have one $a.";
  return "";
}

const isUnfit = (mark, offer) => mark.decision === "type" && Boolean(objectionTo(mark.text, offer));

// Of three forms, two may each be chosen in place of the third. headings.py would decline both.
function otherChoice(name, marks) {
  const places = (named, { replaces = [], tag }) =>
    replaces.map((form) => `${/^[48]..\$v/.test(tag + form) ? namedBy(named).heading : tag.slice(1)} ${form}`);
  const own = marks.get(name) ?? UNMARKED;
  const wanted = places(name, own);
  const differs = ([named, mark]) =>
    (mark.text !== own.text || (mark.indicator ?? "") !== (own.indicator ?? "")) &&
    (mark.vocabulary ?? "") === (own.vocabulary ?? "") &&
    places(named, mark).some((place) => wanted.includes(place));
  const other = wanted.length && [...marks].find(differs);
  return other ? `Another decision chooses “${other[1].text}” for the same heading.` : "";
}

// The marks start as the report was made with them, and are kept in the browser if it allows.
function startDecisions(earlier, identity) {
  const key = `filelint-2-${identity}`;
  const decisions = { marks: new Map(marksIn(earlier)), kept: true, saved: true };
  const storing = (action) => {
    try {
      action();
    } catch {
      decisions.kept = false;
    }
  };

  decisions.of = (name) => decisions.marks.get(name) ?? UNMARKED;
  decisions.text = () => fileOf(decisions.marks, earlier);
  decisions.set = (name, mark) => {
    const cause = saysSomething(mark.cause) ? mark.cause : undefined;
    if (cause || saysSomething(mark)) decisions.marks.set(name, { ...mark, cause });
    else decisions.marks.delete(name);
    decisions.saved = false;
  };
  decisions.keep = () => storing(() => localStorage.setItem(key, JSON.stringify([...decisions.marks])));
  decisions.recall = () =>
    storing(() => {
      const stored = JSON.parse(localStorage.getItem(key));
      if (stored) decisions.marks = new Map(stored);
    });

  decisions.recall();
  return decisions;
}

