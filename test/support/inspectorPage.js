// Works Babylon's real Inspector with the mouse and keyboard.

async function clickText(page, text) {
  const found = await page.waitForSelector(
    `::-p-xpath(//*[not(ancestor::*[@id="view"])][text()=${JSON.stringify(text)}])`,
  );
  await found.click();
}

/** Finds a pipeline in the tree of the open Inspector. */
export async function selectPipeline(page, name) {
  await clickText(page, "Rendering Pipelines");
  await page.keyboard.press("ArrowRight");
  await (
    await page.waitForSelector(`::-p-xpath(//*[@role="treeitem"]//*[starts-with(text(), ${JSON.stringify(name)})])`)
  ).click();
  await controlOf(page, "Intensity", "input");
}

/** The first control of a kind that follows a label. */
export function controlOf(page, label, kind) {
  return page.waitForSelector(
    `::-p-xpath((//*[not(ancestor::*[@id="view"])][text()=${JSON.stringify(label)}])[1]/following::${kind}[1])`,
  );
}

export async function typeInto(page, label, value) {
  const input = await controlOf(page, label, 'input[@type="text"]');
  await input.focus();
  await input.evaluate((element) => element.select());
  await page.keyboard.type(String(value));
  await page.keyboard.press("Enter");
}

export async function toggle(page, label) {
  await (await controlOf(page, label, 'input[@type="checkbox"]')).click();
}

export async function choose(page, label, option) {
  await (await controlOf(page, label, '*[@role="combobox"]')).click();
  await (
    await page.waitForSelector(`::-p-xpath(//*[@role="option"][normalize-space()=${JSON.stringify(option)}])`)
  ).click();
}
