import { expect, test } from "./app.js";

test("the model generates a sequence a choice at a time, and the table takes it", async ({ app, page }) => {
  await app.open();
  await app.press("Generate");
  const step = page.locator(".generator").getByRole("button", { name: "Step" });
  await step.click();
  await expect(page.locator(".diagram .term")).toHaveText("1/2");
  await step.click();
  await expect(page.locator(".emission.lit")).toHaveCount(1);
  for (let turn = 0; turn < 6; turn++) await step.click();
  const rolls = (await page.locator(".tape b").allTextContents()).join("");
  await app.press("Decode it");
  await expect(app.field("Sequence")).toHaveValue(new RegExp(`^${rolls}[1-6]{26}$`));
});

test("shares and stays follow a repeated state", async ({ app, page }) => {
  await app.open();
  await app.press("Generate");
  await expect(page.locator(".stays tbody td")).toHaveText(["≈ 0.6667", "20", "≈ 0.3333", "10"]);
  await app.node("F").locator(".outline").click();
  await app.press("Repeat");
  await expect(page.locator(".stays tbody tr").first().locator("td")).toHaveText(["≈ 0.8571", "60"]);
  await app.field("Example").selectOption("Ice cream and weather");
  await expect(page.locator(".stays")).toContainText("Mean length in days: 10.");
});

test("a pinned copy shows what an edit changed", async ({ app, page }) => {
  await app.open("viterbi?example=casino&seq=66");
  await app.press("Compare with a copy");
  await app.transition("Begin", "F").fill(".95");
  await app.transition("Begin", "L").fill(".05");
  await expect(page.locator(".note.pinned")).toContainText("differs from the copy’s at 2 of 2 rolls");
  await expect(app.path("pinned")).toHaveText(["L", "L"]);
  await expect(app.path("viterbi")).toHaveText(["F", "F"]);
  await expect(page.locator("[data-part=posterior] .pinned title")).toHaveText([
    "Loaded ≈ 0.8842",
    "Loaded ≈ 0.8684",
  ]);
});

test("silent states are stepped and explained", async ({ app, page }) => {
  await app.open("forward?example=silent-loop&seq=G");
  await expect(app.explanation).toContainText("filled in the order W1, W2, W3, S1, S2, S3");
  await app.press("Next ›", 2);
  await expect(app.cell("S1,0")).toHaveText("1.008");
  await expect(page.locator(".laps").getByRole("math")).toHaveAttribute(
    "aria-label",
    "N_S1,S1 = 1 ÷ (1 − 0.008) ≈ 1.008",
  );
  await app.open("viterbi?example=silent-loop&seq=G&cell=S3,1");
  await app.press("Next ›", 3);
  await expect(app.title).toHaveText("Traceback: through the silent S3");
  await expect(page.locator(".trellis .arrow.path .shaft")).toHaveCount(2);
});
