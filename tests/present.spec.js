import { expect, test } from "./app.js";
import { LECTURES, linkTo, settled } from "./scenes.js";

const title = (page) => page.locator(".present-title");

async function click(page, key, times = 1) {
  for (let turn = 0; turn < times; turn++) await page.keyboard.press(key);
}

test("a hidden answer is nowhere on the page until the click", async ({ app, page }) => {
  await app.open("viterbi?example=casino&seq=166&cell=F,2");
  await app.press("Present");
  await expect(app.field("Sequence")).toBeHidden();
  await app.field("Hide the answer until I click").check();
  await click(page, "PageDown", 2);

  // v_L(2) = 0.5 × max(1/12 × 0.05, 0.05 × 0.9) = 0.5 × 0.045 = 0.0225.
  await expect(app.title).toHaveText("The best way to be in Loaded at roll 2");
  const hidden = await page.locator("main").innerHTML();
  expect(hidden).not.toMatch(/0\.0225|0\.045\b|largest|\bloses|comes from/);
  await expect(app.cell("L,2")).toHaveCount(0);

  await click(page, "PageDown");
  await expect(app.cell("L,2")).toHaveText("0.0225");
  await expect(app.sentence).toContainText("comes from Loaded");
  await app.press("Next ›", 2);
  await expect(app.cell("F,3")).toBeVisible();
  await click(page, "PageUp");
  await expect(app.cell("L,2")).toHaveText("0.0225");

  await click(page, "Escape");
  await expect(app.field("Sequence")).toHaveValue("166");
  await expect(app.title).toHaveText("The best way to be in Fair at roll 2");
  await expect(app.button("Present")).toBeFocused();
});

test("a list is made, taken along as a file, and gone through by clicker", async ({ app, page }) => {
  for (const place of ["tables/forward?example=casino&seq=6", "sequences/chains?example=cpg"]) {
    await app.visit(place);
    await app.press("Scenes to present");
    await app.press("Add the current scene");
  }
  await app.press("Add the current scene");
  await app.press("Remove scene 3");
  await app.field("Name of scene 2").fill("<b>Chains</b>");
  await app.press("Move scene 2 up");
  const file = await app.download("Save as a file");

  await page.evaluate(() => localStorage.clear());
  await app.open("viterbi?example=gattaca");
  await app.upload("week.scenes.json", file);
  await app.press("Present the list");
  await expect(title(page)).toHaveText("<b>Chains</b>");
  await click(page, "End");
  await click(page, "PageUp");
  await click(page, "PageDown");
  await expect(title(page)).toHaveText("<b>Chains</b>");
  await click(page, "PageDown", 3);
  await expect(title(page)).toHaveText("Dishonest casino: Forward");
  await expect(app.cell("L,1")).toHaveText("0.25");
  await click(page, "PageUp", 3);
  await expect(title(page)).toHaveText("<b>Chains</b>");

  await app.press("Leave");
  await expect(app.field("Sequence")).toHaveValue("GATTACA");
  await app.press("My models");
  await expect(page.locator(".kept li")).toHaveCount(0);
});

for (const [width, height] of [
  [1366, 768],
  [1920, 1080],
]) {
  test(`the casino and CpG are large and whole at ${width}×${height}`, async ({ app, page }) => {
    await page.setViewportSize({ width, height });
    for (const scene of ["viterbi?example=casino&cell=L,4", "forward?example=cpg&cell=G+,4"]) {
      await app.open(scene);
      await app.press("Present");
      await settled(page);
      await expect(app.sentence).toBeInViewport({ ratio: 1 });
      const scrolling = await page
        .locator("html, .screen, .page, .trellis")
        .evaluateAll((parts) => parts.filter((part) => part.scrollHeight > part.clientHeight + 1));
      expect(scrolling).toEqual([]);
      const type = await app.filled
        .first()
        .evaluate((cell) => parseFloat(getComputedStyle(cell).fontSize) * cell.currentCSSZoom);
      expect(type / height).toBeGreaterThan(18 / 768);
    }
  });
}

test("a scene is as large where frames come slowly", async ({ app, page }) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  const zoom = async () => {
    await app.open("forward?example=cpg&cell=G+,4");
    await app.press("Present");
    await settled(page);
    return app.filled.first().evaluate((cell) => cell.currentCSSZoom);
  };
  const usual = await zoom();
  await page.addInitScript(() => {
    const [Observer, request] = [ResizeObserver, requestAnimationFrame];
    const late =
      (call) =>
      (...values) =>
        setTimeout(call, 150, ...values);
    globalThis.requestAnimationFrame = (call) => request(late(call));
    globalThis.ResizeObserver = class extends Observer {
      constructor(call) {
        super(late(call));
      }
    };
  });
  expect(await zoom()).toBe(usual);
});

test("Lecture 1 shows only the rolls, the dice, and then all eight paths, under whole titles", async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await app.visit(linkTo(LECTURES[0]));
  await settled(page);
  await expect(page.locator("[data-part~=lane-letters]")).toBeVisible();
  await expect(page.locator("[data-part~=lane-truth], [data-part~=lane-posterior], .accuracy")).toHaveCount(
    0,
  );
  await click(page, "ArrowRight");
  await expect(page.locator("[data-part~=lane-truth]").first()).toBeVisible();
  await settled(page);
  await click(page, "ArrowRight");
  await settled(page);
  const paths = page.locator(".path-list .scrolls tbody tr");
  await expect(paths).toHaveCount(8);
  await expect(paths.last()).toBeInViewport({ ratio: 0.95 });

  await app.visit(linkTo(LECTURES[0], 4));
  expect(await title(page).evaluate((title) => title.scrollWidth - title.clientWidth)).toBe(0);
});

test("arrows scroll a long list to its end, and go on from a scene's last step", async ({ app, page }) => {
  const scenes = [
    { name: "Last step", link: "#/tables/viterbi?example=casino&seq=16&step=end" },
    { name: "Long list", link: "#/tables/paths?example=casino&seq=16661" },
    { name: "After", link: "#/tables/forward?example=casino&seq=16" },
  ];
  await app.visit(linkTo({ trellis_lecture: 1, title: "Clicker", scenes }));
  await click(page, "ArrowRight");
  await expect(title(page)).toHaveText("Long list");
  await settled(page);
  const last = page.locator(".path-list .scrolls tbody tr").last();
  await expect(last).not.toBeInViewport();
  await expect(async () => {
    await click(page, "ArrowRight");
    await expect(last).toBeInViewport({ ratio: 0.5, timeout: 100 });
  }).toPass({ intervals: [0] });
  await expect(title(page)).toHaveText("Long list");
  await click(page, "ArrowRight");
  await expect(title(page)).toHaveText("After");
});

test("hidden answers leave the posterior of Baum-Welch in sight", async ({ app, page }) => {
  await app.visit(linkTo(LECTURES[1], 3));
  await app.field("Hide the answer until I click").check();
  await app.press("Next scene", 3);
  await expect(page.locator(".runs [data-part=posterior]")).toBeVisible();
});
