// A scene in someone else's page.

import { readFileSync } from "node:fs";
import { App, expect, test } from "./app.js";
import { layoutFaults } from "./layout-faults.js";

const [SCRIPT] = readFileSync("docs/hosting.md", "utf8").match(/<script>.*?<\/script>/s);
/** Stands in for the slides, and notes what happens to them. */
const SLIDES = `<script>
  const note = (what) => (document.title += " " + what);
  Reveal = { next: () => note("onward"), prev: () => note("back") };
  addEventListener("message", ({ data }) => data.trellis === "last-step" && note("end"));
  addEventListener("keydown", () => note("key"));
</script>`;

test("the documented script turns the slides, around a scene with its title and model", async ({
  app,
  page,
}) => {
  await app.open("viterbi?example=casino&seq=6");
  await app.press("Share");
  await app.field("Title of the embedded scene").fill("One roll & two dice");
  await app.field("Embed the model too").check();
  const frame = await app.field("To embed in a page").inputValue();
  const slides = new URL("/slides", app.address).href;
  await page.route(slides, (route) =>
    route.fulfill({ contentType: "text/html", body: frame + SLIDES + SCRIPT }),
  );
  await page.goto(slides);

  const scene = new App(page.frameLocator("iframe"), app.address);
  const heading = scene.page.getByRole("heading", { name: "One roll & two dice" });
  await expect(scene.transition("F", "L")).toBeVisible();
  await expect(scene.page.getByRole("link", { name: "Open in Trellis" })).toHaveAttribute(
    "href",
    /scene=[^&]*$/,
  );
  await heading.click();
  await page.keyboard.press("PageUp");
  await expect(page).toHaveTitle("back");
  await heading.click();
  await page.keyboard.press("PageDown");
  await expect(scene.cell("F,1")).toBeVisible();
  await page.keyboard.press("End");
  await expect(page).toHaveTitle("back end");
  await page.keyboard.press("ArrowRight");
  await expect(page).toHaveTitle("back end onward");
  await page.keyboard.press("ArrowRight");
  await expect(page).toHaveTitle("back end onward key");
});

test("an embedded exercise is whole", async ({ app, page }) => {
  await app.visit("practice?set=viterbi:2&seed=7&embed=1");
  for (const width of [720, 1000]) {
    await page.setViewportSize({ width, height: 620 });
    await expect.poll(() => page.evaluate(layoutFaults)).toEqual([]);
    for (const blank of await page.locator("[data-blank]").all())
      await expect(blank).toBeInViewport({ ratio: 1 });
  }
});

test("a narrow frame has the model under the table", async ({ app, page }) => {
  await page.setViewportSize({ width: 700, height: 620 });
  await app.open("viterbi?example=casino&seq=166&cell=L,2&embed=1&model=1");
  await expect.poll(() => page.evaluate(layoutFaults)).toEqual([]);
  await app.emission("L", "6").scrollIntoViewIfNeeded();
  await expect(app.emission("L", "6")).toBeInViewport({ ratio: 1 });
});
