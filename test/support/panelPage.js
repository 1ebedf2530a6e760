// Works the bloom panel in Babylon's real Inspector with the mouse and keyboard.

const withText = (text) => `*[text()=${JSON.stringify(text)}]`;

/** A row by its label. Further labels name rows that unfold inside it. */
export class Row {
  constructor(page, ...labels) {
    this.page = page;
    const step = (label) => `//${withText(label)}[ancestor::label]/ancestor::div[@title][1]`;
    this.path = `(//*[contains(@class, "fui-AccordionPanel")]${labels.map(step).join("")})[1]`;
  }

  part(kind) {
    return this.page.waitForSelector(`::-p-xpath((${this.path}//${kind})[1])`, { timeout: 10000 });
  }

  gone() {
    return this.page.waitForSelector(`::-p-xpath(${this.path})`, { hidden: true, timeout: 10000 });
  }

  async click(kind) {
    await clickOn(await this.part(kind));
  }

  async type(value) {
    const input = await this.part('input[@type="text"]');
    await input.focus();
    await input.evaluate((element) => element.select());
    await this.page.keyboard.type(String(value));
    await this.page.keyboard.press("Enter");
    await input.evaluate((element) => element.blur());
  }

  toggle() {
    return this.click('input[@role="switch"]');
  }

  unfold() {
    return this.click("button[@aria-pressed]");
  }

  /** Returns what the menu offered. */
  async choose(option) {
    await this.click('*[@role="combobox"]');
    const found = await this.page.waitForSelector(
      `::-p-xpath(//*[@role="option"][normalize-space()=${JSON.stringify(option)}])`,
      { visible: true, timeout: 10000 },
    );
    const offered = await found.evaluate(({ parentElement }) =>
      Array.from(parentElement.children, (item) => item.textContent),
    );
    await clickOn(found);
    return offered;
  }

  /** Waits until a box holds the value, or the row says it. */
  shows(value) {
    return this.part(`*[self::input[@type="text"][@value="${value}"] or text()="${value}"]`);
  }

  isSwitched(on) {
    return this.part('input[@role="switch"]').then((input) =>
      this.page.waitForFunction((element, goal) => element.checked === goal, { timeout: 10000 }, input, on),
    );
  }

  isDisabled(disabled = true) {
    return this.part(`*[self::input or @role="combobox"][${disabled ? "@disabled" : "not(@disabled)"}]`);
  }

  async tooltip() {
    return (await this.part("*")).evaluate((element) => element.closest("[title]").title);
  }
}

/** Rows slide as sections unfold, so this waits until the element stands still. */
export function clickOn(element) {
  return element.asLocator().setTimeout(10000).click();
}

export async function press(page, text) {
  // The last button's tooltip may lie over this one, or be about to for as long as the mouse rests there.
  await page.mouse.move(0, 0);
  await page.keyboard.press("Escape");
  await clickOn(
    await page.waitForSelector(
      `::-p-xpath(//${withText(text)}[not(ancestor::*[@id="view"])][ancestor-or-self::button])`,
    ),
  );
}

/** The titles of the sections that show in the Properties pane. */
export function sectionsOf(page) {
  return page.$$eval(".fui-AccordionHeader", (headers) =>
    headers.filter((header) => header.offsetParent).map((header) => header.textContent),
  );
}

/** By keyboard, since a click can miss a header that the section above it is still pushing down. */
export async function unfoldSections(page) {
  for (const header of await page.$$('.fui-AccordionHeader [aria-expanded="false"]')) {
    if (!(await header.isVisible())) continue;
    await header.press("Enter");
    await page.waitForFunction((element) => element.ariaExpanded === "true", { timeout: 10000 }, header);
  }
}
