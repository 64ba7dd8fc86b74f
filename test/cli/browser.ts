import { chromium } from "playwright-core";
import { findChromium } from "#lib/cli/chromium.js";

/** A page in headless Chromium that loads only addresses which begin with `own`, and lists the others. */
export async function openPage(own) {
  const browser = await chromium.launch({ executablePath: findChromium() });
  const page = await browser.newPage({ viewport: { width: 1280, height: 1000 } });
  page.setDefaultTimeout(120_000);
  const outside = [];
  await page.route(
    (address) => !address.href.startsWith(own),
    (route) => {
      outside.push(route.request().url());
      return route.abort();
    },
  );
  return { page, outside, close: () => browser.close() };
}
