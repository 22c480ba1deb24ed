// A training round in Tables, a lesson and a presentation all leave the user's work as it was.

import { expect, test } from "./app.js";

const entries = (page) =>
  page.evaluate(() => Object.keys(localStorage).filter((name) => name.startsWith("trellis.work.")).length);

test("a round in Tables is a visit, which says so and survives typing and a reload", async ({
  app,
  page,
}) => {
  await app.visit("train?example=casino&seq=66");
  await app.go("Next ›", "Next ›", "Next ›", "Open in Tables");
  await expect(page).toHaveURL(/tables.*scene=/);
  const untyped = page.url();
  await app.field("Sequence").fill("123");
  await expect(page).not.toHaveURL(untyped);
  await page.reload();
  await expect(app.banner()).toContainText("You are looking at a model from Train");
  await expect(app.field("Sequence")).toHaveValue("123");
  await app.press("Back to my model");
  await expect(app.field("Step")).toHaveValue("3");
  await expect(app.field("Sequence")).toHaveValue("66");
  expect(await entries(page)).toBe(0);
});

test("Forward to a visit that has ended shows the user's model, under its own address", async ({
  app,
  page,
}) => {
  await app.visit("train?example=casino&seq=66");
  await app.go("Next ›", "Next ›", "Next ›", "Open in Tables");
  await expect(page).toHaveURL(/tables.*scene=/);
  const visit = page.url();
  await page.goBack();
  await expect(app.field("Step")).toHaveValue("3");
  await page.goForward();
  await expect(app.transition("L", "F")).toHaveValue("0.1");
  await expect(page).not.toHaveURL(visit);
  await page.reload();
  await expect(app.transition("L", "F")).toHaveValue("0.1");
});

test("lessons say whose model shows, survive a reload, and lead back with no entry left", async ({
  app,
  page,
}) => {
  await app.open("forward?example=casino&seq=1666");
  await app.go("Compare with a copy", "Next ›", "Lessons");
  for (const lesson of [/Viterbi/, /Baum-Welch/]) {
    await page.getByRole("link", { name: lesson }).first().click();
    await expect(page.locator(".lesson-visit")).toContainText("The lesson’s model.");
    await app.go("This lesson", "Show the whole view");
    await app.field("Sequence").fill("11");
    await page.reload();
    await expect(page.locator(".lesson-page")).toBeVisible();
    await app.press("‹ Lessons");
  }
  await page.goBack();
  await app.press("Back to my model");
  await expect(app.field("Sequence")).toHaveValue("1666");
  await expect(app.field("Step")).toHaveValue("1");
  await expect(app.button("Forward")).toHaveAttribute("aria-pressed", "true");
  await expect(app.button("Stop comparing")).toBeVisible();
  expect(await entries(page)).toBe(0);
});

test("a lesson's model can be kept, beside the user's own", async ({ app, page }) => {
  await app.open("viterbi?example=casino");
  await app.field("Sequence").fill("1666");
  await page.evaluate(() => (location.hash = "#/lessons/viterbi"));
  await expect(page.locator(".lesson-page")).toBeVisible();
  await app.go("This lesson", "Show the whole view");
  await app.field("Sequence").fill("22");
  await app.press("Keep it");
  await expect(page.locator(".lesson-column")).toHaveCount(0);
  await expect.poll(() => entries(page)).toBe(2);
  await app.press("Undo");
  await expect(app.field("Sequence")).toHaveValue("1666");
  await app.press("Redo");
  await page.reload();
  await expect(app.field("Sequence")).toHaveValue("22");
});

