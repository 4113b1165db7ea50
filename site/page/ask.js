// Ask: a heading or two, explained as they are typed.

const BOXES = ["heading", "other"];
const DEFAULT_ORDER = Object.fromEntries(ORDER.map((name) => [name, byId(name).options[0].value]));
let told = {}; // the guesses that were overruled, such as {"heading-kind": "topic"}
// The order of a link or an example. It holds only here, without the user's catalog and settings.
let pinned = null;
let isExample = false; // Its order ends as soon as the user types a question of her own.

const isUsersOrder = (order) => !order.options && ORDER.every((name) => order[name] === desk[name]);

const ask = latest(async () => {
  const texts = Object.fromEntries(BOXES.map((id) => [id, byId(id).value]));
  const hasText = Object.values(texts).some((text) => text.trim());
  const order = pinned ? { ...pinned, files: [] } : opening();
  byId("pinned").hidden = !pinned || !hasText || (isUsersOrder(pinned) && !desk.files.length);
  byId("pinned-order").textContent = pinned ? [orderName(pinned), pinned.options].filter(Boolean).join(" · ") : "";
  byId("copy-link").hidden = !hasText;
  byId("answer").ariaBusy = "true";
  const result = hasText ? await engine.call("ask", { ...texts, told, opening: order }) : { html: "" };
  if (!result) return ask(); // Another job was cancelled, and this one with it.
  const focused = byId("answer").contains(document.activeElement) && document.activeElement.name;
  byId("answer").ariaBusy = null;
  showResult(byId("answer"), result);
  if (focused) byId("answer").querySelector(`[name="${focused}"]`)?.focus();
  byId("answer-said").textContent = result.said ?? "";

  // What follows the # is never sent to a server.
  const question = withoutBlanks({ ...texts, ...told, ...membersWhere(order, (name) => ORDER.includes(name)), options: result.options });
  history.replaceState(null, "", hasText ? `#${new URLSearchParams(question)}` : location.pathname + location.search);
});

function askAsIn(query, isLink) {
  const given = Object.fromEntries(new URLSearchParams(query));
  for (const id of BOXES) byId(id).value = given[id] ?? "";
  told = membersWhere(given, (name) => /^(heading|other)-(kind|language)$/.test(name));
  const order = membersWhere(given, (name) => ORDER.includes(name) || name === "options");
  pinned = isLink || Object.keys(order).length ? { ...DEFAULT_ORDER, ...order } : null;
  isExample = !isLink;
  ask();
}

function followLink() {
  if (!BOXES.some((id) => new URLSearchParams(location.hash.slice(1)).has(id))) return;
  openTab("ask");
  askAsIn(location.hash.slice(1), true);
}

for (const id of BOXES) {
  byId(id).addEventListener("input", () => {
    told = membersWhere(told, (name) => !name.startsWith(id));
    if (pinned && (isExample || isUsersOrder(pinned) || BOXES.every((box) => !byId(box).value))) pinned = null;
    ask();
  });
}

byId("ask").addEventListener("click", ({ target }) => target.dataset.question && askAsIn(target.dataset.question, false));
byId("answer").addEventListener("change", ({ target }) => {
  told[target.name] = target.value;
  ask();
});
byId("unpin").addEventListener("click", () => {
  pinned = null;
  byId("heading").focus();
  ask();
});
byId("copy-link").addEventListener("click", () =>
  navigator.clipboard.writeText(location.href).then(
    () => notify("Copied. The link holds the question and the order, and nothing from your records."),
    () => notify("Copy the link from the browser's address bar.", true),
  ),
);

onNewCatalog.push(() => {
  pinned = null;
  ask();
});
onListed.push(ask);
addEventListener("hashchange", followLink);

