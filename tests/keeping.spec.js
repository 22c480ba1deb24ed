import { readFileSync } from "node:fs";
import jsQR from "jsqr";
import { PNG } from "pngjs";
import { App, expect, test } from "./app.js";

const saved = (page) => expect.poll(() => page.evaluate(() => localStorage.length));

async function shareLink(app) {
  await app.press("Share");
  const link = await app.field("Link").inputValue();
  await app.press("Close");
  return link;
}

test("work survives a reload at once, and a fresh visit", async ({ app, page }) => {
  await app.open();
  await app.transition("F", "L").fill("1/20");
  await app.press("Next ›", 3);
  await page.reload();
  await expect(app.transition("F", "L")).toHaveValue("1/20");
  await expect(app.filled).toHaveCount(3);
  await app.visit();
  await expect(app.transition("F", "L")).toHaveValue("1/20");
});

test("a link opens the exact scene, and leaves saved work alone", async ({ app, page }) => {
  await app.open("backward?example=casino&seq=1664&cell=L,2");
  await app.transition("F", "L").fill("1/20");
  await app.choose("Notation", "Rabiner");
  const [link, shown] = [await shareLink(app), await page.locator(".work").textContent()];
  await app.transition("F", "L").fill("0.25");
  await page.goto(link);
  await expect(page.locator(".work")).toHaveText(shown);
  await app.transition("F", "L").fill("0.35");
  await app.press("My models");
  await expect(page.locator(".kept li")).toHaveCount(2);
  await page.locator(".kept .work").last().click();
  await expect(app.transition("F", "L")).toHaveValue("0.25");
  await app.press("My models");
  await app.button("Delete").first().click();
  await app.press("Yes, delete");
  await expect(page.locator(".kept li")).toHaveCount(1);
});

test("two tabs each keep their own version", async ({ app, page, address }) => {
  await app.open();
  await app.transition("F", "L").fill("0.2");
  await saved(page).toBe(1);
  const other = new App(await page.context().newPage(), address);
  await other.visit();
  await other.transition("F", "L").fill("0.3");
  await expect(app.banner()).toContainText("Both versions are under My models");
  for (const [tab, value] of [
    [app, "0.2"],
    [other, "0.3"],
  ]) {
    await tab.page.reload();
    await expect(tab.transition("F", "L")).toHaveValue(value);
  }
});

const fillStorage = (page) =>
  page.evaluate(() => {
    for (let size = 1 << 22, count = 0; size;) {
      try {
        localStorage.setItem(`filler${count++}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });

test("full storage is reported, and the app goes on", async ({ app, page }) => {
  await app.open("forward?example=casino&seq=6&step=end");
  await fillStorage(page);
  await app.transition("Begin", "L").fill("0.2");
  await expect(app.alert).toContainText("storage is full");
  await page.reload();
  await expect(app.cell("L,1")).toHaveText("0.1");
});

test("full storage is reported again on leaving work that is not saved", async ({ app, page }) => {
  await app.open("forward?example=casino");
  await fillStorage(page);
  await app.field("Sequence").fill("1122334455666");
  await expect(app.alert).toContainText("storage is full");
  await app.press("Dismiss");
  await app.field("Example").selectOption({ label: "The umbrella" });
  await expect(app.alert).toContainText("storage is full");
});

test("blocked storage is reported, and the app goes on", async ({ app, page }) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("denied", "SecurityError");
      },
    }),
  );
  await app.open("forward?example=casino&seq=6&step=end");
  await app.transition("Begin", "L").fill("0.2");
  await expect(app.alert).toContainText("blocks storage");
  await expect(app.cell("L,1")).toHaveText("0.1");
});

test("Back and Forward go between tabs and models, and steps add no entries", async ({ app, page }) => {
  await app.open();
  const entries = await page.evaluate(() => history.length);
  await app.press("Next ›", 8);
  await expect(page).toHaveURL(/viterbi\?example=casino&cell=L,4$/);
  await app.transition("F", "L").fill("0.2");
  await app.press("Forward");
  await app.field("Example").selectOption("GATTACA, with End");
  expect(await page.evaluate(() => history.length)).toBe(entries + 2);
  await page.goBack();
  await expect(app.transition("F", "L")).toHaveValue("0.2");
  await expect(app.button("Forward")).toHaveAttribute("aria-pressed", "true");
  await page.goBack();
  await expect(app.title).toHaveText("The best way to be in Loaded at roll 4");
  await page.goForward();
  await page.goForward();
  await expect(app.field("Sequence")).toHaveValue("GATTACA");
});

test("the QR code reads as the link", async ({ app, page }) => {
  await app.open("viterbi?example=cpg");
  await app.field("Table entry from C+ to G+").fill("0.273");
  await app.press("Share");
  await page.locator(".qr").click();
  const { data, width, height } = PNG.sync.read(await page.screenshot());
  expect(jsQR(data, width, height).data).toBe(await app.field("Link").inputValue());
});

test("a scene that is too large for a QR code comes as a file", async ({ app, page }) => {
  await app.open("viterbi?example=cpg");
  await app.upload("dna.fa", readFileSync("static/data/Z69719.fa"));
  await expect(page.locator(".sequence.opened")).toContainText("Z69719");
  await app.field("Step").fill("999");
  const shown = await app.title.textContent();
  await app.press("Share");
  await expect(page.getByRole("dialog")).toContainText("too large for a QR code");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    app.press("Download the scene as a file"),
  ]);
  const scene = readFileSync(await download.path());
  await app.open("forward?example=casino");
  await app.upload("scene.json", scene);
  await expect(app.title).toHaveText(shown);
});

test("the snippet embeds a view that steps and saves nothing", async ({ app, page }) => {
  await app.open("viterbi?example=casino&cell=L,4");
  await app.press("Share");
  await page.setContent(await app.field("To embed in a page").inputValue());
  const frame = page.frameLocator("iframe");
  await frame.getByRole("button", { name: "Next ›" }).click();
  await expect(frame.getByRole("heading", { level: 2 })).toHaveText("The best way to be in Fair at roll 5");
  await expect(frame.locator(".model-panel")).toHaveCount(0);
  await frame.getByLabel("Sequence").fill("66");
  await expect(frame.getByRole("link", { name: "Open in Trellis" })).toHaveAttribute("href", /scene=[^&]*$/);
  await page.reload();
  await saved(page).toBe(0);
});

test("a cut-off link gets a clear message", async ({ app, page }) => {
  await app.open();
  await page.goto((await shareLink(app)).slice(0, -9));
  await expect(app.alert).toContainText("This link is cut off");
});
