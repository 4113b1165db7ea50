// Opening files, saying what each is for, and choosing the order.

const ONLY_ONE = ["settings", "decisions", "baseline", "log"];
const ROLE_NAMES = { settings: "Settings", decisions: "Decisions", baseline: "Baseline", log: "A log to undo", changes: "A table of changes" };
let lastFileId = 0;

const namesOf = (files) => (files.length > 2 ? counted(files.length, "file") : files.map((file) => file.name).join(" and "));
const takesPlaceOf = (file, old) => file.role === old.role && (ONLY_ONE.includes(old.role) || file.name === old.name);

// The content is copied at once, since the file on disk may change while the page is open.
async function taken(file) {
  return { id: ++lastFileId, name: file.name, blob: new Blob([await file.arrayBuffer()]) };
}

// Returns the files with their roles, or null if one is refused.
async function identified(chosen) {
  const { mostBytes, tooLarge } = byId("files").dataset;
  if (chosen.reduce((sum, file) => sum + file.size, 0) > mostBytes) return notify(tooLarge, true);
  let files;
  try {
    files = await Promise.all(chosen.map(taken));
  } catch {
    return notify("The browser could not read this. If it is a folder, open the files in it, or zip it.", true);
  }
  const result = await working("identify", { files }, "Opening the files");
  if (!isDone(result)) return null;
  files = files.map((file, at) => ({ ...file, ...result.files[at] }));
  for (const role of ONLY_ONE) {
    const names = withRole(files, role).map((file) => file.name);
    if (names.length > 1) return notify(`${names.join(" and ")} are both for the same purpose. Open only one of them.`, true);
  }
  return files;
}

// Asks what new records are for, when some are open already. An empty answer means nothing.
function purposeOf(records) {
  const [checked, compared] = ["check", "catalog"].map((role) => withRole(desk.files, role));
  const names = { new: records, checked, catalog: compared.length ? compared : checked, all: [...checked, ...compared] };
  const dialog = byId("purpose");
  for (const place of all("[data-names]", dialog)) place.textContent = namesOf(names[place.dataset.names]);
  byId("purpose-unsaved").hidden = !work.unsaved.size;
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true }));
}

const vocabularyIn = (box) => box.value.trim() || "lcsh";

// Returns the open files and the new records, with the roles that this purpose gives them.
function arranged(records, purpose) {
  const others = desk.files.filter((file) => !["check", "catalog"].includes(file.role));
  const [checked, compared] = ["check", "catalog"].map((role) => withRole(desk.files, role));
  const asCatalog = (files) => files.map((file) => ({ ...file, role: "catalog" }));
  return {
    instead: [...records, ...others],
    batch: [...records, ...(compared.length ? compared : asCatalog(checked)), ...others],
    together: [...checked, ...records, ...compared, ...others],
    catalog: [...checked, ...compared, ...asCatalog(records), ...others],
    vocabulary: [...desk.files, ...records.map((file) => ({ ...file, role: "vocabulary", vocabulary: vocabularyIn(byId("new-vocabulary")) }))],
  }[purpose];
}

// The engine knows files by their names, so a second export.mrc becomes export (2).mrc.
function withOwnNames(files) {
  const names = new Set();
  for (const file of files.toSorted((a, b) => a.id - b.id)) {
    const [, stem, ending] = file.name.match(/^(.?[^.]*)(.*)$/s);
    for (let number = 2; names.has(file.name); number++) file.name = `${stem} (${number})${ending}`;
    names.add(file.name);
  }
  return files;
}

function orderIn(files) {
  const order = { ...withRole(files, "settings")[0]?.order };
  const decided = withRole(files, "decisions")[0]?.order;
  if (decided) Object.assign(order, decided, { alphabet: decided.alphabet || byId("alphabet").options[0].value });
  // A library's own alphabet exists only in its settings.
  const own = withRole(files, "settings")[0]?.order.alphabet;
  for (const select of own ? [byId("alphabet"), byId("sort-alphabet")] : []) {
    if (!isOffered(select, own)) select.add(new Option(own, own));
  }
  return membersWhere(order, (name, value) => isOffered(byId(name), value));
}

const isOffered = (select, value) => [...select.options].some((option) => option.value === value);

function openFiles(chosen, knownPurpose) {
  const isForSort = currentTab === "sort" && chosen.length === 1;
  if (isForSort && /\.(xlsx|xlsm|csv|tsv|txt)$/i.test(chosen[0].name)) return sortFile(chosen[0]);
  notify("");
  return inTurn(async () => {
    const arrived = await identified(chosen);
    if (!arrived) return;
    // The settings may name a file as the catalog, or as a vocabulary.
    const named = new Map(withRole([...arrived, ...desk.files], "settings")[0]?.roles);
    for (const file of arrived) Object.assign(file, named.get(file.name));
    const records = withRole(arrived, "check");
    const isOpenAlready = records.map((file) => file.digest).sort().join() === digestsOf(desk).join();
    let files = desk.files;
    if (records.length && !isOpenAlready) {
      const purpose = knownPurpose ?? (catalog ? await purposeOf(records) : "instead");
      if (!purpose) return;
      files = arranged(records, purpose);
    }
    const companions = arrived.filter((file) => !records.includes(file));
    const isReplaced = (old) => companions.some((file) => takesPlaceOf(file, old));
    files = withOwnNames([...files.filter((file) => !isReplaced(file)), ...companions]);
    const [order, before] = [orderIn(arrived), desk];
    if (!(await changeDesk({ ...desk, ...order, files }, arrived))) return;

    byId("files-dialog").close();
    if (!catalog) notify(`Opened ${arrived.map((file) => file.name).join(" and ")}. Now open the records.`);
    else if (ORDER.some((name) => desk[name] !== before[name])) notify(`The order is now the one in your files: ${orderName(desk)}.`);
    else if (withRole(companions, "vocabulary").length) notify(`Using the vocabulary ${withRole(companions, "vocabulary").map((file) => file.vocabulary).join(" and ")}. You can name another in the list of open files.`);
    else if (records.length && isOpenAlready && !companions.length) notify("These records are open already.");
    if (catalog && withRole(arrived, ...OF_CHANGES).length) openTab("changes");
    else if (records.length && currentTab !== "browse") openTab("check");
  });
}

