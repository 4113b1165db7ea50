// A list of any length that scrolls like a short one. Only the lines in view are in the page.

const LINES_IN_A_BLOCK = 60;
const MOST_BLOCKS_KEPT = 200;
const LINES_BEYOND_VIEW = 15;
// Browsers limit an element's height, and lose whole pixels long before that.
const TALLEST = 15_000_000;

// `box` scrolls, and holds one child. `source` has fetch(start, count), which gives {total, lines}
// or null; draw(line), which gives an element; and moved(number, isChosen).
function longList(box, source) {
  const track = box.firstElementChild;
  const drawn = new Map(); // elements, by the number of their line
  let blocks = new Map();
  let total = 0;
  let current = null;
  let height = 32; // of a line

  const linesInView = () => Math.floor(box.clientHeight / height);
  // Over 1 only if the list is too tall to have its true height.
  const scale = () => Math.max(1, (total * height - box.clientHeight) / Math.max(Math.min(total * height, TALLEST) - box.clientHeight, 1));
  const offset = () => box.scrollTop * scale();
  const lineAt = (number) => blocks.get(Math.floor(number / LINES_IN_A_BLOCK))?.[number % LINES_IN_A_BLOCK];

  function range(margin) {
    const first = Math.floor(offset() / height);
    return [Math.max(first - margin, 0), Math.min(first + linesInView() + 1 + margin, total)];
  }

  function draw() {
    const [start, end] = range(LINES_BEYOND_VIEW);
    for (const [number, row] of drawn) {
      const isStale = row.matches(".unread, .stale") && lineAt(number);
      if (number >= start && number < end && !isStale) continue;
      row.remove();
      drawn.delete(number);
    }
    for (let number = start; number < end; number++) {
      if (!drawn.has(number)) drawn.set(number, newRow(number));
      drawn.get(number).style.top = `${box.scrollTop + number * height - offset()}px`;
      drawn.get(number).ariaSelected = number === current;
    }
    if (drawn.has(current)) box.setAttribute("aria-activedescendant", drawn.get(current).id);
    else box.removeAttribute("aria-activedescendant");
    fetchMissing();
  }

  function newRow(number) {
    const line = lineAt(number);
    const row = line ? source.draw(line) : element("div", { className: "unread", ariaLabel: "Loading" });
    Object.assign(row, { id: `${box.id}-${number}`, role: "option", ariaPosInSet: number + 1, ariaSetSize: total });
    row.dataset.number = number;
    // A screen reader follows the order of the elements.
    const next = [...track.children].find((each) => Number(each.dataset.number) > number);
    return track.insertBefore(row, next ?? null);
  }

  // The blocks in view come first, and then those beside them, so that scrolling seldom waits.
  function missingBlock() {
    for (const margin of [0, LINES_IN_A_BLOCK * 2]) {
      const [start, end] = range(margin);
      for (let block = Math.floor(start / LINES_IN_A_BLOCK); block * LINES_IN_A_BLOCK < end; block++) {
        if (!blocks.has(block)) return block;
      }
    }
  }

  async function fetchBlock(block) {
    const asked = blocks;
    const result = await source.fetch(block * LINES_IN_A_BLOCK, LINES_IN_A_BLOCK);
    if (!result || asked !== blocks) return false;
    if (blocks.size >= MOST_BLOCKS_KEPT) blocks.delete(blocks.keys().next().value);
    blocks.set(block, result.lines);
    total = result.total;
    track.style.height = `${Math.min(total * height, TALLEST)}px`;
    draw();
    return true;
  }

  const fetchMissing = latest(async () => {
    const block = missingBlock();
    if (block !== undefined) await fetchBlock(block);
  });

  function scrollToLine(number, linesAbove) {
    box.scrollTop = ((number - linesAbove) * height) / scale();
    draw();
  }

  function moveTo(number, isChosen) {
    current = Math.max(0, Math.min(number, total - 1));
    const above = (current * height - offset()) / height;
    const most = box.clientHeight / height - 1;
    if (above < 0 || above > most) scrollToLine(current, above < 0 ? 0 : most);
    else draw();
    source.moved(current, isChosen);
  }

  box.addEventListener("scroll", draw);
  new ResizeObserver(() => box.clientHeight && draw()).observe(box);
  box.addEventListener("click", ({ target }) => {
    const row = target.closest("[data-number]");
    if (row) moveTo(Number(row.dataset.number), true);
  });
  box.addEventListener("keydown", (event) => {
    const from = current ?? Math.ceil(offset() / height) - 1;
    const page = linesInView() - 1;
    const to = { ArrowDown: from + 1, ArrowUp: from - 1, PageDown: from + page, PageUp: from - page, Home: 0, End: total - 1, Enter: from }[event.key];
    if (to === undefined || !total) return;
    event.preventDefault();
    moveTo(to, event.key === "Enter");
  });

  return {
    get total() {
      return total;
    },
    // Starts again with other lines, and returns whether they could be fetched.
    load() {
      this.clear();
      height = parseFloat(getComputedStyle(box).lineHeight);
      return fetchBlock(0);
    },
    clear() {
      [blocks, total, current] = [new Map(), 0, null];
      track.style.height = "0";
      track.replaceChildren();
      drawn.clear();
      draw();
    },
    // Fetches the lines again. Those in view stay until their new forms have arrived.
    refresh() {
      blocks = new Map();
      for (const row of drawn.values()) row.classList.add("stale");
      draw();
    },
    // Shows a line with a few above it. It becomes the current line only if `isCurrent`.
    show(number, isCurrent) {
      current = isCurrent ? number : null;
      if (number === null) draw();
      else scrollToLine(number, isCurrent ? Math.floor(linesInView() / 3) : 0);
    },
  };
}

