// Filtering, prediction and the what-if questions.

import { expect, test } from "./app.js";

test("the umbrella has the textbook's four numbers", async ({ app, page }) => {
  await app.open("forward?example=umbrella&seq=UU");
  await app.choose("Digits", "3");
  await app.go("Filtering", "Finish");
  await expect(app.cell("R,1")).toHaveText("0.818");
  await expect(page.locator('[data-predicted="R,2"]')).toHaveText("0.627");
  await expect(app.cell("R,2")).toHaveText("0.883");
  await app.field("Sequence").fill("UU???");
  await app.go("Reset", "Finish");
  await expect(app.cell("R,3")).toHaveText("0.653");
  await app.go("Posterior", "Finish");
  await expect(app.cell("R,1")).toContainText("0.883");
});

test("the casino's best path changes at 0.54, and the slider is one step of Undo", async ({ app, page }) => {
  await app.open("viterbi?example=casino&step=end");
  await app.press("What if");
  await expect(app.result("changes")).toContainText("changes at 0.54, from L×8 to F L×7");
  await expect(page.locator(".marked-slider i")).toHaveCount(1);
  await page.getByRole("slider", { name: "F → L" }).fill("550");
  await expect(app.transition("F", "F")).toHaveValue("0.45");
  await expect(app.path("viterbi").nth(0)).toHaveText("F");
  await page.reload();
  await expect(app.result("changes")).toContainText("changes at 0.54");
  await page.getByRole("slider", { name: "F → L" }).fill("530");
  await expect(app.path("viterbi").nth(0)).toHaveText("L");
  await app.press("Undo");
  await expect(app.transition("F", "L")).toHaveValue("0.55");
});

test("an observation's influence is what a ? in its place takes away", async ({ app }) => {
  await app.open("posterior?example=umbrella&seq=UU&cell=R,1&ask=influence");
  // With only the second umbrella: 0.5 × 0.69 / (0.5 × 0.69 + 0.5 × 0.41).
  await expect(app.result("influence")).toContainText("0.883. Without the U at day 1 it would be 0.627");
});

test("paths are drawn a step at a time, and pile up", async ({ app, page }) => {
  await app.open("forward?example=casino&ask=sample");
  await app.press("Draw a step", 3);
  await expect(page.locator(".what-if .drawn .badge")).toHaveCount(3);
  await app.press("+ 100", 2);
  await expect(app.result("sample")).toContainText("200 drawn paths");
});

test("a tagger's excerpt has no warning, until it is taken for whole", async ({ app, page }) => {
  await app.open("viterbi?example=tagger&step=end");
  await expect(app.path("viterbi").nth(2)).toHaveText("Verb");
  await expect(page.locator(".warning")).toHaveCount(0);
  await app.go("Edit", "Not an excerpt");
  await app.button("They are an excerpt").first().click();
  await expect(page.locator(".warning")).toHaveCount(0);
});