// What the top of the page says

const captionOf = (name, value) => [...byId(name).options].find((option) => option.value === value)?.text ?? value;

function orderName(order) {
  const isOwnAlphabet = order.alphabet !== byId("alphabet").options[0].value;
  return [order.system && captionOf("system", order.system), captionOf("code", order.code), isOwnAlphabet && captionOf("alphabet", order.alphabet)]
    .filter(Boolean)
    .join(" · ");
}

function showDesk() {
  const [first, ...more] = withRole(desk.files, "check");
  const name = first ? `${first.name}${more.length ? ` and ${more.length} more` : ""}` : "Open files";
  byId("files-name").textContent = name;
  byId("files-size").textContent = catalog?.size ?? "";
  byId("order-name").textContent = byId("order-button").title = orderName(desk);
  document.title = first ? `${name} · filelint` : "filelint";
  document.body.classList.toggle("has-catalog", Boolean(catalog));
  byId("file-list").replaceChildren(...desk.files.map(fileRow));
  byId("apply-files").disabled = true;
}

function fileRow(file) {
  const row = byId("file-row").content.firstElementChild.cloneNode(true);
  const [role, encoding] = all("select", row);
  row.dataset.id = file.id;
  row.querySelector("b").textContent = file.name;
  for (const control of all("[aria-label]", row)) control.ariaLabel += ` ${file.name}`;
  role.value = file.role;
  encoding.value = file.encoding ?? "";
  if (file.role in ROLE_NAMES) role.replaceWith(element("span", {}, ROLE_NAMES[file.role]));
  row.querySelector("input").value = file.vocabulary ?? "lcsh";
  // Only records and lists have a digest. A file of another kind cannot be checked.
  if (file.role === "vocabulary" && !file.digest) role.replaceWith(element("span", {}, "Vocabulary"));
  showChoicesFor(file.role, row);
  return row;
}

function showChoicesFor(role, row) {
  row.querySelector("[name=encoding]").hidden = role !== "check";
  row.querySelector("[name=vocabulary]").hidden = role !== "vocabulary";
}

function filesAsListed() {
  return all("li:not([hidden])", byId("file-list")).map((row) => {
    const file = desk.files.find((each) => each.id === Number(row.dataset.id));
    const role = row.querySelector("[name=role]")?.value ?? file.role;
    const encoding = (role === "check" && row.querySelector("[name=encoding]").value) || undefined;
    const vocabulary = role === "vocabulary" ? vocabularyIn(row.querySelector("input")) : undefined;
    return { ...file, role, encoding, vocabulary };
  });
}

byId("files-button").addEventListener("click", () => {
  if (!desk.files.length) return byId("files").click();
  showDesk();
  byId("files-dialog").showModal();
});
byId("file-list").addEventListener("input", ({ target }) => {
  if (target.name === "role") showChoicesFor(target.value, target.closest("li"));
  byId("apply-files").disabled = false;
});
byId("file-list").addEventListener("click", ({ target }) => {
  if (!target.matches("button")) return;
  target.closest("li").hidden = true;
  byId("apply-files").disabled = false;
  byId("apply-files").focus();
});
byId("apply-files").addEventListener("click", () => {
  const files = filesAsListed();
  // A library's own alphabet goes with its settings.
  const isAlphabetGone = !withRole(files, "settings").length && !all("[data-shipped]", byId("alphabet")).some((each) => each.value === desk.alphabet);
  const order = isAlphabetGone ? { alphabet: byId("alphabet").options[0].value } : {};
  byId("files-dialog").close();
  notify("");
  inTurn(() => changeDesk({ ...desk, ...order, files }));
});

// Enter would otherwise press the first button of the form.
byId("new-vocabulary").addEventListener("keydown", (event) => {
  if (event.key !== "Enter") return;
  event.preventDefault();
  byId("purpose").close("vocabulary");
});

byId("order-button").addEventListener("click", () => {
  for (const name of ORDER) byId(name).value = desk[name];
  byId("order-dialog").showModal();
});
byId("apply-order").addEventListener("click", () => {
  const order = Object.fromEntries(ORDER.map((name) => [name, byId(name).value]));
  byId("order-dialog").close();
  notify("");
  inTurn(() => changeDesk({ ...desk, ...order }));
});

byId("files").addEventListener("change", ({ target }) => {
  const files = [...target.files];
  target.value = ""; // so that the same file can be chosen again once it has changed
  if (files.length) openFiles(files);
});
addEventListener("click", ({ target }) => {
  if (target.matches("[data-choose-files]")) byId("files").click();
  if (target.matches("[data-sample]")) openFiles([new File([byId("sample").dataset.text], "sample.mrk")]);
  if (target.matches("dialog [data-close]")) target.closest("dialog").close();
});

// A file can be dropped anywhere.
let dragTimer;
addEventListener("dragover", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dragging");
  clearTimeout(dragTimer);
  dragTimer = setTimeout(() => document.body.classList.remove("dragging"), 400);
});
addEventListener("drop", (event) => {
  document.body.classList.remove("dragging");
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  openFiles([...event.dataTransfer.files]);
});

