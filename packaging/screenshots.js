// Takes the pictures of the docs, into the folder that is named.

import { join } from "node:path";
import { chromium } from "@playwright/test";
import { launchOptions, serveSite } from "../bench/site.js";

/** @typedef {import("@playwright/test").Page} Page */
/** @typedef {string | ((page: Page) => Promise<unknown>)} Deed A button's name, or anything else to do. */

const LAPTOP = { width: 1366, height: 720 };
const PHONE = { width: 390, height: 664 };
const STEP = "tables/viterbi?example=casino&cell=L,4";

/** @type {(label: string, text: string) => Deed} */
const type = (label, text) => (page) => page.getByLabel(label, { exact: true }).fill(text);
/** @type {(...answers: string[]) => Deed} */
const enter =
  (...answers) =>
  async (page) => {
    await page.locator("[data-blank]").first().focus();
    for (const answer of answers) {
      await page.keyboard.type(answer);
      await page.keyboard.press("Enter");
      await settle(page);
    }
  };

/** @type {Record<string, [string, ...Deed[]]>} */
const PICTURES = {
  "first-screen": [""],
  step: [STEP],
  compare: [
    "tables/viterbi?example=casino&step=end",
    "Edit",
    "Compare with a copy",
    type("Transition from L to L", "0.6"),
    type("Transition from L to F", "0.4"),
  ],
  editor: [
    STEP,
    "Enlarge the editor",
    (page) => page.getByRole("button", { name: "State L" }).press("Enter"),
  ],
  filtering: ["tables/filtering?example=umbrella&step=end&cell=R,2"],
  "what-if": ["tables/viterbi?example=casino&step=end&cell=L,4&ask=sweep"],
  numbers: ["tables/forward?example=deletion&cell=loss,3&emission=1"],
  tracks: ["sequences?example=cpg-human"],
  training: ["train?example=casino-training", "Next ›"],
  scenes: [STEP, "Scenes to present", (page) => page.getByRole("button", { name: /^Lecture 1/ }).click()],
  present: [
    STEP,
    "Present",
    (page) => page.getByLabel("Hide the answer until I click").check(),
    "Next ›",
    "Next ›",
  ],
  lesson: ["lessons/viterbi/2"],
  exercise: ["practice", enter("0.04", "0.81", "0.3522")],
  class: ["practice/worksheets", "Take in", "Try it on a made-up class"],
  worksheet: ["practice/worksheets", (page) => page.getByLabel("Link to this variant").evaluate(withoutHost)],
};

/** @param {HTMLInputElement} field */
function withoutHost(field) {
  field.value = field.value.replace(location.origin, "https://example.edu/trellis");
}

/** @param {Page} page */
async function settle(page) {
  await page.waitForTimeout(400);
  await page.waitForFunction(() => !document.querySelector(".working, [aria-busy=true], [data-fitting]"));
}

const [folder, site, browser] = [process.argv[2], await serveSite(), await chromium.launch(launchOptions)];

/**
 * @param {{ width: number, height: number }} viewport
 * @param {[string, ...Deed[]]} scene
 */
async function open(viewport, [link, ...deeds]) {
  const page = await browser.newPage({ viewport, reducedMotion: "reduce", serviceWorkers: "block" });
  await page.goto(site.address + (link && `#/${link}`));
  await page.locator(".screen").waitFor();
  for (const deed of deeds) {
    await settle(page);
    await (typeof deed === "string"
      ? page.getByRole("button", { name: deed, exact: true }).click()
      : deed(page));
  }
  await page.mouse.move(-1, -1);
  await settle(page);
  return page;
}

try {
  for (const [name, scene] of Object.entries(PICTURES)) {
    const page = await open(LAPTOP, scene);
    await page.screenshot({ path: join(folder, `${name}.png`) });
    await page.close();
  }
  const pair = await browser.newPage({
    viewport: { width: 2 * PHONE.width + 36, height: PHONE.height + 24 },
  });
  let images = "";
  for (const link of [STEP, "lessons/viterbi/2"]) {
    const picture = await (await open(PHONE, [link])).screenshot();
    images += `<img src="data:image/png;base64,${picture.toString("base64")}">`;
  }
  await pair.setContent(`<body style="display:flex;gap:12px;margin:12px;background:#d9dce6">${images}`);
  await pair.screenshot({ path: join(folder, "phone.png") });
} finally {
  await browser.close();
  site.close();
}
