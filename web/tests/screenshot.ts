// Takes the picture that the docs show. Usage: npm run screenshot

import { openTab, ROOT, startBrowser } from "./harness";

const { browser, origin, close } = await startBrowser();
try {
  const tab = await openTab(browser, origin, { viewport: { width: 1400, height: 760 } });
  await tab.page.goto(origin);
  await tab.status(/^Solved/);
  await tab.choose("slitherlink");
  await tab.page.focus("#cells");
  for (const key of ["Delete", "ArrowRight", "ArrowRight", "Delete", "ArrowRight", "ArrowDown"]) {
    await tab.page.keyboard.press(key);
  }
  await tab.press("Forced", /^Not unique/);
  await tab.after(() => tab.page.press("#cells", "Delete"), /^Not unique/);
  await tab.page.screenshot({ path: `${ROOT}/docs/images/playground.png` });
} finally {
  await close();
}
