// What every script of the report and of filelint.html uses.
"use strict";

const byId = (id) => document.getElementById(id);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const inThousands = (number) => number.toLocaleString("en");
const counted = (number, noun) => `${inThousands(number)} ${noun}${number === 1 ? "" : "s"}`;

function download(name, content) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

// A rule's page opens over the work, so that the reader keeps her place.
function showRulePage(title, content) {
  byId("rule-title").textContent = title;
  byId("rule-text").replaceChildren(content);
  byId("rule-page").showModal();
  byId("rule-page").scrollTop = 0;
}

// A menu closes on Escape, on a click outside it, and when one of its buttons is pressed.
addEventListener("click", ({ target }) => {
  for (const menu of all(".menu[open]")) {
    if (menu.contains(target) && !target.closest("button")) continue;
    if (menu.contains(target)) menu.firstElementChild.focus();
    menu.open = false;
  }
});
addEventListener("keydown", ({ key, target }) => {
  const menu = key === "Escape" && target.closest(".menu[open]");
  if (!menu) return;
  menu.open = false;
  menu.firstElementChild.focus();
});

