// The runner's hooks evaluate the user's own files afresh for each scenario. This does the same for their packages.
import type { ResolveHook } from "node:module";

const OWN_FOLDER = new URL(".", import.meta.url).href;

export const resolve: ResolveHook = async (specifier, context, next) => {
  const found = await next(specifier, context);
  const number = /\?(?:instance|scenario)=(\d+)$/.exec(context.parentURL ?? "")?.[1];
  const isShared = found.url.startsWith("file:") && !found.url.startsWith(OWN_FOLDER) && !found.url.includes("?");
  return number && isShared ? { ...found, url: `${found.url}?scenario=${number}` } : found;
};
