// Every view, lesson page and ready-made scene at four sizes, held to the rules in layout-faults.js.

import { readFileSync } from "node:fs";
import { expect, test } from "./app.js";
import { layoutFaults } from "./layout-faults.js";
import { lessons, visitLessonPages } from "./lesson-pages.js";
import { LECTURES, eachScene, settled } from "./scenes.js";

const SIZES = { phone: [390, 664], projector: [1024, 768], laptop: [1366, 657], monitor: [1920, 1080] };
const TABS = ["viterbi", "forward", "backward", "posterior", "paths"];
const SYMBOLS_26 = "ACGTTACGCGCGCGATATCGCGATTA";

test.use({ reducedMotion: "reduce" });

const resize = (page, [width, height]) => page.setViewportSize({ width, height });

/** A fault that lasts fails the test, which goes on so that one run lists them all. */
async function expectNoFault(page, where) {
  await settled(page);
  let faults = await page.evaluate(layoutFaults);
  for (let turn = 0; turn < 10 && faults.length > 0; turn++) {
    await page.waitForTimeout(150);
    faults = await page.evaluate(layoutFaults);
  }
  expect.soft(faults, where).toEqual([]);
}

async function expectNoFaultAtAnySize(page, where) {
  for (const [name, size] of Object.entries(SIZES)) {
    await resize(page, size);
    await expectNoFault(page, `${where} on a ${name}`);
  }
}

for (const [device, size] of Object.entries(SIZES)) {
  test.describe(`on a ${device}`, () => {
    test.use({ viewport: { width: size[0], height: size[1] } });
    test.slow();

    // Help lists the views from the table that the tabs are made of, so a new view joins by itself.
    test("every view keeps the rules, as it opens and while it steps", async ({ app, page }) => {
      const openHelp = async () => {
        if (!(await app.button("Help").isVisible())) await page.locator(".header .sign").click();
        await app.press("Help");
      };
      const places = page.getByRole("dialog").locator("dt button");
      await app.visit();
      await expectNoFault(page, "the first screen");
      await openHelp();
      const views = await places.allInnerTexts();
      expect(views.length).toBeGreaterThanOrEqual(16);
      await app.press("Close");
      for (const [index, view] of views.entries()) {
        await openHelp();
        await places.nth(index).click();
        await expectNoFault(page, view);
        const next = page.locator(".transport [data-part=next][aria-disabled=false]");
        for (let step = 1; step <= 4 && (await next.count()) > 0; step++) {
          await next.click();
          await expectNoFault(page, `${view}, step ${step}`);
        }
        if ((await next.count()) > 0) {
          await page.keyboard.press("End");
          await expectNoFault(page, `${view}, at its end`);
        }
      }
    });

    test("every page of every lesson keeps the rules", async ({ app, page }) => {
      test.setTimeout(240_000);
      await app.visit("lessons");
      for (const lesson of lessons)
        await visitLessonPages(page, lesson, (where) => expectNoFault(page, where));
    });

    test("every ready-made scene keeps the rules, from its start to its end", async ({ app, page }) => {
      test.setTimeout(240_000);
      const next = page.locator(".transport [data-part=next][aria-disabled=false]");
      const visit = async (name) => {
        await expectNoFault(page, name);
        for (const key of ["ArrowRight", "End"]) {
          if ((await next.count()) === 0) return;
          await page.keyboard.press(key);
          await expectNoFault(page, `${name}, after ${key}`);
        }
      };
      for (const lecture of LECTURES) await eachScene(app, lecture, visit);
    });
  });
}

for (const scene of ["casino&cell=L,4", "casino&cell=F,2", "cpg&cell=G+,4", "cpg-human&cell=G+,15801"]) {
  test(`every tab of ${scene} keeps the rules`, async ({ app, page }) => {
    for (const tab of TABS) {
      await app.open(`${tab}?example=${tab === "paths" ? scene.split("&")[0] : scene}`);
      await expectNoFaultAtAnySize(page, tab);
    }
  });
}

for (const [link, ...presses] of [
  ["tables/viterbi?example=casino&cell=L,4&code=python"],
  ["tables/backward?example=ice-cream&seq=313&cell=H,2&numbers=ln&code=r"],
  ["tables/forward?example=cpg&cell=G+,4&numbers=scaled&code=pseudocode"],
  ["tables/forward?example=silent-loop&seq=ATG&cell=S3,1", "Sum the silent paths"],
  ["tables/viterbi?example=casino&numbers=ln&cell=L,2&yours=-5.3"],
  ["tables/viterbi?example=casino&numbers=ln&step=end&cell=L,4&yours=F,3"],
  ["tables/xi?example=casino&cell=F,L,3"],
  ["tables/xi?example=casino&step=end"],
  ["tables/xi?example=cpg&cell=G+,C+,4"],
  ["tables/filtering?example=umbrella&cell=R,2"],
  ["tables/filtering?example=copy-number&cell=two,3"],
  ["tables/posterior?example=umbrella&filtered=1&step=end"],
  ["tables/viterbi?example=tagger&cell=Verb,3"],
  ["tables/viterbi?example=deletion&cell=loss,4"],
  ["tables/forward?example=deletion&cell=loss,4&emission=1"],
  ["tables/viterbi?example=casino&cell=L,4&ask=sweep"],
  ["tables/posterior?example=casino&cell=L,4&ask=influence"],
  ["tables/forward?example=casino&ask=sample", "+ 100", "Draw a step"],
  ["sequences?example=copy-number", "How sure?"],
  ["train?example=copy-number", "Next ›"],
  ["train/counting?example=copy-number", "Finish"],
  ["train/structure?example=nile"],
  ["train?example=casino&code=python", "Next ›"],
  ["practice/worksheets", "Take in"],
  ["practice/worksheets", "Take in", "Try it on a made-up class"],
])
  test(`${[link, ...presses].join(", ")} keeps the rules`, async ({ app, page }) => {
    await app.visit(link);
    await app.go(...presses);
    await expectNoFaultAtAnySize(page, link);
  });

