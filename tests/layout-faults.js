/**
 * Runs in the page, and lists what breaks the layout rules of docs/development.md.
 * @returns {string[]}
 */
export function layoutFaults() {
  const SMALLEST_TYPE = 12;
  const SLACK = 1.5;
  const NUMBER = /[\d.,]*\d(?:×10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+|e-?\d+|\/\d+|%)?/g;
  const TOGETHER = ["current", "formula", "next", "question", "given", "code"].map(
    (part) => `[data-part~=${part}]`,
  );
  const faults = new Set();
  const name = (element) =>
    element.closest("[data-part]")?.dataset.part ?? element.closest("[class]")?.classList[0];
  const isShown = (element) => element.checkVisibility({ visibilityProperty: true, opacityProperty: true });

  /** A table's columns scroll under its row labels, and under its row sums. Its rows scroll under its tracks. */
  function opening(frame, element) {
    const box = frame.getBoundingClientRect();
    const [LABELS, SUMS] = [".gutter, .lane-name, .rows", ".sums"];
    if (!frame.matches(".trellis, .column-frame, .broad.matrix")) return box;
    if (element.closest(`${LABELS}, ${SUMS}, .corner`)) return box;
    const [left, right] = [LABELS, SUMS].map(
      (side) => frame.querySelector(side)?.getBoundingClientRect().width ?? 0,
    );
    const [top, bottom] = [".bands > .head", ".bands > .feet"].map((side) =>
      element.closest(side) ? 0 : (frame.querySelector(side)?.getBoundingClientRect().height ?? 0),
    );
    return new DOMRect(box.x + left, box.y + top, box.width - left - right, box.height - top - bottom);
  }

  /** The boxes that an element is cut to, from the nearest to the window. */
  function frames(element) {
    const found = [];
    for (let frame = element; frame !== document.body; frame = frame.parentElement) {
      const { overflowX, overflowY, position, contain } = getComputedStyle(frame);
      // A number has to fit its cell, whether or not the cell clips it.
      const isContained = /strict|paint/.test(contain) || frame.matches(".cells > .cell");
      if (overflowX !== "visible" || isContained)
        found.push({
          box: opening(frame, element),
          // A trellis always shows whole rows.
          scrollsDown: /auto|scroll/.test(overflowY) && !frame.matches(".trellis"),
        });
      if (position === "fixed") break;
    }
    return [...found, { box: new DOMRect(0, 0, innerWidth, innerHeight), scrollsDown: true }];
  }
  const overlaps = (a, b) =>
    a.right > b.left + SLACK &&
    a.left < b.right - SLACK &&
    a.bottom > b.top + SLACK &&
    a.top < b.bottom - SLACK;
  const fitsAcross = (a, b) => a.left >= b.left - SLACK && a.right <= b.right + SLACK;
  const fitsDown = (a, b, slack = SLACK) => a.top >= b.top - slack && a.bottom <= b.bottom + slack;

  for (const page of document.querySelectorAll("html, .app, .screen"))
    if (page.scrollWidth > page.clientWidth + 1) faults.add("the page scrolls sideways");

  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  while (texts.nextNode()) {
    const [text, element] = [texts.currentNode, texts.currentNode.parentElement];
    if (!text.data.trim() || element.closest("select, textarea, style, title") || !isShown(element)) continue;
    range.selectNode(text);
    const cuts = frames(element);
    const isInSight = (box) => cuts.every((frame) => overlaps(box, frame.box));
    if (!isInSight(range.getBoundingClientRect())) continue;

    const matrix = element.getScreenCTM?.();
    const scale = matrix ? Math.hypot(matrix.a, matrix.b) : element.currentCSSZoom;
    const size = parseFloat(getComputedStyle(element).fontSize) * scale;
    if (size < SMALLEST_TYPE - 0.05) faults.add(`type of ${size.toFixed(1)} px in ${name(element)}`);

    const hasEllipsis = getComputedStyle(element).textOverflow === "ellipsis";
    if (hasEllipsis && element.scrollWidth > element.clientWidth && /^≈?\d[\d.,]*$/.test(text.data))
      faults.add(`${text.data} is cut off in ${name(element)}`);

    for (const { 0: number, index } of text.data.matchAll(NUMBER)) {
      range.setStart(text, index);
      range.setEnd(text, index + number.length);
      const box = range.getBoundingClientRect();
      // What is scrolled half out of sight can be scrolled back. A line's box is higher than its digits.
      const isScrolled = cuts.slice(0, -1).some((frame) => frame.scrollsDown && !fitsDown(box, frame.box));
      const isCutBy = (frame) =>
        !fitsAcross(box, frame.box) ||
        !(isScrolled || frame.scrollsDown || fitsDown(box, frame.box, box.height / 4));
      if (isInSight(box) && cuts.some(isCutBy)) faults.add(`${number} is cut off in ${name(element)}`);
    }
  }

  for (const field of document.querySelectorAll("input:not([type=range], [type=checkbox])")) {
    const box = field.getBoundingClientRect();
    const cuts = frames(field.parentElement);
    if (!/^[\d.,/e-]+$/.test(field.value) || !isShown(field)) continue;
    if (!cuts.every((frame) => overlaps(box, frame.box))) continue;
    if (field.scrollWidth > field.clientWidth + 1 || !cuts.every((frame) => fitsAcross(box, frame.box)))
      faults.add(`${field.value} is cut off in the field ${field.ariaLabel}`);
  }

  for (const part of document.querySelectorAll([...TOGETHER, "[data-pointed]"].join())) {
    if (!isShown(part)) continue;
    const box = part.getBoundingClientRect();
    const isInside = frames(part.parentElement).every(
      (frame) => fitsAcross(box, frame.box) && fitsDown(box, frame.box),
    );
    const isCovered = [box.top + 4, box.bottom - 4].some((y) => {
      const front = document.elementFromPoint(box.left + box.width / 2, y);
      return !(part.contains(front) || front?.contains(part) || front?.closest("dialog, .menu-panel, svg"));
    });
    if (!isInside || isCovered) faults.add(`${name(part)} is not in view`);
  }
  return [...faults];
}
