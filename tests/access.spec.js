import axe from "axe-core";
import { expect, test } from "./app.js";

const WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
const NOT_PLOTS = ".qr, .pair-diagram, span, s, b";

/** Each is a link, and the buttons to press there. A screen is checked after each of them. */
const SCENES = [
  ["tables/viterbi?example=casino&cell=L,3", "View", "Generate", "Enlarge the editor"],
  ["tables/posterior?example=cpg&cell=C%2B,5", "Diagram"],
  ["tables/forward?example=cpg-human&step=end"],
  ["tables/paths?example=gattaca"],
  ["tables/backward?example=casino&seq=67"],
  ["tables?example=casino", "New", "Paste", "My models", "Export", "Share", "Scenes to present", "Present"],
  ["sequences?example=gene-eukaryotic"],
  ["sequences/chains?example=cpg"],
  ["sequences/classify?example=cpg"],
  ["train?example=casino-training", "Next ›"],
  ["train/counting?example=four-genes", "Finish"],
  ["train/structure?example=structure-merge"],
  ["align", "Finish", "Posterior"],
  ["align/profile?example=profile", "Edit rows"],
  ["align/profile?example=profile-globins"],
  ["align/many?example=planted-motif"],
  ["align/search?example=globin-search"],
  ["practice"],
  ["practice/check"],
  ["practice/casino"],
  ["practice/worksheets", "Take in", "Try it on a made-up class"],
  ["tables/filtering?example=umbrella&cell=R,2"],
  ["tables/forward?example=deletion&cell=loss,4&ask=sweep", "Emission"],
  ["train/structure?example=nile"],
  ["tables/xi?example=casino&cell=F,L,3"],
  ["tables/forward?example=casino&cell=L,3&code=python", "Write it yourself, with tests"],
  ["lessons"],
  ["lessons/viterbi"],
];

async function violations(page, runOnly) {
  const { violations } = await page.evaluate(
    (runOnly) => globalThis.axe.run({ runOnly, resultTypes: ["violations"] }),
    runOnly,
  );
  return violations.map(
    ({ id, nodes }) =>
      `${id} ×${nodes.length}: ${nodes.slice(0, 4).map(({ target, any }) => `${target} (${any[0]?.message ?? ""})`)}`,
  );
}

async function check(page, moment) {
  await expect(page.locator(".working, [aria-busy=true]")).toHaveCount(0, { timeout: 30_000 });
  await page.emulateMedia({ colorScheme: "light" });
  expect.soft(await violations(page, WCAG), `${moment}, light`).toEqual([]);
  await page.emulateMedia({ colorScheme: "dark" });
  expect
    .soft(await violations(page, ["color-contrast", "link-in-text-block"]), `${moment}, dark`)
    .toEqual([]);
  const untold = page.locator(
    `[role=img]:not(${NOT_PLOTS}):is(:not([aria-description]), [aria-description=""])`,
  );
  expect
    .soft(
      await untold.evaluateAll((plots) => plots.map((plot) => plot.ariaLabel)),
      `${moment}, plots without words`,
    )
    .toEqual([]);
}

test.use({ reducedMotion: "reduce" });

for (const [link, ...buttons] of SCENES) {
  test(`${link} meets WCAG 2.2 AA in both themes, and fits a phone and 200% zoom`, async ({ app, page }) => {
    test.slow();
    await page.addInitScript(axe.source);
    await app.visit(link);
    await check(page, "at first");
    for (const [width, height] of [
      [683, 384],
      [360, 740],
      [1366, 768],
    ]) {
      await page.setViewportSize({ width, height });
      await expect
        .configure({ soft: true })
        .poll(() => page.evaluate(() => document.documentElement.scrollWidth))
        .toBe(width);
    }
    for (const name of buttons) {
      await app.press(name);
      await check(page, name);
      if (await page.locator("dialog, .menu-panel").count()) await page.keyboard.press("Escape");
    }
  });
}

test("? lists the keys, and single keys can be turned off", async ({ app, page }) => {
  await page.addInitScript(axe.source);
  await app.open();
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog")).toContainText("Play and pause");
  await check(page, "Help");
  await page.getByRole("dialog").getByRole("checkbox").uncheck();
  await page.reload();
  await app.button("Forward").waitFor();
  for (const key of ["2", "ArrowRight"]) await page.keyboard.press(key);
  await expect(app.filled).toHaveCount(1);
  await expect(app.button("Viterbi")).toHaveAttribute("aria-pressed", "true");
  await page.keyboard.press("Control+/");
  await expect(page.getByRole("dialog").getByRole("checkbox")).not.toBeChecked();
});

test("a step is announced as its sentence, from a region that stays", async ({ app, page }) => {
  await app.open("viterbi?example=casino&cell=F,2");
  const [region, before] = [await app.sentence.elementHandle(), await app.sentence.innerText()];
  await page.keyboard.press("ArrowRight");
  await expect(app.sentence).not.toHaveText(before);
  expect(await region.evaluate((node) => [node.isConnected, node.ariaLive])).toEqual([true, "polite"]);
});

test("Tab reaches every control of each screen, and shows where it is", async ({ app, page }) => {
  test.slow();
  for (const link of [
    "tables",
    "sequences?example=casino-300",
    "train?example=casino-training",
    "align",
    "practice",
  ]) {
    await app.visit(link);
    await expect(page.locator(".working, [aria-busy=true]")).toHaveCount(0);
    await page.evaluate(() => {
      const look = (node) =>
        [node, node.parentElement, ...node.children]
          .map((part) => {
            const { outlineStyle, stroke, strokeWidth, boxShadow } = getComputedStyle(part);
            return [outlineStyle, stroke, strokeWidth, boxShadow].join();
          })
          .join();
      const controls = [...document.querySelectorAll("button, select, input, textarea, a[href], [tabindex]")];
      const usable = controls.filter(
        (node) => node.tabIndex >= 0 && !node.disabled && !node.closest("[inert]") && node.checkVisibility(),
      );
      globalThis.unseen = new Map(usable.map((node) => [node, look(node)]));
      addEventListener(
        "keyup",
        ({ target }) => globalThis.unseen.get(target) !== look(target) && globalThis.unseen.delete(target),
      );
    });
    const count = await page.evaluate(() => globalThis.unseen.size);
    for (let turn = 0; turn < count + 15; turn++) await page.keyboard.press("Tab");
    const left = () =>
      [...globalThis.unseen.keys()]
        .filter((node) => node.isConnected)
        .map((node) => node.outerHTML.slice(0, 120));
    expect.soft(await page.evaluate(left), link).toEqual([]);
  }
});

test("a screen prints on one page, in the light theme", async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await app.open("viterbi?example=casino&step=end");
  const pdf = await page.pdf({ preferCSSPageSize: true });
  expect(pdf.toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(1);
  await page.emulateMedia({ media: "print" });
  await expect(app.explanation).toHaveCSS("background-color", "rgb(255, 255, 255)");
  await expect(app.button("Next ›")).toBeHidden();
  for (const part of [".page", ".model-body"])
    expect(await page.locator(part).evaluate((node) => node.scrollHeight - node.clientHeight)).toBe(0);
});
