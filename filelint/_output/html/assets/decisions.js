// A review's marks, and the file that decisions/file.py reads. Nothing here touches the page.

// A mark is an item of the file, without the members that name it. It has a `cause` if it was
// marked with others, and `unknown` holds any members that someone added to the file by hand.
const NAMING = ["rule", "heading", "old", "new"];
// In one order, so that a file which is saved again differs only where the review changed it.
const MEMBERS = ["decision", "comment", "text", "replaces", "tag", "vocabulary", "indicator", "fields", "record"];
const CAUSE_MEMBERS = ["rule", "cause", "decision", "comment", "items"];
const UNMARKED = { decision: "open" };

const nameOf = (item) => JSON.stringify(NAMING.map((member) => item[member]));
const namedBy = (name) => Object.fromEntries(JSON.parse(name).map((value, at) => [NAMING[at], value]));
const membersWhere = (object, test) => Object.fromEntries(Object.entries(object).filter(([name, value]) => test(name, value)));
const withoutBlanks = (object) => membersWhere(object, (_, value) => value !== undefined && value !== "");
const saysSomething = (mark) => Boolean(mark && (mark.decision !== "open" || mark.comment || mark.unknown));

function unknownIn(object, known) {
  const unknown = membersWhere(object, (name) => !known.includes(name));
  return Object.keys(unknown).length ? unknown : undefined;
}

function marksIn(file) {
  const entry = (item, cause) => {
    const known = membersWhere(item, (name) => MEMBERS.includes(name));
    return [nameOf(item), { ...known, cause, unknown: unknownIn(item, [...NAMING, ...MEMBERS]) }];
  };
  return file.items.flatMap((item) => {
    if (!("cause" in item)) return [entry(item)];
    const { rule, decision, comment } = item;
    const cause = { problem: item.cause, decision, comment, unknown: unknownIn(item, CAUSE_MEMBERS) };
    return item.items.map((each) => entry({ rule, decision, ...each }, cause));
  });
}

// `earlier` is the file that the marks began from. All but its items are kept as they are.
function fileOf(marks, earlier) {
  const items = [];
  const causes = new Map();
  for (const name of [...marks.keys()].sort()) {
    const { cause, unknown, ...mark } = marks.get(name);
    const known = withoutBlanks(Object.fromEntries(MEMBERS.map((member) => [member, mark[member]])));
    const { rule, ...item } = { ...namedBy(name), ...known, ...unknown };
    if (!cause) {
      items.push({ rule, ...item });
      continue;
    }
    const shared = {
      ...withoutBlanks({ rule, cause: cause.problem, decision: cause.decision, comment: cause.comment }),
      ...cause.unknown,
    };
    const key = JSON.stringify(shared);
    if (!causes.has(key)) items.push({ ...shared, items: causes.set(key, []).get(key) });
    if (item.decision === cause.decision) delete item.decision;
    causes.get(key).push(item);
  }
  const { format, version, items: _, ...header } = earlier;
  return `${JSON.stringify({ format, version, ...header, items }, null, 2)}\n`;
}

// Returns the mark after a button is pressed. `offer` is what choices.py says of the heading.
function decided(mark, offer, button, typed) {
  const { fields, record, split, text } = offer;
  const made = { decision: button, comment: mark.comment, fields, record, cause: mark.cause, unknown: mark.unknown };
  if (!["pick", "pick-rival", "type"].includes(button)) return made;
  if (!split) return { ...made, text: typed };
  const { rival, tag, vocabulary, indicators } = split;
  // Where both forms are flagged, `fields` has counted both.
  const own = split.is_pair ? Math.max(fields - split.fields, 1) : fields;
  const chosen = {
    pick: { text, replaces: [rival], indicator: indicators[0], fields: split.fields },
    "pick-rival": { decision: "pick", text: rival, replaces: [text], indicator: indicators[1], fields: own },
    type: { text: typed, replaces: [text, rival], fields: own + split.fields },
  };
  return { ...made, tag, vocabulary, ...chosen[button] };
}

// Returns the value of the button that made this mark.
function buttonOf(mark, offer) {
  if (mark.decision !== "pick" || !offer?.split) return mark.decision;
  const isOwn = mark.text === offer.text && (mark.indicator ?? "") === offer.split.indicators[0];
  return isOwn ? "pick" : "pick-rival";
}

// Why a typed heading would be declined. corrections.py has the last word.
function objectionTo(typed, offer) {
  const opens = /[$‡]|ǂ(?=[a-z] )/;
  if (/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/u.test(typed)) return "It has a control character.";
  if (!offer.codes) return opens.test(typed) ? "Type only the marked words. For a dollar sign, type {dollar}." : "";
  const [head, ...parts] = typed.trim().split(opens);
  if (parts.length && /^=?\d{3}[\d _\\#]*$/.test(head)) {
    return "Leave out the tag and indicators. If they are wrong, choose Correct by hand.";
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

// The marks are those of the `earlier` file, with the reviewer's `own` (a Map) laid over them.
function startDecisions(earlier, own) {
  const original = new Map(marksIn(earlier));
  const marks = new Map();
  const put = (name, mark) => {
    const cause = saysSomething(mark.cause) ? mark.cause : undefined;
    const unknown = mark.unknown ?? original.get(name)?.unknown;
    const whole = { ...mark, cause, unknown };
    if (cause || saysSomething(whole)) marks.set(name, whole);
    else marks.delete(name);
  };
  const decisions = {
    marks,
    original,
    of: (name) => marks.get(name) ?? UNMARKED,
    text: () => fileOf(marks, earlier),
    set(name, mark) {
      own.set(name, mark);
      put(name, mark);
    },
    // Call this if `own` was changed in any other way than by `set`.
    reload() {
      marks.clear();
      for (const [name, mark] of [...original, ...own]) put(name, mark);
    },
  };
  decisions.reload();
  return decisions;
}

