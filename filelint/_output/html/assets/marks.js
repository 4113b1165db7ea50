// The buttons and boxes with which a reviewer marks the report.
//
// A case is one heading, and a cause is a decision that lists several. Both can be marked, and have
// the same methods: mark(), decide(button, typed) and comment(text).

function caseOf(element, decisions) {
  const offer = JSON.parse(element.dataset.case);
  const name = JSON.stringify(offer.item);
  const { severity, file, age } = element.dataset;
  const mark = () => decisions.of(name);
  return {
    element,
    offer,
    name,
    number: element.closest("article")?.id.replace("item-", ""),
    buttons: all(".verdict [value]", element),
    facets: { rule: [offer.item[0]], severity: severity.split(" "), file: file.split(" "), age: [age] },
    mark,
    conflict: () => otherChoice(name, decisions.marks),
    decide: (button, typed) => decisions.set(name, decided(mark(), offer, button, typed)),
    comment: (comment) => decisions.set(name, { fields: offer.fields, record: offer.record, ...mark(), comment }),
  };
}

// The cause's mark is kept with each of its cases, so that it covers only what the reviewer saw.
// For the same reason it leaves alone the cases that a filter hides.
function causeOf(element, cases, decisions) {
  const showing = () => cases.filter((each) => !each.element.hidden);
  const mark = () => {
    const marks = showing().map((each) => each.mark());
    const caused = marks.filter((own) => own.cause);
    const followed = caused.find((own) => own.decision === own.cause.decision);
    const hasUnmarked = marks.some((own) => own.decision === "open");
    return followed && !hasUnmarked ? followed.cause : { ...caused[0]?.cause, ...UNMARKED };
  };
  const change = (members) => {
    const before = mark();
    const cause = { ...before, problem: element.dataset.cause, ...members };
    for (const each of showing()) {
      const own = each.mark();
      const follows = own.decision === (own.cause ?? before).decision || own.decision === "open";
      const isDecided = follows && "decision" in members;
      const kept = "decision" in members || !own.cause ? cause : { ...cause, decision: own.cause.decision };
      const marked = isDecided ? decided(own, each.offer, cause.decision) : own;
      decisions.set(each.name, { fields: each.offer.fields, record: each.offer.record, ...marked, cause: kept });
    }
  };
  const buttons = all(":scope > .verdict [value]", element);
  const captions = buttons.map((button) => button.textContent);
  return {
    element,
    cases,
    buttons,
    mark,
    decide: (decision) => change({ decision }),
    comment: (comment) => change({ comment }),
    nameButtons() {
      const count = showing().length;
      for (const [at, button] of buttons.entries()) {
        button.textContent = count < cases.length ? `${captions[at]} (${inThousands(count)} shown)` : captions[at];
      }
    },
  };
}

function editorOf(marked) {
  if (marked.editor) return marked.editor;
  const box = byId("editor").content.firstElementChild.cloneNode(true);
  const [typed, comment] = all("input", box);
  marked.element.querySelector(":scope > .verdict").after(box);
  return (marked.editor = { box, typed, comment });
}

function reveal(input, value) {
  if (input.parentElement.hidden) input.value = value;
  input.parentElement.hidden = false;
  input.focus();
}

// Opening the box decides nothing: the mark is made once the text is changed.
function toggleTyping(marked) {
  const { typed } = editorOf(marked);
  if (typed.parentElement.hidden) return reveal(typed, marked.offer.text);
  typed.parentElement.hidden = true;
  if (marked.mark().decision === "type") marked.decide("open");
}

function takeTyping(marked, typed) {
  if (typed.trim() && typed.trim() !== marked.offer.text) marked.decide("type", typed.trim());
  else if (marked.mark().decision === "type") marked.decide("open");
}

function showMark(marked) {
  const mark = marked.mark();
  const { decision, text = "", comment = "", cause } = mark;
  const pressed = buttonOf(mark, marked.offer);
  if (marked.element.dataset.state !== pressed) {
    for (const button of marked.buttons) button.setAttribute("aria-pressed", button.value === pressed);
    marked.element.dataset.state = pressed;
  }
  const isTyped = decision === "type";
  const objection = (isTyped && objectionTo(text, marked.offer)) || marked.conflict?.();
  // Away from its cause, a heading still shows the comment on that cause.
  const shared = marked.element.closest(".cause") ? "" : (cause?.comment ?? "");
  if (marked.facets) {
    const state = ["mend", "pick", "type"].includes(decision) ? "change" : decision;
    marked.facets.state = [state, comment || cause?.comment ? "comment" : ""];
    const differs = cause ? cause.decision !== decision : decision !== "open" && !marked.element.closest("#earlier");
    marked.element.classList.toggle("exception", differs || Boolean(comment || objection));
  }
  if (!(marked.editor || isTyped || comment || shared || objection)) return;
  const editor = editorOf(marked);
  for (const [input, value] of [[editor.typed, isTyped ? text : ""], [editor.comment, comment]]) {
    if (input === document.activeElement) continue;
    input.value = value;
    input.parentElement.hidden = !value;
  }
  editor.box.querySelector(".objection").textContent = objection ? `This cannot be applied. ${objection}` : "";
  editor.box.dataset.shared = shared;
  editor.box.lastElementChild.textContent = [isTyped && `Change to: ${text}`, comment].filter(Boolean).join(" · ");
}

// `changed` is given the cases and causes whose marks may be different now.
function listenForMarks(root, markedIn, changed) {
  const markedAt = (target) => markedIn.get(target.closest(".case, .cause"));
  const done = (marked) => changed([marked, ...(marked.cases ?? []), markedIn.get(marked.element.closest(".cause"))]);
  root.addEventListener("click", ({ target }) => {
    const marked = target.matches(".verdict button") && markedAt(target);
    if (!marked) return;
    const mark = marked.mark();
    if (target.matches(".comment")) return reveal(editorOf(marked).comment, mark.comment ?? "");
    if (target.value === "type") toggleTyping(marked);
    else marked.decide(buttonOf(mark, marked.offer) === target.value ? "open" : target.value);
    done(marked);
  });
  root.addEventListener("input", ({ target }) => {
    if (!target.closest(".editor")) return;
    const marked = markedAt(target);
    if (target === marked.editor.typed) takeTyping(marked, target.value);
    else marked.comment(target.value.trim());
    done(marked);
  });
}

