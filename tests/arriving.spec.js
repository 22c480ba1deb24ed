// What a newcomer meets: the first screen, Help, the keyboard's way in, and a phone's menus.

import { expect, test } from "./app.js";
import { layoutFaults } from "./layout-faults.js";

test("a first visit says what Trellis is, and its best path changes dice", async ({ app, page }) => {
  await app.visit();
  await expect(app.title).toContainText("how a hidden Markov model works");
  await expect(page.locator(".header-actions button:visible")).toHaveCount(5);
  await app.press("Finish");
  // Of the 256 paths of 66631524, enumeration puts this one first.
  await expect(app.path("viterbi")).toHaveText([..."LLLFFFFF"]);
  await app.open("viterbi");
  await expect(app.field("Sequence")).toHaveValue("31666621");
});

for (const [way, place] of [
  ["Watch the casino deal", ".generator .badge"],
  ["Play against it", ".casino-guesses"],
  ["Take the first lesson", ".lesson-page"],
])
  test(`“${way}” is one click from the first screen`, async ({ app, page }) => {
    await app.visit();
    await app.press(way);
    await expect(page.locator(place).first()).toBeVisible();
  });

test("Help has the glossary, and leads to a view", async ({ app, page }) => {
  await app.open();
  await app.go("Help", "Glossary");
  await expect(page.getByRole("dialog")).toContainText("It is written π");
  await app.go("What is where", "Known paths");
  await expect(page).toHaveURL(/#\/train\/counting/);
  await expect(page.locator(".header")).toContainText("Which numbers do the known paths give?");
});

test("a decimal comma changes what is shown, lasts, and stays out of files", async ({ app, page }) => {
  await app.open("viterbi?example=casino&cell=F,1");
  await app.press("Help");
  await app.field("Decimal comma, as in 0,5").check();
  await page.reload();
  await expect(app.cell("F,1")).toHaveText("0,08333");
  await expect(app.transition("F", "L")).toHaveValue("0,05");
  await app.press("Next ›");
  await expect(app.cell("L,1")).toHaveText("0,05");
  await app.emission("L", "3").fill("0,10");
  await expect(app.cell("L,1")).toHaveText("0,05");
  expect(JSON.stringify(JSON.parse(await app.exported("Save model")))).toContain("0.95");
  await app.go("Align", "Profile");
  await expect(app.field("Threshold")).toHaveValue("0,5");
  await app.press("Tables");

  await app.press("Help");
  await app.field("Decimal comma, as in 0,5").uncheck();
  await expect(app.cell("F,1")).toHaveText("0.08333");
});

test("Next is one Tab and Enter away, and a state's name is one Enter from the state", async ({
  app,
  page,
}) => {
  await app.open();
  for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
  await expect(app.button("Next ›")).toBeFocused();
  await app.node("L").focus();
  await page.keyboard.press("Enter");
  await expect(app.field("Name")).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(app.node("L")).toBeFocused();
});

test("a maximum drops its losers, a sum pools them, and neither holds up a step", async ({ app, page }) => {
  await app.open("viterbi?example=casino&cell=F,2");
  await app.press("Next ›");
  await expect(app.cell("L,2")).toHaveText("0.0045");
  await expect(page.locator(".traveller.wins")).toHaveText("0.05");
  await expect(page.locator(".traveller.loses")).toHaveText("0.08333");
  await page.keyboard.press("ArrowRight");
  await expect(app.cell("F,3")).toBeVisible();

  await app.open("forward?example=casino&cell=F,2");
  await app.press("Next ›");
  await expect(page.locator(".traveller.pools")).toHaveText(["0.08333", "0.05"]);
  await page.emulateMedia({ reducedMotion: "reduce" });
  await expect(page.locator(".traveller").first()).toHaveCSS("display", "none");
});

test("on a phone every menu opens inside the window, and Model swaps the panel in", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 664 });
  for (const place of ["tables?example=casino", "train?example=casino-training", "practice"]) {
    await app.visit(place);
    await expect(page.locator(".working")).toHaveCount(0);
    for (const menu of await page.locator(".menu > button:visible").all()) {
      await menu.click();
      await expect(page.locator(".menu-panel")).toBeInViewport({ ratio: 1 });
      await page.keyboard.press("Escape");
    }
  }
  await app.open();
  await app.press("Model");
  await expect(app.transition("F", "L")).toBeInViewport({ ratio: 1 });
  expect(await page.evaluate(layoutFaults)).toEqual([]);
  await app.press("Model");
  await expect(app.button("Next ›")).toBeInViewport({ ratio: 1 });
});