test("the checks of a round keep the rules", async ({ app, page }) => {
  await app.visit("practice/check");
  for (const name of ["Steps ξ", "Expected counts", "Updated model"]) {
    await app.field("Algorithm").selectOption(name);
    await expectNoFaultAtAnySize(page, name);
  }
});

test("a laptop shows all of the CpG table beside a copy, and all of its matrix", async ({ app, page }) => {
  await resize(page, SIZES.laptop);
  await app.open("viterbi?example=cpg&cell=T-,4");
  await app.press("Compare with a copy");
  for (const state of ["A+", "T-"]) await expect(app.cell(`${state},3`)).toBeInViewport({ ratio: 1 });
  await app.press("Full matrix");
  await expect(app.transition("Begin", "A+")).toBeInViewport({ ratio: 1 });
  await expect(app.transition("T-", "T-")).toBeInViewport({ ratio: 1 });
  await expect(page.locator(".matrix.broad")).toHaveCount(0);
  await expectNoFaultAtAnySize(page, "the full matrix");
  await app.press("Back to the two tables");
  await expect(app.button("Full matrix")).toBeVisible();
});

test("notes leave the field that is being typed in in view", async ({ app }) => {
  await resize(app.page, SIZES.laptop);
  await app.open("viterbi?example=casino");
  await app.go("Edit", "Compare with a copy");
  await app.transition("L", "F").fill("0.4");
  await expect(app.button("Normalise")).toBeVisible();
  await expect(app.transition("L", "F")).toBeInViewport({ ratio: 1 });
});

test("a phone shows the posterior's cell far along a long sequence", async ({ app, page }) => {
  await resize(page, SIZES.phone);
  await app.open("posterior?example=cpg-human&cell=G+,15801");
  await app.cell("G+,15801").click({ trial: true });
  await expect(app.cell("G+,15801")).toBeInViewport({ ratio: 1 });
});

test("long words stay apart, and leave End in the matrix", async ({ app, page }) => {
  await resize(page, SIZES.laptop);
  await app.open();
  await app.upload("tagger.json", readFileSync("tests/samples/tagger.json"));
  await expect(app.field("Sequence")).toHaveValue(/will/);
  await app.field("Sequence").fill("Janet will back the bill");
  await app.press("Next ›", 7);
  const words = page.locator(".trellis .symbol");
  await expect(words).toHaveText(["Janet", "will", "back", "the", "bill"]);
  const boxes = await words.evaluateAll((all) => all.map((word) => word.getBoundingClientRect().toJSON()));
  boxes.slice(1).forEach((box, index) => expect(box.left - boxes[index].right).toBeGreaterThan(8));
  await app.press("Numbers");
  await expect(app.transition("Noun", "End")).toBeInViewport({ ratio: 1 });
  await expect(page.locator(".matrix.broad")).toHaveCount(0);
  await expectNoFaultAtAnySize(page, "the tagger");
});

test("Show all fits a table of 26 symbols", async ({ app, page }) => {
  await resize(page, SIZES.laptop);
  await app.open(`viterbi?example=cpg&seq=${SYMBOLS_26}&step=end`);
  await app.press("Show all");
  for (const cell of ["A+,1", "T-,26"]) await expect(app.cell(cell)).toBeInViewport({ ratio: 1 });
  await expectNoFaultAtAnySize(page, "the fitted table");
});

test("a monitor's cells are at least 44 px high", async ({ app, page }) => {
  await resize(page, SIZES.monitor);
  await app.open("viterbi?example=casino&cell=L,4");
  await expect.poll(async () => (await app.cell("L,3").boundingBox()).height).toBeGreaterThanOrEqual(44);
});

for (const [tab, used] of [
  ["viterbi", "L,4"],
  ["backward", "L,6"],
])
  test(`on a phone, the cells that a step of ${tab} uses are in view`, async ({ app, page }) => {
    await resize(page, SIZES.phone);
    await app.open(`${tab}?example=casino&cell=L,5`);
    await expect(app.cell(used)).toBeInViewport({ ratio: 1 });
    const [labels, cell] = [await page.locator(".gutter").boundingBox(), await app.cell(used).boundingBox()];
    expect(cell.x).toBeGreaterThanOrEqual(labels.x + labels.width);
  });

test("the rules find each kind of fault", async ({ app, page }) => {
  await app.open("viterbi?example=casino&cell=L,4");
  for (const [style, fault] of [
    [".work { min-width: 1500px }", "the page scrolls sideways"],
    [".cell { width: 30px }", "0.08333 is cut off in table"],
    [".tagline { font-size: 11px }", "type of 11.0 px in tagline"],
    [".worked { margin-top: 600px !important }", "formula is not in view"],
  ]) {
    const sheet = await page.addStyleTag({ content: style });
    expect(await page.evaluate(layoutFaults)).toContain(fault);
    await sheet.evaluate((element) => element.remove());
  }
});
