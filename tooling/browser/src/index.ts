export type { Browser, Page } from "playwright-core";
export { bundle } from "./bundle.ts";
export { launchChromium } from "./chromium.ts";
export { type Site, type SiteOptions, serve } from "./serve.ts";