test("a presentation goes on after a reload and in another browser, and Leave finds the work", async ({
  app,
  page,
  browser,
}) => {
  await app.open("forward?example=casino&seq=1666");
  await app.go("Compare with a copy", "Present");
  await page.reload();
  await app.press("Scenes");
  const scenes = ["tables/forward?example=casino&seq=66", "train/structure?example=structure-merge"];
  const list = {
    trellis_lecture: 1,
    title: "Week 3",
    scenes: scenes.map((link, index) => ({ name: `Part ${index + 1}`, link: `#/${link}` })),
  };
  await app.upload("week.json", JSON.stringify(list));
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /^Present/ })
    .first()
    .click();
  await page.keyboard.press("h");
  for (let turn = 0; turn < 3; turn++) await page.keyboard.press("PageDown");
  await expect(page).toHaveURL(/cell=L,1&present=1\./);

  const other = await browser.newPage();
  await other.goto(page.url());
  await page.reload();
  for (const hall of [page, other]) {
    await expect(hall.locator(".present-title")).toHaveText("Part 1");
    await expect(hall.locator(".present-question")).toBeVisible();
    await expect(hall.locator("[data-cell]")).toHaveCount(1);
    await hall.keyboard.press("Shift+PageDown");
    await expect(hall.locator(".present-title")).toHaveText("Part 2");
    await expect(hall.locator(".scrubber")).toHaveValue("0");
    await hall.keyboard.press("PageDown");
    await expect(hall.locator(".scrubber")).toHaveValue("1");
  }
  await other.close();
  await app.press("Leave");
  await expect(app.field("Sequence")).toHaveValue("1666");
  await expect(app.button("Stop comparing")).toBeVisible();
  await expect(page).not.toHaveURL(/present=/);
  expect(await entries(page)).toBe(0);
});

test("Back leaves a presentation for the view that it has started from", async ({ app, page }) => {
  await app.open("viterbi?example=casino");
  await app.go("Align", "Present");
  await expect(page).toHaveURL(/present=1/);
  await page.goBack();
  await expect(app.field("Sequence x")).toBeVisible();
  await expect(app.button("Share")).toBeVisible();
});

test("a view opens on its example, which survives a reload, leaves no entry, and gives way", async ({
  app,
  page,
}) => {
  const bar = page.locator(".example-bar");
  await app.open("viterbi?example=casino");
  await app.go("Train", "Next ›");
  await expect(page).toHaveURL(/train\?scene=/);
  await page.reload();
  await expect(bar).toBeVisible();
  await expect(app.field("Sequence")).toHaveValue(/^2332/);
  await app.go("Sequences");
  await expect(app.field("Positions in view")).toHaveValue("1–300");
  await app.go("Use my model here", "Tables", "Sequences");
  await expect(app.field("Sequence")).toHaveValue("31666621");
  await expect(bar).toHaveCount(0);
  expect(await entries(page)).toBe(0);
});

test("the bar of a view's example does not stand over the list of lessons", async ({ app, page }) => {
  await app.visit();
  await app.press("Sequences");
  await expect(page.locator(".example-bar")).toBeVisible();
  await app.press("Lessons");
  await expect(page.locator(".example-bar")).toHaveCount(0);
});

test("a presentation that was reloaded leaves nothing to undo", async ({ app, page }) => {
  await app.open("viterbi?example=casino");
  await app.field("Sequence").fill("1122334455666");
  await app.press("Present");
  await expect(page).toHaveURL(/present=/);
  await page.reload();
  await app.press("Leave");
  await expect(app.field("Sequence")).toHaveValue("1122334455666");
  await expect(app.button("Undo")).toBeDisabled();
});

test("a file that is opened over a view's example leaves the user's rolls in My models", async ({
  app,
  page,
}) => {
  await app.open("viterbi?example=casino");
  await app.field("Sequence").fill("1122334455666");
  await app.go("Align", "Search");
  await expect(page.locator(".example-bar")).toContainText("kept as they were");
  await app.upload("mine.fa", ">mine\nMKVLAAGI\n>other\nMKVLSAGIK\n");
  await expect.poll(() => entries(page)).toBe(2);
  await page.reload();
  await app.press("My models");
  await expect(page.getByRole("dialog")).toContainText("1122334455666");
  await expect(page.getByRole("dialog")).toContainText("mine and 1 more");
});
